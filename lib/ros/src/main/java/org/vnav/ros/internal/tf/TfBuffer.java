package org.vnav.ros.internal.tf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Pose;
import org.vnav.core.internal.Text;
import org.vnav.ros.internal.msg.GeometryMsgs.Transform;
import org.vnav.ros.internal.msg.GeometryMsgs.TransformStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;

/**
 * The recent history of a TF tree, in bounded memory. Between two samples a transform is
 * interpolated; before the first and after the last it is held for a stated time. Not thread-safe.
 */
public final class TfBuffer {
  private static final int MAX_FRAMES = 4096;
  private static final int MAX_SAMPLES = 16_384;
  private static final int MAX_DEPTH = 256;

  /** A frame's place in its parent. */
  private record Link(String parent, boolean fixed, TreeMap<Long, Transform> samples) {}

  private final Map<String, Link> links = new HashMap<>();
  private final long historyNanos;
  private final long holdNanos;
  private String problem = "";

  /**
   * Makes an empty buffer.
   *
   * @param history seconds for which samples are kept, counted back from the latest to arrive
   * @param hold seconds for which the newest or the oldest sample stands in for missing ones
   */
  public TfBuffer(double history, double hold) {
    historyNanos = Math.round(history * 1e9);
    holdNanos = Math.round(hold * 1e9);
  }

  /** A frame's name without the leading slash of ROS 1. */
  public static String frame(String name) {
    return name.startsWith("/") ? name.substring(1) : name;
  }

  /** Adds a message of {@code /tf_static} ({@code fixed}) or {@code /tf}, less invalid entries. */
  public void add(TFMessage message, boolean fixed) {
    for (TransformStamped each : message.transforms()) {
      add(each, fixed);
    }
  }

  private void add(TransformStamped sample, boolean fixed) {
    String child = frame(sample.childFrameId());
    String parent = frame(sample.header().frameId());
    Vector3 shift = sample.transform().translation();
    Link link = links.get(child);
    if (child.isEmpty()
        || parent.isEmpty()
        || child.equals(parent)
        || !Double.isFinite(shift.x() + shift.y() + shift.z())
        || !sample.transform().rotation().isRotation()
        || (link == null && links.size() >= MAX_FRAMES)) {
      return;
    }
    if (link == null || fixed || link.fixed() || !link.parent().equals(parent)) {
      link = new Link(parent, fixed, new TreeMap<>());
      links.put(child, link);
    }
    long stamp = sample.header().stamp().nanos();
    TreeMap<Long, Transform> samples = link.samples();
    samples.put(stamp, sample.transform());
    // Trimming both ends keeps one wild stamp from hiding every later sample.
    while (stamp - samples.firstKey() > historyNanos || samples.size() > MAX_SAMPLES) {
      samples.pollFirstEntry();
    }
    while (samples.lastKey() - stamp > historyNanos) {
      samples.pollLastEntry();
    }
  }

  /** Forgets all but the static transforms, as after a jump of the clock. */
  public void clearMoving() {
    links.values().removeIf(link -> !link.fixed());
  }

  /** The planar motion that takes {@code source} coordinates to {@code target} coordinates. */
  public Optional<Pose> lookup(String target, String source, long nanos) {
    return lookupInSpace(target, source, nanos).map(Rigid::flatten);
  }

  /** Like {@link #lookup}, for a frame that may be tilted or upside down. */
  public Optional<Transform> lookupInSpace(String target, String source, long nanos) {
    List<String> above = ancestry(frame(target));
    for (String common : ancestry(frame(source))) {
      if (above.contains(common)) {
        Transform up = climb(frame(source), common, nanos);
        Transform down = up == null ? null : climb(frame(target), common, nanos);
        return up == null || down == null
            ? Optional.empty()
            : Optional.of(Rigid.compose(Rigid.inverse(down), up));
      }
    }
    problem = "no transform from '" + source + "' to '" + target + "'";
    return Optional.empty();
  }

  /** Why the latest look-up that failed did so. */
  public String problem() {
    return problem;
  }

  private List<String> ancestry(String frame) {
    List<String> chain = new ArrayList<>(List.of(frame));
    Link link = links.get(frame);
    while (link != null && chain.size() < MAX_DEPTH) {
      chain.add(link.parent());
      link = links.get(link.parent());
    }
    return chain;
  }

  private @Nullable Transform climb(String from, String ancestor, long nanos) {
    Transform sum = Rigid.IDENTITY;
    String frame = from;
    while (!frame.equals(ancestor)) {
      Link link = links.get(frame);
      Transform step = link == null ? null : sample(frame, link, nanos);
      if (link == null || step == null) {
        return null;
      }
      sum = Rigid.compose(step, sum);
      frame = link.parent();
    }
    return sum;
  }

  private @Nullable Transform sample(String frame, Link link, long nanos) {
    Map.Entry<Long, Transform> before = link.samples().floorEntry(nanos);
    Map.Entry<Long, Transform> after = link.samples().higherEntry(nanos);
    if (before != null && after != null) {
      double part = (double) (nanos - before.getKey()) / (after.getKey() - before.getKey());
      return Rigid.interpolate(before.getValue(), after.getValue(), part);
    }
    Map.Entry<Long, Transform> nearest = before != null ? before : link.samples().firstEntry();
    long gap = Math.abs(nanos - nearest.getKey());
    if (link.fixed() || gap <= holdNanos) {
      return nearest.getValue();
    }
    String age = Text.number(gap / 1e9, 3) + (before != null ? " s old" : " s ahead");
    problem = "the transform from '" + frame + "' to '" + link.parent() + "' is " + age;
    return null;
  }
}
