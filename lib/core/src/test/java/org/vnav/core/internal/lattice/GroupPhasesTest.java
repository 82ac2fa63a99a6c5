package org.vnav.core.internal.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.core.internal.solver.Corridors.gate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.Command;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.sim.Errors;
import org.vnav.core.internal.sim.ImperfectPlant;
import org.vnav.core.internal.solver.LatticeChoice;
import org.vnav.core.internal.solver.LatticeUpdate;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/** Two gates that nobody started together, and that do not keep their nominal periods. */
class GroupPhasesTest {
  private static final Vec2 START = new Vec2(1, 1.5);
  private static final Vec2 END = new Vec2(13, 1.5);
  private static final Tracking BOUNDS = new Tracking(50, 0.6, 0.1, 0.01, 0.02, 0.04, 0.1);

  private static World.Builder corridor(double periodOfB) {
    return World.builder(Box.of(0, 0, 14, 3), new DoubleIntegrator(0.2, 1.6, 1.7, 0))
        .step(0.5)
        .tracking(BOUNDS)
        .obstacle(gate("a", 4, 10))
        .obstacle(gate("b", 10, periodOfB))
        .mission(new Mission(START, Vec2.ZERO, 0, List.of(END, START), 0.4, true, Policy.FASTEST));
  }

  /** A gate whose schedule runs on a clock of its own. */
  private record Drifting(Obstacle gate, double ahead, double rate) implements Mover {
    @Override
    public String name() {
      return gate.name();
    }

    @Override
    public Shape shape() {
      return gate.shape();
    }

    @Override
    public Pose poseAt(double time) {
      return gate.motion().poseAt(ahead + rate * time);
    }

    @Override
    public double speedBound(double from, double to) {
      return 1;
    }
  }

  /**
   * @param lapsed seconds with an ERROR after the first five
   */
  private record Run(Verdict verdict, double lapsed, String movers) {}

  private static Run run(Setup setup, List<String> shown, double... clocks) {
    World world = setup.world();
    List<Drifting> gates =
        IntStream.range(0, 2)
            .mapToObj(k -> new Drifting(world.movers().get(k), clocks[2 * k], clocks[2 * k + 1]))
            .toList();
    Judge judge = new Judge(Scene.of(world).withStandIns(gates), 0);
    ImperfectPlant plant =
        new ImperfectPlant(BOUNDS, world.mission().orElseThrow(), Errors.random(1));
    State measured = new State();
    Command command = new Command(2);
    double lapsed = 0;
    try (Pipeline pipeline = new KernelMethod().pipeline(setup)) {
      for (int tick = 0; tick < 50 * 90; tick++) {
        double time = tick / 50.0;
        for (Drifting gate : gates) {
          if (shown.contains(gate.name())) {
            pipeline.accept(
                new Input.MoverCenter(
                    time, gate.name(), gate.poseAt(time).apply(gate.shape().center())));
          }
        }
        double stamp = plant.measure(time, measured);
        Decision decision = pipeline.accept(Input.Odometry.of(stamp, measured, 0)).orElseThrow();
        lapsed += time > 5 && decision.reason().level() == Reason.Level.ERROR ? 0.02 : 0;
        List<Double> push = decision.setpoints().get(0).values();
        command.set(push.get(0), push.get(1), decision.reason());
        plant.command(command);
        for (double now = time; now < (tick + 1) / 50.0; judge.sample(now, plant.state())) {
          now = plant.advance(now, (tick + 1) / 50.0);
        }
      }
      Map<String, String> values = new HashMap<>();
      pipeline.platform().describe(values);
      return new Run(judge.verdict(), lapsed, String.valueOf(values.get("movers")));
    }
  }

  private static Setup observed(World world) {
    return Setup.of(world).withSetting("phase", "observed");
  }

  @Test
  void theRobotPassesGatesThatDriftApartWithNoLapse() {
    Run run = run(observed(corridor(12.3).build()), List.of("a", "b"), 3.13, 1.01, 7.77, 0.99);
    assertThat(run.verdict.safe()).isTrue();
    assertThat(run.verdict.goalsReached()).isGreaterThanOrEqualTo(4);
    assertThat(run.lapsed).isZero();
    assertThat(run.movers)
        .containsPattern("'a': on schedule, offset [34].*'b': on schedule, offset [67]");
  }

  @Test
  void takenToBeInStepTheSameGatesAreHit() {
    Run run = run(Setup.of(corridor(12.3).build()), List.of(), 3.13, 1.01, 7.77, 0.99);
    assertThat(run.verdict.safe()).isFalse();
  }

  @Test
  void anUnrevisedRecordingKeepsOnePhaseForAll() {
    World world = LatticeChoice.unrevised(corridor(10).build());
    Run run = run(observed(world), List.of("a", "b"), 3.13, 1, 7.77, 1);
    assertThat(run.verdict.goalsReached()).isZero();
    assertThat(run.movers).contains("phase is not known");
  }

  @Test
  void aGateThatIsNeverSeenKeepsStepWithOneThatSettlesItsPhase() {
    Run run = run(observed(corridor(10).build()), List.of("a"), 3.13, 1, 3.13, 1);
    assertThat(run.verdict.safe()).isTrue();
    assertThat(run.verdict.goalsReached()).isGreaterThanOrEqualTo(4);
    assertThat(run.movers).contains("'b': never observed, and taken to be in step with 'a'");
  }

  @Test
  void theRobotWaitsForAGateWhosePhaseNothingSettles() {
    Run run = run(observed(corridor(12.3).build()), List.of("a"), 3.13, 1, 3.13, 1);
    assertThat(run.verdict.goalsReached()).isZero();
    assertThat(run.movers).isEqualTo("'b': never observed, so the phase is not known");
  }

  @Test
  void arcsOffTheLatticeAreCheckedAtEachGroupsPhase() {
    TiledKernel kernel = TiledKernel.of(KernelMethod.kernel(observed(corridor(12.3).build())));
    RuleCheck check = new RuleCheck(kernel);
    Arc underB = new Arc().at(0, 10, 1.5, 0, 0).until(0.5, 0, 0);
    assertThat(check.along(underB).safe()).isTrue();
    check.keepTimeWith(kernel.ahead(new double[] {6, 0}));
    assertThat(check.along(underB).safe()).isTrue();
    check.keepTimeWith(kernel.ahead(new double[] {0, 6}));
    assertThat(check.along(underB).safe()).isFalse();
  }

  @Test
  void aChangedWorldKeepsTheGroupsAtAnyPhase() {
    World world = corridor(10).build();
    TiledKernel before = TiledKernel.of(KernelMethod.kernel(observed(world)));
    World changed =
        world.toBuilder().obstacle(Obstacle.fixed("box", Box.of(6.5, 0, 7.5, 1.2))).build();
    TiledKernel after = LatticeUpdate.of(before, changed, 1).ahead(new double[] {5, 0});
    Lattice lattice = after.lattice();
    assertThat(after.viable(lattice.nearest(0, new Vec2(7, 1), Vec2.ZERO))).isFalse();
    assertThat(after.viable(lattice.nearest(0, new Vec2(4, 1.5), Vec2.ZERO))).isFalse();
    assertThat(after.viable(lattice.nearest(0, new Vec2(10, 1.5), Vec2.ZERO))).isTrue();
  }
}
