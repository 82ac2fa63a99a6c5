package org.vnav.core.internal.lattice;

import java.util.function.DoubleUnaryOperator;
import org.vnav.core.control.State;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.tracking.AxisFeedback;
import org.vnav.core.internal.tracking.Loop;
import org.vnav.core.internal.tracking.VelocityTube;
import org.vnav.core.internal.tracking.Wheels;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Tracking;

/** The law of {@link VelocityTube}, for a base that takes velocities. Not thread-safe. */
final class VelocityLaw implements FeedbackLaw {
  /** In m/s: a smaller command is zero but for rounding. */
  private static final double ROUNDING = 1e-12;

  final VelocityTube tube;
  final Tracking bounds;
  final Wheels wheels;

  /** The last command, in m/s along the map's axes. */
  final double[] command = new double[2];

  private final DoubleIntegrator robot;
  private final Loop loop;
  private final DoubleUnaryOperator growth;
  private final AxisFeedback[] feedback;
  private final VelocityOpenLoop openLoop;

  /** In m/s: what the lattice adds to the speed while a turn dies away. It keeps turns even. */
  private final double headroom;

  // Where the robot truly is, by all the measurements and the commands.
  private final double[] leastPosition = new double[2];
  private final double[] mostPosition = new double[2];

  private final double[] seenPosition = new double[2];

  private double turnAtStart;
  private double lastTime = Double.NaN;
  private double seconds;
  private double leadInLeft;
  private boolean placed;
  private boolean speedingUp;
  private boolean spedUp;
  private double nextTurn;
  private double turn;

  VelocityLaw(Kernel kernel) {
    robot = kernel.world().doubleIntegrator();
    bounds = kernel.world().tracking().orElseThrow();
    tube = VelocityTube.of(kernel.world(), kernel.margins());
    loop = Loop.of(tube, bounds);
    growth = tube::positionAfter;
    wheels = new Wheels(tube, robot.maxAcceleration());
    feedback = new AxisFeedback[] {new AxisFeedback(tube), new AxisFeedback(tube)};
    headroom = kernel.lattice().acceleration() * (2 * tube.age() + tube.lag());
    openLoop = new VelocityOpenLoop(this, robot.maxAcceleration());
  }

  @Override
  public Loop loop() {
    return loop;
  }

  @Override
  public DoubleUnaryOperator growth() {
    return growth;
  }

  @Override
  public void observe(double time, State state, boolean measured) {
    boolean first = Double.isNaN(lastTime);
    boolean onTime = time > lastTime && time - lastTime <= loop.stale();
    seconds = onTime ? time - lastTime : 1 / bounds.rate();
    lastTime = time;
    nextTurn = 0;
    spedUp = speedingUp;
    speedingUp = false;
    leadInLeft -= seconds;
    double[] before = {wheels.least(0), wheels.least(1), wheels.most(0), wheels.most(1)};
    wheels.advance(seconds);
    if (first) {
      adopt(state);
    }
    for (int axis = 0; axis < 2; axis++) {
      // Each bound moves one way between two commands, so it is worst at an end. Slip is allowed d
      // rather than c, or a base that slips a little too much would mislead the feedback.
      double slowest = Math.min(before[axis], wheels.least(axis)) - tube.drift();
      double fastest = Math.max(before[axis + 2], wheels.most(axis)) + tube.drift();
      double seen = axis == 0 ? state.x : state.y;
      seenPosition[axis] = seen;
      double least = seen - bounds.positionError();
      double most = seen + bounds.positionError();
      double from = Math.max(least, leastPosition[axis] + slowest * seconds);
      double to = Math.min(most, mostPosition[axis] + fastest * seconds);
      boolean agree = placed && onTime && measured && from <= to;
      leastPosition[axis] = agree ? from : least;
      mostPosition[axis] = agree ? to : most;
    }
    placed = measured;
  }

  /** A base that seems to stand is taken to have had a command of zero, and any other its own. */
  private void adopt(State state) {
    double doubt = velocityDoubt(state);
    if (Math.max(Math.abs(state.vx), Math.abs(state.vy)) > doubt) {
      command[0] = state.vx;
      command[1] = state.vy;
      double skewed = tube.reaction() * turnAtStart * (Planar.length(state.vx, state.vy) + doubt);
      wheels.settleAt(state.vx, state.vy, doubt + skewed);
    }
    wheels.send(command[0], command[1], turnAtStart);
  }

  /** Notes the rad/s that odometry reports. Only those with the first measurement count. */
  void reportedTurn(double rate) {
    turnAtStart = Double.isFinite(rate) ? Math.abs(rate) : 0;
  }

  /** In m/s: the most that a measured velocity is off the wheels', on an axis. */
  private double velocityDoubt(State state) {
    // A twist is measured in the body's frame.
    return Math.sqrt(2) * bounds.velocityError()
        + tube.slip()
        + bounds.headingError() * Planar.length(state.vx, state.vy)
        + Loop.INSTANT;
  }

  /** In m/s: how far a measured velocity is from all that the commands can have led to. */
  double unexplained(State state) {
    return Math.max(
        Math.max(state.vx - wheels.most(0), wheels.least(0) - state.vx),
        Math.max(state.vy - wheels.most(1), wheels.least(1) - state.vy));
  }

  private boolean obeys(State state) {
    // Slip that is known along the body's axes is greater along the map's.
    return unexplained(state) <= Math.sqrt(2) * velocityDoubt(state);
  }

  /** m − B, in m/s: what the commands so far add to the errors that the tube allows for. */
  double excess(int axis) {
    return wheels.mismatch(axis, command[axis]) - tube.steering();
  }

  /** Seconds for which a reference must be steady at first, so that an excess dies away. */
  double leadInFor(double excess) {
    double dying =
        excess > tube.settled()
            ? tube.age() + tube.lag() * StrictMath.log(excess / tube.settled())
            : 0;
    return tube.lead() + dying;
  }

  @Override
  public void leadIn(double time, State state, Arc out) {
    boolean obeys = obeys(state);
    double excess = Math.min(tube.lateness(), Math.max(excess(0), excess(1)));
    out.at(time, state.x, state.y, obeys ? command[0] : state.vx, obeys ? command[1] : state.vy)
        .until(time + leadInFor(excess), 0, 0);
  }

  @Override
  public boolean canStart(double time, State state) {
    return obeys(state) && Math.max(excess(0), excess(1)) <= tube.lateness() && turnsGently();
  }

  /** Whether the turns so far stay within the tube's allowance. */
  boolean turnsGently() {
    return wheels.turnRate() <= wheels.turnLimit(wheels.speed()) + ROUNDING;
  }

  /** Holds the command, or gives way to a base that does not follow it. */
  @Override
  public double await(double time, State state, Arc out) {
    boolean obeys = obeys(state);
    out.until(time, obeys ? 0 : toward(0, state.vx), obeys ? 0 : toward(1, state.vy));
    return 0;
  }

  @Override
  public void restart(int axis) {
    feedback[axis].reset();
    // What was measured before a fault says nothing of where the robot is now.
    leastPosition[axis] = seenPosition[axis] - bounds.positionError();
    mostPosition[axis] = seenPosition[axis] + bounds.positionError();
    leadInLeft = Math.max(leadInLeft, leadInFor(Math.min(tube.lateness(), excess(axis))));
  }

  /** Seconds for which the last reference that started must still be steady. */
  double leadInLeft() {
    return leadInLeft;
  }

  @Override
  public double follow(int axis, double time, State state, Reference reference) {
    // u = v_ref(t + M) + f
    Arc now = reference.arcAt(time);
    double place = axis == 0 ? now.xAt(time) : now.yAt(time);
    double f =
        feedback[axis].next(
            seconds,
            mostPosition[axis] - bounds.positionError() - place,
            leastPosition[axis] + bounds.positionError() - place);
    double then = time + tube.lead();
    Arc ahead = reference.arcAt(then);
    double velocity = axis == 0 ? ahead.vxAt(then) : ahead.vyAt(then);
    speedingUp |= velocity * (axis == 0 ? ahead.ax : ahead.ay) > ROUNDING;
    return toward(axis, velocity + f);
  }

  /** The acceleration that makes the next command a velocity. */
  double toward(int axis, double velocity) {
    return (velocity - command[axis]) / seconds;
  }

  /** The command that an acceleration leads to. */
  double after(int axis, double acceleration) {
    double next = command[axis] + acceleration * seconds;
    return Math.abs(next) < ROUNDING ? 0 : next;
  }

  @Override
  public double brake(int axis, State state) {
    return toward(axis, 0);
  }

  @Override
  public double turnLimit() {
    double speed = wheels.speed() + Math.sqrt(2) * robot.maxAcceleration() * seconds;
    speed = Math.min(speed, Math.max(wheels.speed(), tube.fastest()));
    // A turn that was allowed at a lower speed was allowed on the terms that it ends.
    return wheels.turnRate() > wheels.turnLimit(speed)
        ? 0
        : wheels.turnLimit(
            Math.min(speed + (spedUp ? 3 : 1) * headroom, Math.max(speed, tube.fastest())));
  }

  @Override
  public void turnAt(double rate) {
    nextTurn = rate;
  }

  /** The last command's rad/s. */
  double turn() {
    return turn;
  }

  @Override
  public void issued(double time, double ax, double ay) {
    // The limits bind only in an escape, which promises nothing.
    command[0] = Planar.clamp(after(0, ax), robot.maxSpeed());
    command[1] = Planar.clamp(after(1, ay), robot.maxSpeed());
    double speed = Planar.length(command[0], command[1]);
    if (speed > robot.topSpeed()) {
      command[0] *= robot.topSpeed() / speed;
      command[1] *= robot.topSpeed() / speed;
    }
    turn = nextTurn;
    wheels.send(command[0], command[1], turn);
  }

  /** The record of commands keeps a clock of its own, which runs at the rate across a jump. */
  @Override
  public void clockJumped() {}

  @Override
  public void reckon(Arc last, double elapsed, State guess) {
    guess.set(last.x + command[0] * elapsed, last.y + command[1] * elapsed, command[0], command[1]);
  }

  @Override
  public OpenLoop openLoop() {
    return openLoop;
  }
}
