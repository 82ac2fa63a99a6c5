package org.vnav.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vnav.core.control.Worlds.REAL_DOOR;
import static org.vnav.core.control.Worlds.REAL_ROOM;
import static org.vnav.core.control.Worlds.ROOM;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pilot.Reactive;
import org.vnav.core.internal.sim.Errors;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Tracking;

class NavigatorTest {
  private static Rig wandering(Kernel kernel, Errors errors, double x, double y) {
    return new Rig(kernel, new Navigator(kernel, Reactive.random(1)), errors, x, y);
  }

  @Test
  void anIdealPlantOnTheLatticeGetsExactlyAlgorithmThree() {
    Rig rig = wandering(ROOM, Errors.none(), 2, 2);
    Pilot twin = Reactive.random(1);
    LatticeState state = ROOM.lattice().nearest(0, new Vec2(2, 2), Vec2.ZERO);
    for (int step = 0; step < 400; step++) {
      int control = twin.choose(state, ROOM.controls(state));
      for (int tick = 0; tick < 25; tick++) {
        rig.tick();
        assertThat(rig.command.values).containsExactly(Controls.x(control), Controls.y(control));
      }
      state.advance(control);
    }
    assertThat(rig.truth.x).isCloseTo(ROOM.lattice().position(state).x(), within(1e-8));
    assertThat(rig.reasons).containsExactly(Status.TRACKING);
  }

  @Test
  void aPilotCannotChooseAControlThatIsNotViable() {
    Navigator navigator = new Navigator(ROOM, (state, controls) -> Controls.of(-1, 0));
    Rig rig = new Rig(ROOM, navigator, Errors.none(), 2, 2);
    assertThatThrownBy(() -> rig.run(5)).hasMessageContaining("is not viable");
  }

  @Test
  void withoutTrackingFeedbackStillHoldsAnImperfectPlant() {
    Navigator navigator = new Navigator(ROOM, Pilots.of(ROOM, Worlds.TO_AND_FRO, 0));
    Tracking slight = new Tracking(50, 1, 0.01, 0.001, 0.002, 0.01, 0);
    Rig rig = new Rig(ROOM, slight, navigator, Errors.random(1), 1.5, 3.5);
    double worst = 0;
    while (rig.time < 60) {
      rig.tick();
      worst = Math.max(worst, navigator.positionError());
    }
    assertThat(worst).isBetween(0.001, 0.06);
    assertThat(rig.promiseLapsed()).isFalse();
  }

  @Test
  void aCheckedManoeuvreFromAnyStateAndInstantIsSafeUnderTheWorstErrors() {
    Random random = new Random(4);
    int viable = 0;
    int joined = 0;
    for (int k = 0; k < 300; k++) {
      double[] r = random.doubles(5).toArray();
      Errors errors = k % 2 == 0 ? Errors.worst(REAL_DOOR.world()) : Errors.random(k);
      Rig rig = wandering(REAL_DOOR, errors, 3.5 + 5 * r[0], 7 * r[1]);
      rig.shove(2.4 * r[2] - 1.2, 2.4 * r[3] - 1.2);
      rig.time = 16 * r[4];
      Vec2 at = new Vec2(rig.truth.x, rig.truth.y);
      Vec2 velocity = new Vec2(rig.truth.vx, rig.truth.vy);
      viable += REAL_DOOR.viable(REAL_DOOR.lattice().nearest(rig.time, at, velocity)) ? 1 : 0;
      rig.tick();
      if (rig.command.reason == Status.JOINING) {
        joined++;
        rig.run(6);
        assertThat(rig.reasons).as("start %d", k).containsExactly(Status.JOINING, Status.TRACKING);
        assertThat(rig.safe()).as("start %d", k).isTrue();
      } else {
        assertThat(rig.promiseLapsed()).isTrue();
      }
    }
    assertThat(viable).isBetween(100, 250);
    assertThat(joined).isGreaterThan(viable * 8 / 10);
  }

  @Test
  void anIdealPlantJoinsTheLatticeExactly() {
    Rig rig = wandering(ROOM, Errors.none(), 2.013, 1.777);
    rig.shove(0.33, -0.61);
    rig.run(20);
    assertThat(rig.reasons).containsExactly(Status.JOINING, Status.TRACKING);
    assertThat(rig.command.values[0]).isIn(-1.0, 0.0, 1.0);
    assertThat(rig.safe()).isTrue();
  }

  @Test
  void aRobotInsideTheMarginDrivesAwayFromTheWall() {
    assertThat(REAL_ROOM.margins().position()).isGreaterThan(0.07);
    for (double gap : new double[] {0.06, 0.02, 0.005}) {
      Rig rig = wandering(REAL_ROOM, Errors.worst(REAL_ROOM.world()), 0.2 + gap, 3);
      rig.run(5);
      assertThat(rig.safe()).as("from %s m", gap).isTrue();
      assertThat(rig.command.reason).isEqualTo(Status.TRACKING);
      assertThat(rig.promiseLapsed()).as("from %s m", gap).isEqualTo(gap < 0.01);
    }
  }

  @Test
  void saysWhyThereIsNoManoeuvre() {
    assertThat(Navigator.whyNoJoin(REAL_DOOR, 0, new State().set(2, 2, 0.3, 0))).isEmpty();
    assertThat(Navigator.whyNoJoin(REAL_DOOR, 0, new State().set(5, 3.6, 0, 0)).orElseThrow())
        .contains("no room to react", "wings_a");
    assertThat(Navigator.whyNoJoin(ROOM, 0, new State().set(0.9, 3, -1.4, 0)).orElseThrow())
        .contains("the bounds");
    assertThat(Navigator.whyNoJoin(ROOM, 0, new State().set(5, 3, 2, 0)).orElseThrow())
        .contains("max_speed");
  }

  @Test
  void aDecisionAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Navigator navigator = new Navigator(REAL_DOOR, Reactive.random(1));
    Rig rig = new Rig(REAL_DOOR, navigator, Errors.random(1), 1.5, 3.5);
    rig.run(5);
    int[] allocating = {0};
    rig.decision =
        () -> {
          long before = threads.getCurrentThreadAllocatedBytes();
          navigator.decide(rig.time, rig.measured, rig.command);
          allocating[0] += threads.getCurrentThreadAllocatedBytes() > before ? 1 : 0;
        };
    rig.run(100);
    // The virtual machine itself allocates a few times, as it compiles. There are 400 steps.
    assertThat(allocating[0]).isLessThan(20);
  }
}
