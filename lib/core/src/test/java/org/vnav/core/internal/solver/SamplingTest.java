package org.vnav.core.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

/**
 * The bounds of docs/methods/kernel-proofs.md, worked by hand. No one arc is the worst for all
 * their terms, so an attack need not notice that one is missing. A cell is 1 m and a step 1 s; the
 * robot's radius is 1 and its top speed V = 3√2. With h = 1/4, a sample is off by e = √2/32 at
 * most.
 */
class SamplingTest {
  private static final World WORLD =
      World.builder(Box.of(0, 0, 20, 20), new DoubleIntegrator(1, 1, 3, 0)).step(1).build();

  private final Sampling sampling =
      new Sampling(new Sizing(WORLD, Margins.NONE).lattice(1e9), Margins.NONE, 1);
  private final Stencil stencil = new Stencil(3, 4);

  private static void assertBound(double actual, double byHand) {
    assertThat(actual).isCloseTo(byHand, within(1e-4));
  }

  private static Obstacle turningBackAt(double time) {
    List<Motion.Waypoint> path =
        List.of(
            new Motion.Waypoint(0, Vec2.ZERO),
            new Motion.Waypoint(time, new Vec2(2 * time, 0)),
            new Motion.Waypoint(2 * time, Vec2.ZERO));
    return new Obstacle("cart", new Disc(Vec2.ZERO, 1), new Motion.Waypoints(path, true));
  }

  @Test
  void aFixedShape() {
    assertBound(stencil.rounding(), 0.04419);
    // r = 1 + √2/128, and the bound is √(r² + (V/8)²) + e.
    assertBound(sampling.clearance(stencil), 1.18589);
  }

  @Test
  void aMoverAtSpeedTwo() {
    // The chord is (V + 2)/4 long, and a corner inside a step adds 2/8 to r.
    assertBound(sampling.clearance(turningBackAt(1), 2, stencil), 1.32135);
    assertBound(sampling.clearance(turningBackAt(1.5), 2, stencil), 1.52715);
  }

  @Test
  void aRotorOfReachTwoAtOneRadianAStep() {
    Obstacle rotor =
        new Obstacle(
            "rotor", new Disc(new Vec2(1, 0), 1), new Motion.Rotation(Vec2.ZERO, 2 * Math.PI));
    // d = 3 + V/4, so the speed is V + d = 8.3033 and the acceleration √2 + 2 V + d = 13.9602.
    assertBound(sampling.clearance(rotor, 2, stencil), 1.56317);
  }

  @Test
  void aRuleOnSight() {
    // V/8 + e for the robot, and 2/8 for an eye at speed 2
    assertBound(sampling.travel(stencil), 0.57452);
    assertBound(sampling.drift(2, stencil), 0.25);
  }
}
