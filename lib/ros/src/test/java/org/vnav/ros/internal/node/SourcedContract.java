package org.vnav.ros.internal.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;

/** The contract for a back end on a sourced ROS 2, whose rclpy calls the services. */
public abstract class SourcedContract extends NodeContract {
  private static final int MESSAGES = 5000;
  private static final String CLIENT =
      """
      import importlib, sys, rclpy
      from rclpy.serialization import deserialize_message, serialize_message
      name, kind, request = sys.argv[1:]
      package, _, service = kind.removesuffix("_Request").split("/")
      service = getattr(importlib.import_module(package + ".srv"), service)
      rclpy.init()
      node = rclpy.create_node("caller")
      client = node.create_client(service, name)
      assert client.wait_for_service(50)
      reply = client.call_async(deserialize_message(bytes.fromhex(request), service.Request))
      rclpy.spin_until_future_complete(node, reply, timeout_sec=50)
      print(serialize_message(reply.result()).hex())
      rclpy.shutdown()
      """;

  @BeforeAll
  static void staysOnLoopback() {
    assertThat(System.getenv("ROS_LOCALHOST_ONLY")).as("ROS_LOCALHOST_ONLY").isEqualTo("1");
  }

  /** A base installation lacks these packages. */
  @Override
  protected boolean has(MessageType<?> type) {
    String owner = type.name().substring(0, type.name().indexOf('/'));
    return !owner.matches("(ackermann|vision|derived_object|nav2|rmf_door|shape)_msgs")
        || Arrays.stream(System.getenv("AMENT_PREFIX_PATH").split(":"))
            .anyMatch(prefix -> Files.isDirectory(Path.of(prefix, "share", owner)));
  }

  @Override
  protected byte[] call(
      String service, MessageType<?> request, MessageType<?> response, byte[] cdr) {
    try {
      Process client =
          new ProcessBuilder(
                  "python3", "-c", CLIENT, service, request.name(), HexFormat.of().formatHex(cdr))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try {
        await(() -> !client.isAlive());
        assertThat(client.exitValue()).isZero();
        return HexFormat.of().parseHex(client.inputReader().readLine());
      } finally {
        client.destroyForcibly();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Leaking one nested struct of each message would take ten times what is allowed. */
  @Test
  void memoryDoesNotGrowWithMessages() throws IOException {
    Node node = open("busy", "");
    Publisher<Odometry> out = node.publisher("odom", Odometry.class, Qos.DEFAULT);
    AtomicInteger heard = new AtomicInteger();
    node.subscribe("odom", Odometry.class, Qos.DEFAULT, message -> heard.incrementAndGet());
    await(() -> out.subscribers() == 1);
    Odometry message = Samples.of(Odometry.class);
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 8; round++) {
      long before = residentBytes();
      for (int k = 0; k < MESSAGES; k++) {
        int sent = heard.get() + 1;
        out.publish(message);
        await(() -> heard.get() == sent);
      }
      // The heap and the compiler grow in some rounds, and a leak in all.
      System.gc();
      least = Math.min(least, Math.max(0, residentBytes() - before));
    }
    assertThat(least / MESSAGES).as("bytes for each message").isLessThan(35);
  }

  private static long residentBytes() throws IOException {
    return 4096 * Long.parseLong(Files.readString(Path.of("/proc/self/statm")).split(" ", -1)[1]);
  }
}
