package org.vnav.formats.internal.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.vnav.core.internal.Quoting;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.world.World;
import org.vnav.formats.internal.io.Resources;
import org.vnav.formats.internal.text.Json;
import org.vnav.formats.internal.world.LeftOut;

/** Fills the HTML template. The verdict is plain HTML, so it reads without scripts too. */
final class Page {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final List<String> SCRIPTS =
      List.of("replay.js", "stage.js", "charts.js", "player.js");

  private Page() {}

  static String html(
      String title,
      World world,
      Outcome outcome,
      List<String> notes,
      List<Event> events,
      Json data) {
    Map<String, String> slots = new HashMap<>();
    slots.put("title", Quoting.xml(title));
    slots.put("status", Summary.good(outcome, world) ? "good" : "bad");
    slots.put("verdict", Quoting.xml(Summary.headline(outcome, world)));
    slots.put("method", Quoting.xml(outcome.promise().method()));
    slots.put("promise", Quoting.xml(outcome.promise().statement()));
    slots.put("figures", figures(Summary.figures(outcome, world)));
    slots.put("remarks", remarks(outcome, world, notes));
    slots.put("events", events(events));
    slots.put("style", Resources.text(Page.class, "report.css"));
    slots.put(
        "script",
        SCRIPTS.stream()
            .map(name -> Resources.text(Page.class, name))
            .collect(Collectors.joining("\n")));
    slots.put("data", packed(data.toString()));
    // One pass, so that a user's text is never taken for a slot.
    return SLOT.matcher(Resources.text(Page.class, "report.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private static String figures(Map<String, String> figures) {
    StringBuilder html = new StringBuilder();
    figures.forEach(
        (label, value) ->
            html.append(
                "<div><dt>"
                    + Quoting.xml(label)
                    + "</dt><dd>"
                    + Quoting.xml(value)
                    + "</dd></div>"));
    return html.toString();
  }

  private static String remarks(Outcome outcome, World world, List<String> notes) {
    StringBuilder html = new StringBuilder();
    BiConsumer<String, String> add =
        (kind, text) -> html.append("<li class=\"" + kind + "\">" + Quoting.xml(text) + "</li>");
    outcome
        .verdict()
        .first()
        .ifPresent(first -> add.accept("error", "first violation: " + first.describe()));
    outcome.failures().forEach(text -> add.accept("error", text));
    LeftOut.lines(world).stream()
        .filter(text -> !outcome.failures().contains(text))
        .forEach(text -> add.accept("error", text));
    Summary.lapses(outcome).forEach(text -> add.accept("error", text));
    notes.forEach(text -> add.accept("ok", text));
    return html.toString();
  }

  private static String events(List<Event> events) {
    StringBuilder html = new StringBuilder();
    for (Event event : events) {
      html.append("<li><button class=\"" + event.kind() + "\" data-time=\"" + event.time() + "\">")
          .append("<time>" + Summary.seconds(event.time()) + "</time>")
          .append("<span>" + Quoting.xml(event.text()) + "</span></button></li>\n");
    }
    return html.toString();
  }

  private static String packed(String json) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(json.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
