package org.vnav.ros.internal.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.ros.internal.node.Endpoint;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Node.Port;

/**
 * Checks from discovery that a node is in charge of its robot: that it alone writes the commands,
 * that something hears them, and that it hears what is meant for it. It needs to know nothing of
 * the node but the topics that it has opened. For the node's thread only.
 */
public final class GraphCheck {
  /** The topics that move a robot. Of those that a node writes, the base reads the first. */
  public static final List<String> COMMANDS =
      SetpointTopic.all().stream().map(SetpointTopic::commands).distinct().toList();

  private static final List<String> REQUESTS =
      SetpointTopic.all().stream().map(SetpointTopic::requests).distinct().toList();

  /** Topics of obstacles, and the block of the world file with which a navigator heeds each. */
  private static final List<Map.Entry<String, String>> OBSTACLES =
      List.of(
          Map.entry(Tracks.TOPIC, "tracked"),
          Map.entry(Detections.BOXES, "tracked"),
          Map.entry(Detections.OBJECTS, "tracked"),
          Map.entry(SensorMessages.BOXES, "unmapped"));

  /** Topics of changes that only a kernel follows. A keep-out mask may be meant for Nav2 alone. */
  private static final List<String> CHANGES = List.of(ChangeMessages.MAP, ChangeMessages.LASTING);

  /** The values of the parameters {@code input} and {@code output}, by type. */
  private static final Map<String, String> TWISTS =
      Map.of("geometry_msgs/msg/Twist", "twist", "geometry_msgs/msg/TwistStamped", "twist_stamped");

  private final Node node;
  private final List<Reason> faults = new ArrayList<>();

  private GraphCheck(Node node) {
    this.node = node;
  }

  /** Gives the faults now and after each change of the graph. Open the node's topics first. */
  public static void watch(Node node, Consumer<List<Reason>> report) {
    node.watchGraph(() -> report.accept(new GraphCheck(node).check()));
  }

  /** Why requests that someone publishes on a topic do not reach a node that reads it. */
  public static Optional<String> whyUnheard(Node node, String topic) {
    GraphCheck wiring = new GraphCheck(node);
    Optional.ofNullable(node.subscriptions().get(node.resolve(topic)))
        .ifPresent(wiring::checkWriters);
    return wiring.faults.stream().map(Reason::text).findFirst();
  }

  private List<Reason> check() {
    boolean first = true;
    for (String topic : COMMANDS) {
      Port port = node.publications().get(node.resolve(topic));
      if (port != null) {
        checkRivals(port);
        if (first) {
          checkReaders(port);
        }
        first = false;
      }
    }
    node.subscriptions().values().forEach(this::checkWriters);
    checkUnheard();
    return List.copyOf(faults);
  }

  private void checkRivals(Port port) {
    if (!writers(port.topic()).isEmpty()) {
      add(
          Level.ERROR,
          "another node also publishes on "
              + port.topic()
              + ", so the robot may get unguarded commands: stop it, or remap it to a filter's input");
    }
  }

  private void checkReaders(Port port) {
    List<Endpoint> readers = node.peers(port.topic()).stream().filter(p -> !p.writes()).toList();
    List<Endpoint> deaf = readers.stream().filter(reader -> !port.matches(reader)).toList();
    if (readers.isEmpty()) {
      boolean velocities =
          port.topic().equals(node.resolve("cmd_accel"))
              && node.peers(node.resolve("cmd_vel")).stream().anyMatch(peer -> !peer.writes());
      add(
          Level.WARN,
          "nothing reads the commands on "
              + port.topic()
              + (velocities
                  ? ": for a base that takes velocities, set output"
                  : ": start the base, or remap the topic"));
    } else if (!deaf.isEmpty()) {
      // One that does hear may be a recorder, and not the base.
      add(deaf.size() == readers.size() ? Level.ERROR : Level.WARN, mismatch(port, deaf.get(0)));
    }
  }

  private void checkWriters(Port port) {
    boolean obstacles =
        Stream.of(
                OBSTACLES.stream().map(Map.Entry::getKey),
                CHANGES.stream(),
                Stream.of(ChangeMessages.KEEP_OUT))
            .flatMap(topics -> topics)
            .map(node::resolve)
            .anyMatch(port.topic()::equals);
    writers(port.topic()).stream()
        .filter(writer -> !port.matches(writer))
        .findFirst()
        .ifPresent(writer -> add(obstacles ? Level.ERROR : Level.WARN, mismatch(port, writer)));
  }

  private void checkUnheard() {
    for (Map.Entry<String, String> each : OBSTACLES) {
      if (isUnheard(each.getKey())) {
        add(
            Level.ERROR,
            "the obstacles on "
                + node.resolve(each.getKey())
                + " are ignored: only a navigator whose world has the block '"
                + each.getValue()
                + "' avoids them; if they are not for this node, remap the topic");
      }
    }
    for (String topic : CHANGES) {
      if (isUnheard(topic)) {
        add(
            Level.ERROR,
            "the changes on "
                + node.resolve(topic)
                + " are ignored: only a navigator with a kernel follows them; if they are not for this node, remap the topic");
      }
    }
    boolean commands =
        COMMANDS.stream().map(node::resolve).anyMatch(node.publications()::containsKey);
    for (String topic : REQUESTS) {
      if (commands && isUnheard(topic)) {
        add(
            Level.WARN,
            "the requests on " + node.resolve(topic) + " are ignored: check mode and input");
      }
    }
    if (node.subscriptions().containsKey("/tf") && writers("/tf").isEmpty() && isUnheard("tf")) {
      add(
          Level.WARN,
          "TF is on "
              + node.resolve("tf")
              + ", but this node reads /tf: add -r /tf:=tf -r /tf_static:=tf_static, or launch it"
              + " with namespace");
    }
  }

  private boolean isUnheard(String topic) {
    String absolute = node.resolve(topic);
    return !node.subscriptions().containsKey(absolute)
        && !node.publications().containsKey(absolute)
        && !writers(absolute).isEmpty();
  }

  private List<Endpoint> writers(String absolute) {
    return node.peers(absolute).stream().filter(Endpoint::writes).toList();
  }

  private static String mismatch(Port port, Endpoint peer) {
    String theirs = port.topic() + (peer.writes() ? " is published " : " is read ");
    if (peer.type().equals(port.type())) {
      boolean reliability =
          peer.writes()
              ? !peer.qos().reliable() && port.qos().reliable()
              : peer.qos().reliable() && !port.qos().reliable();
      return theirs
          + "with a "
          + (reliability ? "reliability" : "durability")
          + " that does not match this node's, so nothing gets through: change that node's QoS";
    }
    String choice = TWISTS.containsKey(port.type()) ? TWISTS.get(peer.type()) : null;
    return theirs
        + "as "
        + peer.type()
        + ", but this node "
        + (peer.writes() ? "takes " : "sends ")
        + port.type()
        + (choice == null
            ? ": convert it, or remap the topic"
            : ": set " + (peer.writes() ? "input" : "output") + ":=" + choice);
  }

  private void add(Level level, String text) {
    faults.add(new Notice(level, text));
  }
}
