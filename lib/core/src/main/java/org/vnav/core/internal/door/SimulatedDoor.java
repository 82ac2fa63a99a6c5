package org.vnav.core.internal.door;

import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.judge.Intermittent;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.sim.Environment;

/**
 * A door's controller, and its true state as the judge sees it: the whole doorway is solid whenever
 * a leaf is in it. It shares nothing with the guard but the door's figures. Not thread-safe.
 */
final class SimulatedDoor implements Intermittent, Environment.Source {
  /** Seconds from a request until the door acts on it, besides the age of the request's stamp. */
  private static final double REACTION = 0.1;

  /** Seconds for which the hastiest door is open, so that it can say so. */
  private static final double BRIEFEST = 0.05;

  /** Seconds beyond its bounds for which an erratic door may stay open. */
  private static final double WHIM = 4;

  private enum Stage {
    CLOSED(Input.DoorReport.Mode.CLOSED, true),
    OPENING(Input.DoorReport.Mode.MOVING, true),
    OPEN(Input.DoorReport.Mode.OPEN, false),
    /** It has begun to close, and no leaf is in the doorway yet. */
    LEAVING(Input.DoorReport.Mode.MOVING, false),
    CLOSING(Input.DoorReport.Mode.MOVING, true);

    final Input.DoorReport.Mode reported;
    final boolean solid;

    Stage(Input.DoorReport.Mode reported, boolean solid) {
      this.reported = reported;
      this.solid = solid;
    }
  }

  private final Door door;
  private final Door.Behaviour behaviour;
  private final double reaction;
  private final SplittableRandom random;

  /** Each stage by the time at which it begins, as far ahead as that is settled. */
  private final TreeMap<Double, Stage> stages =
      new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, Stage.CLOSED));

  private double silentFrom = Double.POSITIVE_INFINITY;
  private double reportedAt = Double.NEGATIVE_INFINITY;

  /** {@code latency} is the most seconds by which the times that it is told lag the judge's. */
  SimulatedDoor(Door door, double latency, SplittableRandom random) {
    this.door = door;
    this.random = random;
    behaviour = door.simulated().behaviour();
    reaction = REACTION + latency;
  }

  @Override
  public void asked(double time, Set<String> doors) {
    boolean wanted = doors.contains(door.name());
    double from = time + reaction;
    Map.Entry<Double, Stage> last = stages.lastEntry();
    if (last.getValue() == Stage.OPEN && !wanted) {
      close(Math.max(from, last.getKey() + door.staysOpen()));
    } else if (last.getValue() == Stage.CLOSED && wanted && last.getKey() <= time) {
      open(from);
    }
  }

  private void open(double from) {
    if (behaviour == Door.Behaviour.STUCK) {
      return;
    }
    double opened = from + door.simulated().travel();
    stages.put(from, Stage.OPENING);
    stages.put(opened, Stage.OPEN);
    if (behaviour != Door.Behaviour.OBEDIENT) {
      double whim = behaviour == Door.Behaviour.HASTY ? 0 : random.nextDouble(WHIM);
      close(opened + door.staysOpen() + whim);
    }
  }

  private void close(double earliest) {
    double from = Math.max(earliest, stages.lastKey() + BRIEFEST);
    stages.put(from, Stage.LEAVING);
    stages.put(from + door.closingDelay(), Stage.CLOSING);
    stages.put(from + door.closingDelay() + door.simulated().travel(), Stage.CLOSED);
    if (behaviour == Door.Behaviour.SILENT) {
      silentFrom = Math.min(silentFrom, from);
    }
  }

  private Stage stageAt(double time) {
    return stages.floorEntry(time).getValue();
  }

  @Override
  public void sense(double time, State measured, Consumer<Input> out) {
    boolean due =
        time - reportedAt >= 1 / door.simulated().rate() - 1e-9
            || stages.floorKey(time) > reportedAt;
    if (due && time < silentFrom) {
      reportedAt = time;
      out.accept(new Input.DoorReport(time, time, door.name(), stageAt(time).reported));
    }
  }

  @Override
  public String name() {
    return door.name();
  }

  @Override
  public Shape shape() {
    return door.doorway();
  }

  @Override
  public boolean presentAt(double time) {
    return stageAt(time).solid;
  }

  @Override
  public double nextChange(double time) {
    boolean solid = presentAt(time);
    for (Map.Entry<Double, Stage> later : stages.tailMap(time, false).entrySet()) {
      if (later.getValue().solid != solid) {
        return later.getKey();
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
