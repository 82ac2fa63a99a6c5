package org.vnav.formats.internal.bag;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Takes rows straight from the leaf pages of a damaged SQLite file. SQLite reaches rows through
 * interior pages, which may lie beyond a cut, and then finds none. A recorder only appends, so the
 * order of the leaves is that of the messages. Rows are told apart by the types of their columns.
 */
final class SqliteSalvage implements StorageReader {
  private static final int FILE_HEADER = 100;
  private static final int TABLE_LEAF = 0x0D;
  private static final int LEAF_HEADER = 8;
  private static final int MAX_COLUMNS = 6;
  private static final int[] INTEGER_SIZES = {0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0};

  private final FileChannel channel;
  private final ByteBuffer page;
  private final ByteBuffer overflow;
  private final int usable;
  private final int pages;
  private final Map<Long, Topic> wanted = new HashMap<>();

  /** Overflow pages already followed: each belongs to one row, so no chain can loop. */
  private final BitSet followed = new BitSet();

  private final Buffer row = new Buffer();
  private final long[] types = new long[MAX_COLUMNS];
  private final int[] offsets = new int[MAX_COLUMNS + 1];
  private final long afterId;
  private int columns;
  private long rowId;
  private int pageNumber = 1;
  private int cell;
  private int cells;

  /** Gives the messages whose row id is above {@code afterId}. */
  SqliteSalvage(Path file, Request request, long afterId) throws IOException {
    this.afterId = afterId;
    ByteBuffer header = header(file);
    int pageSize = pageSize(header);
    boolean sensible = pageSize >= 512 && Integer.bitCount(pageSize) == 1;
    page = ByteBuffer.allocate(sensible ? pageSize : 4096);
    overflow = ByteBuffer.allocate(page.capacity());
    usable = page.capacity() - (header.get(20) & 0xFF);
    channel = FileChannel.open(file);
    pages = (int) Math.min(Integer.MAX_VALUE - 1, channel.size() / page.capacity());
    for (int found = 0; found < MAX_TOPICS && nextRow(); ) {
      // topics(id, name, type, serialization_format, ...)
      if (columns >= 4 && isName(1) && isName(2) && isName(3) && text(3).equals("cdr")) {
        found++;
        Topic topic = new Topic(text(1), text(2), text(3));
        if (request.wanted().test(topic)) {
          wanted.put(rowId, topic);
        }
      }
    }
    followed.clear();
    pageNumber = 1;
    cells = 0;
  }

  /** Whether the file is shorter than its header says, or ends within a page. */
  static boolean isCut(Path file) throws IOException {
    ByteBuffer header = header(file);
    long size = Files.size(file);
    long pageSize = pageSize(header);
    return pageSize == 0
        || size % pageSize != 0
        || size < pageSize * Integer.toUnsignedLong(header.getInt(28));
  }

  private static ByteBuffer header(Path file) throws IOException {
    byte[] header = new byte[FILE_HEADER];
    try (InputStream in = Files.newInputStream(file)) {
      in.readNBytes(header, 0, header.length);
    }
    return ByteBuffer.wrap(header);
  }

  private static int pageSize(ByteBuffer header) {
    int size = header.getShort(16) & 0xFFFF;
    return size == 1 ? 65_536 : size;
  }

  @Override
  public boolean next(Message message) throws IOException {
    while (nextRow()) {
      // messages(id, topic_id, timestamp, data)
      boolean blob = columns == 4 && types[3] >= 12 && types[3] % 2 == 0;
      Topic topic = blob && isInteger(1) && isInteger(2) ? wanted.get(integer(1)) : null;
      if (topic != null && rowId > afterId) {
        message.topic = topic;
        message.logTime = integer(2);
        message.payload(row.array, offsets[3], offsets[4] - offsets[3]);
        return true;
      }
    }
    return false;
  }

  private boolean nextRow() throws IOException {
    while (cell < cells || pageNumber < pages) {
      if (cell >= cells) {
        load(++pageNumber, page);
        cell = 0;
        cells = page.get(0) == TABLE_LEAF ? page.getShort(3) & 0xFFFF : 0;
        cells = LEAF_HEADER + 2 * cells <= usable ? cells : 0;
      } else {
        try {
          readCell(page.getShort(LEAF_HEADER + 2 * cell++) & 0xFFFF);
          readColumns();
          return true;
        } catch (Damage | BufferUnderflowException | IllegalArgumentException e) {
          // The file is known to be damaged: a row that is not whole is left out.
          columns = 0;
        }
      }
    }
    return false;
  }

  private void readCell(int offset) throws IOException {
    long size = varint(page.position(offset));
    rowId = varint(page);
    // A long row keeps K = M + (P - M) mod (U - 4) bytes in its leaf if they fit, or else M.
    int most = usable - 35;
    int least = (usable - 12) * 32 / 255 - 23;
    long kept = least + (size - least) % (usable - 4);
    long local = size <= most ? size : kept <= most ? kept : least;
    if (size < 0 || local > page.remaining()) {
      throw new Damage("a cell is larger than its page");
    }
    row.size = 0;
    row.append(page.array(), page.position(), (int) local);
    page.position(page.position() + (int) local);
    for (ByteBuffer link = page; row.size < size; link = overflow) {
      int next = link.getInt();
      if (next < 2 || next > pages || followed.get(next)) {
        throw new Damage("an overflow page is lost");
      }
      followed.set(next);
      load(next, overflow);
      row.append(overflow.array(), 4, (int) Math.min(usable - 4, size - row.size));
    }
  }

  private void readColumns() throws Damage {
    ByteBuffer header = row.view();
    long headerSize = varint(header);
    long at = headerSize;
    for (columns = 0; columns < MAX_COLUMNS && header.position() < headerSize; columns++) {
      long type = varint(header);
      if (type < 0 || type > 2L * row.size + 13) {
        throw new Damage("a column is larger than its row");
      }
      types[columns] = type;
      offsets[columns] = (int) at;
      at += type < 12 ? INTEGER_SIZES[(int) type] : (type - 12) / 2;
    }
    if (headerSize > row.size || at > row.size) {
      throw new Damage("the columns are larger than their row");
    }
    offsets[columns] = (int) at;
  }

  private boolean isName(int column) {
    return types[column] >= 13 && types[column] % 2 == 1 && types[column] <= 2 * MAX_NAME + 13;
  }

  private String text(int column) {
    int length = offsets[column + 1] - offsets[column];
    return new String(row.array, offsets[column], length, StandardCharsets.UTF_8);
  }

  private boolean isInteger(int column) {
    return types[column] >= 1 && types[column] <= 9 && types[column] != 7;
  }

  private long integer(int column) {
    if (types[column] >= 8) {
      return types[column] - 8;
    }
    long value = row.array[offsets[column]];
    for (int at = offsets[column] + 1; at < offsets[column + 1]; at++) {
      value = value << 8 | (row.array[at] & 0xFF);
    }
    return value;
  }

  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int k = 0; k < 8; k++) {
      int next = in.get();
      value = value << 7 | (next & 0x7F);
      if (next >= 0) {
        return value;
      }
    }
    return value << 8 | (in.get() & 0xFF);
  }

  private void load(int number, ByteBuffer into) throws IOException {
    into.clear();
    long start = (number - 1L) * into.capacity();
    while (into.hasRemaining()) {
      if (channel.read(into, start + into.position()) < 0) {
        throw new IOException("the file shrank while it was read");
      }
    }
    into.rewind();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
