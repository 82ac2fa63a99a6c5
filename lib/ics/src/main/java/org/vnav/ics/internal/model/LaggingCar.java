package org.vnav.ics.internal.model;

import java.util.Objects;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.car.DriveLink;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.PointMasses;
import org.vnav.core.world.Tracking;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;

/**
 * A car on real actuators. A step's two inputs are the speed and the steering angle that its base
 * is told. A manoeuvre is therefore a list of commands, and its knots bound all that the base may
 * make of them with no feedback. Immutable.
 *
 * <p>A step's command is sent within a period of the step's start, and acts within the latency of
 * that. So at each instant the base follows one of the commands of the last period and latency, and
 * {@link Span#following} bounds its speed v and steering angle ξ. That bounds θ' = v tan ξ / L. The
 * knots follow the middles v̄ and θ̄' of those spans, and the errors grow by
 *
 * <pre>
 *   swing'  = half the span of θ'
 *   spread' = |v e^(iθ) − v̄ e^(iθ̄)| ≤ √((v − v̄)² + |v v̄| swing²)
 * </pre>
 *
 * from those of the measurement. They grow for as long as the car moves, so it can only brake, and
 * never imitate a mover for ever.
 */
final class LaggingCar extends CarVehicle {
  /** m/s up to which a car that is told to stop is at rest. A first-order lag never ends. */
  static final double RESTING = 0.01;

  /** Parts of a step, over each of which the spans are taken as constant. */
  static final int PARTS = 4;

  /** Indices into a knot's memory: two spans, the last command, and then the slots. */
  static final int SPEED = 0;

  static final int STEERING = 2;
  static final int TOLD_SPEED = 4;
  static final int TOLD_STEERING = 5;

  /** Slot j has the spans of speed and steering that were asked for, j + 1 steps before. */
  private static final int SLOTS = 6;

  private static final int SLOT = 4;

  final Tracking bounds;

  /** Seconds from a step's start until its command acts, at most. */
  private final double lateness;

  final int slots;

  LaggingCar(CarLike car, Tracking bounds) {
    super(car);
    this.bounds = bounds;
    lateness = 1 / bounds.rate() + bounds.latency();
    slots = (int) Math.ceil(lateness / STEP);
  }

  /** The index of a slot's speeds; its steering angles are {@link #STEERING} further on. */
  static int slot(int stepsBack) {
    return SLOTS + SLOT * stepsBack;
  }

  /** The speeds at which the base may settle when it is told one. It stops when told to. */
  Span settling(double told) {
    return Span.about(told, told == 0 ? 0 : bounds.velocityError());
  }

  /** The speeds that a measured one stands for. */
  Span measured(double speed) {
    return Span.about(speed, Math.sqrt(2) * bounds.velocityError());
  }

  Span speedAfter(Span speed, Span told, double seconds) {
    return speed.following(told, car.maxAcceleration(), bounds.lag(), seconds);
  }

  Span steeringAfter(Span steering, Span told, double seconds) {
    return steering.following(told, car.maxSteeringRate(), bounds.lag(), seconds);
  }

  @Override
  public void settle(Knot state) {
    state.spread = Math.sqrt(2) * bounds.positionError();
    state.swing = bounds.headingError();
    double[] memory = new double[slot(slots)];
    measured(state.speed).write(memory, SPEED);
    Span.about(state.turn, 0).write(memory, STEERING);
    memory[TOLD_SPEED] = car.feasible(state.speed);
    memory[TOLD_STEERING] = Planar.clamp(state.turn, car.maxSteering());
    for (int j = 0; j < slots; j++) {
      settling(state.speed).write(memory, slot(j));
      Span.about(state.turn, 0).write(memory, slot(j) + STEERING);
    }
    state.memory = memory;
  }

  @Override
  public double advance(Knot from, Knot to) {
    double h = STEP / PARTS;
    Span asked = settling(from.longitudinal);
    Span angle = Span.about(from.lateral, 0);
    Span speed = Span.read(from.memory, SPEED);
    Span steering = Span.read(from.memory, STEERING);
    Span meanSpeeds = null;
    Span meanRates = null;
    for (int part = 0; part < PARTS; part++) {
      Span speedAfter = speedAfter(speed, acting(asked, from.memory, SPEED, part * h), h);
      Span steeringAfter =
          steeringAfter(steering, acting(angle, from.memory, STEERING, part * h), h);
      Span speeds = speed.hull(speedAfter);
      Span angles = steering.hull(steeringAfter);
      Span rates = speeds.times(new Span(rate(1, angles.low()), rate(1, angles.high())));
      roll(to, speeds, rates, h);
      Span v = Span.about(speeds.middle(), 0);
      Span omega = Span.about(rates.middle(), 0);
      meanSpeeds = meanSpeeds == null ? v : meanSpeeds.hull(v);
      meanRates = meanRates == null ? omega : meanRates.hull(omega);
      speed = speedAfter;
      steering = steeringAfter;
    }
    remember(to, speed, steering, asked, angle);
    to.memory[TOLD_SPEED] = from.longitudinal;
    to.memory[TOLD_STEERING] = from.lateral;
    double turn = Objects.requireNonNull(meanRates).most() * STEP;
    to.spin = bending(meanRates, turn);
    return bending(Objects.requireNonNull(meanSpeeds), turn);
  }

  /** The commands that may be acting from some seconds into a step on, beside its own. */
  private Span acting(Span own, double[] memory, int which, double seconds) {
    Span all = own;
    for (int j = 0; j < slots && j * STEP + seconds < lateness; j++) {
      all = all.hull(Span.read(memory, slot(j) + which));
    }
    return all;
  }

  /** Moves a knot along the arc of the middles of two spans, and widens its errors by the rest. */
  private static void roll(Knot knot, Span speeds, Span rates, double h) {
    double half = rates.middle() * h / 2;
    double chord = speeds.middle() * h * (half == 0 ? 1 : Math.sin(half) / half);
    knot.rotate(half);
    knot.x += chord * knot.cos;
    knot.y += chord * knot.sin;
    knot.rotate(half);
    knot.swing += rates.halfWidth() * h;
    double aside = Math.sqrt(speeds.most() * Math.abs(speeds.middle())) * knot.swing;
    knot.spread += Planar.length(speeds.halfWidth(), aside) * h;
  }

  /**
   * The acceleration that stands for a velocity whose size jumps within a span, and which turns by
   * some radians in a step. Velocities within a diameter D stay within D h / 4 of the chord, which
   * is A h² / 8 for A = 2 D / h.
   */
  private static double bending(Span sizes, double turn) {
    return 2 * (2 * sizes.halfWidth() + sizes.most() * turn) / STEP;
  }

  private void remember(Knot to, Span speed, Span steering, Span asked, Span angle) {
    speed.write(to.memory, SPEED);
    steering.write(to.memory, STEERING);
    System.arraycopy(to.memory, slot(0), to.memory, slot(1), SLOT * (slots - 1));
    asked.write(to.memory, slot(0));
    angle.write(to.memory, slot(0) + STEERING);
    to.speed = speed.middle();
    to.turn = steering.middle();
    to.vx = to.speed * to.cos;
    to.vy = to.speed * to.sin;
  }

  @Override
  void approach(Manoeuvre m, double speed, double steering) {
    double[] memory = m.last().memory;
    m.add(
        toward(memory[TOLD_SPEED], speed, speedStep),
        toward(memory[TOLD_STEERING], steering, steerStep));
  }

  private static double toward(double from, double to, double step) {
    return Math.abs(to - from) <= step ? to : from + Math.copySign(step, to - from);
  }

  @Override
  public boolean brake(Manoeuvre m, int which) {
    double steering = steeringOfBrake(which, m.last().memory[TOLD_STEERING]);
    while (!isResting(m.last().memory)) {
      if (m.steps() > Manoeuvre.LONGEST) {
        return false;
      }
      approach(m, 0, steering);
    }
    // The ramp and the decay of Span.following cover at most v² / 2a + v T between them.
    double speed = Span.read(m.last().memory, SPEED).most();
    double creep = speed * (speed / car.maxAcceleration() / 2 + bounds.lag());
    m.widen(creep, creep / turningRadius());
    m.circle(BRAKES[which], 0, 0, 0, 0, m.last().memory[TOLD_STEERING], false);
    return true;
  }

  private boolean isResting(double[] memory) {
    return Span.read(memory, SPEED).most() <= RESTING
        && acting(settling(0), memory, SPEED, 0).most() == 0;
  }

  @Override
  public boolean imitate(Manoeuvre m, Prediction mover) {
    return false;
  }

  @Override
  public boolean admits(Knot state) {
    return admits(
        state,
        (1 + Math.sqrt(2)) * bounds.velocityError() + car.maxSpeed() * bounds.headingError());
  }

  /** The commands have been sent, so it does unless the measurement shows the bounds broken. */
  @Override
  public boolean keepsTo(Manoeuvre m, double time, Knot state) {
    int index = m.indexAt(time);
    Knot before = m.knot(Math.min(index, m.steps()));
    Knot after = m.knot(Math.min(index + 1, m.steps()));
    double sway =
        after.swing
            + state.swing
            + rate(car.maxSpeed(), car.maxSteering()) * (time < m.end() ? STEP : 0);
    // Of the deviation, the spread is known more closely for each step.
    double room = m.deviation() - m.last().spread + after.spread + state.spread;
    return time >= m.start()
        && m.positionAt(time).distance(new Vec2(state.x, state.y)) <= room
        && Math.abs(Planar.wrap(state.heading - before.heading)) <= sway + 1e-6;
  }

  @Override
  public String assumption() {
    return "while the base keeps its tracking bounds";
  }

  @Override
  public double restingSpeed() {
    return RESTING;
  }

  @Override
  public Drive drive() {
    return new LaggingDrive(this);
  }

  @Override
  Environment base(Setup setup) {
    Plant plant =
        new Plants.ActuatedCar(
            car, setup.mission(), bounds, setup.get(PointMasses.ERRORS), setup.seed());
    return Environment.of(plant, Setpoint.Kind.ACKERMANN, Scene.of(setup.world()))
        .withActuator(DriveLink.ACTUATOR);
  }
}
