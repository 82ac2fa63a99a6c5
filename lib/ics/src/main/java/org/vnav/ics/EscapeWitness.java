package org.vnav.ics;

import java.util.List;
import org.vnav.core.geometry.Vec2;

/**
 * The proof that a state is no inevitable collision: inputs under which the vehicle is never
 * touched.
 *
 * @param name that of the manoeuvre
 * @param steps each is held until the next begins, and the last for ever
 */
public record EscapeWitness(String name, List<Step> steps) {
  /** The vehicle at a time in seconds, and the inputs that it holds from then on. */
  public record Step(double time, Vec2 position, List<Double> z, List<Double> u) {}

  public EscapeWitness {
    steps = List.copyOf(steps);
  }
}
