package org.vnav.ics.internal.nav;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.lattice.LatticePath;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.kernel.Kernel;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.SolidWalls;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.model.PointDynamics;
import org.vnav.ics.internal.traffic.Traffic;

/**
 * The inevitable-collision check on paths through a kernel, which answers for map and schedules.
 */
public final class LatticeIcsGuard implements Guard<LatticePath> {
  final IcsGuard check;

  /** Metres of the robot with its tube, which is a square. */
  final double radius;

  private final Manoeuvre manoeuvre;
  private final State origin = new State();
  private final Knot start = new Knot();

  public LatticeIcsGuard(Kernel kernel, EscapeSettings settings, Traffic traffic) {
    radius = radiusIn(kernel);
    PointDynamics dynamics =
        new PointDynamics(kernel.world().doubleIntegrator(), kernel.lattice().step());
    check = new IcsGuard(dynamics, new Surroundings(radius, null, List.of()), settings, traffic);
    manoeuvre = new Manoeuvre(dynamics);
  }

  /** Takes it that tracked obstacles keep out of some walls. */
  public LatticeIcsGuard assuming(SolidWalls solid) {
    check.assuming(solid);
    return this;
  }

  /** Metres of a robot with its tube. */
  public static double radiusIn(Kernel kernel) {
    return kernel.world().robot().radius() + Math.sqrt(2) * kernel.margins().position();
  }

  /** A path as a manoeuvre, which the next call reuses. */
  Manoeuvre manoeuvreOf(LatticePath path) {
    start.set(path.origin(origin));
    manoeuvre.begin(path.start(), start);
    for (int step = 0; step < path.steps(); step++) {
      Vec2 push = path.acceleration(step);
      manoeuvre.add(push.x(), push.y());
    }
    if (path.endsAtRest()) {
      manoeuvre.coast("rest in a refuge", 0, 0);
    } else {
      manoeuvre.abandon("seek a refuge");
    }
    return manoeuvre;
  }

  @Override
  public Promise promise() {
    return check.promiseOfPaths();
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return check.reads();
  }

  @Override
  public void observe(Input input) {
    check.observe(input);
  }

  @Override
  public boolean permits(LatticePath motion) {
    return check.permits(manoeuvreOf(motion));
  }

  @Override
  public boolean certifies(LatticePath path) {
    return check.certifies(manoeuvreOf(path)) && check.isFresh();
  }

  @Override
  public boolean clears(LatticePath motion) {
    return permits(motion) && check.isFresh();
  }

  @Override
  public void committed(LatticePath path) {
    check.committed(manoeuvreOf(path));
  }

  @Override
  public boolean holds(LatticePath start, boolean certified) {
    return check.holds(manoeuvreOf(start), certified);
  }

  @Override
  public boolean prefers(LatticePath path) {
    return check.prefers(manoeuvreOf(path));
  }

  @Override
  public @Nullable Reason concern() {
    return check.concern();
  }

  @Override
  public void describe(Map<String, String> values) {
    check.describe(values);
  }

  public List<Vec2> escape(double time) {
    return check.escape(time);
  }
}
