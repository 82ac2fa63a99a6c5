package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.vnav.core.control.Pilot;
import org.vnav.core.control.Pilots;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Inspector;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Policy;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;

/** What the thesis says of each of its scenarios holds in ours. */
class ScenariosTest {
  static final List<String> ALL =
      List.of(
          "airplane",
          "compactor",
          "revolving_door",
          "pursuit",
          "pursuit_unstoppable",
          "evasion",
          "evasion_unstoppable");

  private static final Map<String, Kernel> KERNELS = new HashMap<>();

  private record Sample(double time, Vec2 position, Vec2 velocity) {}

  private record Run(List<Sample> samples, Verdict verdict) {}

  private static Kernel kernel(String name) {
    return KERNELS.computeIfAbsent(
        name, key -> Solver.solve(WorldFile.read(Project.scenario(key)).world()));
  }

  private static Run run(String name, Policy policy, double seconds) {
    Kernel kernel = kernel(name);
    Lattice lattice = kernel.lattice();
    Mission mission = kernel.world().mission().orElseThrow().withPolicy(policy);
    Pilot pilot = Pilots.of(kernel, mission, 1);
    Judge judge = new Judge(kernel.world());
    List<Sample> samples = new ArrayList<>();
    LatticeState state = lattice.nearest(0, mission.position(), mission.velocity());
    for (;
        state.step * lattice.step() <= seconds;
        state.advance(pilot.choose(state, kernel.controls(state)))) {
      samples.add(
          new Sample(
              state.step * lattice.step(), lattice.position(state), lattice.velocity(state)));
      show(judge, lattice, state);
    }
    assertThat(judge.verdict().episodes()).isEmpty();
    return new Run(samples, judge.verdict());
  }

  private static void show(Judge judge, Lattice lattice, LatticeState state) {
    Vec2 at = lattice.position(state);
    judge.sample(
        state.step * lattice.step(),
        at.x(),
        at.y(),
        lattice.velocity(state.nx),
        lattice.velocity(state.ny));
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void aMillionRandomViableStepsBreakNoRule(String name) {
    assertThat(wander(kernel(name), 1_000_000, true).episodes()).isEmpty();
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void randomStepsWithNoGuardDo(String name) {
    assertThat(wander(kernel(name), 5_000, false).violations()).isPositive();
  }

  /** Walks from random viable states, so that the prefix and tight corners are seen often. */
  private static Verdict wander(Kernel kernel, int steps, boolean guarded) {
    Lattice lattice = kernel.lattice();
    SplittableRandom random = new SplittableRandom(7);
    Pilot pilot = Pilots.of(kernel, Mission.of(Vec2.ZERO).withPolicy(Policy.RANDOM), 7);
    Verdict verdict = new Judge(kernel.world()).verdict();
    for (int done = 0; done < steps && verdict.safe(); done += 250) {
      LatticeState state = new LatticeState().set(-1, 0, 0, 0, 0);
      while (!kernel.viable(state)) {
        state.set(
            random.nextInt(lattice.phases()),
            lattice.minI() + random.nextInt(lattice.columns()),
            lattice.minJ() + random.nextInt(lattice.rows()),
            random.nextInt(-lattice.levels(), lattice.levels() + 1),
            random.nextInt(-lattice.levels(), lattice.levels() + 1));
      }
      Judge judge = new Judge(kernel.world());
      show(judge, lattice, state);
      for (int k = 0; k < 250; k++) {
        show(
            judge,
            lattice,
            state.advance(pilot.choose(state, guarded ? kernel.controls(state) : 0x1ff)));
      }
      verdict = judge.verdict();
    }
    return verdict;
  }

  @Test
  void theAirplaneCannotCircleInItsCorridors() {
    // Cutting both loops leaves every corridor and junction, but no way round a block.
    World cut =
        kernel("airplane").world().toBuilder()
            .obstacle(Obstacle.fixed("west cut", Box.of(0, 4.4, 1.75, 4.5)))
            .obstacle(Obstacle.fixed("east cut", Box.of(9, 4.4, 10.75, 4.5)))
            .build();
    assertThat(Solver.solve(cut).viableStates()).isZero();
  }

  @Test
  void theAirplaneTurnsBeforeTheDeadEnd() {
    List<Sample> samples = run("airplane", Policy.STEADY, 120).samples();
    assertThat(samples).allMatch(sample -> sample.position().x() < 10.75);
    Sample turning =
        samples.stream().filter(sample -> sample.velocity().y() > 0).findFirst().orElseThrow();
    assertThat(turning.position().x()).isBetween(6.25, 10.0);
    assertThat(samples).anyMatch(sample -> sample.position().y() > 7.25);
  }

  @ParameterizedTest
  @EnumSource(names = {"FASTEST", "GREEDY"})
  void theCompactorIsCrossedBeforeItShuts(Policy policy) {
    Run run = run("compactor", policy, 20);
    assertThat(run.verdict().goalsReached()).isEqualTo(1);
    assertThat(run.samples()).allMatch(sample -> sample.time() < 10 || sample.position().x() > 8);
    Kernel kernel = kernel("compactor");
    assertThat(kernel.viable(kernel.lattice().nearest(0, new Vec2(6, 2), Vec2.ZERO))).isTrue();
    assertThat(kernel.viable(kernel.lattice().nearest(8, new Vec2(6, 1.75), Vec2.ZERO))).isFalse();
  }

  @ParameterizedTest
  @EnumSource(names = {"FASTEST", "GREEDY"})
  void theDoorIsPassedBackAndForth(Policy policy) {
    assertThat(run("revolving_door", policy, 120).verdict().goalsReached())
        .isGreaterThanOrEqualTo(8);
  }

  @Test
  void thePursuersKeepTheirDistance() {
    for (String name : List.of("pursuit", "pursuit_unstoppable")) {
      Obstacle target =
          kernel(name).world().subject((Rule.Sight) kernel(name).world().rules().get(0));
      double mean =
          run(name, Policy.FARTHEST, 120).samples().stream()
              .mapToDouble(sample -> sample.position().distance(target.centerAt(sample.time())))
              .average()
              .orElseThrow();
      assertThat(mean).isBetween(2.3, 3.0);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FASTEST", "GREEDY"})
  void theEvaderFreezesInASentinelsView(Policy policy) {
    Run run = run("evasion", policy, 180);
    Inspector inspector = new Inspector(kernel("evasion").world());
    // In view: moving there would have broken the rule.
    assertThat(run.samples())
        .filteredOn(
            sample ->
                inspector
                    .check(
                        sample.time(),
                        new State().set(sample.position().x(), sample.position().y(), 1, 0))
                    .isPresent())
        .hasSizeGreaterThan(20)
        .allMatch(sample -> sample.velocity().length() == 0);
    assertThat(run.verdict().goalsReached()).isGreaterThanOrEqualTo(4);
  }

  @Test
  void theUnstoppableEvaderGoesToAndFro() {
    assertThat(run("evasion_unstoppable", Policy.FASTEST, 120).verdict().goalsReached())
        .isGreaterThanOrEqualTo(6);
  }
}
