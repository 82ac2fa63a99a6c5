package org.vnav.formats.internal.bag;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Bags whose message k has a payload that follows from k, so that any change shows. */
final class Fixtures {
  private Fixtures() {}

  static Path shared(String name) {
    Path path = Path.of(System.getProperty("vnav.root"), "..", "shared", "data", name);
    assumeTrue(Files.exists(path), "the public data is not beside this clone");
    return path;
  }

  /** Every 50th spans several SQLite pages. */
  static byte[] payload(int k) {
    byte[] bytes = new byte[k % 50 == 49 ? 9000 : 700];
    byte[] noise = new byte[60];
    new Random(k).nextBytes(noise);
    Arrays.fill(bytes, (byte) (1 + k % 7));
    ByteBuffer.wrap(bytes).putInt(0x00010000).putInt(k).put(noise);
    return bytes;
  }

  static Path mcap(Path path, int from, int to) {
    try (BagWriter writer = new BagWriter(path)) {
      int topic = writer.topic("/a", "pkg/msg/A", "int32 k", false);
      for (int k = from; k < to; k++) {
        writer.write(topic, k, payload(k));
      }
    }
    return path;
  }

  /** One chunk, packed by the caller, in a file with no checksums or summary. */
  static byte[] oneChunk(int count, String compression, UnaryOperator<byte[]> pack) {
    Fields records = records(count);
    byte[] packed = pack.apply(bytes(records));
    Fields chunk = new Fields().begin(Mcap.CHUNK).u64(0).u64(0).u64(records.size()).u32(0);
    return file(chunk.string(compression).u64(packed.length).raw(packed, packed.length).end());
  }

  static Fields records(int count) {
    Fields records = new Fields();
    records.begin(Mcap.SCHEMA).u16(1).string("pkg/msg/A").string("ros2msg").string("").end();
    records.begin(Mcap.CHANNEL).u16(1).u16(1).string("/a").string("cdr").u32(0).end();
    for (int k = 0; k < count; k++) {
      byte[] data = payload(k);
      records.begin(Mcap.MESSAGE).u16(1).u32(k).u64(k).u64(k).raw(data, data.length).end();
    }
    return records;
  }

  static byte[] file(Fields data) {
    Fields file = new Fields().u64(Mcap.MAGIC).begin(Mcap.HEADER).string("").string("").end();
    file.raw(data).begin(Mcap.DATA_END).u32(0).end();
    return bytes(file.begin(Mcap.FOOTER).u64(0).u64(0).u32(0).end().u64(Mcap.MAGIC));
  }

  private static byte[] bytes(Fields fields) {
    return Arrays.copyOf(fields.array(), fields.size());
  }

  /** Returns the connection still open, as a recorder holds it. */
  static Connection sqlite(Path file, int count, String journal) throws SQLException {
    Connection db = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
    try (Statement sql = db.createStatement()) {
      sql.execute("PRAGMA synchronous = OFF");
      sql.execute("PRAGMA journal_mode = " + journal);
      sql.execute(
          "CREATE TABLE topics(id INTEGER PRIMARY KEY, name TEXT, type TEXT,"
              + " serialization_format TEXT)");
      sql.execute(
          "CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id INTEGER, timestamp INTEGER,"
              + " data BLOB)");
      sql.execute("CREATE INDEX timestamp_idx ON messages (timestamp ASC)");
      sql.execute("INSERT INTO topics VALUES (1, '/a', 'pkg/msg/A', 'cdr')");
    }
    db.setAutoCommit(false);
    try (PreparedStatement insert =
        db.prepareStatement("INSERT INTO messages VALUES (NULL, 1, ?, ?)")) {
      for (int k = 0; k < count; k++) {
        insert.setLong(1, k);
        insert.setBytes(2, payload(k));
        insert.execute();
      }
    }
    db.commit();
    return db;
  }

  /** The numbers of a bag's messages, with -1 for one that is altered. */
  static List<Integer> numbers(Bag bag) {
    List<Integer> numbers = new ArrayList<>();
    for (Bag.Cursor cursor = bag.read(topic -> true); cursor.next(); ) {
      int k = (int) cursor.message().logTime();
      numbers.add(Arrays.equals(cursor.message().bytes(), payload(k)) ? k : -1);
    }
    return numbers;
  }
}
