package org.vnav.formats.internal.sdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.formats.internal.sdf.Worlds.assertSolid;
import static org.vnav.formats.internal.sdf.Worlds.box;
import static org.vnav.formats.internal.sdf.Worlds.leftOut;
import static org.vnav.formats.internal.sdf.Worlds.link;
import static org.vnav.formats.internal.sdf.Worlds.solid;
import static org.vnav.formats.internal.sdf.Worlds.world;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.World;

class MotionImportTest {
  private static final String DRIVE =
      "<plugin filename='gz-sim-joint-controller-system'><joint_name>j</joint_name><initial_velocity>0.5</initial_velocity></plugin>";

  @TempDir Path dir;

  private static String joint(
      String name, String type, String parent, String child, String axis, String limits) {
    String limit =
        limits.isEmpty()
            ? ""
            : "<limit><lower>%s</lower><upper>%s</upper></limit>"
                .formatted((Object[]) limits.split(" ", -1));
    return "<joint name='%s' type='%s'><parent>%s</parent><child>%s</child><axis><xyz>%s</xyz>%s</axis></joint>"
        .formatted(name, type, parent, child, axis, limit);
  }

  /** A bar from (5, 0) to (5, 2), in a model that is turned a quarter. */
  private Site bar(double z, String type, String axis, String limits, String more)
      throws IOException {
    return world(
        dir,
        "<model name='m'><pose degrees='true'>5 0 "
            + z
            + " 0 0 90</pose>"
            + link("bar", "1 0 0 0 0 0", box("2 0.1 0.2"))
            + joint("j", type, "world", "bar", axis, limits)
            + more
            + "</model>");
  }

  @Test
  void aJointWithNoScheduleBlocksItsWholeTravelAndNoMore() throws IOException {
    Site hinge = bar(0.2, "revolute", "0 0 -1", "0 1.5", "");
    for (double angle = 0; angle <= 1.5; angle += 0.003) {
      assertSolid(
          hinge,
          true,
          5 + 2 * Math.sin(angle) + 0.05 * Math.cos(angle),
          2 * Math.cos(angle) - 0.05 * Math.sin(angle));
    }
    assertSolid(hinge, false, 4.5, 1, 6.5, 1.5, 6, -0.2);
    Site slide = bar(0.2, "prismatic", "0 1 0", "-1 2", "");
    assertSolid(slide, true, 3, 1.9, 6, 0.1, 4.4, 1);
    assertSolid(slide, false, 2.9, 1, 6.1, 1);
    assertThat(leftOut(bar(0.2, "prismatic", "0 1 0", "", ""))).hasSize(1);
    assertThat(leftOut(bar(0.2, "screw", "0 1 0", "0 1", ""))).hasSize(1);
  }

  @Test
  void whatCanComeDownBlocksTheFloorBelow() throws IOException {
    assertSolid(bar(2, "prismatic", "0 0 1", "-1.5 0", ""), true, 5, 1);
    assertSolid(bar(2, "prismatic", "0 0 1", "-1 1", ""), false, 5, 1);
    assertSolid(bar(1.5, "revolute", "0 1 0", "", ""), true, 5, 1.7, 5, -1.7);
    assertSolid(bar(1.5, "revolute", "0 1 0", "", ""), false, 5.2, 0);
    assertSolid(bar(1.5, "ball", "0 0 1", "", ""), true, 6.7, 0);
  }

  @Test
  void aChainOfJointsAddsUp() throws IOException {
    Site site =
        bar(
            0.2,
            "revolute",
            "0 0 1",
            "0 1.6",
            link("tip", "2 0 0 0 0 0", box("0.2 0.2 0.2"))
                + joint("k", "prismatic", "bar", "tip", "1 0 0", "0 2"));
    assertSolid(site, true, 5, 4, 1, 0, 2.2, 2.8);
    assertSolid(site, false, 7, 2, 5, 4.2);
  }

  @Test
  void aJointAtAConstantRateIsAMover() throws IOException {
    Site turning = bar(0.2, "revolute", "0 0 -1", "", DRIVE);
    assertThat(turning.obstacles().get(0).motion())
        .isEqualTo(new Motion.Rotation(new Vec2(5, 0), -4 * Math.PI));
    assertThat(
            bar(0.2, "revolute", "0 0 1", "", DRIVE.replace("0.5", "0.3927"))
                .obstacles()
                .get(0)
                .motion()
                .repeatsAfter())
        .isEqualTo(16);
    Site sliding = bar(0.2, "prismatic", "0 1 0", "0 2", DRIVE);
    assertThat(solid(sliding, 2, 4, 1) && solid(sliding, 9, 3, 1) && !solid(sliding, 9, 5, 1))
        .isTrue();
    String forced =
        DRIVE.replace("</plugin>", "<use_force_commands>1</use_force_commands></plugin>");
    assertSolid(bar(0.2, "revolute", "0 0 1", "", forced), true, 5, -1.9);
    assertThat(leftOut(bar(0.2, "fixed", "0 0 1", "", "<plugin filename='libmine.so'/>")).get(0))
        .contains("may move it");
  }

  private Site actor(String more, double... timeAndX) throws IOException {
    StringBuilder script = new StringBuilder();
    for (int k = 0; k < timeAndX.length; k += 2) {
      script.append(
          "<waypoint><time>%s</time><pose>%s 0 1 0 0 0</pose></waypoint>"
              .formatted(timeAndX[k], timeAndX[k + 1]));
    }
    return world(
        dir,
        "<actor name='a'><pose>0 7 0 0 0 0</pose><skin/><script>"
            + more
            + "<trajectory id='0'>"
            + script
            + "</trajectory></script></actor>");
  }

  @Test
  void anActorFollowsGazebosSpline() throws IOException {
    Site site = actor("<delay_start>2</delay_start>", 0, 0, 10, 8, 20, 0);
    for (double s = 0; s <= 1; s += 0.01) {
      double x = 8 * s * s * (3 - 2 * s);
      assertThat(solid(site, 24 + 10 * s, x - 0.499, 7) && solid(site, 24 + 10 * s, x + 0.499, 7))
          .isTrue();
      assertThat(solid(site, 24 + 10 * s, x + 0.6, 7)).isFalse();
    }
    assertThat(site.bounds().max().x()).isGreaterThan(9);
  }

  @Test
  void anActorThatJumpsOrWhoseTimesAreInDoubtIsCoveredAllTheSame() throws IOException {
    Site jumping = actor("", 0, 0, 10, 8);
    for (int lap = 0; lap < 4; lap++) {
      assertThat(
              solid(jumping, 10 * lap + 0.1, 0, 7)
                  && solid(jumping, 10 * lap + 5, 4, 7)
                  && solid(jumping, 10 * lap + 9.9, 8, 7))
          .isTrue();
    }
    assertSolid(actor("", 3, 0, 10, 8), true, 0, 7, 4, 7.49, 8.49, 7);
    assertThat(leftOut(actor("<auto_start>false</auto_start>", 0, 0, 10, 8))).hasSize(1);
  }

  @Test
  void aJointWithAnOddPeriodGivesAWorldThatComputes() throws IOException {
    Site site = bar(0.2, "revolute", "0 0 1", "", DRIVE);
    World.Builder world =
        World.builder(site.bounds(), new DoubleIntegrator(0.2, 1, 1, 0)).step(0.5);
    site.obstacles().forEach(world::obstacle);
    assertThat(world.build().movers())
        .singleElement()
        .satisfies(bar -> assertThat(bar.motion().repeatsAfter()).isEqualTo(4 * Math.PI));
    assertThat(Solver.solve(world.build()).viableStates()).isPositive();
  }
}
