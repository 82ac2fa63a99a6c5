package org.vnav.nav.internal;

import org.vnav.core.InputException;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.internal.journal.Journal;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.sim.Environment;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.scene.SetpointTopic;
import org.vnav.ros.internal.tf.Odometries;

/**
 * Drives a pipeline for a moment in simulation, through a shove and a spell without odometry, and
 * then begins it again. Java is slow the first time through any code, and that time should not be
 * while the robot moves.
 */
final class Rehearsal {
  private static final int DECISIONS = 400;
  private static final int SHOVED_AT = 50;
  private static final int BLIND_FOR = 20;
  private static final double SHOVE = 0.4;
  static final long LONGEST_NANOS = 500_000_000;

  private Rehearsal() {}

  static void run(Method method, Setup setup, Pipeline pipeline) {
    Environment environment;
    try {
      environment =
          method.environment(
              setup.withWorld(setup.world().toBuilder().mission(setup.missionOrWait()).build()));
    } catch (InputException nothingToSimulate) {
      return;
    }
    long deadline = System.nanoTime() + LONGEST_NANOS;
    Simulation run = Simulation.of(environment, pipeline);
    Journal journal = new Journal(() -> true, page -> {});
    String output = setup.get(CommonOptions.OUTPUT);
    run.tap(journal::input, decision -> encode(decision, output, journal));
    Plant plant = run.plant();
    State state = new State(plant.extraColumns().size());
    Command command = new Command(plant.inputColumns().size());
    int tick = 0;
    for (; tick < DECISIONS && System.nanoTime() - deadline < 0; tick++) {
      double now = tick * plant.period();
      plant.measure(now, state);
      state.vx += tick == SHOVED_AT ? SHOVE : 0;
      MessageType<Odometry> odometry = MessageType.of(Odometry.class);
      var unused =
          odometry.decode(
              odometry.encode(
                  Odometries.of(Header.of(0, Odometries.WORLD), Odometries.BODY, state, 0)));
      run.controller().decide(now, state, command);
      plant.command(command);
      for (double until = (tick + 1) * plant.period(); now < until; ) {
        now = plant.advance(now, until);
      }
    }
    for (int k = 0; k < BLIND_FOR; k++) {
      pipeline.accept(new Input.Blind((tick + k) * plant.period(), Status.NO_ODOMETRY));
    }
    DressRehearsal.loop(pipeline, setup.settings(), state, (tick + BLIND_FOR) * plant.period());
    pipeline.accept(new Input.Restart(0));
  }

  private static void encode(Decision decision, String output, Journal journal) {
    journal.sent(0, decision);
    for (Setpoint setpoint : decision.setpoints()) {
      encode(SetpointTopic.of(setpoint.kind(), output), setpoint);
    }
  }

  private static <T extends Record> void encode(SetpointTopic<T> topic, Setpoint setpoint) {
    var unused = MessageType.of(topic.type()).encode(topic.encode(0, "", "", setpoint));
  }
}
