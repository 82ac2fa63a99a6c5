package org.vnav.scenario.internal.gazebo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.World;

class TrackedBodyTest {
  /** Walks along y at 1 m/s. */
  private record Walker(String name, Shape shape, double appears, double leaves) implements Mover {
    @Override
    public Pose poseAt(double time) {
      return new Pose(0, time - appears, 0);
    }

    @Override
    public double speedBound(double from, double to) {
      return 1;
    }
  }

  private static Walker walker(int k, double radius) {
    return new Walker("w" + k, new Disc(new Vec2(k % 7, 0), radius), 1 + 4 * k, 10 + 4 * k);
  }

  private static List<TrackedBody> bodies(List<Walker> walkers) {
    World world = World.builder(Box.of(0, 0, 9, 9), new DoubleIntegrator(0.2, 1, 1, 0)).build();
    return TrackedBody.of(Scene.of(world).withMovers(walkers), 0);
  }

  @Test
  void aFewBodiesServeAStreamOfWalkersAndAreDownOnlyForThem() {
    List<Walker> walkers = IntStream.range(0, 100).mapToObj(k -> walker(k, 0.25)).toList();
    List<TrackedBody> bodies = bodies(walkers);
    assertThat(bodies).hasSize(4);
    for (int step = 0; step < 8400; step++) {
      double time = 0.013 + step * 0.05;
      assertThat(
              bodies.stream()
                  .filter(body -> body.heightAt(time) <= SdfWriter.Body.ROBOT.height)
                  .map(body -> body.centerAt(time)))
          .containsExactlyInAnyOrderElementsOf(
              walkers.stream()
                  .filter(walker -> walker.presentAt(time))
                  .map(walker -> walker.poseAt(time).apply(walker.shape().center()))
                  .toList());
      assertThat(bodies)
          .as("no body jumps")
          .allMatch(body -> body.centerAt(time).distance(body.centerAt(time + 0.05)) < 0.251);
    }
  }

  @Test
  void aBodyServesOnlyItsOwnSize() {
    assertThat(bodies(List.of(walker(0, 0.25), walker(7, 0.3), walker(14, 0.25)))).hasSize(2);
  }
}
