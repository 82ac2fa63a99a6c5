package org.vnav.core.internal.journal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.pipeline.Setpoint;

/** Repeats the pages of a {@link Journal} on a new pipeline. Not thread-safe. */
public final class Playback {
  /**
   * The command that ended a page.
   *
   * @param stamp nanoseconds
   * @param noted what the node sent, if its journal says
   */
  public record Sent(long stamp, Decision replayed, @Nullable Setpoint noted) {}

  private final Set<Long> late = new HashSet<>();
  private final InputText.Reader reader = new InputText.Reader();
  private final Pipeline pipeline;
  private @Nullable Decision decision;
  private long pages;

  /**
   * Makes the pipeline, with searches that are late exactly where they were.
   *
   * @param lead the {@link Planning#lead} of the recorded run
   */
  public Playback(double lead, Function<Planning, Pipeline> maker) {
    pipeline = maker.apply(Planning.replay(lead, late::contains));
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  /**
   * The changes of the world that a page notes.
   *
   * @throws InputException if one cannot be understood
   */
  public static List<Input.WorldChange> changesOn(String page) {
    ChangeText text = new ChangeText();
    try {
      return page.lines()
          .filter(line -> ChangeText.WORDS.stream().anyMatch(word -> line.startsWith(word + " ")))
          .flatMap(line -> Stream.ofNullable(text.read(line.split(" ", -1))))
          .toList();
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException(
          "a change of the world among the node's inputs cannot be understood",
          "use the version of vnav that made the recording");
    }
  }

  /** Whether no page is missing before this one. */
  public boolean isNext(String page) {
    return (page + "\n").startsWith("page " + (pages + 1) + "\n");
  }

  /**
   * Feeds a page's inputs to the pipeline.
   *
   * @throws InputException if the text is no such page
   */
  public Optional<Sent> play(String page) {
    pages++;
    try {
      return play(List.of(page.split("\n", -1)));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException(
          "page " + pages + " of the node's inputs cannot be understood",
          "replay with the world and the version of vnav that made the recording");
    }
  }

  private Optional<Sent> play(List<String> lines) {
    // A late search is noted during the decision that it bears on, and so after its input.
    late.clear();
    for (String line : lines) {
      if (line.startsWith("late ")) {
        late.add(Long.parseLong(line.substring("late ".length())));
      }
    }
    Setpoint noted = null;
    for (String line : lines) {
      if (line.startsWith("command ")) {
        noted = InputText.Reader.setpoint(line.split(" ", -1), 1);
      } else if (line.startsWith("sent ")) {
        long stamp = Long.parseLong(line.substring("sent ".length()));
        if (decision == null) {
          throw new IllegalArgumentException("a command before any decision");
        }
        return Optional.of(new Sent(stamp, decision, noted));
      } else if (!line.startsWith("page ") && !line.startsWith("late ")) {
        Input input = reader.read(line);
        decision = input == null ? decision : pipeline.accept(input).orElse(decision);
      }
    }
    return Optional.empty();
  }
}
