package org.vnav.recording.internal.validate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vnav.core.InputException;
import org.vnav.core.internal.change.ScriptedChanges;
import org.vnav.core.internal.journal.Playback;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.recording.internal.input.Decoded;
import org.vnav.recording.internal.input.OdometryClock;
import org.vnav.recording.internal.input.Placer;
import org.vnav.recording.internal.input.Samples;
import org.vnav.recording.internal.input.Topics;
import org.vnav.ros.internal.msg.NavMsgs.OccupancyGrid;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.msg.VisualizationMsgs.MarkerArray;
import org.vnav.ros.internal.scene.ChangeMessages;

/** The changes of the map and the still obstacles that a bag tells of. */
public final class RecordedChanges {
  /** Each change takes an index of its own in the judge. */
  private static final int MOST = 500;

  private final Samples.Source source;
  private final List<Input.WorldChange> changes = new ArrayList<>();
  private final Set<String> faults = new TreeSet<>();

  /** Reads the three topics, and from the node's journal the edits of its files. */
  public RecordedChanges(Samples.Source source) {
    this.source = source;
    read(ChangeMessages.MAP, OccupancyGrid.class, OccupancyGrid::header, in -> in::map);
    read(ChangeMessages.KEEP_OUT, OccupancyGrid.class, OccupancyGrid::header, in -> in::keepOut);
    read(ChangeMessages.LASTING, MarkerArray.class, RecordedChanges::header, in -> in::lasting);
    readJournal();
    changes.sort(Comparator.comparingDouble(Input::time));
  }

  private static Header header(MarkerArray message) {
    return message.markers().isEmpty() ? Header.of(0, "") : message.markers().get(0).header();
  }

  private <T> void read(
      String name,
      Class<T> type,
      Function<T, Header> header,
      Function<ChangeMessages, BiFunction<Double, T, Input.WorldChange>> reading) {
    List<Topic> topics = Topics.called(source.bag(), type, name);
    if (topics.size() > 1) {
      faults.add("there are several topics called " + name + ", and none was read");
      return;
    }
    BiFunction<Double, T, Input.WorldChange> reader =
        reading.apply(new ChangeMessages(new Placer(source)::toWorld));
    Decoded<T> messages = new Decoded<>(source.bag(), topics, type);
    OdometryClock clock = new OdometryClock(source);
    Input.WorldChange last = null;
    for (T next = messages.next(); next != null; next = messages.next()) {
      // A map server stamps a map when it loads it, and some leave the stamp at 0.
      long stamp = header.apply(next).stamp().nanos();
      if (stamp == 0 && last != null) {
        stamp = clock.stampAfter(messages.arrival()).orElse(messages.arrival());
      }
      double time = source.time(stamp);
      try {
        if (last == null || !reader.apply(last.time(), next).equals(last)) {
          if (last != null && time < last.time()) {
            faults.add("the stamps on " + name + " go back, so when each message held is unknown");
          }
          last = reader.apply(time, next);
          add(last);
        }
      } catch (InputException e) {
        faults.add("a message on " + name + " was left out: " + e.problem());
      }
    }
    messages.loss().ifPresent(faults::add);
  }

  /** What came on a topic that the bag has is taken from there, with its own stamp. */
  private void readJournal() {
    Set<String> onTopics =
        changes.stream().map(Input.WorldChange::source).collect(Collectors.toSet());
    Decoded<StringMsg> pages =
        new Decoded<>(
            source.bag(), Topics.called(source.bag(), StringMsg.class, "inputs"), StringMsg.class);
    for (StringMsg page = pages.next(); page != null; page = pages.next()) {
      try {
        Playback.changesOn(page.data()).stream()
            .filter(change -> !onTopics.contains(change.source()))
            .forEach(this::add);
      } catch (InputException e) {
        faults.add(e.problem());
      }
    }
  }

  private void add(Input.WorldChange change) {
    if (changes.size() < MOST) {
      changes.add(change);
    } else {
      faults.add("the world changes more than " + MOST + " times, and the rest was left out");
    }
  }

  /** A world in which these changes stand in for any that it has scripted. */
  public World in(World world) {
    return changes.isEmpty()
        ? world
        : world.toBuilder().extension(new ScriptedChanges(List.copyOf(changes))).build();
  }

  /** Whether a world changes, here or by its own script, so that no one kernel fits the bag. */
  public boolean alter(World world) {
    return in(world).extension(ScriptedChanges.class).isPresent();
  }

  /** What could not be used, one line each. */
  public List<String> faults() {
    return List.copyOf(faults);
  }
}
