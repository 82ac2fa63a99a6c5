package org.vnav.core.internal.lattice;

import org.vnav.core.control.Pilot;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Status;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Policy;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.kernel.Controls;

/**
 * Lets a {@link Pilot} choose each step among the viable controls (Bouguerra 2020, Algorithm 3).
 */
public class PilotPolicy implements Policy<LatticePath> {

  private final Pilot pilot;
  private final LatticePath step;
  protected final Evasion evasion;

  public PilotPolicy(LatticePlatform platform, Pilot pilot) {
    this.pilot = pilot;
    step = new LatticePath(platform.kernel);
    evasion = new Evasion(platform);
  }

  @Override
  public Reason propose(LatticePath start, Shield<LatticePath> shield) {
    int controls = start.viableControls();
    int control = pilot.choose(start.last(), controls);
    if (control < 0 || control >= Controls.COUNT || !Controls.contains(controls, control)) {
      throw new IllegalStateException("control " + control + " is not viable at " + start.last());
    }
    boolean moves =
        Evasion.offer(step.set(start).take(control), shield)
            || evasion.swerve(start, control, shield, () -> true);
    return moves ? Status.TRACKING : Notice.HELD;
  }

  @Override
  public void rescue(LatticePath start, Shield<LatticePath> shield) {
    evasion.rescue(start, shield);
  }
}
