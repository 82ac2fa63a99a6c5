package org.vnav.core.internal.method;

import java.util.List;
import java.util.Optional;
import org.vnav.core.control.State;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.view.Slicer;

/** A kernel as a recording is compared with it. It explains a run, and no promise rests on it. */
public interface Viability {
  /** Seconds between the instants at which it can be asked. */
  double step();

  /** Whether a measured state at such an instant may be that of a robot inside the kernel. */
  boolean covers(long step, State measured);

  /** Whether a filter may have kept a robot that is measured so safe without the kernel. */
  boolean mayBeFiltered(State measured);

  /** Which of the robot's limits a command passes, in words. */
  Optional<String> beyondLimits(Setpoint.BodyVelocity command);

  /** Why the mean command of a step is no viable control, from a state that it {@link #covers}. */
  Optional<String> whyNotViable(long step, State measured, Setpoint.BodyVelocity mean);

  /** A new follower of viable paths; empty if the world has no tracking block. */
  Optional<Follower> follower();

  Slicer slicer();

  /** A state at some scenario seconds. */
  record Seen(double time, State state) {}

  /** How far a motion is from a path, in metres and metres per second. */
  record Deviation(double position, double velocity) {}

  /** Carries along the viable paths in whose tubes a motion has stayed. Not thread-safe. */
  interface Follower {
    /** The tube, with the errors of a measurement. */
    Deviation allowed();

    /**
     * Follows one whole step, which comes next after the last unless that was interrupted.
     *
     * @return the deviation from the path that fits best, or empty if the motion has left all
     */
    Optional<Deviation> follow(long step, State start, List<Seen> samples);

    /** Forgets the paths, as at a gap. */
    void interrupt();
  }
}
