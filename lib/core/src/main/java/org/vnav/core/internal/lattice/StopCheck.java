package org.vnav.core.internal.lattice;

import org.vnav.core.internal.lattice.Stop.Area;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.tracking.Overspeed;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Margins;
import org.vnav.core.world.DoubleIntegrator;

/**
 * Certifies a {@link Stop}: it keeps every rule, and wherever it ends a reference can start, brake
 * to rest and join the kernel. When in doubt it says no. Not thread-safe.
 */
final class StopCheck {
  /** Cells by which a way from rest to the lattice can stray in its two steps. */
  private static final double JOINING_CELLS = 2;

  /** Metres that cover the rule check's own caution about that way. */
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
  private final LatticeState rest = new LatticeState();

  StopCheck(Kernel kernel, RuleCheck check) {
    this.kernel = kernel;
    this.check = check;
    lattice = kernel.lattice();
    margins = kernel.margins();
    overspeed = Overspeed.of(kernel.world(), margins);
    robot = kernel.world().doubleIntegrator();
  }

  /**
   * Whether a stop is safe, were it moved.
   *
   * @param pins where the reference of each pinned axis stands
   * @param shift metres and seconds by which to move it: its velocity times its duration
   */
  boolean certifies(Stop stop, boolean[] pinned, Arc pins, Arc shift) {
    double later = shift.end - shift.start;
    double dx = shift.vx * later;
    double dy = shift.vy * later;
    double speed = Planar.length(stop.speed(), pinned[0] || pinned[1] ? margins.velocity() : 0);
    double top = lattice.velocity(lattice.levels());
    double restartSpeed =
        Math.sqrt(2) * Math.max(stop.restartSpeed(), Math.min(top, lattice.velocity(2)));
    if (robot.minSpeed() > 0
        || stop.axisSpeed() > robot.maxSpeed() + ROUNDING
        || speed > robot.topSpeed()
        || stop.restartSpeed() > top
        || overspeed.fastest(stop.restartSpeed(), stop.restartSpeed()) > robot.topSpeed()) {
      return false;
    }
    check.allowFor(margins);
    double from = stop.time() + later;
    for (Area area : stop.swept()) {
      Area whole = pin(area.moved(dx, dy), pinned, pins, margins.position());
      if (!check.throughout(whole, 0, speed, from, stop.restartBy() + later).safe()) {
        return false;
      }
    }
    // A lead-in up to a step's end, braking over whole steps, and two steps to the lattice.
    double first = stop.restartFrom() + later;
    double last =
        stop.restartBy()
            + later
            + stop.leadIn()
            + stop.restartSpeed() / lattice.acceleration()
            + 4 * lattice.step();
    double room = JOINING_CELLS * lattice.cell() + CAUTION;
    double fastest = restartSpeed + Math.sqrt(2) * margins.velocity();
    Area restarts = pin(stop.restarts().moved(dx, dy), pinned, pins, 0);
    // A moved stop is only a forecast, and spares the look-ups.
    return check
            .throughout(restarts.grown(room, room), margins.position(), fastest, first, last)
            .safe()
        && (later > 0 || restIsViable(restarts, first, last));
  }

  private static Area pin(Area area, boolean[] pinned, Arc pins, double tube) {
    return new Area(
        pinned[0] ? pins.x : area.x(),
        pinned[1] ? pins.y : area.y(),
        pinned[0] ? tube : area.halfWidth(),
        pinned[1] ? tube : area.halfHeight());
  }

  /** Whether rest is viable in the cell nearest to any point of an area, at any step of a time. */
  private boolean restIsViable(Area area, double from, double to) {
    int left = lattice.nearestCell(area.x() - area.halfWidth(), 0);
    int right = lattice.nearestCell(area.x() + area.halfWidth(), 0);
    int bottom = lattice.nearestCell(area.y() - area.halfHeight(), 0);
    int top = lattice.nearestCell(area.y() + area.halfHeight(), 0);
    long first = (long) (from / lattice.step());
    long end = (long) Math.ceil(to / lattice.step());
    long last = lattice.repeats() ? Math.min(end, first + lattice.phases() - 1) : end;
    if ((right - left + 1.0) * (top - bottom + 1.0) * (last - first + 1.0) > MOST_STATES) {
      return false;
    }
    for (long step = first; step <= last; step++) {
      for (int j = bottom; j <= top; j++) {
        for (int i = left; i <= right; i++) {
          if (!kernel.viable(rest.set(step, i, j, 0, 0))) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
