package org.vnav.racing.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnav.core.InputException;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.internal.car.DriveLink;
import org.vnav.core.internal.judge.Footprinted;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.drive.ActuatedPlant;
import org.vnav.racing.internal.drive.RaceStatus;
import org.vnav.racing.internal.kernel.TrimKernel;
import org.vnav.racing.internal.track.Actuators;
import org.vnav.racing.internal.track.RaceCar;

/** The race car on a base that steers slowly, obeys late and measures badly. */
class ActuatorsTest {
  private static final String TRACKING =
      "tracking: {rate: 50, latency: 0.04, lag: 0.1, position_error: 0.02, heading_error: 0.01,"
          + " velocity_error: 0.05}\n";

  private static final World WORLD = world(", max_steering_rate: 3.2", TRACKING);
  private static final TrimKernel KERNEL = RacingMethod.kernel(Setup.of(WORLD));
  private static final Setup SETUP = Setup.of(WORLD).withPrecomputed(KERNEL.tables());
  private static final Actuators STATED = Actuators.of(WORLD).orElseThrow();

  private static World world(String robot, String lines) {
    return Races.read(
            Races.ONE_TENTH.replace("}", robot + "}") + "track: track.csv\n" + lines, Races.oval(2))
        .world();
  }

  /** What was sent, and when the first ERROR was. */
  private static final class Commands implements Observer {
    final List<Double> speeds = new ArrayList<>();
    double fastestSteering;
    double firstError = Double.POSITIVE_INFINITY;
    double fastestInError;
    private double steering;

    @Override
    public void decided(double time, State measured, Command command) {
      fastestSteering = Math.max(fastestSteering, Math.abs(command.values[0] - steering) / 0.02);
      steering = command.values[0];
      speeds.add(command.values[1]);
      if (command.reason.level() == Reason.Level.ERROR) {
        firstError = Math.min(firstError, time);
        fastestInError = Math.max(fastestInError, command.values[1]);
      }
    }
  }

  /** Some controller on a base that need not be what that controller was told. */
  private static Simulation on(Actuators base, Pipeline pipeline, long seed) {
    Plant plant = new ActuatedPlant(base, RacingMethod.start(SETUP.mission()), "worst", seed);
    Environment car = Environment.of(plant, Setpoint.Kind.ACKERMANN, RaceModel.scene(WORLD));
    return Simulation.of(
        RaceModel.onTrack(WORLD, car.withActuator(DriveLink.ACTUATOR), 3), pipeline);
  }

  @Test
  void itLapsWithinItsSteeringRateAndAFifthOfTheIdealTime() {
    RaceModel ideal = Races.solvedOval("");
    double best =
        (Double) Races.race(ideal, 10, false, Races.start(ideal), 2).figures().get("best_lap");
    for (String errors : List.of("worst", "random", "none")) {
      Commands sent = new Commands();
      Setup setup = SETUP.withSetting("errors", errors).withSetting("laps", "3");
      Outcome race = Simulator.run(new RacingMethod().prepare(setup), 60, sent);
      assertThat(race.good()).as("%s: %s", errors, race).isTrue();
      assertThat(race.lapses()).isEmpty();
      assertThat(race.figures()).containsEntry("laps", 3).containsEntry("plan_violations", 0L);
      assertThat((Double) race.figures().get("best_lap")).isBetween(best, 1.2 * best);
      assertThat(sent.fastestSteering).isLessThan(3.2 + 1e-6);
      assertThat(race.promise().statement()).contains("ERROR", "only measured");
    }
  }

  @Test
  void aCarThatKnowsNothingOfItsActuatorsFailsOnThem() {
    RaceModel ideal = Races.solvedOval("");
    Pipeline unaware = ideal.pipeline(RaceModel.Chassis.TYRES_BY_SPEED, ideal.racingLine(10, 100));
    assertThat(Simulator.run(on(STATED, unaware, 0), 30).verdict().safe()).isFalse();
  }

  @Test
  void onABaseBeyondItsBoundsAnErrorAndTheBrakesComeBeforeAnyExit() {
    Tracking late =
        world("", TRACKING.replace("0.04", "0.12").replace("lag: 0.1", "lag: 0.4"))
            .tracking()
            .orElseThrow();
    List<Actuators> bases =
        List.of(
            new Actuators(STATED.car(), late, 3.2),
            new Actuators(STATED.car(), STATED.bounds(), 0.3),
            new Actuators(STATED.car().derated(0.5), STATED.bounds(), 3.2));
    int exits = 0;
    for (Actuators base : bases) {
      Commands sent = new Commands();
      Outcome race = Simulator.run(on(base, new RacingMethod().pipeline(SETUP), 1), 12, sent);
      assertThat(race.failures()).anyMatch(failure -> failure.contains("about to leave the track"));
      assertThat(sent.fastestInError).isZero();
      for (Violation exit : race.verdict().episodes()) {
        assertThat(exit.time()).isGreaterThan(sent.firstError + 0.04);
        exits++;
      }
    }
    assertThat(exits).as("these bases are bad enough to test the order").isPositive();
  }

  @Test
  void plansKeepTheMarginThatTheBoundsCallFor() {
    assertThat(STATED.margin()).isGreaterThan(STATED.drift(4));
    double edge = 0.9 - RaceCar.of(WORLD).radius();
    int slowest = KERNEL.trims().nearest(1, 0, 0);
    assertThat(KERNEL.viable(5, 0, 0, slowest)).isTrue();
    for (double y = edge - STATED.margin() - 0.06; y < edge; y += 0.01) {
      assertThat(KERNEL.viable(5, y, 0, slowest)).isFalse();
    }
    Trims ideal = Races.solvedOval("").trims();
    assertThat(KERNEL.trims().transitions()).isLessThan(ideal.transitions());
    assertThat(sharpest(KERNEL.trims())).isLessThan(0.95 * sharpest(ideal));
  }

  private static double sharpest(Trims trims) {
    return trims.all().stream()
        .mapToDouble(trim -> trim.speed() * trim.omega())
        .max()
        .orElseThrow();
  }

  @Test
  void aFilterStopsWhenAskedAndDrivesOnAgain() {
    Commands sent = new Commands();
    Setup setup =
        SETUP.withSetting("script", "0:0,0 1:6,0 5:0,0 10:3,0").withSetting("errors", "worst");
    Outcome drive = Simulator.run(new RacingMethod().prepare(setup), 14, sent);
    assertThat(drive.good()).as("%s", drive).isTrue();
    assertThat(sent.speeds.subList(0, 50)).containsOnly(0.0);
    assertThat(Collections.max(sent.speeds.subList(50, 250))).isGreaterThan(3);
    assertThat(sent.speeds.subList(450, 500)).containsOnly(0.0);
    assertThat(Collections.min(sent.speeds.subList(550, 700))).isGreaterThan(0.9);
  }

  @Test
  void withoutOdometryItBrakesAlongItsPath() {
    Pipeline pipeline = new RacingMethod().pipeline(SETUP);
    Controller losesOdometry =
        new Controller() {
          @Override
          public Promise promise() {
            return pipeline.promise();
          }

          @Override
          public void decide(double time, State measured, Command out) {
            Input.Trigger trigger =
                time < 1.5
                    ? Input.Odometry.of(time, measured, measured.extra[0])
                    : new Input.Blind(time, Status.CLOCK_PAUSED);
            Decision decision = pipeline.accept(trigger).orElseThrow();
            DriveLink.ACTUATOR.apply(decision.setpoints().get(0), measured, out.values);
            out.reason = decision.reason();
          }
        };
    Plant plant = new ActuatedPlant(STATED, RacingMethod.start(SETUP.mission()), "none", 0);
    Outcome race = Simulator.run(Simulation.of(plant, losesOdometry, RaceModel.scene(WORLD)), 4);
    assertThat(race.verdict().episodes()).isEmpty();
    assertThat(race.lapses()).containsOnlyKeys(RaceStatus.BLIND.text());
    assertThat(Math.hypot(plant.state().vx, plant.state().vy)).isLessThan(0.01);
  }

  @Test
  void boundsThatCannotApplyAreRefused() {
    assertThatThrownBy(() -> world("", "tracking: {rate: 50, reserve: 1}"))
        .hasMessageContaining("'reserve' does not apply");
    assertThatThrownBy(() -> world("", "tracking: {rate: 2}")).hasMessageContaining("10 to 1000");
    assertThatThrownBy(() -> world("", "tracking: {rate: 50, position_error: 0.5}"))
        .hasMessageContaining("needs a track over");
    assertThatThrownBy(() -> new RacingMethod().prepare(SETUP.withSetting("plant", "trims")))
        .hasMessageContaining("no actuators");
  }

  @Test
  void aFootprintIsHeldByTheKernelsDisc() {
    World shaped =
        world(", footprint: [[0.4, 0.15], [-0.2, 0.15], [-0.2, -0.15], [0.4, -0.15]]", "");
    assertThat(shaped.robot().radius()).isCloseTo(Math.hypot(0.4, 0.15), within(1e-12));
    assertThat(Footprinted.of(shaped.robot())).isPresent();
    assertThatThrownBy(() -> world(", radius: 0.3, footprint: [[1, 0], [0, 1], [0, -1]]", ""))
        .isInstanceOf(InputException.class);
  }

  @Test
  void theNodeWatchesTheVeryTimesOnWhichTheProofRests() {
    assertThat(new RacingMethod().pipeline(SETUP).platform().wiring().timing())
        .isEqualTo(new Wiring.Timing(0.02, 0.04, 0.02 + 0.04));
  }
}
