package org.vnav.core.internal.sim;

import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.SafetyFilter;
import org.vnav.core.control.State;
import org.vnav.core.internal.sim.Commander.Request;

/** A commander behind a safety filter. */
public record Filtered(Commander commander, SafetyFilter filter) implements Controller {
  @Override
  public void decide(double time, State measured, Command out) {
    commander.request(time, measured).ifPresent(request -> pass(time, request));
    filter.decide(time, measured, out);
  }

  private void pass(double time, Request request) {
    if (request.isVelocity()) {
      filter.requestVelocity(time, request.value().x(), request.value().y());
    } else {
      filter.requestAcceleration(time, request.value().x(), request.value().y());
    }
  }

  @Override
  public Promise promise() {
    return filter.promise();
  }
}
