package org.vnav.combined.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.world.World;
import org.vnav.lidar.internal.guard.Ruling;

/** A map, a lidar and people at once, on each base. */
class AllGuardsTest {
  /** A pallet before a doorway of 1 m, and someone who crosses behind it. */
  private static final String ROOMS =
      """
      bounds: {min: [0, 0], max: [9, 4.5]}
      obstacles:
        - {name: south, box: {min: [5, 0], max: [5.2, 1.5]}}
        - {name: north, box: {min: [5, 2.5], max: [5.2, 4.5]}}
        - {name: pallet, box: {min: [2.2, 1.4], max: [2.8, 2.4]}, known: false}
      tracked:
        promise: at_rest
        error: {position: 0.03, speed: 0.1}
        notice: 3
        movers:
          - {name: walker, disc: {center: [6.6, -2], radius: 0.25}, velocity: [0, 0.5]}
      mission: {start: {position: [0.8, 2], heading: 0}, goals: [[8.2, 2, 1.5]]}
      """;

  private static final String FLOOR = "bounds: {min: [0, 0], max: [8, 4]}\n";

  static Stream<Named<Site>> bases() {
    return Stream.of(
        Named.of("holonomic", new Site(Site.ON_CMD_VEL, Site.BLIND_BEHIND, ROOMS)),
        Named.of("differential", new Site(Site.JACKAL, Site.BLIND_BEHIND, ROOMS)));
  }

  @ParameterizedTest
  @MethodSource("bases")
  void eachModeKeepsEveryPromiseWhereTheKernelAloneCrashes(Site site) {
    Outcome trip = site.carryOut();
    assertThat(trip.good()).as(trip.toString()).isTrue();
    assertThat(trip.verdict().goalsReached()).isOne();
    assertThat(trip.promise().method())
        .isEqualTo("viability kernel with scan guard with inevitable-collision check");
    assertThat(Site.broken(site.behindTheKernel(6))).containsExactly("collision(pallet)");

    String[] ram = {"script", "0:1,0"};
    Outcome filtered = Simulator.run(site.prepare(ram), 8);
    assertThat(filtered.good()).as(filtered.toString()).isTrue();
    assertThat(Site.broken(site.behindTheKernel(4, ram))).containsExactly("collision(pallet)");

    Outcome hostile = Simulator.run(site.prepare("commander", "hostile"), 15);
    assertThat(hostile.good()).as(hostile.toString()).isTrue();
  }

  @Test
  void wallsMoversAndTracksAreNotTakenForNewObstacles() {
    String scene =
        FLOOR
            + """
            obstacles:
              - {name: wall, box: {min: [3, 0], max: [3.2, 1.5]}}
              - {name: cart, disc: {center: [3, 3], radius: 0.3}, motion: {waypoints: [[0, 0, 0], [2, 1, 0], [4, 0, 0]], loop: true}}
              - {name: crate, box: {min: [0.2, 3], max: [0.8, 3.6]}, known: false}
            tracked: {movers: [{name: walker, disc: {center: [2.2, 0.5], radius: 0.25}, velocity: [0, 0.5]}]}
            mission: {start: {position: [1, 1.5]}}
            """;
    Simulation run = new Site(Site.HOLONOMIC, Site.ALL_ROUND, scene).prepare();
    Simulator.run(run, 3);
    Sketch sketch = new Sketch();
    run.display().overlay(3, run.plant().state(), sketch);
    assertThat(
            sketch.figures().stream()
                .filter(figure -> figure.kind() == Sketch.Kind.DOTS)
                .flatMap(figure -> figure.points().stream()))
        .isNotEmpty()
        .allMatch(found -> found.distance(new Vec2(0.5, 3.3)) < 0.5);
  }

  @Test
  void aDifferentialDriveGivesWayWithNoLidar() {
    String oncoming =
        FLOOR
            + """
            tracked: {movers: [{name: walker, disc: {center: [7, 2], radius: 0.25}, velocity: [-0.6, 0]}]}
            mission: {start: {position: [1, 2], heading: 0}, goals: [[7, 2]]}
            """;
    Site site = new Site(Site.JACKAL, "", oncoming);
    Outcome trip = site.carryOut();
    assertThat(trip.good()).as(trip.toString()).isTrue();
    assertThat(trip.verdict().goalsReached()).isOne();
    assertThat(Site.broken(site.behindTheKernel(8))).containsExactly("collision(walker)");
  }

  @Test
  void aDeadLidarStopsTheRobot() {
    Site site =
        new Site(Site.ON_CMD_VEL, Site.ALL_ROUND, FLOOR + "mission: {start: {position: [1, 2]}}");
    Setup setup = site.with("script", "0:silent 2:0.5,0");
    Environment whole = new CombinedMethod().environment(setup);
    List<Environment.Source> failing =
        whole.sources().stream()
            .<Environment.Source>map(
                source ->
                    (time, measured, out) ->
                        source.sense(
                            time,
                            measured,
                            input -> {
                              if (input instanceof Input.Request) {
                                out.accept(
                                    time < 2
                                        ? input
                                        : new Input.Request(
                                            time, new Setpoint.BodyVelocity(0.3, 0, 1.9)));
                              } else if (time < 1) {
                                out.accept(input);
                              }
                            }))
            .toList();
    Simulation run =
        Simulation.of(
            new Environment(
                whole.plant(),
                whole.takes(),
                whole.actuator(),
                whole.scene(),
                failing,
                whole.monitors()),
            new CombinedMethod().pipeline(setup));
    List<Reason> reasons = new ArrayList<>();
    run.tap(input -> {}, decision -> reasons.add(decision.reason()));
    Simulator.run(run, 6);
    assertThat(Math.hypot(run.plant().state().x - 1, run.plant().state().y - 2)).isLessThan(0.25);
    assertThat(reasons.get(reasons.size() - 1)).isEqualTo(Ruling.STALE_SCAN);
  }

  @Test
  void tracksKeepTheirOwnTimeUnderAnObservedPhase() {
    String scene =
        FLOOR
            + """
            obstacles:
              - {name: fan, box: {min: [7, 3.4], max: [7.5, 3.5]}, motion: {rotate: {center: [7, 3.45], period: 16}}}
            tracked: {promise: at_rest, movers: [{name: walker, disc: {center: [3, -4], radius: 0.25}, velocity: [0, 0.75]}]}
            mission: {start: {position: [1, 2]}}
            """;
    Site site = new Site(Site.HOLONOMIC, Site.ALL_ROUND, scene);
    Setup setup = site.with("script", "0:silent 4:0.5,0", "phase", "observed");
    Environment.Source ahead =
        (time, measured, out) ->
            out.accept(new Input.MoverAngle(time, "fan", (time + 8) * Math.PI / 8));
    Pipeline pipeline = new CombinedMethod().pipeline(setup);
    Simulation run =
        Simulation.of(
            new CombinedMethod().environment(setup).withSources(List.of(ahead)), pipeline);
    Outcome outcome = Simulator.run(run, 14);
    assertThat(pipeline.platform().scheduleOffset(setup.world().movers().get(0)))
        .isBetween(7.9, 8.1);
    assertThat(outcome.figures()).containsEntry("contacts_moving", 0L);
    assertThat(run.plant().state().x).isGreaterThan(3.5);
  }

  @Test
  void onlyAMethodWithALidarTakesUnknownObstacles() {
    String crate = FLOOR + "obstacles: [{box: {min: [3, 1], max: [4, 2]}, known: false}]\n";
    World blind = Site.read(Site.HOLONOMIC.replace(", LIDAR", "") + crate);
    assertThat(blind.fixedShapes()).isEmpty();
    assertThatThrownBy(() -> Methods.choose(Setup.of(blind), null))
        .hasMessageContaining("robot.lidar");
    World seeing = Site.read(Site.HOLONOMIC.replace("LIDAR", Site.ALL_ROUND) + crate);
    assertThatThrownBy(() -> Methods.choose(Setup.of(seeing), "kernel"))
        .hasMessageContaining("use combined");
    assertThatThrownBy(
            () ->
                Site.read(
                    Site.HOLONOMIC.replace(", LIDAR", "")
                        + crate.replace(
                            "known", "motion: {rotate: {center: [3, 1], period: 9}}, known")))
        .hasMessageContaining("only obstacles that stand still");
  }
}
