package org.vnav.nav.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.journal.Journal;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.option.Option;
import org.vnav.formats.internal.text.Json;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/** What {@code vnav replay} needs of a node: its settings, and a journal of its inputs. */
final class InputLog {
  final Journal journal = new Journal(this::isRecorded, this::publish);

  private @Nullable Publisher<StringMsg> pages;
  private long lateSearches;

  /** Notes that a search was not ready at a step, unless that was in a rehearsal. */
  void late(long step) {
    if (pages != null) {
      lateSearches++;
      journal.late(step);
    }
  }

  /**
   * Publishes the settings, and the journal from now on.
   *
   * @param pipeline the name of the method or the preset
   * @param given the values of its options that were given; the defaults are noted too
   */
  void open(
      Node node, String pipeline, List<Option<?>> options, Map<String, String> given, Json more) {
    Map<String, String> values = new TreeMap<>();
    for (Option<?> option : options) {
      boolean apart =
          option.key().equals(CommonOptions.POLICY.key())
              || option.key().equals(CommonOptions.SEED.key());
      // The default of output depends on the world, which may refuse the usual one.
      apart |= option.key().equals(CommonOptions.OUTPUT.key()) && !option.isGivenIn(given);
      if (!apart && option.scope() != Option.Scope.SIMULATION) {
        values.put(option.key(), String.valueOf(option.read(given)));
      }
    }
    Json settings =
        more.put("epoch_ns", node.epochNanos()).put("pipeline", pipeline).put("options", values);
    pages = node.publisher("~/inputs", StringMsg.class, Qos.LATCHED.withDepth(Journal.OPENING));
    node.publisher("~/settings", StringMsg.class, Qos.LATCHED)
        .publish(new StringMsg(settings.toString()));
  }

  private boolean isRecorded() {
    return pages != null && pages.subscribers() > 0;
  }

  private void publish(String page) {
    if (pages != null) {
      pages.publish(new StringMsg(page));
    }
  }

  void describe(Map<String, String> values) {
    values.put("late_routes", Long.toString(lateSearches));
  }
}
