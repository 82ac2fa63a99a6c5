package org.vnav.recording.internal.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.vnav.core.geometry.Pose;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.formats.internal.text.Words;
import org.vnav.ros.internal.msg.GeometryMsgs.TransformStamped;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;
import org.vnav.ros.internal.tf.TfBuffer;

/**
 * Takes one frame to the world's through a bag's TF. Each link is followed by its own stamps, since
 * a localiser stamps ahead of the odometry that shares its topic.
 */
public final class Frames {
  /** Seconds between two transforms that are still bridged. */
  private static final double HISTORY = 10;

  /** Seconds for which the first or last transform stands in. */
  private static final double HOLD = 2;

  private static final int MAX_FRAMES = 4096;
  private static final int MAX_MOVING_LINKS = 8;

  private static final class Link {
    final Feed<TransformStamped> feed;
    long known = Long.MIN_VALUE;

    Link(Feed<TransformStamped> feed) {
      this.feed = feed;
    }
  }

  private final String source;
  private final String world;
  private final TfBuffer buffer = new TfBuffer(HISTORY, HOLD);
  private final Map<String, String> parents = new HashMap<>();
  private final Set<String> moving = new HashSet<>();
  private final Map<String, List<Object>> fixedLinks = new HashMap<>();
  private final Set<String> changed = new TreeSet<>();
  private final List<Link> links = new ArrayList<>();
  private final List<String> losses = new ArrayList<>();
  private final boolean assumed;
  private int lap;

  public Frames(Bag bag, Topic motion, String source, String world) {
    this.source = source;
    this.world = world;
    if (source.equals(world)) {
      assumed = false;
      return;
    }
    List<Topic> tf = nearest(bag, "tf", motion);
    learnTree(new Decoded<>(bag, nearest(bag, "tf_static", motion), TFMessage.class), true);
    learnTree(new Decoded<>(bag, tf, TFMessage.class), false);
    assumed = !parents.containsKey(world) && !parents.containsValue(world);
    Set<String> up = ancestry(source);
    Set<String> down = ancestry(world);
    for (String child : changed) {
      // Its stamps mean nothing, so which value held when cannot be told.
      if (!assumed && up.contains(child) != down.contains(child)) {
        losses.add(
            "the static transform of "
                + Words.quote(child)
                + " changes, and only the last was used");
      }
    }
    for (String child : moving) {
      if (!assumed
          && up.contains(child) != down.contains(child)
          && links.size() < MAX_MOVING_LINKS) {
        links.add(new Link(link(new Decoded<>(bag, tf, TFMessage.class), child)));
      }
    }
  }

  /** The global topic, and those in the namespaces above the odometry: not another robot's. */
  private static List<Topic> nearest(Bag bag, String name, Topic motion) {
    List<Topic> all = Topics.called(bag, TFMessage.class, name);
    List<Topic> own =
        all.stream()
            .filter(tf -> motion.name().startsWith(tf.name().replaceFirst("[^/]*$", "")))
            .toList();
    return own.isEmpty() ? all : own;
  }

  private void learnTree(Decoded<TFMessage> messages, boolean fixed) {
    for (TFMessage message = messages.next(); message != null; message = messages.next()) {
      for (TransformStamped each : message.transforms()) {
        String child = TfBuffer.frame(each.childFrameId());
        if (parents.size() < MAX_FRAMES) {
          parents.put(child, TfBuffer.frame(each.header().frameId()));
          if (!fixed) {
            moving.add(child);
          } else {
            List<Object> link = List.of(TfBuffer.frame(each.header().frameId()), each.transform());
            if (!fixedLinks.computeIfAbsent(child, first -> link).equals(link)) {
              changed.add(child);
            }
          }
        }
      }
      if (fixed) {
        buffer.add(message, true);
      }
    }
    messages.loss().ifPresent(losses::add);
  }

  private Set<String> ancestry(String frame) {
    Set<String> chain = new LinkedHashSet<>();
    String at = frame;
    while (at != null && chain.add(at)) {
      at = parents.get(at);
    }
    return chain;
  }

  private static Feed<TransformStamped> link(Decoded<TFMessage> messages, String child) {
    return new Feed<>(
        messages,
        (message, sink) -> {
          for (TransformStamped each : message.transforms()) {
            if (TfBuffer.frame(each.childFrameId()).equals(child)) {
              sink.accept(each, each.header().stamp().nanos());
            }
          }
        });
  }

  /** Whether TF never names the world's frame, so that the source is taken to be it. */
  public boolean assumed() {
    return assumed;
  }

  /** The motion from the source frame to the world's. Moments come in order. */
  public Optional<Pose> at(int lap, long stamp) {
    if (assumed || source.equals(world)) {
      return Optional.of(Pose.IDENTITY);
    }
    if (lap != this.lap) {
      this.lap = lap;
      buffer.clearMoving();
      links.forEach(link -> link.known = Long.MIN_VALUE);
    }
    for (Link link : links) {
      while (link.known < stamp) {
        Feed.Entry<TransformStamped> entry =
            link.feed.nextUpTo(lap, stamp + (long) (HISTORY * 1e9) / 2);
        if (entry == null) {
          break;
        }
        if (entry.lap() == lap) {
          buffer.add(new TFMessage(List.of(entry.value())), false);
          link.known = entry.stamp();
        }
      }
    }
    return buffer.lookup(world, source, stamp);
  }

  /** Why the latest look-up that failed did so. */
  String problem() {
    return buffer.problem();
  }

  List<String> losses() {
    return losses;
  }
}
