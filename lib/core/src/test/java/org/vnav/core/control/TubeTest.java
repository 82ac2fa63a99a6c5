package org.vnav.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pilot.Reactive;
import org.vnav.core.internal.sim.Errors;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Margins;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.Tracking.TubeKind;
import org.vnav.core.world.World;

class TubeTest {
  /** Switches from full one way to full the other at every step: the most for a delay to spoil. */
  private static final Pilot SHAKE =
      (state, controls) -> {
        int wanted = Controls.of(state.nx > 0 ? -1 : 1, state.ny > 0 ? -1 : 1);
        return Controls.contains(controls, wanted)
            ? wanted
            : Integer.numberOfTrailingZeros(controls);
      };

  private static Margins withReserve(double reserve) {
    return Tube.margins(
        Worlds.room(1.6).tracking(new Tracking(50, reserve, 0.1, 0.01, 0.02, 0.04, 0)).build());
  }

  /** The shares of the tube in position and velocity that a run reaches. */
  private static double[] reach(Kernel kernel, Pilot pilot, Errors errors, Random jitter) {
    Navigator navigator = new Navigator(kernel, pilot);
    Rig rig = new Rig(kernel, navigator, errors, 5.013, 3.377);
    State reference = new State();
    double[] reached = new double[2];
    Runnable decide = rig.decision;
    rig.decision =
        () -> {
          decide.run();
          assertThat(navigator.reference(reference)).isTrue();
          double position = Math.abs(rig.truth.x - reference.x) / kernel.margins().position();
          double velocity = Math.abs(rig.truth.vx - reference.vx) / kernel.margins().velocity();
          reached[0] = Math.max(reached[0], position);
          reached[1] = Math.max(reached[1], velocity);
          assertThat(Math.abs(rig.command.values[0]))
              .isLessThanOrEqualTo(kernel.world().doubleIntegrator().maxAcceleration());
        };
    while (rig.time < 20) {
      boolean early = jitter != null && jitter.nextBoolean();
      rig.tick(rig.plant.period() * (early ? (1 + jitter.nextInt(4)) / 4.0 : 1));
    }
    assertThat(rig.promiseLapsed()).as("%s", rig.reasons).isFalse();
    assertThat(rig.safe()).isTrue();
    return reached;
  }

  private static Errors swinging(double period) {
    return Errors.pushing((time, truth) -> new Vec2(1, 1).times(time % period - period / 2));
  }

  @Test
  void theReferencePlatformLosesOneLevelAndLittleRoom() {
    Margins margins = withReserve(0.6);
    assertThat(margins.position() * Math.sqrt(2)).isLessThan(0.12);
    assertThat(margins.velocity()).isLessThan(0.25);
  }

  @Test
  void aReserveThatIsTooSmallIsToldTheLeastThatWorks() {
    String remedy = catchThrowableOfType(InputException.class, () -> withReserve(0.1)).remedy();
    double least = Double.parseDouble(remedy.replaceAll(".*at least ([0-9.]+) .*", "$1"));
    assertThat(withReserve(least).position()).isGreaterThan(withReserve(0.6).position());
    assertThatThrownBy(() -> withReserve(least - 0.002)).hasMessageContaining("too small");
    assertThatThrownBy(() -> withReserve(1.6)).hasMessageContaining("leaves the lattice nothing");
    World storm = Worlds.room(1.6).tracking(new Tracking(50, 1, 2, 0, 0, 0, 0)).build();
    assertThatThrownBy(() -> Tube.margins(storm)).hasMessageContaining("raise max_acceleration");
  }

  @Test
  void theWorstCaseReachesHalfOfTheTube() {
    double[] reached = reach(Worlds.REAL_ROOM, SHAKE, swinging(4.25), null);
    System.out.printf(
        "worst case: %.2f of the position, %.2f of the velocity%n", reached[0], reached[1]);
    assertThat(reached[0]).isBetween(0.5, 1.0);
    assertThat(reached[1]).isBetween(0.5, 1.0);
  }

  @ParameterizedTest
  @EnumSource(names = {"WIDE", "NARROW"})
  void noAdversaryLeavesTheTubeOnAnyPlatform(TubeKind kind) {
    Random random = new Random(1);
    int platforms = 0;
    while (platforms < 30) {
      // Any error may be absent, so that each of the others is tried alone against its bound.
      double[] e = random.doubles(4).map(share -> Math.max(0, 1.5 * share - 0.5)).toArray();
      double reserve = 0.1 + random.nextDouble();
      Tracking bounds =
          new Tracking(
                  13 + random.nextInt(90),
                  reserve,
                  0.4 * e[0],
                  0.03 * e[1],
                  0.05 * e[2],
                  0.1 * e[3],
                  0)
              .withTube(kind);
      World world =
          World.builder(Box.of(0, 0, 10, 7), new DoubleIntegrator(0.2, 1 + reserve, 2, 0))
              .step(0.31 + 0.2 * random.nextDouble())
              .tracking(bounds)
              .build();
      Kernel kernel;
      try {
        kernel = Solver.solve(world);
      } catch (InputException e1) {
        assertThat(e1).hasMessageContaining("too small");
        continue;
      }
      platforms++;
      Errors[] errors = {swinging(0.1 + 2 * random.nextDouble()), swinging(8), Errors.random(1)};
      for (Errors error : errors) {
        for (Pilot pilot : new Pilot[] {SHAKE, Reactive.random(platforms)}) {
          double[] reached = reach(kernel, pilot, error, platforms % 2 == 0 ? random : null);
          assertThat(Math.max(reached[0], reached[1])).as("%s", bounds).isLessThanOrEqualTo(1);
        }
      }
    }
  }
}
