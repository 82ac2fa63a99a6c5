package org.vnav.core.internal.lattice;

import org.vnav.core.internal.lattice.Stop.Area;
import org.vnav.core.internal.pilot.Refuge;
import org.vnav.core.internal.tracking.Overspeed;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;

/**
 * Certifies a {@link Stop}: it keeps every rule, and wherever it ends a reference can start, brake
 * to rest and settle in a viable cell. When in doubt it says no. Not thread-safe.
 */
final class StopCheck {
  /** Metres that cover the rule check's own caution about the way to that cell. */
  private static final double CAUTION = 0.005;

  /** More lattice states than this take too long to look up for one command. */
  private static final double MOST_STATES = 300_000;

  private static final double ROUNDING = 1e-9;

  private final Kernel kernel;
  private final Lattice lattice;
  private final Margins margins;
  private final Overspeed overspeed;
  private final DoubleIntegrator robot;
  private final RuleCheck check;
  private final Pins pins;
  private final OtherGuards others;
  private final Refuge refuge;
  private final LatticeState rest = new LatticeState();

  StopCheck(Kernel kernel, RuleCheck check, Pins pins, OtherGuards others) {
    this.kernel = kernel;
    this.check = check;
    this.pins = pins;
    this.others = others;
    lattice = kernel.lattice();
    margins = kernel.margins();
    overspeed = Overspeed.of(kernel.world(), margins);
    robot = kernel.world().doubleIntegrator();
    refuge = new Refuge(kernel, 0);
  }

  /** Whether a stop keeps every guard's promise. */
  boolean certifies(Stop stop) {
    if (!others.areContent() || !pins.standFrom(stop.restartFrom()) || !keepsRules(stop, 0, 0, 0)) {
      return false;
    }
    double last = settledBy(stop);
    double tube = margins.position();
    return restIsViable(stop.restarts(), stop.restartFrom(), last)
        && isClear(stop, stop.time())
        && others.shelter(settling(stop.restarts()).grown(tube, tube), stop.restartFrom(), last);
  }

  /**
   * Whether the other guards have learned of something in the way of a stop, or of the reference's
   * braking after it. One that has a concern says so itself.
   */
  boolean isObstructed(Stop stop, double time) {
    if (!others.exist() || !others.areContent()) {
      return false;
    }
    double tube = margins.position();
    double atRest = settledBy(stop) - 2 * lattice.step();
    return !isClear(stop, time)
        || !others.clear(settling(stop.restarts()).grown(tube, tube), stop.restartFrom(), atRest);
  }

  private boolean isClear(Stop stop, double time) {
    if (!others.exist()) {
      return true;
    }
    Area swept = stop.swept().stream().reduce(Area::with).orElseThrow();
    return others.clear(pins.sweeping(swept, time), time, stop.restartBy());
  }

  /** Whether a stop would keep the kernel's rules, were it moved by metres and seconds. */
  boolean keepsRules(Stop stop, double dx, double dy, double later) {
    double restartSpeed = Math.max(stop.restartSpeed(), lattice.velocity(1));
    if (robot.minSpeed() > 0
        || stop.axisSpeed() > robot.maxSpeed() + ROUNDING
        || stop.speed() > robot.topSpeed() + ROUNDING
        || restartSpeed > lattice.velocity(lattice.levels())
        || overspeed.fastest(restartSpeed, restartSpeed) > robot.topSpeed()) {
      return false;
    }
    check.allowFor(margins);
    double from = stop.time() + later;
    for (Area area : stop.swept()) {
      Area whole = pins.sweeping(area.moved(dx, dy), from);
      if (!check.throughout(whole, 0, stop.speed(), from, stop.restartBy() + later).safe()) {
        return false;
      }
    }
    double fastest = Math.sqrt(2) * (restartSpeed + margins.velocity());
    Area room = settling(stop.restarts().moved(dx, dy)).grown(CAUTION, CAUTION);
    return check
        .throughout(
            room, margins.position(), fastest, stop.restartFrom() + later, settledBy(stop) + later)
        .safe();
  }

  /** After a lead-in up to a step's end, braking over whole steps, and two steps to the lattice. */
  private double settledBy(Stop stop) {
    return stop.restartBy()
        + stop.leadIn()
        + stop.restartSpeed() / lattice.acceleration()
        + 4 * lattice.step();
  }

  /** Where a reference can be that comes to rest in an area, and then moves to its cell. */
  private Area settling(Area restarts) {
    Area area = restarts;
    for (int axis = 0; axis < 2; axis++) {
      double least = pins.on[axis] ? pins.rest.along(axis) : restarts.least(axis);
      double most = pins.on[axis] ? least : restarts.most(axis);
      area =
          area.spanning(
              axis,
              Math.min(least, lattice.position(cell(axis, least), 0)),
              Math.max(most, lattice.position(cell(axis, most), 0)));
    }
    return area;
  }

  /** The cell in which a reference settles that rests at a place. */
  private int cell(int axis, double place) {
    return pins.on[axis] ? pins.cell(axis) : lattice.nearestCell(place, 0);
  }

  /**
   * Whether rest is viable in the cell of any point of an area, at any step of a time. The other
   * guards certify standing there for ever, so with them it must be a refuge.
   */
  private boolean restIsViable(Area area, double from, double to) {
    int left = cell(0, area.least(0));
    int right = cell(0, area.most(0));
    int bottom = cell(1, area.least(1));
    int top = cell(1, area.most(1));
    long first = (long) (from / lattice.step());
    long end = (long) Math.ceil(to / lattice.step());
    long last = lattice.repeats() ? Math.min(end, first + lattice.phases() - 1) : end;
    boolean forEver = others.exist();

    if ((right - left + 1.0) * (top - bottom + 1.0) * (last - first + 1.0) > MOST_STATES) {
      return false;
    }
    for (int j = bottom; j <= top; j++) {
      for (int i = left; i <= right; i++) {
        if (forEver ? !refuge.isRefuge(i, j) : !restIsViable(i, j, first, last)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean restIsViable(int i, int j, long first, long last) {
    for (long step = first; step <= last; step++) {
      if (!kernel.viable(rest.set(step, i, j, 0, 0))) {
        return false;
      }
    }
    return true;
  }
}
