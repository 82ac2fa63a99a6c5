package org.vnav.ics.internal.check;

import java.util.Arrays;
import org.vnav.core.control.Command;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Trajectory;
import org.vnav.core.internal.plane.Planar;

/**
 * A control trajectory of infinite length: some steps of constant inputs, then a tail in which the
 * robot rests, goes straight or circles. It is reused; not thread-safe.
 */
public final class Manoeuvre implements Trajectory {
  /** The most steps that a model should add. */
  public static final int LONGEST = 2000;

  private final Dynamics dynamics;
  private final double step;
  private Knot[] knots = {new Knot()};
  private double start;
  private int steps;
  private String name = "";

  /** Bounds over the steps: the squared length of a chord, and the acceleration in m/s². */
  private double topChord;

  private double topAcceleration;

  /** The most metres by which the spread grows in a step. */
  private double topWidening;

  /** The tail's velocity as it begins, and its rate of turn. */
  double tailVx;

  double tailVy;
  double tailRate;
  private boolean inputsTurn;

  /** Whether the tail says what the robot does after the last step. */
  boolean closed;

  public Manoeuvre(Dynamics dynamics) {
    this.dynamics = dynamics;
    step = dynamics.step();
  }

  /** Starts anew from a state at a scenario time. */
  public Manoeuvre begin(double time, Knot state) {
    start = time;
    knots[0].set(state);
    topChord = 0;
    topAcceleration = 0;
    topWidening = 0;
    return cut(0);
  }

  /** Starts anew with the first steps of another manoeuvre. */
  public Manoeuvre begin(Manoeuvre other, int count) {
    begin(other.start, other.knots[0]);
    for (int k = 1; k <= count; k++) {
      room(k).set(other.knots[k]);
    }
    topChord = other.topChord;
    topAcceleration = other.topAcceleration;
    topWidening = other.topWidening;
    return cut(count);
  }

  /** Becomes a copy of another manoeuvre, with its tail. */
  public void set(Manoeuvre other) {
    begin(other, other.steps);
    Knot end = other.last();
    circle(
        other.name,
        other.tailVx,
        other.tailVy,
        other.tailRate,
        end.longitudinal,
        end.lateral,
        other.inputsTurn);
    closed = other.closed;
  }

  /** Drops the tail, and all steps but the first {@code count}. */
  public Manoeuvre cut(int count) {
    steps = count;
    tailVx = 0;
    tailVy = 0;
    tailRate = 0;
    inputsTurn = false;
    closed = false;
    return this;
  }

  /** Adds a step, and returns the knot at its end. */
  public Knot add(double longitudinal, double lateral) {
    Knot from = knots[steps];
    from.longitudinal = longitudinal;
    from.lateral = lateral;
    Knot to = room(++steps);
    to.set(from);
    topAcceleration = Math.max(topAcceleration, dynamics.advance(from, to));
    bound(from, to);
    return to;
  }

  private void bound(Knot from, Knot to) {
    double chord = (to.x - from.x) * (to.x - from.x) + (to.y - from.y) * (to.y - from.y);
    topChord = Math.max(topChord, chord);
    topWidening = Math.max(topWidening, to.spread - from.spread);
  }

  /** Allows the robot to end some more metres and radians off its last pose. */
  public void widen(double metres, double radians) {
    last().spread += metres;
    last().swing += radians;
    if (steps > 0) {
      bound(knots[steps - 1], last());
    }
  }

  /**
   * Becomes the path of one point of a robot that follows another manoeuvre. Only its places and
   * its bounds are set. A robot whose tail circles must turn with it.
   *
   * @param ahead metres from the robot's origin, along its heading
   * @param widening false for the likeliest path, whose spread stays as it starts
   */
  Manoeuvre trace(Manoeuvre whole, double ahead, double left, boolean widening) {
    double arm = Planar.length(ahead, left);
    double spin = 0;
    start = whole.start;
    steps = whole.steps;
    topChord = 0;
    topWidening = 0;
    for (int k = 0; k <= steps; k++) {
      Knot of = whole.knots[k];
      Knot doubt = whole.knots[widening ? k : 0];
      Knot point = room(k);
      point.x = of.x + ahead * of.cos - left * of.sin;
      point.y = of.y + ahead * of.sin + left * of.cos;
      point.spread = doubt.spread + arm * doubt.swing;
      if (k > 0) {
        bound(knots[k - 1], point);
        spin = Math.max(spin, of.spin);
      }
    }
    topAcceleration = whole.topAcceleration + arm * spin;
    // v = v₀ + ω × r
    tailRate = whole.tailRate;
    tailVx = whole.tailVx - tailRate * (last().y - whole.last().y);
    tailVy = whole.tailVy + tailRate * (last().x - whole.last().x);
    closed = whole.closed;
    return this;
  }

  private Knot room(int index) {
    if (index == knots.length) {
      knots = Arrays.copyOf(knots, 2 * index);
      for (int k = index; k < knots.length; k++) {
        knots[k] = new Knot();
      }
    }
    return knots[index];
  }

  /** Ends with no inputs and no claim on what follows, so that it can never be a witness. */
  public void abandon(String called) {
    coast(called, 0, 0);
    closed = false;
  }

  /** Ends with no inputs, at a constant velocity that the last knot has up to rounding. */
  public void coast(String called, double vx, double vy) {
    circle(called, vx, vy, 0, 0, 0, false);
  }

  /**
   * Ends on a circle, or a line if {@code rate} is 0.
   *
   * @param turning whether the two inputs are a vector that turns with the path from step to step.
   *     The robot then meets the circle only at the knots.
   */
  public void circle(
      String called,
      double vx,
      double vy,
      double rate,
      double longitudinal,
      double lateral,
      boolean turning) {
    if (!Double.isFinite(vx + vy + rate)) {
      throw new IllegalArgumentException("the tail of " + called + " is not finite");
    }
    name = called;
    tailVx = vx;
    tailVy = vy;
    tailRate = rate;
    inputsTurn = turning;
    closed = true;
    last().longitudinal = longitudinal;
    last().lateral = lateral;
    topAcceleration = Math.max(topAcceleration, turning ? Planar.length(longitudinal, lateral) : 0);
  }

  /** What the manoeuvre ends with, such as {@code brake} or {@code imitate forklift}. */
  public String name() {
    return name;
  }

  public double step() {
    return step;
  }

  /** Steps before the tail. */
  public int steps() {
    return steps;
  }

  public Knot knot(int index) {
    return knots[index];
  }

  public Knot last() {
    return knots[steps];
  }

  /** Scenario seconds at which a step begins. */
  public double time(int index) {
    return start + index * step;
  }

  /** The step in which a time lies. */
  public int indexAt(double time) {
    return (int) Math.max(0, Math.min(1e9, Math.floor((time - start) / step + 1e-5)));
  }

  @Override
  public double start() {
    return start;
  }

  @Override
  public double end() {
    return time(steps);
  }

  /** On the chord between two knots. */
  @Override
  public Vec2 positionAt(double time) {
    int index = (int) Math.max(0, (time - start) / step);
    double share = (time - time(index)) / step;
    return new Vec2(
        x(index) + share * (x(index + 1) - x(index)), y(index) + share * (y(index + 1) - y(index)));
  }

  @Override
  public double deviation() {
    return sag() + last().spread + Checker.SLACK;
  }

  @Override
  public double topSpeed() {
    return stride() / step;
  }

  @Override
  public boolean endsAtRest() {
    return closed && rests();
  }

  public boolean rests() {
    return tailVx == 0 && tailVy == 0;
  }

  /** Sets the inputs of any step, the tail's included. */
  public void inputs(int index, Command out, Reason why) {
    Knot knot = knots[Math.min(index, steps)];
    double turn = inputsTurn ? turned(Math.max(index, steps)) : 0;
    double cos = Math.cos(turn);
    double sin = Math.sin(turn);
    out.set(
        knot.longitudinal * cos - knot.lateral * sin,
        knot.longitudinal * sin + knot.lateral * cos,
        why);
  }

  /** Whether a state is, but for rounding, the one with which a step begins. */
  public boolean passes(int index, Knot state) {
    Knot knot = knots[Math.min(index, steps)];
    double off = Planar.length(x(index) - state.x, y(index) - state.y);
    if (index <= steps) {
      off += Planar.length(knot.vx - state.vx, knot.vy - state.vy);
      off += Planar.length(knot.cos - state.cos, knot.sin - state.sin);
    } else {
      // Where the inputs turn, the tail's circle is slower than the robot by (ω h / 2) cot(ω h /
      // 2).
      double scale = inputsTurn ? Math.tan(tailRate * step / 2) / (tailRate * step / 2) : 1;
      off += Planar.length(scale * vx(index) - state.vx, scale * vy(index) - state.vy);
    }
    return off + Math.abs(knot.turn - state.turn) < Checker.SLACK / 5;
  }

  /** The position as any step begins. */
  public double x(int index) {
    if (index <= steps) {
      return knots[index].x;
    }
    return last().x
        + (tailRate == 0 ? tailVx * (index - steps) * step : (vy(index) - tailVy) / tailRate);
  }

  public double y(int index) {
    if (index <= steps) {
      return knots[index].y;
    }
    return last().y
        + (tailRate == 0 ? tailVy * (index - steps) * step : (tailVx - vx(index)) / tailRate);
  }

  /** The tail's velocity, at its first step or later. */
  double vx(int index) {
    double turn = turned(index);
    return turn == 0 ? tailVx : tailVx * Math.cos(turn) - tailVy * Math.sin(turn);
  }

  double vy(int index) {
    double turn = turned(index);
    return turn == 0 ? tailVy : tailVx * Math.sin(turn) + tailVy * Math.cos(turn);
  }

  private double turned(int index) {
    return tailRate * (index - steps) * step;
  }

  /** The radius of the tail's circle; 0 if it has none. */
  double orbit() {
    return tailRate == 0 ? 0 : Planar.length(tailVx, tailVy) / Math.abs(tailRate);
  }

  /** Metres by which a real robot may be off the path, until any step begins. */
  public double spread(int index) {
    return knots[Math.min(index, steps)].spread;
  }

  double widening() {
    return topWidening;
  }

  /** A bound on the metres between any two knots that follow each other. */
  double stride() {
    return Math.sqrt(Math.max(topChord, (tailVx * tailVx + tailVy * tailVy) * step * step));
  }

  /**
   * Metres by which the robot may be off the chord between two knots, or off the tail's circle, at
   * the same instant. A path with |p''| ≤ A is within A h² / 8 of its chord.
   */
  double sag() {
    double centripetal = orbit() * tailRate * tailRate;
    return (topAcceleration + centripetal) * step * step / 8;
  }
}
