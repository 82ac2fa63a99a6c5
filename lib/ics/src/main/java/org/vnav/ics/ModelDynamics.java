package org.vnav.ics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.RungeKutta;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.plane.Planar;
import org.vnav.ics.internal.check.Dynamics;
import org.vnav.ics.internal.check.Hull;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;

/**
 * A user's {@link VehicleModel} as the check needs it. A knot's memory is z and then u. It takes
 * the model at its word for nothing that it can test: it controls the error of integration, checks
 * the bound on acceleration, and finds for itself where a manoeuvre has become steady. Not
 * thread-safe.
 */
final class ModelDynamics implements Dynamics {
  /** The most that halving the integrator's step may change any coordinate, over one step. */
  private static final double PRECISION = 1e-9;

  private static final int MOST_PARTS = 4096;

  /** Rates and speeds below this are rounding. */
  private static final double STEADY = 1e-9;

  /** By how much a lap may miss its circle, in metres, and its first state. */
  private static final double ROUND = 1e-6;

  /** Steps of the longest lap that is followed. */
  private static final int LONGEST_LAP = 20_000;

  private final VehicleModel model;
  private final int size;
  private final List<EvasiveManoeuvre> brakes;
  private final Map<String, MovingObstacle> obstacles = new LinkedHashMap<>();
  private final RungeKutta rule;

  ModelDynamics(VehicleModel model, List<MovingObstacle> all) {
    this.model = model;
    size = model.coordinates();
    Require.notNegative("the number of coordinates", size);
    Require.positive("the number of inputs", model.inputs());
    Require.notNegative("radius", model.radius());
    Require.positive("step", model.step());
    Require.notNegative("maxAcceleration", model.maxAcceleration());
    brakes = List.copyOf(model.brakes());
    rule = new RungeKutta(size + 2);
    for (MovingObstacle obstacle : all) {
      if (obstacles.put(obstacle.name(), obstacle) != null) {
        throw new InputException(
            "two obstacles are called " + obstacle.name(), "name each differently");
      }
    }
  }

  List<Prediction> predictions() {
    return obstacles.values().stream()
        .map(
            b ->
                new Prediction(
                    b.name(),
                    Hull.of(b.shape()),
                    0,
                    b.shape().center().x(),
                    b.shape().center().y(),
                    0,
                    b.velocity().x(),
                    b.velocity().y(),
                    b.turnRate(),
                    b.error(),
                    b.growth()))
        .toList();
  }

  Knot knot(double time, Vec2 position, double[] z) {
    if (z.length != size) {
      throw new InputException(
          "the state has " + z.length + " coordinates", "give " + size + ", as the model says");
    }
    Require.finite("the state", time + position.x() + position.y() + Arrays.stream(z).sum());
    Knot knot = new Knot();
    knot.x = position.x();
    knot.y = position.y();
    knot.memory = Arrays.copyOf(z, size + model.inputs());
    return knot;
  }

  EscapeWitness witness(Manoeuvre m) {
    List<EscapeWitness.Step> steps = new ArrayList<>();
    for (int k = 0; k <= m.steps(); k++) {
      Knot at = m.knot(k);
      steps.add(
          new EscapeWitness.Step(
              m.time(k),
              new Vec2(at.x, at.y),
              Arrays.stream(z(at)).boxed().toList(),
              Arrays.stream(u(at)).boxed().toList()));
    }
    return new EscapeWitness(m.name(), steps);
  }

  private double[] z(Knot knot) {
    return Arrays.copyOf(knot.memory, size);
  }

  private double[] u(Knot knot) {
    return Arrays.copyOfRange(knot.memory, size, knot.memory.length);
  }

  @Override
  public double step() {
    return model.step();
  }

  @Override
  public double advance(Knot from, Knot to) {
    double[] end = flow(z(from), u(from), step());
    System.arraycopy(end, 0, to.memory, 0, size);
    to.x += end[size];
    to.y += end[size + 1];
    return model.maxAcceleration();
  }

  /** z and then the displacement after holding an input, with ever more parts until they agree. */
  private double[] flow(double[] z, double[] u, double seconds) {
    double[] coarse = integrate(z, u, seconds, 2);
    for (int parts = 4; parts <= MOST_PARTS; parts *= 2) {
      double[] fine = integrate(z, u, seconds, parts);
      double change = 0;
      for (int k = 0; k < fine.length; k++) {
        change = Math.max(change, Math.abs(fine[k] - coarse[k]));
      }
      if (change <= PRECISION) {
        checkAcceleration(z, u, seconds, parts);
        return fine;
      }
      coarse = fine;
    }
    throw new InputException(
        "the model cannot be integrated from z = "
            + Arrays.toString(z)
            + " under u = "
            + Arrays.toString(u),
        "make its rates finite and smooth while an input is held, or shorten its step");
  }

  private double[] integrate(double[] z, double[] u, double seconds, int parts) {
    double[] state = Arrays.copyOf(z, size + 2);
    RungeKutta.Equation equation = equation(u);
    for (int part = 0; part < parts; part++) {
      rule.step(equation, state, seconds / parts);
    }
    return state;
  }

  private RungeKutta.Equation equation(double[] u) {
    return (state, rates) -> {
      double[] z = Arrays.copyOf(state, size);
      double[] own = new double[size];
      model.rates(z, u, own);
      System.arraycopy(own, 0, rates, 0, size);
      Vec2 velocity = velocity(z, u);
      rates[size] = velocity.x();
      rates[size + 1] = velocity.y();
    };
  }

  private void checkAcceleration(double[] z, double[] u, double seconds, int parts) {
    double[] state = Arrays.copyOf(z, size + 2);
    RungeKutta.Equation equation = equation(u);
    Vec2 before = velocity(z, u);
    for (int part = 0; part < parts; part++) {
      rule.step(equation, state, seconds / parts);
      Vec2 after = velocity(Arrays.copyOf(state, size), u);
      if (after.distance(before) > model.maxAcceleration() * seconds / parts + ROUND) {
        throw new InputException(
            "the vehicle accelerates at "
                + Text.number(after.distance(before) * parts / seconds, 3)
                + " m/s² under u = "
                + Arrays.toString(u),
            "raise maxAcceleration, which must also cover what a turn adds");
      }
      before = after;
    }
  }

  @Override
  public int brakes() {
    return brakes.size();
  }

  @Override
  public boolean brake(Manoeuvre m, int which) {
    return follow(m, brakes.get(which), null);
  }

  @Override
  public boolean imitate(Manoeuvre m, Prediction mover) {
    return Optional.ofNullable(obstacles.get(mover.name()))
        .flatMap(model::imitating)
        .map(manoeuvre -> follow(m, manoeuvre, mover))
        .orElse(false);
  }

  /** Adds steps of a law until it is steady, and then the tail. */
  private boolean follow(Manoeuvre m, EvasiveManoeuvre manoeuvre, @Nullable Prediction mover) {
    boolean lapTried = false;
    while (m.steps() <= Manoeuvre.LONGEST) {
      double time = m.time(m.steps());
      double[] z = z(m.last());
      double[] u = input(manoeuvre, time, z.clone());
      System.arraycopy(u, 0, m.last().memory, size, u.length);
      Vec2 velocity = velocity(z, u);
      boolean matches =
          mover != null
              && velocity.distance(new Vec2(mover.vxAt(time), mover.vyAt(time))) <= STEADY;
      if (isEquilibrium(z, u) && (mover == null || (matches && mover.turnRate() == 0))) {
        Vec2 kept = velocity.length() <= STEADY ? Vec2.ZERO : velocity;
        m.coast(manoeuvre.name(), kept.x(), kept.y());
        return true;
      }
      if (matches
          && mover != null
          && mover.turnRate() != 0
          && !lapTried
          && staysOnCircle(z, u, mover.turnRate(), step())) {
        lapTried = true;
        if (lapsExactly(z, u, mover.turnRate())) {
          m.circle(manoeuvre.name(), velocity.x(), velocity.y(), mover.turnRate(), 0, 0, false);
          // Only the knots of the lap were compared, and between them both paths keep near one
          // chord.
          m.widen(model.maxAcceleration() * step() * step() / 4, 0);
          return true;
        }
      }
      m.add(0, 0);
    }
    return false;
  }

  /** A comparison with NaN would read as "no contact". */
  private Vec2 velocity(double[] z, double[] u) {
    Vec2 velocity = model.velocity(z, u);
    if (!Double.isFinite(velocity.x() + velocity.y())) {
      throw new InputException(
          "the velocity is not finite at z = "
              + Arrays.toString(z)
              + " under u = "
              + Arrays.toString(u),
          "make it finite in every state, rest included");
    }
    return velocity;
  }

  private double[] input(EvasiveManoeuvre manoeuvre, double time, double[] z) {
    double[] u = manoeuvre.law().input(time, z);
    if (u.length != model.inputs() || !Double.isFinite(Arrays.stream(u).sum())) {
      throw new InputException(
          "the manoeuvre " + manoeuvre.name() + " gives u = " + Arrays.toString(u),
          "give " + model.inputs() + " finite inputs");
    }
    return u.clone();
  }

  /** With f(z, u) = 0, holding u keeps z, and so the velocity, for ever. */
  private boolean isEquilibrium(double[] z, double[] u) {
    double[] rates = new double[size];
    model.rates(z, u, rates);
    return Arrays.stream(rates).allMatch(rate -> Math.abs(rate) <= STEADY);
  }

  private boolean staysOnCircle(double[] z, double[] u, double rate, double seconds) {
    double[] end = flow(z, u, seconds);
    return new Vec2(end[size], end[size + 1]).distance(arc(velocity(z, u), rate, seconds)) <= ROUND;
  }

  /** The displacement after some seconds of a velocity that turns steadily. */
  private static Vec2 arc(Vec2 velocity, double rate, double seconds) {
    double half = rate * seconds / 2;
    return new Pose(0, 0, half).apply(velocity).times(2 * Math.sin(half) / rate);
  }

  /** A lap that keeps to its circle and ends in its first state, angles aside, repeats for ever. */
  private boolean lapsExactly(double[] z, double[] u, double rate) {
    double lap = 2 * Math.PI / Math.abs(rate);
    double steps = Math.ceil(lap / step());
    Vec2 velocity = velocity(z, u);
    Vec2 place = Vec2.ZERO;
    double[] state = z;
    for (int k = 1; k <= steps && steps <= LONGEST_LAP; k++) {
      double[] end = flow(state, u, lap / steps);
      place = place.plus(new Vec2(end[size], end[size + 1]));
      state = Arrays.copyOf(end, size);
      if (place.distance(arc(velocity, rate, k * lap / steps)) > ROUND) {
        return false;
      }
    }
    double[] last = state;
    return steps <= LONGEST_LAP
        && IntStream.range(0, size)
            .allMatch(
                k ->
                    Math.abs(model.isAngle(k) ? Planar.wrap(last[k] - z[k]) : last[k] - z[k])
                        <= ROUND);
  }
}
