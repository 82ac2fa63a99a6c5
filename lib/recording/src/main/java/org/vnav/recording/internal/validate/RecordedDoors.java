package org.vnav.recording.internal.validate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.door.Door;
import org.vnav.core.internal.door.DoorReports;
import org.vnav.core.internal.door.Doors;
import org.vnav.core.internal.judge.Intermittent;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.SimulatedBlock;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.world.Tracking;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.formats.internal.text.Words;
import org.vnav.recording.internal.input.Decoded;
import org.vnav.recording.internal.input.OdometryClock;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Topics;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorState;
import org.vnav.ros.internal.scene.DoorMessages;

/**
 * The doors as a bag's reports show them. A doorway is solid but for the spells in which it is
 * shown to be clear, so a report that is missing never excuses the robot.
 */
public record RecordedDoors(List<Mover> doorways, List<String> faults) implements SimulatedBlock {
  /** Seconds between two reports of "open" within which a door is taken to have stayed so. */
  private static final double STEADY = 2;

  /** Reads the reports on a world's doors. */
  public static RecordedDoors of(World world, Samples.Source source) {
    double clockError = world.tracking().map(Tracking::clockError).orElse(0.0);
    double latency = world.tracking().map(Tracking::latency).orElse(0.0);
    Map<String, Spells> byName = new LinkedHashMap<>();
    Doors.of(world).forEach(door -> byName.put(door.name(), new Spells(door, clockError)));
    List<Topic> topics =
        byName.isEmpty()
            ? List.of()
            : Topics.called(source.bag(), DoorState.class, DoorMessages.STATES.substring(1));
    Decoded<DoorState> states = new Decoded<>(source.bag(), topics, DoorState.class);
    OdometryClock clock = new OdometryClock(source);
    for (DoorState state = states.next(); state != null; state = states.next()) {
      Spells door = byName.get(state.doorName());
      if (door != null) {
        long stamp = state.doorTime().nanos();
        double now = source.time(clock.stampAfter(states.arrival()).orElse(stamp)) + latency;
        door.take(DoorMessages.read(state, source.time(stamp), now));
      }
    }
    List<String> faults = new ArrayList<>(states.loss().stream().toList());
    List<Mover> doorways = new ArrayList<>();
    byName.forEach(
        (name, door) -> {
          door.reports
              .breach()
              .ifPresent(breach -> faults.add(breach + ", so when it was clear is unknown"));
          if (door.ahead) {
            faults.add(
                "reports on the door "
                    + Words.quote(name)
                    + " are stamped ahead of the odometry, and were left out");
          }
          if (Double.isInfinite(door.stamp)) {
            faults.add(
                "the bag has no report on the door "
                    + Words.quote(name)
                    + ", so it was not judged");
          } else {
            doorways.add(door);
          }
        });
    return new RecordedDoors(doorways, faults);
  }

  /** A world in which these stand in for its doors. */
  public World in(World world) {
    return Doors.of(world).isEmpty() ? world : world.toBuilder().extension(this).build();
  }

  @Override
  public String key() {
    return Doors.KEY;
  }

  @Override
  public Scene judged(Scene scene) {
    return scene.withMovers(doorways);
  }

  /** One door's spells of a clear doorway. */
  private static final class Spells implements Intermittent {
    private final Door door;
    private final double clockError;
    private final DoorReports reports;
    private boolean ahead;

    /** The end of each spell by its beginning. */
    private final TreeMap<Double, Double> clear = new TreeMap<>();

    private double stamp = Double.NEGATIVE_INFINITY;
    private double shutAt = Double.NEGATIVE_INFINITY;
    private double openAt = Double.NEGATIVE_INFINITY;

    Spells(Door door, double clockError) {
      this.door = door;
      this.clockError = clockError;
      reports = new DoorReports(door, clockError);
    }

    void take(Input.DoorReport report) {
      reports.take(report);
      ahead |= reports.isAhead();
      if (reports.isAhead() || report.time() < stamp) {
        return;
      }
      stamp = report.time();
      switch (report.mode()) {
        case OPEN -> {
          boolean goesOn =
              !clear.isEmpty()
                  && (stamp <= clear.lastEntry().getValue()
                      || (openAt > shutAt && stamp - openAt <= STEADY));
          double end = Math.max(stamp, shutAt + door.staysOpen()) + door.closingDelay();
          clear.put(goesOn ? clear.lastKey() : stamp, end - clockError);
          openAt = stamp;
        }
        case MOVING -> shut(stamp + door.closingDelay());
        case CLOSED -> shut(stamp);
        case UNKNOWN -> {}
      }
    }

    /** What the door says counts for more than what its bounds promise. */
    private void shut(double solidBy) {
      shutAt = stamp;
      if (!clear.isEmpty()) {
        clear.merge(clear.lastKey(), solidBy, Math::min);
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
      Map.Entry<Double, Double> spell = clear.floorEntry(time);
      return spell == null || time >= spell.getValue();
    }

    @Override
    public double nextChange(double time) {
      return presentAt(time)
          ? Objects.requireNonNullElse(clear.higherKey(time), Double.POSITIVE_INFINITY)
          : clear.floorEntry(time).getValue();
    }
  }
}
