package org.vnav.nav.internal;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Home;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.world.Mission;
import org.vnav.ros.internal.node.Endpoint;
import org.vnav.ros.internal.node.Node;

/**
 * Decides whether the world's mission begins by itself. By default it does at a first start, and
 * not at a restart. A start is a first one if the node has never had this mission, or if the robot
 * has been brought up afresh, which a new publisher of odometry shows, at the mission's start.
 */
final class MissionStart {
  private enum Rule {
    FIRST,
    ALWAYS,
    NEVER
  }

  private enum Stage {
    /** No odometry has come, and no goal. */
    UNDECIDED,
    /** The robot waits to be sent somewhere. */
    HELD,
    FREE
  }

  private static final String KIND = "mission start";

  private final Node node;
  private final BiConsumer<String, List<Reason>> concerns;
  private final Rule rule;
  private final Path folder;
  private Stage stage = Stage.UNDECIDED;
  private @Nullable Mission mission;
  private @Nullable Runnable hold;
  private @Nullable MissionLog log;

  /** Who gave odometry when the node last had this mission; empty if it never has. */
  private Optional<List<String>> earlier = Optional.empty();

  private List<String> written = List.of();
  private boolean located;

  /** Declares {@code start_mission} and {@code state_dir}. */
  MissionStart(Node node, BiConsumer<String, List<Reason>> concerns) {
    this.node = node;
    this.concerns = concerns;
    String word =
        node.parameters()
            .choice(
                "start_mission",
                List.of("first", "always", "never"),
                "at which starts of the node the mission begins by itself");
    rule = Rule.valueOf(word.toUpperCase(Locale.ROOT));
    folder =
        node.parameters()
            .path(
                "state_dir",
                "the folder that records which missions have begun; by default ~/.local/state/vnav")
            .orElseGet(MissionStart::usualFolder);
  }

  private static Path usualFolder() {
    String state = System.getenv().getOrDefault("XDG_STATE_HOME", "");
    return Path.of(state.isEmpty() ? Home.expand("~/.local/state") : state, "vnav");
  }

  /**
   * Says that the robot would set off by itself. Call it before the first command.
   *
   * @param holdStill makes the robot wait for a goal instead
   */
  void govern(Mission given, Runnable holdStill) {
    mission = given;
    hold = holdStill;
    if (rule == Rule.ALWAYS && node.usesSimTime()) {
      return; // A simulation leaves nothing behind.
    }
    String domain = System.getenv().getOrDefault("ROS_DOMAIN_ID", "").strip();
    String identity =
        String.join(
            "\n",
            domain.isEmpty() ? "0" : domain,
            node.fullName(),
            Boolean.toString(node.usesSimTime()),
            given.position() + " " + given.goals());
    MissionLog opened = new MissionLog(folder, identity);
    log = opened;
    earlier = opened.read();
    node.onShutdown(opened::close);
    node.watchGraph(this::noteOdometry);
  }

  /** Call before the first decision, and before the first after a simulation was reset. */
  void located(Vec2 place) {
    if (hold == null) {
      return;
    }
    if (stage == Stage.UNDECIDED) {
      stage =
          rule == Rule.ALWAYS || (rule == Rule.FIRST && isFirst(place)) ? Stage.FREE : Stage.HELD;
    } else if (located && rule == Rule.NEVER) {
      stage = Stage.HELD;
    }
    if (stage == Stage.HELD) {
      hold.run();
      String why =
          rule == Rule.NEVER
              ? "the mission is not begun, since start_mission is never"
              : "the mission is not begun again after a restart";
      boolean takesGoals = node.subscriptions().containsKey(node.resolve("goal_pose"));
      warn(
          KIND,
          why + (takesGoals ? ": send a goal, or " : ": ") + "restart with start_mission:=always");
    }
    if (!located) {
      located = true;
      write(odometrySources());
    }
  }

  /** Someone has sent the robot somewhere. */
  void goalGiven() {
    stage = Stage.FREE;
    concerns.accept(KIND, List.of());
  }

  private boolean isFirst(Vec2 place) {
    if (earlier.isEmpty()) {
      return true;
    }
    List<String> sources = odometrySources();
    boolean afresh =
        !sources.isEmpty()
            && !earlier.get().isEmpty()
            && Collections.disjoint(sources, earlier.get());
    return afresh && (mission == null || place.distance(mission.position()) <= mission.tolerance());
  }

  private List<String> odometrySources() {
    return node.peers(node.resolve("odom")).stream()
        .filter(Endpoint::writes)
        .map(Endpoint::id)
        .toList();
  }

  private void noteOdometry() {
    List<String> sources = odometrySources();
    if (located && !written.containsAll(sources)) {
      write(sources);
    }
  }

  private void write(List<String> sources) {
    written = sources;
    if (log != null) {
      log.write(sources, failure -> node.execute(() -> cannotRemember(failure)));
    }
  }

  private void cannotRemember(InputException failure) {
    if (rule == Rule.FIRST) {
      warn(
          "mission log",
          "a restart would begin the mission again, since nothing can be noted in "
              + folder
              + " ("
              + failure.problem()
              + "): set state_dir or start_mission");
    }
  }

  private void warn(String kind, String text) {
    concerns.accept(kind, List.of(new Notice(Level.WARN, text)));
  }
}
