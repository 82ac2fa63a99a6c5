package org.vnav.formats.internal.bag;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.InputException;

/** Mutated bags, read in a JVM with a small heap: no hang, no stack trace, no huge allocation. */
class BagFuzzTest {
  private static final long[] EXTREMES = {
    0, -1, Integer.MAX_VALUE, Long.MAX_VALUE, 1L << 31, 1 << 30
  };

  @Test
  void survivesMutatedBagsInASmallHeap(@TempDir Path dir) throws Exception {
    Path log = dir.resolve("log");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                BagFuzzTest.class.getName(),
                dir.toString(),
                "3000")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(child.waitFor(5, TimeUnit.MINUTES)).as("ends").isTrue();
    } finally {
      child.destroyForcibly();
    }
    assertThat(Files.readString(log)).contains("survived 3000");
  }

  /** Takes a folder and a number of cases. */
  public static void main(String[] args) throws Exception {
    Path dir = Path.of(args[0]);
    Path database = dir.resolve("seed.db3");
    Fixtures.sqlite(database, 52, "MEMORY").close();
    List<byte[]> seeds =
        List.of(
            Files.readAllBytes(database),
            Files.readAllBytes(Fixtures.mcap(dir.resolve("seed.mcap"), 0, 3)),
            Fixtures.file(Fixtures.records(2)),
            Zstd.compress(Fixtures.file(Fixtures.records(2))),
            Fixtures.oneChunk(2, "", plain -> plain),
            Fixtures.oneChunk(4, "zstd", Zstd::compress),
            Fixtures.oneChunk(4, "lz4", BagFuzzTest::lz4));
    Path file = dir.resolve("case");
    readBomb(file);
    int cases = Integer.parseInt(args[1]);
    for (int seed = 0; seed < cases; seed++) {
      Files.write(file, mutate(seeds.get(seed % seeds.size()), new Random(seed * 7919L)));
      try (Bag bag = Bag.open(file)) {
        for (Bag.Cursor cursor = bag.read(topic -> true); cursor.next(); ) {
          assertThat(cursor.message().bytes().length).isLessThan(1 << 20);
        }
      } catch (InputException refused) {
        assertThat(refused.problem()).contains("neither MCAP nor SQLite");
      } catch (RuntimeException | Error e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
    System.out.println("survived " + cases);
  }

  /** A chunk of a few kilobytes that does unpack to a gigabyte. */
  private static void readBomb(Path file) throws IOException {
    byte[] frame = Zstd.compress(new byte[1 << 20]);
    Fields chunk = new Fields().begin(Mcap.CHUNK).u64(0).u64(0).u64(1 << 30).u32(0).string("zstd");
    chunk.u64(1024L * frame.length);
    for (int k = 0; k < 1024; k++) {
      chunk.raw(frame, frame.length);
    }
    try (Bag bag = Bag.open(Files.write(file, Fixtures.file(chunk.end())))) {
      assertThat(bag.flaws().get(0)).contains("above the limit");
    }
  }

  private static byte[] mutate(byte[] seed, Random random) {
    byte[] bytes = seed.clone();
    ByteBuffer view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(bytes.length - 8);
      if (random.nextBoolean()) {
        // Structure sits at the start of a file and of each SQLite page.
        at = Math.min(at, at / 4096 * 4096 + random.nextInt(random.nextBoolean() ? 24 : 200));
      }
      switch (random.nextInt(4)) {
        case 0 -> view.putLong(at, EXTREMES[random.nextInt(EXTREMES.length)]);
        case 1 -> view.putInt(at, (int) EXTREMES[random.nextInt(EXTREMES.length)]);
        case 2 -> view.put(at, (byte) random.nextInt(16));
        default -> view.put(at, (byte) random.nextInt(256));
      }
    }
    return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  private static byte[] lz4(byte[] plain) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new LZ4FrameOutputStream(packed, LZ4FrameOutputStream.BLOCKSIZE.SIZE_64KB)) {
      out.write(plain);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return packed.toByteArray();
  }
}
