package org.vnav.ics.internal.traffic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.TrackedBlock;
import org.vnav.core.world.World;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.SolidWalls;
import org.vnav.ics.internal.check.Surroundings;

/**
 * The block {@code tracked} of a world: what to assume of a tracker, and what a simulation shows
 * it.
 *
 * @param promise the grade of escape that the robot must keep
 * @param walls whether the robot must stay inside the world's bounds
 * @param radius metres of a tracked obstacle whose shape is not given
 * @param notice seconds before it enters from which a simulated obstacle is reported
 * @param timeout seconds without word from a tracker after which it counts as lost
 */
public record Traffic(
    Grade promise,
    boolean walls,
    Accuracy accuracy,
    double radius,
    double notice,
    double timeout,
    List<MoverCourse> listed,
    List<Flow> flows,
    @Nullable Crowd crowd,
    List<OtherRobot> robots)
    implements TrackedBlock {
  /** With no other robots. */
  public Traffic(
      Grade promise,
      boolean walls,
      Accuracy accuracy,
      double radius,
      double notice,
      double timeout,
      List<MoverCourse> listed,
      List<Flow> flows,
      @Nullable Crowd crowd) {
    this(promise, walls, accuracy, radius, notice, timeout, listed, flows, crowd, List.of());
  }

  public static final String KEY = "tracked";

  /** What an empty block means. */
  public static final Traffic USUAL =
      new Traffic(
          Grade.CLEAR, true, new Accuracy(0, 0, 2.5), 0.3, 0, 1, List.of(), List.of(), null);

  public static Traffic of(World world) {
    return world.extension(Traffic.class).orElse(USUAL);
  }

  @Override
  public String key() {
    return KEY;
  }

  @Override
  public boolean isMindedBy(String method) {
    return Set.of("ics", "kernel_ics", "combined").contains(method);
  }

  @Override
  public boolean affectsKernel() {
    return false;
  }

  /** Metres of the disc around a reported obstacle: its own if the world lists it by name. */
  double radiusOf(String name) {
    return listed.stream()
        .filter(course -> course.name().equals(name))
        .mapToDouble(course -> course.shape().reachFrom(course.shape().center()))
        .findFirst()
        .orElse(radius);
  }

  @Override
  public double lastDeparture() {
    return listed.stream()
        .mapToDouble(MoverCourse::leaves)
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** What may be assumed of some walls. Drawn and replayed obstacles take no notice of any. */
  public SolidWalls heldBy(Surroundings surroundings) {
    if (!flows.isEmpty() || crowd != null) {
      return SolidWalls.NONE;
    }
    return new SolidWalls(surroundings, listed.stream().map(this::fromFirstReport).toList());
  }

  /** A listed obstacle is reported where it would have been before it enters, walls or not. */
  private Prediction fromFirstReport(MoverCourse course) {
    double early = Math.min(notice, course.enters());
    Shape shape =
        course.shape().moved(course.poseAt(course.shape().center(), course.enters() - early));
    return Prediction.exact(course.name(), shape, course.velocity(), course.turnRate())
        .during(0, early + course.leaves() - course.enters());
  }

  Optional<OtherRobot> robot(String name) {
    return robots.stream().filter(robot -> robot.name().equals(name)).findFirst();
  }

  @Override
  public List<String> robotNames() {
    return robots.stream().map(OtherRobot::name).toList();
  }

  /** Whether the simulated obstacles differ from seed to seed. */
  public boolean seeded() {
    return !flows.isEmpty() || (crowd != null && crowd.start().isEmpty());
  }

  /** The simulated obstacles for a seed. */
  public List<Actor> cast(World world, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<MoverCourse> courses = new ArrayList<>(listed);
    for (Flow flow : flows) {
      courses.addAll(flow.draw(world, random.split()));
    }
    List<Actor> actors = new ArrayList<>();
    if (crowd != null) {
      actors.addAll(crowd.cast(radius, random.split()));
    }
    for (MoverCourse course : courses) {
      actors.add(new Drifter(course, accuracy, notice, random.nextLong()));
    }
    return actors;
  }

  @Override
  public Scene simulated(World world, long seed) {
    return scene(world, cast(world, seed));
  }

  @Override
  public Reports reports() {
    return new TrackLog(this);
  }

  /** What a robot among some obstacles is judged against. */
  public Scene scene(World world, List<? extends Mover> movers) {
    Scene scene = Scene.of(world).withMovers(movers);
    return walls ? scene : scene.withoutWalls();
  }
}
