package org.vnav.ics.internal.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.car.SentCommands;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.world.Tracking;
import org.vnav.ics.internal.check.Knot;

/**
 * Keeps the past of a {@link LaggingCar}: the commands that may still be on their way, and the
 * angles at which they may have left the wheels. Not thread-safe.
 */
final class LaggingDrive implements Vehicle.Drive {
  /** m/s by which a speed may be outside its span before the base is blamed. */
  private static final double ROUNDING = 1e-3;

  /** Seconds of a gap between triggers that are followed. Under one command spans only shrink. */
  private static final double LONGEST_GAP = 10;

  private final LaggingCar model;
  private final double latency;

  /** Null until the first measurement. */
  private @Nullable SentCommands sent;

  /** What may have been asked for before that. */
  private Span firstSteering;

  private Span firstSpeed = Span.about(0, 0);

  private Span steering;

  /** What the commands allow the speed to be. It serves only to find a base out of its bounds. */
  private Span speed = Span.about(0, 0);

  private double time;
  private boolean kept = true;

  LaggingDrive(LaggingCar model) {
    this.model = model;
    latency = model.bounds.latency();
    firstSteering = Span.about(0, model.car.maxSteering());
    steering = firstSteering;
  }

  @Override
  public List<String> extras() {
    return List.of("steering");
  }

  @Override
  public Setpoint.Kind requests() {
    return Setpoint.Kind.ACKERMANN;
  }

  @Override
  public Optional<Tracking> bounds() {
    return Optional.of(model.bounds);
  }

  @Override
  public void complete(Input.Odometry odometry, Knot state) {
    if (!Double.isFinite(odometry.time() + state.speed)) {
      return;
    }
    SentCommands past = sent == null ? begin(odometry.time(), state) : sent;
    follow(past, odometry.time());
    Span measured = model.measured(state.speed);
    if (!speed.meets(Span.about(state.speed, measured.halfWidth() + ROUNDING))) {
      kept = false;
      speed = measured;
    }
    state.turn = steering.middle();
    model.settle(state);
    steering.write(state.memory, LaggingCar.STEERING);
    state.memory[LaggingCar.TOLD_SPEED] = past.last().speed();
    state.memory[LaggingCar.TOLD_STEERING] = past.last().steering();
    for (int j = 0; j < model.slots; j++) {
      double to = j == 0 ? Double.POSITIVE_INFINITY : odometry.time() - j * Vehicle.STEP;
      List<SentCommands.Sent> some = past.during(odometry.time() - (j + 1) * Vehicle.STEP, to);
      speeds(some).write(state.memory, LaggingCar.slot(j));
      angles(some).write(state.memory, LaggingCar.slot(j) + LaggingCar.STEERING);
    }
  }

  /**
   * The base is taken to have been told what it does. Unless measured, the wheels may be anywhere.
   */
  private SentCommands begin(double now, Knot state) {
    if (Math.abs(state.turn) <= model.car.maxSteering()) {
      firstSteering = Span.about(state.turn, 0);
      steering = firstSteering;
    }
    speed = model.measured(state.speed);
    firstSpeed = Span.about(state.speed, speed.halfWidth() + model.bounds.velocityError());
    time = now;
    double told = speed.meets(model.settling(0)) ? 0 : model.car.feasible(state.speed);
    sent = new SentCommands((model.slots + 1) * Vehicle.STEP, told, firstSteering.middle());
    return sent;
  }

  private void follow(SentCommands past, double now) {
    double end = Math.min(now, time + LONGEST_GAP);
    int parts = (int) Math.ceil((end - time) * LaggingCar.PARTS / Vehicle.STEP);
    for (int k = 0; k < parts; k++) {
      double h = (end - time) / parts;
      List<SentCommands.Sent> acting =
          past.during(time + k * h - latency, Double.POSITIVE_INFINITY);
      speed = model.speedAfter(speed, speeds(acting), h);
      steering = model.steeringAfter(steering, angles(acting), h);
    }
    time = Math.max(time, now);
  }

  private Span speeds(List<SentCommands.Sent> some) {
    return some.stream()
        .map(each -> Double.isFinite(each.time()) ? model.settling(each.speed()) : firstSpeed)
        .reduce(Span::hull)
        .orElseThrow();
  }

  private Span angles(List<SentCommands.Sent> some) {
    return some.stream()
        .map(each -> Double.isFinite(each.time()) ? Span.about(each.steering(), 0) : firstSteering)
        .reduce(Span::hull)
        .orElseThrow();
  }

  @Override
  public boolean keptBounds() {
    boolean answer = kept;
    kept = true;
    return answer;
  }

  @Override
  public Setpoint setpoint(double now, double longitudinal, double lateral) {
    if (sent != null) {
      follow(sent, Double.isFinite(now) ? now : time);
      sent.add(time, longitudinal, lateral);
    }
    return new Setpoint.Ackermann(lateral, 0, longitudinal, 0);
  }

  @Override
  public Setpoint release() {
    return new Setpoint.Ackermann(sent == null ? 0 : sent.last().steering(), 0, 0, 0);
  }
}
