package org.vnav.ros.internal.tf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.Quaternion;
import org.vnav.ros.internal.msg.GeometryMsgs.Transform;
import org.vnav.ros.internal.msg.GeometryMsgs.TransformStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Twist;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.Tf2Msgs.TFMessage;

class TfBufferTest {
  private static final long SECOND = 1_000_000_000L;
  private final TfBuffer tf = new TfBuffer(10, 0.5);

  private void add(String parent, String child, long nanos, Transform motion, boolean fixed) {
    tf.add(
        new TFMessage(List.of(new TransformStamped(Header.of(nanos, parent), child, motion))),
        fixed);
  }

  private static void expect(Pose pose, double x, double y, double angle) {
    assertThat(new double[] {pose.x(), pose.y(), pose.angle()})
        .containsExactly(new double[] {x, y, angle}, within(1e-9));
  }

  @Test
  void interpolatesAlongTheShorterArcAndHoldsBriefly() {
    add("map", "odom", 0, Transform.planar(0, 0, 3), false);
    add("/map", "odom", SECOND, Transform.planar(4, 0, -3), false);
    expect(tf.lookup("map", "odom", SECOND / 4).orElseThrow(), 1, 0, 3 + (Math.PI - 3) / 2);
    expect(tf.lookup("map", "odom", SECOND * 3 / 2).orElseThrow(), 4, 0, -3);
    assertThat(tf.lookup("map", "odom", 2 * SECOND)).isEmpty();
    assertThat(tf.problem()).contains("1 s old");
  }

  @Test
  void crossesBranchesAndUpsideDownFrames() {
    Transform flip = new Transform(Vector3.ZERO, new Quaternion(1, 0, 0, 0));
    add("base", "mount", 0, flip, true);
    add("mount", "laser", 0, Transform.planar(1, 2, 0), true);
    add("base", "arm", 0, Transform.planar(1, 0, Math.PI / 2), true);
    tf.clearMoving();
    expect(tf.lookup("arm", "laser", 99 * SECOND).orElseThrow(), -2, 0, -Math.PI / 2);
  }

  @Test
  void survivesLoopsAndInvalidSamples() {
    add("a", "b", 0, Transform.planar(1, 0, 0), true);
    add("b", "a", 0, Transform.planar(1, 0, 0), true);
    add("map", "c", 0, Transform.planar(Double.NaN, 0, 0), true);
    assertThat(tf.lookup("map", "a", 0)).isEmpty();
    assertThat(tf.lookup("map", "c", 0)).isEmpty();
  }

  @Test
  void turnsTheBodyTwistIntoTheWorld() {
    Odometry odometry =
        Odometry.of(
            Header.of(0, "odom"),
            "base",
            GeometryMsgs.Pose.planar(1, 0, Math.PI / 2),
            Twist.planar(2, 0, 0));
    State state = new State();
    assertThat(Odometries.toState(odometry, new Pose(5, 5, Math.PI / 2), state)).isTrue();
    assertThat(new double[] {state.x, state.y, state.vx, state.vy})
        .containsExactly(new double[] {5, 6, -2, 0}, within(1e-9));
  }
}
