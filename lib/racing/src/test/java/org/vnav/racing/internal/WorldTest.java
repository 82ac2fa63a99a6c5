package org.vnav.racing.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.vnav.core.InputException;
import org.vnav.racing.internal.kernel.TrackSolver;
import org.vnav.racing.internal.track.RaceCar;
import org.vnav.racing.internal.track.Track;

/** Track files as people save them, and worlds that are wrong. */
class WorldTest {
  private static final String WORLD = Races.ONE_TENTH + "track: track.csv\n";
  private static final String OVAL = Races.oval(2);

  private static Track track(String rows) {
    return RaceCar.of(Races.read(WORLD, rows).world()).track();
  }

  private static void refused(String yaml, String rows, String cause) {
    assertThatThrownBy(() -> new TrackSolver(Races.read(yaml, rows).world()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void headersLineEndsAndARepeatedFirstPointChangeNothing() {
    String saved = "\uFEFF# x_m, y_m, w_tr_right_m, w_tr_left_m\n" + OVAL + "5,0,0.9,0.9\n";
    assertThat(track(saved.replace("\n", "\r\n"))).isEqualTo(track(OVAL));
    assertThat(track(OVAL.replace(',', ';'))).isEqualTo(track(OVAL));
  }

  @Test
  void theThirdColumnIsTheWidthToTheRight() {
    Track track = track(OVAL.replace("0.9,0.9", "0.5,1"));
    assertThat(track.extent().min().y()).isCloseTo(-0.5, within(0.01));
  }

  @Test
  void badWorldsAreRefusedWithTheirCause() {
    refused(WORLD, "0,0,1,1\n1,0,1,1\n", "2 points");
    refused(WORLD, OVAL.replace("0.9,0.9", "0.9,-1"), "not above 0");
    refused(WORLD, OVAL.replace("0.9,0.9", "0.2,0.2"), "wider than the track");
    refused(WORLD, "0,0,1,1\n20,20,1,1\n20,0,1,1\n0,20,1,1\n", "meets an edge");
    refused(WORLD, "0,0,1,1\n1,0,1,1\n3,0,1,1\n5,1,1,1\n7,2,1,1\n9,3,1,1\n", "not closed");
    refused(WORLD.replace("max_speed: 7", "max_speed: 70"), OVAL, "cannot reach");
    refused(WORLD, OVAL + "9000,3000,1,1\n", "times its least width");
    refused(WORLD + "bounds: {min: [0, 0], max: [5, 5]}", OVAL, "beyond the world's bounds");
    refused(WORLD + "unmapped: {size: [500, 300], range: 5}", OVAL, "times as large");
    refused(WORLD + "grid: {cel: 0.1}", OVAL, "cell");
    refused(WORLD + "grid: {segment: 0.05}", OVAL, "give 0.1 to 1");
    refused(WORLD + "grid: {cell: 0.0001}", OVAL, "too much");
    refused(WORLD + "mission: {start: {position: [5, 0]}, goals: [[6, 0]]}", OVAL, "drives laps");
    refused(
        WORLD
            + "obstacles: [{disc: {center: [5, 0], radius: 1}, motion: {rotate: {center: [5, 2], period: 9}}}]",
        OVAL,
        "stand still");
  }
}
