package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.method.Preset;
import org.vnav.kernelnode.internal.KernelNode;
import org.vnav.nav.internal.NavNode;
import org.vnav.nav.internal.PresetNode;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Parameters;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.scenario.internal.ScenarioNode;

/**
 * What the nodes declare. Each is started on a bus in memory, in every {@link Configuration}, and
 * then asked for its topics and parameters.
 */
final class NodeSurvey {
  /** What one node had declared by the end of one run. */
  record Declared(
      String node,
      List<Node.Port> subscriptions,
      List<Node.Port> publications,
      List<Parameters.Declaration> parameters) {
    static Declared by(Node node) {
      return new Declared(
          node.name(),
          List.copyOf(node.subscriptions().values()),
          List.copyOf(node.publications().values()),
          node.parameters().declarations());
    }
  }

  private static @Nullable NodeSurvey taken;

  /** The navigator, by configuration and variant. */
  final Map<Configuration, Map<String, Declared>> navigator = new LinkedHashMap<>();

  /** The runs of each other node, by a heading for the manual. */
  final Map<String, List<Declared>> others = new LinkedHashMap<>();

  private final Path folder;

  private NodeSurvey(Path folder) {
    this.folder = folder;
  }

  /** Takes the survey on first use, with its files in {@code folder}. */
  static synchronized NodeSurvey of(Path folder) throws IOException {
    if (taken == null) {
      NodeSurvey survey = new NodeSurvey(folder);
      survey.take();
      taken = survey;
    }
    return taken;
  }

  private void take() throws IOException {
    for (Preset preset : Preset.all()) {
      attachOnly(preset.name(), "", node -> PresetNode.attach(node, preset), List.of());
    }
    for (Configuration configuration : Configuration.ALL) {
      for (String variant : configuration.variants()) {
        simulate(configuration, variant);
      }
    }
    for (String robot : List.of("differential_drive", "double_integrator")) {
      Path world =
          Configuration.ALL.stream()
              .filter(each -> each.robot().equals(robot) && each.method().equals("combined"))
              .findFirst()
              .orElseThrow()
              .writeWorld(folder);
      attachOnly(
          ScenarioNode.NAME,
          " with Gazebo",
          ScenarioNode::attach,
          List.of("world:=" + world, "plant:=gazebo"));
    }
  }

  private void attachOnly(String name, String how, Consumer<Node> attach, List<String> parameters) {
    try (Node node = open(name, new MemoryBus(), parameters)) {
      attach.accept(node);
      note(node, how);
    }
  }

  /** The plant opens a sensor's topic at its first message, so the three nodes run for a while. */
  private void simulate(Configuration configuration, String variant) throws IOException {
    Path world = configuration.writeWorld(folder);
    List<String> shared = List.of("world:=" + world, "method:=" + configuration.method());
    List<String> varied = with(shared, variant.split(" ", -1));
    MemoryBus bus = new MemoryBus();
    try (Node kernel = open(KernelNode.NAME, bus, with(shared, "cache_dir:=" + folder));
        Node nav = open(NavNode.NAME, bus, with(varied, "lockstep:=true", "state_dir:=" + folder));
        Node plant = open(ScenarioNode.NAME, bus, with(varied, "duration:=0.2", "speed:=1000"))) {
      KernelNode.attach(kernel);
      spinUntil(NavNode.run(nav), kernel, nav);
      spinUntil(ScenarioNode.play(plant).orElseThrow(), kernel, nav, plant);
      navigator
          .computeIfAbsent(configuration, any -> new LinkedHashMap<>())
          .put(variant, Declared.by(nav));
      note(kernel, "");
      note(plant, " with the built-in plant");
    }
  }

  private void note(Node node, String how) {
    others
        .computeIfAbsent("`" + node.name() + "`" + how, any -> new ArrayList<>())
        .add(Declared.by(node));
  }

  private static List<String> with(List<String> parameters, String... more) {
    return Stream.concat(parameters.stream(), Stream.of(more)).toList();
  }

  private static Node open(String name, MemoryBus bus, List<String> parameters) {
    List<String> words = new ArrayList<>(List.of("--ros-args", "--disable-stdout-logs"));
    with(parameters, "use_sim_time:=true").forEach(each -> words.addAll(List.of("-p", each)));
    return Node.open(name, RosArguments.parse(words), bus);
  }

  private static void spinUntil(CompletableFuture<?> done, Node... nodes) {
    long deadline = System.nanoTime() + 300_000_000_000L;
    while (!done.isDone()) {
      assertThat(System.nanoTime() - deadline).as("the nodes hang").isNegative();
      Stream.of(nodes).forEach(node -> node.spinOnce(1_000_000));
    }
    done.join();
  }
}
