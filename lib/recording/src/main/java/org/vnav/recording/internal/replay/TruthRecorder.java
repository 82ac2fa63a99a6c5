package org.vnav.recording.internal.replay;

import java.util.List;
import java.util.function.BiConsumer;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Simulator;
import org.vnav.core.world.World;
import org.vnav.recording.internal.input.TrueStates;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.tf.Odometries;

/** Records the states that a simulation's judge saw, where its odometry does not say them all. */
final class TruthRecorder implements Observer {
  private final List<String> extras;
  private final boolean needed;
  private final BiConsumer<Long, JointState> sink;

  /** {@code sink} takes each message with its nanoseconds. */
  TruthRecorder(World world, Plant plant, BiConsumer<Long, JointState> sink) {
    this.sink = sink;
    extras = plant.extraColumns();
    // The odometry of an exact point mass that decides at every sample says it all.
    needed =
        world.tracking().isPresent()
            || !Decisions.fitsOdometry(world, plant)
            || plant.period() > Simulator.LONGEST_SAMPLE;
  }

  @Override
  public void sampled(double time, State truth, Command command) {
    if (needed) {
      long stamp = Math.round(time * 1e9);
      sink.accept(stamp, TrueStates.message(Header.of(stamp, Odometries.WORLD), extras, truth));
    }
  }
}
