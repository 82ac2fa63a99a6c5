package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vnav.system.Project.scenario;
import static org.vnav.system.Project.vnav;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnav.core.control.State;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.ics.internal.traffic.SimulatedTracker;
import org.vnav.ics.internal.traffic.Traffic;
import org.vnav.recording.internal.replay.Recorder;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Transform;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.NavMsgs;
import org.vnav.ros.internal.msg.SensorMsgs.MultiDOFJointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.VisionMsgs.BoundingBox3D;
import org.vnav.ros.internal.msg.VisionMsgs.Detection3D;
import org.vnav.ros.internal.msg.VisionMsgs.Detection3DArray;
import org.vnav.ros.internal.tf.Odometries;

/** The commands on worlds with obstacles that keep no schedule. */
class TrackedWorldsTest {
  private static final String ROOM =
      """
      bounds: {min: [0, 0], max: [10, 3]}
      robot: {radius: 0.2, max_acceleration: 1, max_speed: 1}
      mission: {start: {position: [1, 1.5]}, goals: [[9, 1.5]]}
      """;

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("w.yaml"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"car_among_movers", "car_in_maze", "asteroids"})
  void theRobotTravelsUntouchedWhereUnguardedItCrashes(String name) {
    Project.Result run = vnav("run", scenario(name), "--seed", 1, "--duration", 60, "--json");
    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.json().get("goals_reached").getAsInt()).isGreaterThan(2);
    assertThat(run.out()).contains("no collision while the predictions hold");
    Project.Result blind =
        vnav("run", scenario(name), "--seed", 1, "--duration", 60, "--unguarded", "--json");
    assertThat(blind.json().get("contacts_moving").getAsInt()).isPositive();
  }

  @Test
  void aRunIsDrawnRecordedAndValidatedAgainstItsOwnSeed() throws IOException {
    Path world = scenario("car_among_movers");
    Path page = folder.resolve("r.html");
    Path bag = folder.resolve("bag");
    JsonObject run =
        vnav(
                "run",
                world,
                "--seed",
                3,
                "--duration",
                15,
                "--report",
                page,
                "--record",
                bag,
                "--json")
            .json();
    assertThat(page).isNotEmptyFile();
    Project.Result validated = vnav("validate", world, bag, "--json");
    assertThat(validated.exit()).as(validated.out()).isZero();
    assertThat(validated.json().get("min_clearance").getAsDouble())
        .isCloseTo(run.get("min_clearance").getAsDouble(), within(0.01));
    assertThat(vnav("plot", world, "--velocity", "2,0", "-o", folder.resolve("p.png")).exit())
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ics", "kernel_ics"})
  void someoneWhoWalksIntoTheRobotFindsItAtRest(String method) throws IOException {
    Path world =
        write(
            ROOM
                + """
                tracked:
                  promise: at_rest
                  error: {position: 0.05, speed: 0.3}
                  movers: [{name: queue, disc: {center: [12, 1.5], radius: 1.5}, velocity: [-1.2, 0]}]
                """);
    Project.Result run = vnav("run", world, "--method", method, "--duration", 30, "--json");
    assertThat(run.exit()).isOne();
    assertThat(run.json().get("contacts_at_rest").getAsInt()).isOne();
    assertThat(run.json().get("contacts_moving").getAsInt()).isZero();
    assertThat(run.json().get("weaker_promise").getAsString()).contains("at rest");
    assertThat(run.json().get("goals_reached").getAsInt()).isOne();
  }

  @Test
  void escapesKeepTheRulesOnAnImperfectPlatform() throws IOException {
    Path world =
        write(
            """
            bounds: {min: [0, 0], max: [9, 5]}
            robot: {radius: 0.2, max_acceleration: 1.6, max_speed: 1.2}
            lattice: {step: 0.3}
            obstacles:
              - {name: arm, box: {min: [4, 2.45], max: [6, 2.55]}, motion: {rotate: {center: [5, 2.5], period: 12}}}
            rules: [{speed_limit: {box: {min: [2, 0], max: [3, 5]}, max: 0.7}}]
            tracking: {rate: 50, reserve: 0.6, disturbance: 0.1, position_error: 0.01,
                       velocity_error: 0.02, latency: 0.04, clock_error: 0.05}
            tracked:
              notice: 4
              error: {position: 0.05}
              random:
                - {every: 4, speed: [0.6, 1], radius: 0.3,
                   from: {min: [1, -2], max: [8, -1]}, to: {min: [1, 4], max: [8, 5]}}
            mission: {start: {position: [0.63, 2.52]}, goals: [[8.3, 2.5], [0.7, 2.5]], repeat: true}
            """);
    Project.Result run = vnav("run", world, "--duration", 40, "--set", "errors=worst", "--json");
    assertThat(run.exit()).as(run.out()).isZero();
    assertThat(run.json().get("goals_reached").getAsInt()).isGreaterThan(1);
    assertThat(vnav("run", world, "--method", "kernel").err()).contains("use kernel_ics");
  }

  @Test
  void someoneWhoIsSeenOnlyOnceIsStillJudged() throws IOException {
    Files.writeString(folder.resolve("t.txt"), "0 1 3 0.5\n33 2 1 1.5\n100 1 3 0.5\n");
    String keys = "tracked: {replay: {file: t.txt, frame_seconds: 0.0101, start: 0}}";
    assertThat(vnav("run", write(ROOM + keys), "--duration", 1, "--unguarded").out())
        .containsPattern("collision\\(.*2\\) at t = 0.33");
  }

  @Test
  void predictionsOfAReplayUseOnlyThePast() throws IOException {
    Files.writeString(folder.resolve("t.txt"), "0\t7\t0\t0\n10\t7\t0.4\t0\n20\t7\t0.4\t5\n");
    World world =
        WorldFile.read(
                write(ROOM + "tracked: {replay: {file: t.txt, frame_seconds: 0.04, start: 0}}"))
            .world();
    SimulatedTracker tracker =
        new SimulatedTracker(Traffic.of(world), Traffic.of(world).cast(world, 0), false);
    assertThat(tracker.predict(0.39).get(0).growth()).as("no velocity is known yet").isEqualTo(2.5);
    assertThat(tracker.predict(0.79).get(0).xAt(1.4)).isCloseTo(1.4, within(1e-9));
    assertThat(tracker.predict(0.79).get(0).yAt(1.4)).isZero();
    assertThat(tracker.actors().get(0).poseAt(0.6).y()).isCloseTo(2.5, within(1e-9));
    assertThat(
            vnav("run", scenario("crowd"), "--duration", 30, "--json")
                .json()
                .get("contacts_moving")
                .getAsInt())
        .isZero();
  }

  /** A robot at rest for 4 s, and a tracker that reports someone at some y for some seconds. */
  private Project.Result validate(String name, double y, double reported) throws IOException {
    Path bag = folder.resolve(name);
    try (Recorder recorder = new Recorder(bag)) {
      for (long now = 0; now <= 4e9; now += 50_000_000) {
        Header header = Header.of(now, "map");
        recorder.write(
            "/odom", now, Odometries.of(header, "base_link", new State().set(1, 1.5, 0, 0), 0));
        if (now <= reported * 1e9) {
          List<Transform> places = List.of(Transform.planar(now / 1e9, y, 0));
          recorder.write(
              "/tracked_obstacles",
              now,
              new MultiDOFJointState(header, List.of("ann"), places, List.of(), List.of()));
        }
      }
    }
    return vnav("validate", write(ROOM + "tracked: {radius: 0.3}"), bag, "--no-kernel", "--json");
  }

  @Test
  void aRealBagIsJudgedAgainstItsTracker() throws IOException {
    assertThat(validate("clear", 2.1, 4).exit()).isZero();
    assertThat(validate("hit", 1.9, 4).out()).contains("collision(ann)");
    Project.Result cut = validate("cut", 2.1, 2);
    assertThat(cut.exit()).isOne();
    assertThat(cut.out()).contains("reports are missing from t = 2 s");
    assertThat(validate("none", 2.1, -1).out()).contains("the bag has no tracked_obstacles");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tracked: {promis: at_rest}                                 | promise
          tracked: {error: {speed: -1}}                              | 0 or more
          tracked: {random: [{speed: 1, radius: 1}]}                 | give count
          tracked: {random: [{every: 0.001, speed: 1, radius: 1}]}   | over 20,000
          tracked: {random: [{count: 1, speed: [2, 1], radius: 1}]}  | not a range
          tracked: {random: [{count: 1, speed: 1, radius: 30}]}      | near the start
          tracked: {replay: {file: gone.txt, frame_seconds: 1}}      | gone.txt
          tracked: {movers: [{box: {min: [5, 0], max: [6, 1]}, enters: 3, leaves: 2}]} | leaves before
          """)
  void badBlocksAreRefusedWithACause(String block, String cause) throws IOException {
    Project.Result run = vnav("run", write(ROOM + block));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause).contains("remedy");
  }

  @Test
  void aCarRefusesWhatOnlyAKernelCanHonour() throws IOException {
    String car = Files.readString(scenario("car_in_maze"));
    String rule = "rules: [{speed_limit: {box: {min: [0, 0], max: [1, 1]}, max: 1}}]";
    assertThat(vnav("run", write(car + rule)).err())
        .contains("'rules' does not apply to a car_like");
    assertThat(vnav("run", write(car.replace("max_steering: 0.65", "max_steering: 35"))).err())
        .contains("radians");
  }

  /** A robot at rest for 4 s. A long box passes at some y, and another robot's path at another. */
  private Project.Result validateSized(String id, double boxY, double pathY, String tracked)
      throws IOException {
    Path bag = Files.createTempDirectory(folder, "sized").resolve("bag");
    try (Recorder recorder = new Recorder(bag)) {
      List<PoseStamped> poses =
          List.of(
              new PoseStamped(
                  Header.of(1_000_000_000L, "map"), GeometryMsgs.Pose.planar(3, pathY, 0)),
              new PoseStamped(
                  Header.of(3_000_000_000L, "map"), GeometryMsgs.Pose.planar(0, pathY, 0)));
      recorder.write("/robots/tug/plan", 0, new NavMsgs.Path(Header.of(0, "map"), poses));
      for (long now = 0; now <= 4e9; now += 50_000_000) {
        Header header = Header.of(now, "map");
        recorder.write(
            "/odom", now, Odometries.of(header, "base_link", new State().set(1, 1.5, 0, 0), 0));
        BoundingBox3D box =
            new BoundingBox3D(GeometryMsgs.Pose.planar(now / 1e9, boxY, 0), new Vector3(3, 0.6, 1));
        recorder.write(
            "/tracked_detections",
            now,
            new Detection3DArray(header, List.of(new Detection3D(header, List.of(), box, id))));
      }
    }
    return vnav("validate", write(ROOM + tracked), bag, "--no-kernel", "--json");
  }

  @Test
  void aRealBagIsJudgedAgainstBoxesAndOtherRobotsPaths() throws IOException {
    String tug = "tracked: {robots: [{name: tug, radius: 0.3, error: 0.1}]}";
    assertThat(validateSized("cart", 2.1, 0.9, tug).exit()).isZero();
    assertThat(validateSized("cart", 1.9, 0.9, tug).out()).contains("collision(detection cart)");
    assertThat(validateSized("cart", 2.1, 1.1, tug).out()).contains("collision(tug)");
    assertThat(validateSized("", 2.1, 0.9, tug).out()).contains("have no ids");
    assertThat(validateSized("cart", 2.1, 0.9, tug.replace("tug", "other")).out())
        .contains("no path of the robot other");
    assertThat(validateSized("cart", 2.1, 0.9, "").exit()).isOne();
  }

  @Test
  void aQueryNamesAnEscapeAndWritesItsSteps() throws IOException {
    String car =
        """
        bounds: {min: [0, 0], max: [10, 1.2]}
        robot: {model: car_like, footprint: [[1, 0.3], [-0.2, 0.3], [-0.2, -0.3], [1, -0.3]],
                wheelbase: 0.8, max_speed: 2, max_acceleration: 1, max_steering: 0.01, max_steering_rate: 1}
        """;
    // It needs 2 m to stop, and its nose is 1 m ahead.
    String header = "t,x,y,heading,speed,steering\n";
    Path states =
        Files.writeString(folder.resolve("s.csv"), header + "0,7.1,0.6,0,2,0\n5,6.9,0.6,0,2,0\n");
    Path steps = folder.resolve("steps.csv");
    Project.Result ideal = vnav("query", write(car), states, "--witness", steps);
    assertThat(ideal.exit()).as(ideal.err()).isZero();
    assertThat(ideal.out().lines())
        .containsExactly(
            header.strip() + ",viable,witness",
            "0.0,7.1,0.6,0.0,2.0,0.0,false,",
            "5.0,6.9,0.6,0.0,2.0,0.0,true,brake");
    List<String> rows = Files.readAllLines(steps);
    assertThat(rows)
        .hasSize(22)
        .first()
        .isEqualTo("row,t,x,y,vx,vy,heading,acceleration,steering_rate,spread");
    assertThat(rows.get(21)).startsWith("2,7.0,");
    assertThat(Double.parseDouble(rows.get(21).split(",", -1)[2])).isCloseTo(8.9, within(1e-9));

    assertThat(vnav("query", write(car + "tracking: {rate: 50, lag: 0.2}"), states).out())
        .doesNotContain("true");
    Project.Result fast =
        vnav("query", write(car), Files.writeString(states, header + "0,1,0.6,0,9,0\n"));
    assertThat(fast.exit()).isEqualTo(2);
    assertThat(fast.err()).contains("s.csv:2", "cannot have that state");
    assertThat(vnav("query", write(ROOM), states).err()).contains("vnav compute");
  }
}
