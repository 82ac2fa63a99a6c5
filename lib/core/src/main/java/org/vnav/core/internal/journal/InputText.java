package org.vnav.core.internal.journal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Polygon;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.TrackedObject;
import org.vnav.core.internal.plane.Planar;

/**
 * One input as lines of text: a word, its numbers to the last bit, and perhaps a name. Later
 * versions only add words, or numbers at the end of a line, so that old journals still read.
 */
final class InputText {
  private InputText() {}

  static void write(Input input, StringBuilder out) {
    if (input instanceof Input.Odometry in) {
      State state = in.state();
      line(out, "decide", in.time(), state.x, state.y, state.vx, state.vy, state.heading);
      numbers(out, in.now(), in.local().x(), in.local().y(), in.local().angle(), in.yawRate());
      numbers(out, state.extra);
    } else if (input instanceof Input.Blind in) {
      name(line(out, "blind", in.time()), in.cause().name());
    } else if (input instanceof Input.Tick) {
      line(out, "tick", input.time());
    } else if (input instanceof Input.Ranges in) {
      writeScan(in, out);
    } else if (input instanceof Input.BadScan in) {
      name(line(out, "bad_scan", in.time()), in.problem());
    } else if (input instanceof Input.Tracked in) {
      in.objects().forEach(object -> writeObject(object, out));
      line(out, "tracked", in.time());
      if (!in.source().isEmpty()) {
        name(out, in.source());
      }
    } else if (input instanceof Input.TimedPath in) {
      name(line(out, "path", in.time()), in.robot());
      for (int k = 0; k < in.times().size(); k++) {
        numbers(out, in.times().get(k), in.places().get(k).x(), in.places().get(k).y());
      }
    } else if (input instanceof Input.Boxes in) {
      line(out, "boxes", in.time());
      in.poses().forEach(pose -> numbers(out, pose.x(), pose.y(), pose.angle()));
    } else if (input instanceof Input.MoverAngle in) {
      name(line(out, "angle", in.time(), in.angle()), in.mover());
    } else if (input instanceof Input.MoverCenter in) {
      name(line(out, "center", in.time(), in.center().x(), in.center().y()), in.mover());
    } else if (input instanceof Input.WorldChange in) {
      ChangeText.write(in, out);
    } else if (input instanceof Input.DoorReport in) {
      name(line(out, "door", in.time(), in.now()).append(' ').append(in.mode().name()), in.door());
    } else if (input instanceof Input.KernelReady) {
      line(out, "kernel", input.time());
    } else if (input instanceof Input.Goal in) {
      line(out, "goal", in.place().x(), in.place().y(), in.time());
      in.heading().ifPresent(heading -> numbers(out, heading));
    } else if (input instanceof Input.Request in) {
      writeSetpoint(line(out, "request", in.time()), in.wanted());
    } else if (input instanceof Input.Cancel) {
      line(out, "hold", input.time());
    } else if (input instanceof Input.Halt in) {
      line(out, in.outOfReach() ? "shelter" : "halt", in.time());
    } else {
      line(out, "restart", input.time());
    }
  }

  private static void writeScan(Input.Ranges in, StringBuilder out) {
    Pose mount = in.mount() == null ? new Pose(Double.NaN, 0, 0) : in.mount();
    line(out, "scan", in.time(), in.now(), in.angleMin(), in.angleMax(), in.angleIncrement());
    numbers(out, in.rangeMin(), in.rangeMax(), in.duration());
    numbers(out, mount.x(), mount.y(), mount.angle(), in.upsideDown() ? 1 : 0);
    for (float range : in.ranges()) {
      out.append(' ').append(range);
    }
  }

  /** The objects of a report come ahead of its own line, and an object's shape ahead of it. */
  private static void writeObject(TrackedObject object, StringBuilder out) {
    Shape shape = object.shape();
    if (shape instanceof Disc disc) {
      line(out, "disc", disc.radius());
    } else if (shape != null) {
      line(out, "polygon");
      Planar.corners(shape).forEach(corner -> numbers(out, corner.x(), corner.y()));
    }
    Pose pose = object.pose();
    Vec2 velocity = object.velocity() == null ? new Vec2(Double.NaN, 0) : object.velocity();
    line(out, "object", object.stamp(), pose.x(), pose.y(), pose.angle());
    name(numbers(out, velocity.x(), velocity.y(), object.turnRate()), object.name());
  }

  static void writeSetpoint(StringBuilder out, Setpoint setpoint) {
    name(out, setpoint.kind().name());
    setpoint.values().forEach(value -> numbers(out, value));
  }

  static StringBuilder line(StringBuilder out, String word, double... values) {
    return numbers(out.append('\n').append(word), values);
  }

  static StringBuilder numbers(StringBuilder out, double... values) {
    for (double value : values) {
      out.append(' ').append(value);
    }
    return out;
  }

  static void name(StringBuilder out, String name) {
    out.append(' ').append(name.replace("%", "%25").replace("\n", "%0A").replace("\0", "%00"));
  }

  /** The last word of a line, which may be any text. */
  static String name(String[] words, int index) {
    String name = String.join(" ", Arrays.copyOfRange(words, index, words.length));
    return name.replace("%00", "\0").replace("%0A", "\n").replace("%25", "%");
  }

  /** Reads lines in the order in which they were written. */
  static final class Reader {
    private static final int SCAN_FIELDS = 13;
    private static final int ODOMETRY_FIELDS = 12;

    private final List<TrackedObject> objects = new ArrayList<>();
    private final ChangeText changes = new ChangeText();
    private @Nullable Shape shape;
    private String[] words = {};

    /**
     * The input that a line completes, if any.
     *
     * @throws IllegalArgumentException or IndexOutOfBoundsException for a line that is none of ours
     */
    @Nullable Input read(String line) {
      words = line.split(" ", -1);
      if (ChangeText.WORDS.contains(words[0])) {
        return changes.read(words);
      }
      return switch (words[0]) {
        case "decide" -> odometry();
        case "blind" -> new Input.Blind(at(1), Status.valueOf(words[2]));
        case "tick" -> new Input.Tick(at(1));
        case "scan" -> scan();
        case "bad_scan" -> new Input.BadScan(at(1), name(2));
        case "disc", "polygon", "object" -> partOfReport();
        case "tracked" -> report();
        case "boxes" -> boxes();
        case "path" -> path();
        case "angle" -> new Input.MoverAngle(at(1), name(3), at(2));
        case "center" -> new Input.MoverCenter(at(1), name(4), point(2));

        case "door" ->
            new Input.DoorReport(at(1), at(2), name(4), Input.DoorReport.Mode.valueOf(words[3]));
        case "kernel" -> new Input.KernelReady(at(1));
        case "goal" ->
            new Input.Goal(
                optional(3),
                point(1),
                words.length > 4 ? OptionalDouble.of(at(4)) : OptionalDouble.empty());
        case "request" -> new Input.Request(at(1), setpoint(words, 2));
        case "velocity" -> new Input.Request(at(1), new Setpoint.WorldVelocity(at(2), at(3), 0));
        case "acceleration" -> new Input.Request(at(1), new Setpoint.Acceleration(at(2), at(3)));
        case "shelter", "halt" -> new Input.Halt(optional(1), words[0].equals("shelter"));
        case "hold" -> new Input.Cancel(optional(1));
        case "restart" -> new Input.Restart(optional(1));
        default -> throw new IllegalArgumentException(words[0]);
      };
    }

    private Input odometry() {
      State state = new State(Math.max(0, words.length - ODOMETRY_FIELDS));
      state.set(at(2), at(3), at(4), at(5)).heading = at(6);
      Arrays.setAll(state.extra, k -> at(ODOMETRY_FIELDS + k));
      return words.length < ODOMETRY_FIELDS
          ? Input.Odometry.of(at(1), state, 0)
          : new Input.Odometry(at(1), at(7), state, pose(8), at(11));
    }

    private Input scan() {
      float[] ranges = new float[Math.max(0, words.length - SCAN_FIELDS)];
      for (int k = 0; k < ranges.length; k++) {
        ranges[k] = Float.parseFloat(words[SCAN_FIELDS + k]);
      }
      Pose mount = Double.isNaN(at(9)) ? null : pose(9);
      return new Input.Ranges(
          at(1), at(2), at(3), at(4), at(5), at(6), at(7), at(8), ranges, mount, at(12) != 0);
    }

    private @Nullable Input partOfReport() {
      if (words[0].equals("disc")) {
        shape = new Disc(Vec2.ZERO, at(1));
      } else if (words[0].equals("polygon")) {
        shape =
            Polygon.of(
                IntStream.range(0, words.length / 2).mapToObj(k -> point(1 + 2 * k)).toList());
      } else {
        Vec2 velocity = Double.isNaN(at(5)) ? null : point(5);
        objects.add(new TrackedObject(name(8), at(1), pose(2), velocity, at(7), shape));
        shape = null;
      }
      return null;
    }

    private Input report() {
      Input report = new Input.Tracked(at(1), List.copyOf(objects), name(2));
      objects.clear();
      return report;
    }

    /** A robot's name is one word, as it is part of a topic's. */
    private Input path() {
      int count = words.length / 3 - 1;
      if (count < 1) {
        throw new IllegalArgumentException("a path with no places");
      }
      return new Input.TimedPath(
          at(1),
          words[2],
          IntStream.range(0, count).mapToObj(k -> at(3 + 3 * k)).toList(),
          IntStream.range(0, count).mapToObj(k -> point(4 + 3 * k)).toList());
    }

    private Input boxes() {
      return new Input.Boxes(
          at(1), IntStream.range(0, words.length / 3).mapToObj(k -> pose(2 + 3 * k)).toList());
    }

    static Setpoint setpoint(String[] words, int from) {
      return Setpoint.of(
          Setpoint.Kind.valueOf(words[from]),
          Arrays.stream(words).skip(from + 1).map(Double::valueOf).toList());
    }

    private double at(int index) {
      return Double.parseDouble(words[index]);
    }

    private double optional(int index) {
      return index < words.length ? at(index) : 0;
    }

    private Vec2 point(int index) {
      return new Vec2(at(index), at(index + 1));
    }

    private Pose pose(int index) {
      return new Pose(at(index), at(index + 1), at(index + 2));
    }

    private String name(int index) {
      return InputText.name(words, index);
    }
  }
}
