package org.vnav.core.internal.change;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.vnav.core.InputException;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** Here a world stands for its kernel, and the test says when each is ready. */
class KernelUpdatesTest {
  private static final Obstacle NEAR = Obstacle.fixed("near", Box.of(2, 1, 3, 2));
  private static final Obstacle FAR = Obstacle.fixed("far", Box.of(40, 1, 41, 2));
  private static final double REACH = 5;

  private KernelUpdates<World> updates = updatesOf(hall());

  private static World.Builder hall() {
    return World.builder(Box.of(0, 0, 50, 4), new DoubleIntegrator(0.2, 1, 1, 0));
  }

  private static KernelUpdates<World> updatesOf(World.Builder builder) {
    World world = builder.build();
    return new KernelUpdates<>(
        world,
        world,
        (earlier, changed, threads) -> {
          if (changed.obstacles().stream().anyMatch(each -> each.name().equals("huge"))) {
            throw new InputException("it is too large", "shrink it");
          }
          return changed;
        },
        Planning.replay(Planning.NODE_LEAD, step -> false));
  }

  private void tell(Obstacle... lasting) {
    updates.setObstacles(Input.StillObstacles.LASTING, List.of(lasting));
    updates.observe(new Input.Tick(0));
  }

  private void ready() {
    updates.takeWork().orElseThrow().run();
    updates.observe(new Input.KernelReady(0));
    updates.observe(new Input.Tick(0));
  }

  private List<Obstacle> swap() {
    World next = Objects.requireNonNull(updates.candidate());
    updates.tried(true);
    return next.obstacles();
  }

  private Optional<Reason.Level> hold() {
    return Optional.ofNullable(updates.hold(1, 1, REACH)).map(Reason::level);
  }

  @Test
  void onlyWhatIsAddedNearbyHoldsTheRobotAndOnlyUntilTheSwap() {
    tell(FAR);
    assertThat(hold()).isEmpty();
    tell(FAR, NEAR);
    assertThat(hold()).hasValue(Reason.Level.WARN);
    ready();
    assertThat(swap()).containsExactly(FAR);
    assertThat(hold()).hasValue(Reason.Level.WARN);
    ready();
    updates.tried(false);
    assertThat(hold()).hasValue(Reason.Level.ERROR);
    assertThat(swap()).containsExactly(FAR, NEAR);
    assertThat(hold()).isEmpty();
    tell(FAR);
    assertThat(hold()).isEmpty();
  }

  @Test
  void anObstacleThatFlickersIsNeverLetGo() {
    tell(NEAR);
    ready();
    assertThat(swap()).containsExactly(NEAR);
    tell();
    tell(NEAR);
    ready();
    assertThat(updates.candidate()).isNull();
    assertThat(hold()).isEmpty();
    ready();
    assertThat(swap()).containsExactly(NEAR);
  }

  @Test
  void amongMoversAnythingThatIsAddedHolds() {
    Motion turn = new Motion.Rotation(new Vec2(20, 2), 8);
    updates = updatesOf(hall().obstacle(new Obstacle("door", Box.of(19, 2, 21, 2.1), turn)));
    tell(FAR);
    assertThat(hold()).hasValue(Reason.Level.WARN);
  }

  @Test
  void underARuleOnSightEvenARemovalFarAwayHolds() {
    updates = updatesOf(hall().obstacle(NEAR).rule(new Rule.StayHidden("near", 60, 0)));
    tell(FAR);
    ready();
    assertThat(swap()).containsExactly(NEAR, FAR);
    tell();
    assertThat(hold()).hasValue(Reason.Level.WARN);
  }

  @Test
  void aKernelThatCannotBeComputedHoldsUntilOneCan() {
    tell(Obstacle.fixed("huge", FAR.shape()));
    ready();
    assertThat(hold()).hasValue(Reason.Level.ERROR);
    assertThat(updates.failures()).singleElement().asString().contains("it is too large");
    tell(FAR);
    ready();
    assertThat(swap()).containsExactly(FAR);
    assertThat(hold()).isEmpty();
  }

  @Test
  void aMessageThatSaysNothingNewCostsNoWork() {
    tell();
    assertThat(updates.takeWork()).isEmpty();
  }
}
