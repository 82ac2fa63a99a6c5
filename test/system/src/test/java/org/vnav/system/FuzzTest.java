package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.InputException;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.LatticeState;
import org.vnav.formats.KernelFile;
import org.vnav.formats.WorldFile;
import org.vnav.ros.internal.cdr.MalformedMessageException;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.Messages;
import org.vnav.system.Project.Result;

/**
 * Seeded damage to worlds, images, kernel files and CDR, in a 64 MB heap: each is read or refused
 * with a message. BagFuzzTest does the same for MCAP and SQLite.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("vnav.rounds", 600);

  private interface Parser {
    void read(byte[] bytes) throws IOException;
  }

  @Test
  void noParserHangsCrashesOrRunsOutOfMemory(@TempDir Path dir) throws Exception {
    Result result =
        Children.run(
            dir,
            "\"$JAVA\" -Xmx64m -XX:+UseSerialGC -Dvnav.root=\"$ROOT\" -Dvnav.rounds="
                + ROUNDS
                + " -cp \"$CLASSES\" "
                + FuzzTest.class.getName());
    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.out().lines()).hasSize(9).noneMatch(line -> line.endsWith("refused 0"));
  }

  public static void main(String[] args) throws IOException {
    Path fixtures = Project.ROOT.resolve("test/system/src/test/resources");
    Map<String, byte[]> sources = WorldFile.read(fixtures.resolve("kernel-v1.yaml")).sources();
    for (String name : sources.keySet()) {
      fuzz(name, sources.get(name), 0, bytes -> readWith(sources, name, bytes));
    }
    String image =
        sources.keySet().stream().filter(name -> name.endsWith(".pgm")).findFirst().orElseThrow();
    fuzz(
        "P5",
        ("P5\n6 4\n255\n" + "~".repeat(24)).getBytes(StandardCharsets.US_ASCII),
        0,
        bytes -> readWith(sources, image, bytes));
    byte[] kernel = Files.readAllBytes(fixtures.resolve("kernel-v1.vk"));
    // With the checksums mended, so that the damage gets past them; once all in the header.
    fuzz("kernel", kernel, 0, FuzzTest::readKernel);
    fuzz("kernel header", kernel, 450, FuzzTest::readKernel);
    for (String name :
        new String[] {
          "nav_msgs/msg/Odometry", "sensor_msgs/msg/LaserScan", "visualization_msgs/msg/MarkerArray"
        }) {
      MessageType<?> type = Messages.named(name).orElseThrow();
      byte[] zeros = new byte[800];
      zeros[1] = 1;
      fuzz(name, zeros, 0, type::decode);
    }
  }

  private static void readWith(Map<String, byte[]> sources, String name, byte[] bytes) {
    Map<String, byte[]> changed = new LinkedHashMap<>(sources);
    changed.put(name, bytes);
    WorldFile.fromSources(changed);
  }

  private static void readKernel(byte[] bytes) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    CRC32C sum = new CRC32C();
    int summed = 0;
    for (long at = 8; at + 8 <= bytes.length; at += 4) {
      at += 4 + Integer.toUnsignedLong(file.getInt((int) at));
      if (at + 4 <= bytes.length) {
        sum.update(bytes, summed, (int) at - summed);
        summed = (int) at;
        file.putInt(summed, (int) sum.getValue());
      }
    }
    Kernel kernel = KernelFile.read(Files.write(Path.of("fuzzed.vk"), bytes)).kernel();
    for (int k = 0; k < 200; k++) {
      kernel.controls(new LatticeState().set(k, k % 29, k % 19, k % 5 - 2, k % 3 - 1));
    }
  }

  /** Damages the first {@code reach} bytes, or any if that is 0. */
  private static void fuzz(String name, byte[] clean, int reach, Parser parser) throws IOException {
    SplittableRandom random = new SplittableRandom(name.hashCode());
    byte[] telling = {0, -1, 127, -128, '9', '-', 'e', '[', '{', ':', '*', '&', '\n', ' ', '#'};
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes =
          random.nextInt(8) == 0
              ? Arrays.copyOf(clean, 1 + random.nextInt(clean.length))
              : clean.clone();
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(reach > 0 ? Math.min(reach, bytes.length) : bytes.length);
        byte value =
            random.nextBoolean()
                ? telling[random.nextInt(telling.length)]
                : (byte) random.nextInt();
        Arrays.fill(
            bytes, at, Math.min(bytes.length, at + (random.nextInt(4) == 0 ? 4 : 1)), value);
      }
      try {
        parser.read(bytes);
      } catch (InputException | MalformedMessageException e) {
        refused++;
      }
    }
    System.out.println(name + ": refused " + refused);
  }
}
