package org.vnav.nav.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.ros.internal.msg.GeometryMsgs.TwistStamped;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.SetpointTopic;

/** The types of {@code cmd_vel} and {@code cmd_vel_in} follow the base and the commander. */
class TwistTypesTest {
  private static final String HALL =
      """
      bounds: {min: [0, 0], max: [9, 5]}
      robot: {radius: 0.2, max_acceleration: 1, max_speed: 1}
      lattice: {step: 0.5}
      """;

  @TempDir Path folder;
  private Stand stand;
  private final List<Double> speeds = new ArrayList<>();

  @BeforeEach
  void open() {
    stand = new Stand(folder, 2, 2.5);
  }

  @AfterEach
  void close() {
    stand.close();
  }

  private void base(Node node, String type) {
    SetpointTopic.of(Setpoint.Kind.BODY_VELOCITY, type)
        .subscribe(
            node, "cmd_vel", Qos.DEFAULT, heard -> speeds.add(heard.setpoint().values().get(0)));
  }

  /** Asks to go ahead for a second, and returns the top speed that the base was told. */
  private double command(String type) {
    speeds.clear();
    try (Node commander = stand.open("commander", "")) {
      SetpointTopic<?> topic = SetpointTopic.of(Setpoint.Kind.BODY_VELOCITY, type);
      Consumer<Record> out = topic.advertise(commander, "cmd_vel_in");
      for (int k = 0; k < 50; k++) {
        out.accept(topic.encode(0, "", "", new Setpoint.BodyVelocity(0.5, 0, 0)));
        stand.tick();
      }
    }
    return speeds.stream().max(Double::compare).orElse(0.0);
  }

  @ParameterizedTest
  @CsvSource({
    "guard, twist, twist_stamped, twist",
    "guard, twist, twist, twist_stamped",
    "guard, twist_stamped, twist, twist",
    "kernel, twist, twist_stamped, twist_stamped"
  })
  void eitherTypePasses(String node, String parameter, String commander, String base) {
    String types = "-p input:=" + parameter + " -p output:=" + parameter;
    if (node.equals("guard")) {
      stand.scanGuard(types);
    } else {
      stand.navigator(
          types + " -p mode:=filter -p kernel:=" + Rig.write(HALL, folder.resolve("k.vk")));
    }
    stand.run(0.3);
    base(stand.robot, base);
    assertThat(command(commander)).isGreaterThan(0.05);
    assertThat(stand.status).doesNotContain("is read as", "is published as", "nothing reads");
  }

  @Test
  void aCommanderOfTheOtherTypeMayTakeOver() {
    stand.scanGuard("");
    base(stand.robot, "twist");
    for (String type : List.of("twist_stamped", "twist", "twist_stamped")) {
      assertThat(command(type)).as(type).isGreaterThan(0.05);
      stand.run(1);
    }
  }

  @Test
  void aBaseThatHearsIsNeverLeftForAReaderOfTheOtherType() {
    stand.scanGuard("");
    base(stand.robot, "twist");
    try (Node echo = stand.open("echo", "")) {
      List<TwistStamped> diverted = new ArrayList<>();
      echo.subscribe("cmd_vel", TwistStamped.class, Qos.DEFAULT, diverted::add);
      assertThat(command("twist")).isGreaterThan(0.05);
      echo.spinOnce(0);
      assertThat(diverted).isEmpty();
      assertThat(stand.status)
          .startsWith("WARN /cmd_vel is read as")
          .contains("output:=twist_stamped");
    }
  }
}
