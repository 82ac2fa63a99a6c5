package org.vnav.core.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.lattice.KernelMethod;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.TrackedObject;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;

class PlaybackTest {
  private static final World ROOM =
      World.builder(Box.of(0, 0, 6, 6), new DoubleIntegrator(0.2, 1, 1, 0))
          .step(0.5)
          .mission(
              Mission.of(new Vec2(1, 1), new Vec2(5, 5))
                  .withPolicy(org.vnav.core.world.Policy.GREEDY))
          .build();

  @Test
  void holdingAndHaltingPlayBack() {
    Setup setup = Setup.of(ROOM).withPrecomputed(Solver.solve(ROOM));
    List<Setpoint> commands = new ArrayList<>();
    for (Input stop :
        List.of(new Input.Cancel(0), new Input.Halt(0, false), new Input.Restart(0))) {
      Playback playback = new Playback(0, planning -> new KernelMethod().pipeline(setup));
      List<Playback.Sent> sent = new ArrayList<>();
      Journal journal = new Journal(() -> true, page -> playback.play(page).ifPresent(sent::add));
      Pipeline pipeline = new KernelMethod().pipeline(setup);
      for (Input input : List.of(stop, Input.Odometry.of(0, new State().set(1, 1, 0, 0), 0))) {
        journal.input(input);
        pipeline.accept(input).ifPresent(decision -> journal.sent(0, decision));
      }
      assertThat(sent)
          .singleElement()
          .satisfies(one -> assertThat(one.replayed().setpoints()).containsExactly(one.noted()));
      commands.add(sent.get(0).noted());
    }
    Setpoint rest = new Setpoint.Acceleration(0, 0);
    assertThat(commands).containsExactly(rest, rest, new Setpoint.Acceleration(1, 1));
  }

  @Test
  void everyInputSurvivesItsText() {
    Pose pose = new Pose(0.1, -0.2, 3);
    Shape rock = Polygon.of(List.of(new Vec2(0, 0), new Vec2(1, 0.1), new Vec2(0, 1)));
    State state = new State(2).set(1, 2, 1.0 / 3, 4);
    state.extra[1] = -0.5;
    List<Input> inputs =
        List.of(
            new Input.Odometry(1, 1.5, state, pose, 0.25),
            new Input.Blind(2, Status.WRONG_FRAME),
            new Input.Tick(3),
            new Input.Ranges(
                1,
                2,
                -1,
                1,
                1,
                0,
                9,
                0.1,
                new float[] {0.1f, Float.NaN, Float.POSITIVE_INFINITY},
                pose,
                true),
            new Input.Ranges(1, 2, -1, 1, 2, 0, 9, 0.1, new float[] {1, 2}, null, false),
            new Input.BadScan(4, "100% wrong\nsent 1"),
            new Input.Tracked(1, List.of(), "tracked_objects"),
            new Input.TimedPath(
                1, "tug", List.of(1.0, 2.5), List.of(new Vec2(0.1, 2), new Vec2(3, 4))),
            new Input.Tracked(
                5,
                List.of(
                    new TrackedObject("a b", 4.9, pose, null, 0, null),
                    new TrackedObject("rock", 5, pose, new Vec2(1, 2), 0.1, rock),
                    new TrackedObject("", 5, pose, Vec2.ZERO, 0, new Disc(Vec2.ZERO, 0.4)))),
            new Input.Boxes(6, List.of(pose, Pose.IDENTITY)),
            new Input.Boxes(6, List.of()),
            new Input.MoverAngle(7, "a door", 1),
            new Input.MoverCenter(8, "cart", new Vec2(1, 2)),
            new Input.DoorReport(8, 8.1, "a door", Input.DoorReport.Mode.MOVING),
            new Input.NewMap(8, null),
            new Input.StillObstacles(8, "a source", List.of(Obstacle.fixed("a rock", rock))),
            new Input.KernelReady(8),
            new Input.Goal(9, new Vec2(3, 4)),
            new Input.Goal(9, new Vec2(3, 4), OptionalDouble.of(-1.5)),
            new Input.Cancel(10),
            new Input.Request(11, new Setpoint.Ackermann(0.1, 0.2, 0.3, 0.4)),
            new Input.Halt(12, true),
            new Input.Restart(13));
    assertThat(inputs.stream().map(Object::getClass).distinct())
        .hasSize(
            Input.class.getPermittedSubclasses().length
                - 1
                + Input.Trigger.class.getPermittedSubclasses().length
                - 1
                + Input.WorldChange.class.getPermittedSubclasses().length);
    InputText.Reader reader = new InputText.Reader();
    for (Input input : inputs) {
      StringBuilder text = new StringBuilder();
      InputText.write(input, text);
      List<Input> read =
          text.substring(1).lines().map(reader::read).filter(Objects::nonNull).toList();
      assertThat(read)
          .singleElement()
          .usingRecursiveComparison()
          .withEqualsForType(Float::equals, Float.class)
          .isEqualTo(input);
    }
  }
}
