package org.vnav.core.internal.helm;

import org.vnav.core.Promise;
import org.vnav.core.control.Pilot;
import org.vnav.core.control.Reason;

/** Guards a mission's pilot against what the kernel does not know, such as tracked obstacles. */
public interface Escort extends Pilot {
  /** The reason for a command, given the one that the kernel's navigator has for it. */
  Reason amend(Reason navigators);

  /** The kernel's promise, and the escort's. */
  Promise promise();
}
