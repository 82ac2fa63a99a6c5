package org.vnav.recording.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.formats.internal.text.Words;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseWithCovarianceStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.TransformStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.TwistStamped;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.scene.SetpointTopic;

/** Finds topics by their type. One candidate is taken; among several the user chooses. */
public final class Topics {
  private Topics() {}

  /** The topics of a type that have messages. */
  public static List<Topic> ofType(Bag bag, Class<?> type) {
    return bag.topics().entrySet().stream()
        .filter(entry -> entry.getValue() > 0 && is(entry.getKey(), type))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The topics of a type with messages whose name, less its namespace, is {@code name}. */
  public static List<Topic> called(Bag bag, Class<?> type, String name) {
    return ofType(bag, type).stream()
        .filter(topic -> ("/" + topic.name()).endsWith("/" + name))
        .toList();
  }

  /** Whether a topic has a type of message. */
  public static boolean is(Topic topic, Class<?> type) {
    // Early bags leave out the "msg".
    String name = MessageType.of(type).name();
    return topic.type().equals(name) || topic.type().equals(name.replace("/msg/", "/"));
  }

  /** A topic's name up to its last slash, with that slash. */
  static String namespace(Topic topic) {
    return topic.name().substring(0, topic.name().lastIndexOf('/') + 1);
  }

  /** The topics of poses with no twist. */
  static List<Topic> poses(Bag bag) {
    return Stream.of(PoseWithCovarianceStamped.class, PoseStamped.class, TransformStamped.class)
        .flatMap(type -> ofType(bag, type).stream())
        .toList();
  }

  /** The robot's odometry, or poses that are asked for by name. */
  public static Topic motion(Bag bag, @Nullable String name) {
    List<Topic> poses = poses(bag);
    List<Topic> candidates = new ArrayList<>(ofType(bag, Odometry.class));
    candidates.addAll(name == null ? List.of() : poses);
    Optional<Topic> found = choose(bag, candidates, name, "--topic", "odometry");
    if (found.isPresent()) {
      return found.get();
    }
    String cause =
        bag.messages() == 0 ? "the bag holds no messages" : "the bag holds no nav_msgs/Odometry";
    throw new InputException(
        bag.path().toString(),
        cause + ", so the robot's motion is missing" + flaws(bag),
        poses.isEmpty()
            ? "record the odometry topic; `vnav bag info` lists what is there"
            : "if one of these is the robot's pose, give it with --topic: " + list(bag, poses));
  }

  /** The accelerations that were commanded, if the bag has any. */
  public static Optional<Topic> commands(Bag bag, @Nullable String name) {
    // The safety filter's input has the same type as its output.
    List<Topic> usual = called(bag, AccelStamped.class, "cmd_accel");
    List<Topic> all =
        new ArrayList<>(name != null || usual.isEmpty() ? ofType(bag, AccelStamped.class) : usual);
    if (name == null) {
      all.removeAll(called(bag, AccelStamped.class, "cmd_accel_in"));
    }
    return choose(bag, all, name, "--commands", "AccelStamped");
  }

  /** The twists on {@code cmd_vel}, or on a topic that is named, if the bag has any. */
  public static Optional<Topic> twists(Bag bag, @Nullable String name) {
    List<Topic> all =
        Stream.of(Twist.class, TwistStamped.class)
            .flatMap(
                type -> (name == null ? called(bag, type, "cmd_vel") : ofType(bag, type)).stream())
            .toList();
    // Stages of a chain share the name, and an optional check must not make the user choose.
    return name == null && all.size() > 1
        ? all.stream().filter(topic -> matches(topic, "cmd_vel")).findFirst()
        : choose(bag, all, name, "--commands", "Twist");
  }

  /** The commands of one kind, for a job that cannot do without. */
  public static Topic requiredCommands(Bag bag, @Nullable String name, SetpointTopic<?> kind) {
    // A filter's input has the same type as its output.
    List<Topic> usual = called(bag, kind.type(), kind.commands());
    List<Topic> all = name != null || usual.isEmpty() ? ofType(bag, kind.type()) : usual;
    String type = MessageType.of(kind.type()).name().replace("/msg/", "/");
    return choose(bag, all, name, "--commands", kind.type().getSimpleName())
        .orElseThrow(
            () ->
                new InputException(
                    bag.path().toString(),
                    "the bag holds no commands (" + type + ")" + flaws(bag),
                    "record " + kind.commands() + " together with the odometry"));
  }

  /**
   * The commands from which to calibrate: accelerations or velocities of either type.
   *
   * @param velocities whether those come first, where the bag has both
   */
  public static Topic anyCommands(Bag bag, @Nullable String name, boolean velocities) {
    List<Topic> pushes = ofType(bag, AccelStamped.class);
    List<Topic> twists = new ArrayList<>(ofType(bag, Twist.class));
    twists.addAll(ofType(bag, TwistStamped.class));
    boolean named = name != null && twists.stream().anyMatch(topic -> matches(topic, name));
    if (!pushes.isEmpty() && !named && (name != null || !velocities || twists.isEmpty())) {
      return requiredCommands(bag, name);
    }
    List<Topic> usual =
        twists.stream().filter(topic -> ("/" + topic.name()).endsWith("/cmd_vel")).toList();
    return choose(
            bag, name != null || usual.isEmpty() ? twists : usual, name, "--commands", "Twist")
        .orElseThrow(
            () ->
                new InputException(
                    bag.path().toString(),
                    "the bag holds no commands (geometry_msgs/Twist, TwistStamped or AccelStamped)"
                        + flaws(bag),
                    "record cmd_vel or cmd_accel together with the odometry, /tf and /tf_static"));
  }

  /** Like {@link #commands}, for a job that cannot do without. */
  public static Topic requiredCommands(Bag bag, @Nullable String name) {
    return requiredCommands(bag, name, SetpointTopic.of(Setpoint.Kind.ACCELERATION, "accel"));
  }

  static Optional<Topic> choose(
      Bag bag, List<Topic> candidates, @Nullable String name, String option, String kind) {
    List<Topic> left =
        candidates.stream().filter(topic -> name == null || matches(topic, name)).toList();
    if (left.size() > 1) {
      throw new InputException(
          bag.path().toString(),
          "there are several " + kind + " topics: " + list(bag, left),
          "choose one with " + option);
    }
    if (left.isEmpty() && name != null) {
      throw new InputException(
          bag.path().toString(),
          "there is no " + kind + " on " + Words.quote(name),
          candidates.isEmpty()
              ? "`vnav bag info` lists what is there"
              : "give " + option + " one of " + list(bag, candidates));
    }
    return left.stream().findFirst();
  }

  static boolean matches(Topic topic, String name) {
    return topic.name().equals(name) || topic.name().equals("/" + name);
  }

  private static String list(Bag bag, List<Topic> topics) {
    return topics.stream()
        .map(
            topic ->
                Words.printable(topic.name())
                    + " ("
                    + Text.count(bag.topics().getOrDefault(topic, 0L))
                    + " messages)")
        .collect(Collectors.joining(", "));
  }

  private static String flaws(Bag bag) {
    return bag.flaws().isEmpty() ? "" : " (" + Words.printable(bag.flaws().get(0)) + ")";
  }
}
