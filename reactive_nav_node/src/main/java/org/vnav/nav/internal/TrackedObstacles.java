package org.vnav.nav.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vnav.core.geometry.Pose;
import org.vnav.ics.internal.traffic.LiveTracker;
import org.vnav.ics.internal.traffic.LiveTracker.Sighting;
import org.vnav.ros.internal.msg.SensorMsgs.MultiDOFJointState;
import org.vnav.ros.internal.node.Logger;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.Tracks;

/** Feeds a tracker from {@code tracked_obstacles}. A bad message counts as no message. */
final class TrackedObstacles {
  private TrackedObstacles() {}

  static void listen(Cockpit cockpit, LiveTracker tracker) {
    Node node = cockpit.node;
    node.subscribe(
        Tracks.TOPIC,
        MultiDOFJointState.class,
        Qos.SENSOR,
        message ->
            take(cockpit, tracker, message)
                .ifPresent(
                    fault ->
                        node.log()
                            .throttled(
                                Tracks.TOPIC,
                                Logger.Level.WARN,
                                "ignoring a message on "
                                    + node.resolve(Tracks.TOPIC)
                                    + ": "
                                    + fault)));
  }

  /** Returns why the message is of no use, if so. */
  private static Optional<String> take(
      Cockpit cockpit, LiveTracker tracker, MultiDOFJointState message) {
    if (Odometer.isUnstamped(message.header(), cockpit.node.now())) {
      return Optional.of("it has no stamp, so its age is unknown");
    }
    long stamp = message.header().stamp().nanos();
    Pose motion = cockpit.frames.toWorld(message.header().frameId(), stamp).orElse(null);
    if (motion == null) {
      return Optional.of(cockpit.frames.buffer().problem());
    }
    List<Sighting> sightings = new ArrayList<>();
    Optional<String> fault =
        Tracks.read(message, motion, Sighting::new, sightings)
            .or(() -> LiveTracker.fault(sightings));
    if (fault.isEmpty()) {
      tracker.report(cockpit.node.scenarioTime(stamp), sightings);
    }
    return fault;
  }
}
