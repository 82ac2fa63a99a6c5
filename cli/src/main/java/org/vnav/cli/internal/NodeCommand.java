package org.vnav.cli.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.vnav.core.InputException;
import org.vnav.core.internal.method.Preset;
import org.vnav.kernelnode.internal.KernelNode;
import org.vnav.nav.internal.NavNode;
import org.vnav.nav.internal.PresetNode;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.ros.internal.node.Signals;
import org.vnav.scenario.internal.ScenarioNode;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Run one ROS 2 node until SIGINT or SIGTERM.",
    customSynopsis = "vnav node NAME [--middleware NAME] [--ros-args ...]",
    footer = {
      "",
      "Example:",
      "  vnav node reactive_nav_node --ros-args -p kernel:=door.vk -r odom:=/base/odom",
      "docs/reference/topics.md and parameters.md list the topics and parameters."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class NodeCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "NAME",
      completionCandidates = Candidates.Nodes.class,
      description = "viability_kernel_node, reactive_nav_node, scenario_publisher or scan_guard.")
  private String name;

  @Mixin private BackEnd backEnd;

  @Option(
      names = "--ros-args",
      paramLabel = "ARG",
      arity = "0..*",
      parameterConsumer = AllTheRest.class,
      description =
          "As for any ROS node: -p name:=value, -r from:=to, --params-file FILE, --log-level LEVEL.")
  private List<String> rosArguments = new ArrayList<>();

  /** ROS arguments look like options, and {@code --} means something else among them. */
  static final class AllTheRest implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // The interface has a Stack.
    public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
      List<String> rest = new ArrayList<>(List.of("--ros-args"));
      while (!words.isEmpty()) {
        rest.add(words.pop());
      }
      option.setValue(rest);
    }
  }

  static Map<String, Consumer<Node>> nodes() {
    Map<String, Consumer<Node>> all = new LinkedHashMap<>();
    all.put(KernelNode.NAME, KernelNode::attach);
    all.put(NavNode.NAME, NavNode::attach);
    all.put(ScenarioNode.NAME, ScenarioNode::attach);
    Preset.all().forEach(preset -> all.put(preset.name(), node -> PresetNode.attach(node, preset)));
    return all;
  }

  @Override
  public Integer call() {
    Consumer<Node> attach = nodes().get(name);
    if (attach == null) {
      throw new InputException(
          "'" + name + "' is not a node", "use one of " + String.join(", ", nodes().keySet()));
    }
    RosArguments arguments = RosArguments.parse(rosArguments);
    if (!arguments.others().isEmpty()) {
      throw new InputException(
          "'" + arguments.others().get(0) + "' is outside --ros-args",
          "put ROS arguments after --ros-args, and other options before it");
    }
    Node node = Node.open(name, arguments, backEnd.middleware());
    Signals.runUntilSignal(
        () -> {
          try (node) {
            attach.accept(node);
            node.spin();
          }
        },
        node::stop);
    node.requireNoFailure();
    return Main.GOOD;
  }
}
