package org.vnav.primitives.internal.recorded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.State;
import org.vnav.core.internal.method.Viability;
import org.vnav.core.internal.pipeline.Setpoint.BodyVelocity;
import org.vnav.primitives.internal.Scenes;

class NearViableTest {
  private static final Viability KERNEL =
      new NearViable(Scenes.solve(Scenes.room(Scenes.ROUND).tracking(Scenes.BOUNDS).build()));

  /** Whether a motion stays in the tube of some path for three seconds. */
  private static boolean fits(DoubleFunction<State> motion) {
    Viability.Follower follower = KERNEL.follower().orElseThrow();
    for (int step = 0; step < 12; step++) {
      double end = (step + 1) * KERNEL.step();
      List<Viability.Seen> seen = List.of(new Viability.Seen(end, motion.apply(end)));
      if (follower.follow(step, motion.apply(step * KERNEL.step()), seen).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Each state of the slide is viable on its own. */
  @Test
  void aRobotThatRollsFitsAPathAndOneThatSlidesSidewaysDoesNot() {
    assertThat(fits(time -> new State().set(1 + 0.55 * time, 1.5, 0.55, 0))).isTrue();
    assertThat(fits(time -> new State().set(3, 0.7 + 0.5 * time, 0, 0))).isFalse();
  }

  @Test
  void aCommandMustBeLikeAViablePrimitive() {
    State standing = new State().set(3, 1.5, 0, 0);
    assertThat(KERNEL.whyNotViable(4, standing, new BodyVelocity(0.1, 0, 0.3))).isEmpty();
    assertThat(KERNEL.whyNotViable(4, standing, new BodyVelocity(0.9, 0, 0))).isPresent();
  }

  @Test
  void eachLimitIsNamed() {
    assertThat(KERNEL.beyondLimits(new BodyVelocity(-0.3, 0, 1.5))).isEmpty();
    assertThat(KERNEL.beyondLimits(new BodyVelocity(1.1, 0, 0)).orElseThrow())
        .contains("max_speed");
    assertThat(KERNEL.beyondLimits(new BodyVelocity(-0.4, 0, 0)).orElseThrow())
        .contains("max_reverse_speed");
    assertThat(KERNEL.beyondLimits(new BodyVelocity(0, 0, -1.6)).orElseThrow())
        .contains("max_turn_rate");
    assertThat(KERNEL.beyondLimits(new BodyVelocity(0, 0.1, 0)).orElseThrow()).contains("sideways");
    assertThat(KERNEL.beyondLimits(new BodyVelocity(Double.NaN, 0, 0))).isPresent();
  }
}
