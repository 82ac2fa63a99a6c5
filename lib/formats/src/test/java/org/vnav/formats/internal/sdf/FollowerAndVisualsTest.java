package org.vnav.formats.internal.sdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.formats.internal.sdf.Worlds.assertSolid;
import static org.vnav.formats.internal.sdf.Worlds.box;
import static org.vnav.formats.internal.sdf.Worlds.leftOut;
import static org.vnav.formats.internal.sdf.Worlds.link;
import static org.vnav.formats.internal.sdf.Worlds.save;
import static org.vnav.formats.internal.sdf.Worlds.world;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that a TrajectoryFollower pushes, and those that are only seen. */
class FollowerAndVisualsTest {
  private static final String TO_AND_FRO =
      "<waypoints><waypoint>1 2</waypoint><waypoint>11 2</waypoint></waypoints>";

  @TempDir Path dir;

  /** A crate of 1 kg whose corners are 0.5 m from (1, 2). It faces along y. */
  private static String crate(String inModel, String inPlugin) {
    return "<model name='crate'><pose>1 2 0.25 0 0 1.5707963</pose>"
        + link("l", "0 0 0 0 0 0", box("0.6 0.8 0.5"))
        + inModel
        + "<plugin filename='gz-sim-trajectory-follower-system' name='gz::sim::systems::TrajectoryFollower'><link_name>l</link_name>"
        + inPlugin
        + "</plugin></model>";
  }

  @Test
  void aRouteIsBlockedAsWideAsTheModelCanStray() throws IOException {
    Site site = world(dir, crate("", "<force>10.78</force>" + TO_AND_FRO));
    assertThat(leftOut(site)).isEmpty();
    assertThat(site.remarks()).singleElement().asString().contains("route with no times", "crate");
    // 0.5 m of body, 0.5 m of range and 0.349 m of bearing. A surplus of 10% slides 10.849 / 4 m.
    assertSolid(site, true, 6, 2, 6, 6.05, 15.05, 2, -3.05, 2);
    assertSolid(site, false, 6, 6.25, 15.25, 2);
  }

  @Test
  void aLineRunsInTheLinksFrameAndACircleAroundIt() throws IOException {
    Site line =
        world(
            dir,
            crate("", "<force>9</force><line><direction>0</direction><length>5</length></line>"));
    assertSolid(line, true, 1, 8.1);
    assertSolid(line, false, 4, 2);
    Site circle =
        world(
            dir, crate("", "<force>9</force><loop>true</loop><circle><radius>6</radius></circle>"));
    assertSolid(circle, true, 4, 2, -5, 2, 1, -4, 6.1, -0.1);
    assertSolid(circle, false, -2, 2);
    assertSolid(
        world(dir, crate("", "<force>9</force><circle><radius>6</radius></circle>")),
        false,
        6.1,
        -0.1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<gravity>0 0 0</gravity>",
        "<plugin filename='gz-sim-buoyancy-system' name='b'/>",
        "<model name='ice'><static>1</static><link name='l'><collision name='c'><geometry><plane/></geometry><surface><friction><ode><mu>0.1</mu></ode></friction></surface></collision></link></model>"
      })
  void anOvershootThatNothingBoundsIsInDoubt(String inWorld) throws IOException {
    Site site =
        world(dir, inWorld + crate("", (inWorld.isEmpty() ? "" : "<force>9</force>") + TO_AND_FRO));
    assertSolid(site, true, 6, 2);
    assertThat(leftOut(site)).singleElement().asString().contains("the overshoot of 'crate'");
  }

  @Test
  void aFollowerThatCannotMoveStands() throws IOException {
    for (String still : new String[] {crate("<static>true</static>", TO_AND_FRO), crate("", "")}) {
      Site site = world(dir, still);
      assertThat(leftOut(site)).isEmpty();
      assertSolid(site, true, 1, 2);
      assertSolid(site, false, 2, 2);
    }
  }

  @Test
  void aBuildingWhoseWallsAreOnlyVisualsIsInDoubtUntilTheyAreTaken() throws IOException {
    save(
        dir.resolve("models/depot/model.sdf"),
        "<sdf version='1.9'><model name='depot'><static>1</static><link name='l'><collision name='floor'><geometry><plane/></geometry></collision>"
            + "<visual name='wall'><pose>3 0 1 0 0 0</pose><geometry>"
            + box("0.2 6 2")
            + "</geometry></visual></link></model></sdf>");
    Site plain =
        world(
            dir,
            "<include><uri>model://depot</uri><experimental:params><visual element_id='l::roof' action='remove'/></experimental:params></include>");
    assertThat(leftOut(plain))
        .singleElement()
        .asString()
        .contains("the visuals of 'depot'", "--visuals");
    Site seen = SdfImport.read(dir.resolve("w.sdf"), OptionalDouble.empty(), 0.5, true, Map.of());
    assertThat(leftOut(seen)).isEmpty();
    assertSolid(seen, true, 3, 2.9);
    assertSolid(seen, false, 2.8, 0);
  }
}
