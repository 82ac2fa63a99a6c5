package org.vnav.ics.internal;

import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.World;
import org.vnav.ics.internal.check.Checker;
import org.vnav.ics.internal.check.Slices;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.model.Vehicle;
import org.vnav.ics.internal.traffic.SimulatedTracker;

/** The paper's slice: the positions from which a braking or imitating manoeuvre escapes. */
final class IcsSlicer implements Slicer {
  /** Cells along the longer side of a world. */
  private static final int CELLS = 320;

  /** Seconds: the usual step of a kernel, whose slices change as often. */
  private static final double INTERVAL = 0.25;

  private final Checker checker;
  private final SimulatedTracker tracker;
  private final double cell;
  private final boolean headed;

  IcsSlicer(World world, Vehicle vehicle, Surroundings surroundings, SimulatedTracker tracker) {
    checker = new Checker(vehicle, surroundings);
    this.tracker = tracker;
    cell = Math.max(world.bounds().width(), world.bounds().height()) / CELLS;
    headed = !(world.robot() instanceof DoubleIntegrator);
  }

  @Override
  public String goodName() {
    return "braking or imitating escapes";
  }

  @Override
  public String badName() {
    return "inevitable collision for those";
  }

  @Override
  public String caption(double time, State state) {
    return "Inevitable collisions at t = "
        + rounded(time)
        + " s, velocity ("
        + rounded(state.vx)
        + ", "
        + rounded(state.vy)
        + ") m/s"
        + (headed ? ", heading " + rounded(state.heading) + " rad" : "");
  }

  private static String rounded(double value) {
    return Text.number(Math.rint(value * 100) / 100 + 0.0, 12);
  }

  @Override
  public double cell() {
    return cell;
  }

  @Override
  public double interval() {
    return INTERVAL;
  }

  @Override
  public Slice slice(double time, State state, Box window) {
    int columns = (int) Math.ceil(window.width() / cell);
    int rows = (int) Math.ceil(window.height() / cell);
    return Slices.cut(
        checker.see(tracker.predict(time)), time, state, window.min(), cell, columns, rows);
  }
}
