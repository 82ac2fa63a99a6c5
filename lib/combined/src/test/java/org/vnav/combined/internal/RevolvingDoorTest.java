package org.vnav.combined.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;

/** A door whose wings hide the far side until the robot is inside. */
class RevolvingDoorTest {
  private static final String BLOCKING =
      "  - {name: pallet, box: {min: [7.9, 1.8], max: [8.4, 5.2]}, known: false}\n";

  private static Site door(String lidar, String more) throws IOException {
    String bundled =
        Files.readString(Path.of(System.getProperty("vnav.root"), "worlds/revolving_door.yaml"));
    return new Site(
        Site.HOLONOMIC,
        lidar,
        "bounds: {min: [0, 0], max: [12, 7]}\n"
            + bundled.substring(bundled.indexOf("obstacles:"), bundled.indexOf("mission:"))
            + more
            + "mission: {start: {position: [1.5, 3.5]}, goals: [[10.5, 3.5]]}");
  }

  @Test
  void itLeavesOnTheFarSideOnceThatIsSeenFree() throws IOException {
    Site site = door(Site.ALL_ROUND, "");
    Outcome trip = site.carryOut();
    assertThat(trip.good()).as(trip.toString()).isTrue();
    assertThat(trip.verdict().goalTimes()).singleElement().matches(time -> time < 16);
    Outcome driven = Simulator.run(site.prepare("commander", "goals"), 40);
    assertThat(driven.good()).as(driven.toString()).isTrue();
    assertThat(driven.verdict().goalsReached()).isOne();
  }

  @Test
  void itRidesRoundAndBackOutIfTheFarSideIsBlocked() throws IOException {
    Site site = door(Site.ALL_ROUND, BLOCKING);
    Simulation run = site.prepare();
    double[] farthest = new double[1];
    Observer watch =
        new Observer() {
          @Override
          public void sampled(double time, State truth, Command command) {
            farthest[0] = Math.max(farthest[0], truth.x);
          }
        };
    Outcome trip = Simulator.run(run, OptionalDouble.empty(), List.of(watch));
    assertThat(trip.verdict().safe()).isTrue();
    assertThat(trip.lapses()).isEmpty();
    assertThat(farthest[0]).isGreaterThan(6);
    assertThat(trip.failures())
        .singleElement()
        .asString()
        .contains("stalled", "the lidar has found something");
    assertThat(Site.broken(site.behindTheKernel(15))).contains("collision(pallet)");
  }

  @Test
  void aLidarThatCannotSeeThatFarNeedsTheUsersWord() throws IOException {
    // Beams so far apart leave room for an obstacle between them from 0.25 m on.
    Site site = door(Site.ALL_ROUND.replace("beams: 360", "beams: 42"), "");
    Outcome trip = Simulator.run(site.prepare("kept_clear", "6"), 25);
    assertThat(trip.verdict().goalsReached()).isOne();
    assertThat(trip.promise().statement()).contains("within 6 m of the sweep");
    assertThat(Simulator.run(site.prepare(), 25).verdict().goalsReached()).isZero();
  }
}
