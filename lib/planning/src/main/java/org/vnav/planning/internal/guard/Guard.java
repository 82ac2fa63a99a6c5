package org.vnav.planning.internal.guard;

import java.util.List;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Reason;
import org.vnav.core.internal.filter.Containment;
import org.vnav.planning.Agent;
import org.vnav.planning.internal.agent.EnvelopeSpec;
import org.vnav.planning.internal.space.Space;

/** Passes on a driver's input unless it would leave a learned envelope. Not thread-safe. */
public final class Guard {
  public static final Promise PROMISE =
      new Promise(
          "learned envelope",
          "no guarantee: the model can take a doomed state for a viable one, so it only makes crashes rarer");

  /** The four modes of the filter. */
  public enum Why implements Reason {
    FREE(Level.OK, "following the driver"),
    CORRECTING(
        Level.OK,
        "the request would leave the learned envelope: applying the nearest that does not"),
    EVADING(Level.OK, "no steady input stays in the learned envelope: evading"),
    OUTSIDE(Level.WARN, "outside the learned envelope: applying the least harmful input");

    private final Level level;
    private final String text;

    Why(Level level, String text) {
      this.level = level;
      this.text = text;
    }

    @Override
    public Level level() {
      return level;
    }

    @Override
    public String text() {
      return text;
    }
  }

  private final List<Agent.Input> inputs;
  private final LearnedEnvelope envelope;
  private final Containment containment;
  private final double[] limited;

  /** With {@code blending}, a correction is weakened while the breach is far off (eq. 5.5). */
  public Guard(Space space, Classifier classifier, EnvelopeSpec spec, boolean blending) {
    inputs = space.agent.inputs();
    envelope = new LearnedEnvelope(space, classifier, spec);
    // A blend of two of several coupled inputs might be one that the agent cannot make.
    containment = new Containment(inputs.size(), spec.lookAhead(), blending && inputs.size() == 1);
    limited = new double[inputs.size()];
  }

  /** Fills {@code out} with the input to hold until the next decision. Both arrays are finite. */
  public void filter(double[] state, double[] request, Command out) {
    for (int k = 0; k < limited.length; k++) {
      limited[k] = Math.max(inputs.get(k).min(), Math.min(inputs.get(k).max(), request[k]));
    }
    envelope.moveTo(state);
    out.reason =
        switch (containment.filter(envelope, limited, out.values)) {
          case FREE -> Why.FREE;
          case CORRECTING -> Why.CORRECTING;
          case EVADING -> Why.EVADING;
          case OUTSIDE -> Why.OUTSIDE;
        };
  }
}
