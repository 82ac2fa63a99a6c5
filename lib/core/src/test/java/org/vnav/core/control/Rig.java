package org.vnav.core.control;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.sim.Errors;
import org.vnav.core.internal.sim.ImperfectPlant;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Tracking;

/** A closed loop that a test can step, and tamper with between ticks. */
final class Rig {
  /** A plant that is exact at 100 Hz, which divides a step of 0.25 s. */
  private static final Tracking EXACT = new Tracking(100, 1, 0, 0, 0, 0, 0);

  final ImperfectPlant plant;
  final Judge judge;
  final State truth;
  final State measured = new State();
  final Command command = new Command(2);
  final Set<Reason> reasons = new LinkedHashSet<>();
  Runnable decision;
  double time;

  Rig(Kernel kernel, Controller controller, Errors errors, double x, double y) {
    this(kernel, kernel.world().tracking().orElse(EXACT), controller, errors, x, y);
  }

  Rig(Kernel kernel, Tracking bounds, Controller controller, Errors errors, double x, double y) {
    plant = new ImperfectPlant(bounds, Mission.of(new Vec2(x, y)), errors);
    truth = plant.state();
    judge = new Judge(kernel.world());
    decision = () -> controller.decide(time, measured, command);
  }

  /** A robot that has been going to and fro through the door, and is now between its wings. */
  static Rig insideDoor(Navigator navigator, Errors errors, double notBefore) {
    Rig rig = new Rig(Worlds.REAL_DOOR, navigator, errors, 1.5, 3.5);
    rig.run(notBefore);
    rig.runUntil(() -> Math.abs(rig.truth.x - 6) < 0.5 && rig.fromHub() < 1.5, 60);
    rig.reasons.clear();
    return rig;
  }

  void tick(double seconds) {
    plant.measure(time, measured);
    decision.run();
    reasons.add(command.reason);
    plant.command(command);
    double end = Math.round((time + seconds) * 1e9) / 1e9;
    while (time < end) {
      time = plant.advance(time, end);
      judge.sample(time, truth);
    }
  }

  void tick() {
    tick(plant.period());
  }

  void run(double seconds) {
    for (double end = time + seconds - 1e-6; time < end; ) {
      tick();
    }
  }

  void runUntil(BooleanSupplier done, double mostSeconds) {
    for (double end = time + mostSeconds; !done.getAsBoolean(); tick()) {
      if (time > end) {
        throw new AssertionError("not done after " + mostSeconds + " s; reasons: " + reasons);
      }
    }
  }

  /** Changes the true velocity at a stroke. */
  void shove(double dvx, double dvy) {
    truth.set(truth.x, truth.y, truth.vx + dvx, truth.vy + dvy);
    judge.interrupt();
  }

  double speed() {
    return Math.hypot(truth.vx, truth.vy);
  }

  double fromHub() {
    return Worlds.HUB.distance(new Vec2(truth.x, truth.y));
  }

  boolean promiseLapsed() {
    return reasons.stream().anyMatch(reason -> reason.level() == Reason.Level.ERROR);
  }

  boolean safe() {
    return judge.verdict().safe();
  }
}
