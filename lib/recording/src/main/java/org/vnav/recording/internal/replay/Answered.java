package org.vnav.recording.internal.replay;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.vnav.recording.internal.input.Decoded;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;

/** Finds the odometry that each command answers: the next that has the command's stamp. */
final class Answered {
  /** Messages of odometry in a row that a controller may have missed. */
  private static final int LOOK_AHEAD = 5000;

  private final Decoded<Odometry> odometry;
  private final Deque<Odometry> ahead = new ArrayDeque<>();
  private long passedOver;
  private boolean started;

  Answered(Decoded<Odometry> odometry) {
    this.odometry = odometry;
  }

  @Nullable Odometry by(long stamp) {
    int place = 0;
    for (Odometry each : ahead) {
      if (each.header().stamp().nanos() == stamp) {
        return take(place);
      }
      place++;
    }
    while (ahead.size() < LOOK_AHEAD || !started) {
      Odometry next = odometry.next();
      if (next == null) {
        break;
      }
      // Any amount may come before a controller is up.
      if (ahead.size() == LOOK_AHEAD) {
        ahead.remove();
      }
      ahead.add(next);
      if (next.header().stamp().nanos() == stamp) {
        return take(ahead.size() - 1);
      }
    }
    return null;
  }

  private Odometry take(int place) {
    passedOver += started ? place : 0;
    started = true;
    for (int k = 0; k < place; k++) {
      ahead.remove();
    }
    return ahead.remove();
  }

  /** How many messages between two answered ones got no command. */
  long passedOver() {
    return passedOver;
  }
}
