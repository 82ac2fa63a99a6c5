package org.vnav.primitives.internal.recorded;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.method.Viability;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Tracking;
import org.vnav.primitives.internal.direct.DirectFilter;
import org.vnav.primitives.internal.kernel.NodeLayout;
import org.vnav.primitives.internal.kernel.PoseNode;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.kernel.PrimitiveSlicer;
import org.vnav.primitives.internal.table.Maneuver;
import org.vnav.primitives.internal.table.MotionPrimitive;
import org.vnav.primitives.internal.table.PrimitiveTable;

/**
 * Whether a measured state is near some viable primitive. A robot is seldom at a node, so every
 * step of every primitive counts. Near means within the tube and the error of a measurement, or
 * else within the lattice's own spacing.
 */
public final class NearViable implements Viability {
  /** Radians: half of the widest gap between two headings. */
  private static final double HEADING_SPACING = 0.125;

  private static final double ROUNDING = 1e-6;

  /** A primitive after some of its steps, from a node at the origin. */
  private record Progress(MotionPrimitive move, int steps, Pose pose, double speed) {}

  private final PrimitiveKernel kernel;
  private final Optional<DirectFilter> direct;
  private final List<Progress> stages = new ArrayList<>();
  private final double metres;
  private final double radians;
  private final double speed;

  /** Rad/s by which a mean command may differ from a primitive's. */
  private final double turnRate;

  public NearViable(PrimitiveKernel kernel) {
    this.kernel = kernel;
    direct = DirectFilter.of(kernel);
    PrimitiveTable table = kernel.table();
    double step = kernel.layout().step();
    double widestChange = 0;
    for (MotionPrimitive move : table.all()) {
      Pose pose = new Pose(0, 0, table.heading(move.from()));
      for (int k = 0; k < move.steps(); k++) {
        double before = move.maneuver().speed(k * step);
        stages.add(new Progress(move, k, pose, before));
        pose = move.maneuver().advance(pose, k * step, (k + 1) * step);
        widestChange =
            Math.max(widestChange, Math.abs(move.maneuver().speed((k + 1) * step) - before));
      }
    }
    var bounds = kernel.world().tracking();
    metres =
        Math.max(
            kernel.layout().cell(),
            kernel.tube().width() + bounds.map(Tracking::positionError).orElse(0.0));
    radians = HEADING_SPACING + bounds.map(Tracking::headingError).orElse(0.0);
    speed =
        Math.max(
            widestChange / 2,
            kernel.tube().speed() + bounds.map(Tracking::velocityError).orElse(0.0));
    turnRate = Math.max(table.limits().turnAcceleration() * step / 2, kernel.tube().turnFeedback());
  }

  @Override
  public double step() {
    return kernel.layout().step();
  }

  @Override
  public boolean covers(long step, State measured) {
    return around(step, measured).anyMatch(this::isViable);
  }

  @Override
  public boolean mayBeFiltered(State measured) {
    Pose pose = new Pose(measured.x, measured.y, measured.heading);
    return direct.filter(filter -> filter.mayHaveAllowed(pose, ahead(measured))).isPresent();
  }

  /** The m/s of a state along its heading. */
  static double ahead(State state) {
    return state.vx * Math.cos(state.heading) + state.vy * Math.sin(state.heading);
  }

  /** The primitives that a state at a step is near, viable or not. */
  Stream<Underway> around(long step, State measured) {
    return around(step, measured, stage -> true);
  }

  private Stream<Underway> around(long step, State measured, Predicate<Progress> suits) {
    double ahead = ahead(measured);
    return stages.stream()
        .filter(
            stage ->
                Math.abs(stage.speed - ahead) <= speed
                    && Math.abs(Planar.wrap(stage.pose.angle() - measured.heading)) <= radians)
        .filter(suits)
        .flatMap(
            stage -> placed(stage, step, measured.x - stage.pose.x(), measured.y - stage.pose.y()));
  }

  private Stream<Underway> placed(Progress stage, long step, double x, double y) {
    NodeLayout layout = kernel.layout();
    List<Underway> all = new ArrayList<>();
    // A robot may have joined a primitive that would have begun before time 0.
    long start = Math.max(0, step - stage.steps);
    for (int column = layout.column(x - metres); column <= layout.column(x + metres); column++) {
      for (int row = layout.row(y - metres); row <= layout.row(y + metres); row++) {
        all.add(
            new Underway(
                new PoseNode(start, column, row, stage.move.from()), stage.move, stage.steps));
      }
    }
    return all.stream();
  }

  boolean isViable(Underway path) {
    return kernel.viable(path.from()) && kernel.allows(path.from(), path.move());
  }

  @Override
  public Optional<String> beyondLimits(Setpoint.BodyVelocity command) {
    WheeledRobot robot = kernel.tube().robot();
    return beyond(command.ahead(), robot.maxSpeed(), "m/s is beyond max_speed")
        .or(
            () ->
                beyond(
                    -command.ahead(),
                    robot.maxReverseSpeed(),
                    "m/s backwards is beyond max_reverse_speed"))
        .or(
            () ->
                beyond(
                    Math.abs(command.yawRate()),
                    robot.maxTurnRate(),
                    "rad/s is beyond max_turn_rate"))
        .or(() -> beyond(Math.abs(command.left()), 0, "m/s is sideways"));
  }

  private static Optional<String> beyond(double asked, double limit, String words) {
    return asked <= limit + ROUNDING
        ? Optional.empty()
        : Optional.of(Text.number(asked, 4) + " " + words);
  }

  @Override
  public Optional<String> whyNotViable(long step, State measured, Setpoint.BodyVelocity mean) {
    return around(step, measured, stage -> amountsTo(stage, mean)).anyMatch(this::isViable)
        ? Optional.empty()
        : Optional.of(
            Text.number(mean.ahead(), 3)
                + " m/s and "
                + Text.number(mean.yawRate(), 3)
                + " rad/s, which is like no viable primitive there");
  }

  /** Whether a mean command is that of a primitive's next step, but for feedback. */
  private boolean amountsTo(Progress stage, Setpoint.BodyVelocity mean) {
    Maneuver move = stage.move.maneuver();
    double from = stage.steps * step();
    double to = from + step();
    return Math.abs((move.distance(to) - move.distance(from)) / step() - mean.ahead()) <= speed
        && Math.abs((move.turned(to) - move.turned(from)) / step() - mean.yawRate()) <= turnRate;
  }

  @Override
  public Optional<Follower> follower() {
    return kernel.world().tracking().map(bounds -> new PathFollower(kernel, this, bounds));
  }

  @Override
  public Slicer slicer() {
    return new PrimitiveSlicer(kernel);
  }
}
