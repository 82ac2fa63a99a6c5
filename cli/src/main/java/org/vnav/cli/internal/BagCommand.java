package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.vnav.core.internal.Text;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.formats.internal.text.Json;
import org.vnav.formats.internal.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    footer = {"", "Example:", "  vnav bag info run1 --json"},
    description = "Look into a ROS 2 bag, with no ROS.",
    subcommands = BagCommand.Info.class)
final class BagCommand {
  static final String BAG = "A rosbag2 folder, or a .mcap or .db3 file.";

  private BagCommand() {}

  @Command(
      name = "info",
      description = "Count a bag's messages from its data, and say what is damaged.",
      footer = {"", "Example:", "  vnav bag info run1"})
  @SuppressWarnings("NullAway.Init") // picocli sets the fields.
  static final class Info implements Callable<Integer> {
    @Spec private CommandSpec spec;

    @Parameters(paramLabel = "BAG", description = BAG)
    private Path path;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
      PrintWriter out = spec.commandLine().getOut();
      PrintWriter err = spec.commandLine().getErr();
      try (Bag bag = Bag.open(path)) {
        if (json) {
          out.println(json(bag));
        } else {
          print(bag, out);
        }
        bag.notes().forEach(note -> err.println("note: " + Words.printable(note)));
        bag.flaws().forEach(flaw -> err.println("incomplete: " + Words.printable(flaw)));
      }
      return Main.GOOD;
    }

    private static Json json(Bag bag) {
      Map<String, Long> counts = new LinkedHashMap<>();
      Map<String, String> types = new LinkedHashMap<>();
      for (Map.Entry<Topic, Long> entry : bag.topics().entrySet()) {
        counts.merge(entry.getKey().name(), entry.getValue(), Long::sum);
        types.put(entry.getKey().name(), entry.getKey().type());
      }
      return new Json()
          .put("messages", bag.messages())
          .put("topics", counts)
          .put("types", types)
          .put("storage", bag.storage())
          .put("files", bag.files())
          .put("start_ns", bag.startTime())
          .put("seconds", seconds(bag))
          .put("complete", bag.flaws().isEmpty())
          .put("missing", bag.flaws())
          .put("notes", bag.notes());
    }

    private static void print(Bag bag, PrintWriter out) {
      int files = bag.files().size();
      out.print(Text.count(bag.messages()) + " messages in " + files + " " + bag.storage());
      out.print(files == 1 ? " file" : " files");
      if (bag.messages() > 0) {
        out.print(", over " + Text.number(seconds(bag), 4) + " s");
        // Simulated time counts from 0, and is no date.
        Instant start = Instant.ofEpochSecond(bag.startTime() / 1_000_000_000);
        out.print(start.getEpochSecond() > 100_000_000 ? " from " + start : "");
      }
      out.println();
      int width = bag.topics().keySet().stream().mapToInt(t -> t.name().length()).max().orElse(0);
      String row = "%12s  %-" + Math.max(1, Math.min(48, width)) + "s  %s%n";
      for (Map.Entry<Topic, Long> entry : bag.topics().entrySet()) {
        Topic topic = entry.getKey();
        out.printf(
            row,
            Text.count(entry.getValue()),
            Words.printable(topic.name()),
            Words.printable(topic.type()));
      }
    }

    private static double seconds(Bag bag) {
      return (bag.endTime() - bag.startTime()) / 1e9;
    }
  }
}
