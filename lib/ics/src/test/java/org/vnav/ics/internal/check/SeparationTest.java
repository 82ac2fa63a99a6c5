package org.vnav.ics.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Segment;
import org.vnav.core.internal.plane.Jts;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.search.RobotOutline;
import org.vnav.core.internal.view.Sketch;

/** The check of a turning outline, against distances that JTS measures at close instants. */
class SeparationTest {
  private static final Box BODY = Box.of(-0.2, -0.2, 0.7, 0.2);
  private static final double TUBE = 0.1;
  private static final RobotOutline OUTLINE =
      new RobotOutline(
          Planar.ring(BODY.corners(), c -> c), TUBE, BODY.reachFrom(Vec2.ZERO), 0.2 + TUBE);

  private record Curve(double start, double end, double speed, double rate) implements Segment {
    @Override
    public Pose poseAt(double time) {
      double angle = rate * time;
      return new Pose(speed / rate * Math.sin(angle), speed / rate * (1 - Math.cos(angle)), angle);
    }

    @Override
    public double turnRate() {
      return Math.abs(rate);
    }
  }

  private static Geometry outline(Shape shape, Pose pose) {
    return Jts.polygon(Sketch.outline(shape).stream().map(pose::apply).toList());
  }

  @Test
  void itPassesWhatKeepsApartAndNothingElse() {
    SplittableRandom random = new SplittableRandom(1);
    Separation separation = new Separation(OUTLINE);
    int passed = 0;
    for (int trial = 0; trial < 1000; trial++) {
      Curve curve = new Curve(0, 1, trial % 3 * 0.5, random.nextDouble(1, 3) * (trial % 2 * 2 - 1));
      Shape shape = trial % 4 < 2 ? new Disc(Vec2.ZERO, 0.05) : Box.of(-0.6, -0.05, 0.6, 0.05);
      Prediction mover =
          new Prediction(
              "mover",
              Hull.of(shape),
              0,
              random.nextDouble(-2, 2),
              random.nextDouble(-2, 2),
              0,
              random.nextDouble(-1.5, 1.5),
              random.nextDouble(-1.5, 1.5),
              trial % 5 == 0 ? 3 : 0,
              0.05,
              0.1);
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k <= 100; k++) {
        double time = k / 100.0;
        Pose there = new Pose(mover.xAt(time), mover.yAt(time), mover.turnRate() * time);
        double apart = outline(BODY, curve.poseAt(time)).distance(outline(shape, there));
        least = Math.min(least, apart - TUBE - 0.05 - 0.1 * time);
      }
      boolean clear = separation.keepsClear(curve, mover);
      passed += clear ? 1 : 0;
      assertThat(clear ? least > 0 : least < 0.04)
          .as("trial %d, %f m apart", trial, least)
          .isTrue();
    }
    assertThat(passed).isBetween(300, 900);
  }

  @Test
  void aRestIsClearOnlyIfNothingEverComes() {
    Separation separation = new Separation(OUTLINE);
    Shape person = new Disc(new Vec2(-100, 0), 0.2);
    assertThat(
            separation.staysClear(
                0, Pose.IDENTITY, List.of(Prediction.exact("late", person, new Vec2(1, 0), 0))))
        .isFalse();
    // This one passes the robot's side, inside the disc that holds it.
    Shape passing = new Disc(new Vec2(-3, 0.55), 0.2);
    assertThat(
            separation.staysClear(
                0, Pose.IDENTITY, List.of(Prediction.exact("near", passing, new Vec2(1, 0), 0))))
        .isTrue();
  }
}
