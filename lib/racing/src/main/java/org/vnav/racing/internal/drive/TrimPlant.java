package org.vnav.racing.internal.drive;

import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.plane.Planar;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.car.Trims;

/** The trim model (equation 4), integrated exactly. It refuses a jump that the model forbids. */
public final class TrimPlant extends CarPlant {
  /** Seconds before a jump of velocity at which the judge is given a sample. */
  private static final double JUST_BEFORE = 1e-6;

  private final Trims trims;
  private int trim;
  private long segments;
  private double time;

  /** Starts in the trim that is nearest to the state's velocities. */
  public TrimPlant(Trims trims, State start) {
    super(CarStates.period(trims), start);
    this.trims = trims;
    enter(CarStates.nearestTrim(trims, start));
  }

  private void enter(int next) {
    trim = next;
    car[Car.VX] = trims.get(next).vx();
    car[Car.VY] = trims.get(next).vy();
    car[Car.OMEGA] = trims.get(next).omega();
  }

  @Override
  public void command(Command command) {
    int next = (int) command.values[2];
    boolean due = time > segments * trims.segment() - JUST_BEFORE / 2;
    if (due ? !trims.follows(trim, next) : next != trim) {
      throw new IllegalStateException("trim " + next + " cannot follow " + trim + " at " + time);
    }
    segments += due ? 1 : 0;
    enter(next);
  }

  @Override
  public double advance(double now, double until) {
    double early = segments * trims.segment() - JUST_BEFORE;
    time = now < early && early < until ? early : until;
    Vec2 end =
        new Pose(car[Car.X], car[Car.Y], car[Car.HEADING])
            .apply(trims.get(trim).travel(time - now));
    car[Car.X] = end.x();
    car[Car.Y] = end.y();
    car[Car.HEADING] = Planar.wrap(car[Car.HEADING] + car[Car.OMEGA] * (time - now));
    return time;
  }
}
