package org.vnav.benchmarks.internal.tracking;

import org.vnav.benchmarks.internal.Bench;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;

/**
 * One of the seven scenarios, solved as it is written and for an imperfect platform.
 *
 * @param real has the same obstacles and rules, and the reserve on top of the acceleration
 */
record Scenario(String name, Kernel ideal, Kernel real) {

  private static final Tracking PLATFORM = new Tracking(50, 0.6, 0.1, 0.01, 0.02, 0.04, 0.05);

  /** A robot that must freeze below 0.4 m/s, or fly above 1.1, needs a closer hold on its speed. */
  private static final Tracking QUICK_PLATFORM =
      new Tracking(100, 0.6, 0.1, 0.01, 0.02, 0.02, 0.05);

  static Scenario named(String name) {
    World world = Bench.world(name);
    return new Scenario(name, Solver.solve(world), Solver.solve(withTracking(world)));
  }

  static World withTracking(World world) {
    DoubleIntegrator robot = world.doubleIntegrator();
    Tracking platform =
        world.rules().isEmpty() && robot.minSpeed() == 0 ? PLATFORM : QUICK_PLATFORM;
    double acceleration = robot.maxAcceleration() + platform.reserve();
    World.Builder real =
        world.toBuilder()
            .tracking(platform)
            .robot(
                new DoubleIntegrator(
                    robot.radius(), acceleration, robot.maxSpeed(), robot.minSpeed()));
    // At max_speed itself, the first gust would break that rule whatever the controller did.
    Lattice lattice = new Solver(real.build()).lattice();
    double top = lattice.velocity(lattice.levels());
    Mission m = world.mission().orElseThrow();
    Vec2 velocity = m.velocity().times(Math.min(1, top / m.velocity().length()));
    return real.mission(
            new Mission(
                m.position(), velocity, 0, m.goals(), m.tolerance(), m.repeat(), m.policy()))
        .build();
  }
}
