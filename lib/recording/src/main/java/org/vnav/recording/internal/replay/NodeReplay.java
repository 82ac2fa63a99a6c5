package org.vnav.recording.internal.replay;

import java.util.List;
import java.util.OptionalLong;
import org.vnav.core.InputException;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.helm.Playback;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.recording.internal.input.Decoded;
import org.vnav.recording.internal.input.Samples;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;

/** Replays the navigation node from the journal of its inputs. */
final class NodeReplay {
  private NodeReplay() {}

  static void run(
      Samples.Source source,
      Topic journal,
      Decoded<AccelStamped> commands,
      Playback playback,
      Comparison comparison) {
    Decoded<StringMsg> pages = new Decoded<>(source.bag(), List.of(journal), StringMsg.class);
    AccelStamped command = commands.next();
    long lost = 0;
    for (StringMsg page = pages.next(); page != null; page = pages.next()) {
      if (!playback.isNext(page.data())) {
        comparison.missing.add(
            comparison.commands() == 0
                ? "the recording began after the node did, so the controller's state is unknown"
                : "some of " + journal.name() + " is lost, so the replay ends there");
        return;
      }
      OptionalLong sent = play(playback, page.data(), source);
      if (sent.isEmpty()) {
        continue;
      }
      if (command == null || command.header().stamp().nanos() != sent.getAsLong()) {
        // A recorder may find the commands a moment later than the journal, which is latched.
        lost += comparison.commands() > 0 ? 1 : 0;
      } else if (comparison.agree(source, command, playback.helm().acceleration)) {
        command = commands.next();
      } else {
        return;
      }
    }
    if (lost > 0) {
      comparison.missing.add(
          Text.count(lost) + " command(s) that the node sent are not in the bag");
    }
    if (command != null && !isFarewell(command, commands)) {
      comparison.missing.add("the last commands have no inputs on " + journal.name());
    }
    pages.loss().ifPresent(comparison.missing::add);
  }

  private static OptionalLong play(Playback playback, String page, Samples.Source source) {
    try {
      return playback.play(page);
    } catch (InputException e) {
      throw e.at(source.bag().path().toString());
    }
  }

  /** Whether this is the zero with which a node ends, and which no controller decided. */
  static boolean isFarewell(AccelStamped command, Decoded<AccelStamped> rest) {
    return command.accel().linear().x() == 0
        && command.accel().linear().y() == 0
        && rest.next() == null;
  }
}
