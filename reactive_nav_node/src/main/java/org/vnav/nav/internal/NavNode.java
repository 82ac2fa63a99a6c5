package org.vnav.nav.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.Option;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.world.Mission;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.kernel.Container;
import org.vnav.formats.internal.kernel.KernelStore;
import org.vnav.formats.internal.text.Json;
import org.vnav.nav.internal.NodeStatus.Source;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.node.Daemons;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Parameters;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.MethodParameters;

/** {@code reactive_nav_node}: waits for its world and kernel, then runs their method's pipeline. */
public final class NavNode {
  public static final String NAME = "reactive_nav_node";

  private final Node node;
  private final NodeContext context;
  private final MethodParameters methods;
  private final MissionStart missionStart;
  private final boolean lockstep;
  private final InputLog log = new InputLog();
  private final CompletableFuture<Pipeline> running = new CompletableFuture<>();
  private final @Nullable Path namedKernel;
  private final @Nullable Path worldPath;
  private final @Nullable WorldFile namedWorld;
  private @Nullable Path announced;

  /** The world in use, once its pipeline is being prepared. */
  private @Nullable WorldFile world;

  private @Nullable WorldWatch watch;
  private boolean unchecked;

  private NavNode(Node node) {
    this.node = node;
    Parameters parameters = node.parameters();
    namedKernel =
        parameters
            .path("kernel", "the kernel file; by default the one announced on kernel_file")
            .orElse(null);
    worldPath =
        parameters
            .path("world", "a world file; by default the one inside the kernel file")
            .orElse(null);
    namedWorld = worldPath == null ? null : WorldFile.read(worldPath);
    lockstep =
        parameters.flag(
            "lockstep",
            false,
            "for a simulation whose clock waits for each command: search for routes before answering");
    if (lockstep && !node.usesSimTime()) {
      throw parameters.refuse(
          "lockstep",
          "a real robot does not wait for a search",
          "leave it out, or set use_sim_time");
    }
    if (lockstep) {
      node.keepOrder();
    }
    context = NodeContext.of(node);
    missionStart = new MissionStart(node, context.status()::concerns);
    methods = new MethodParameters(node, option -> option.scope() != Option.Scope.SIMULATION);
  }

  public static void attach(Node node) {
    var unused = run(node);
  }

  /**
   * Like {@link #attach}, and returns the pipeline once it is running. It belongs to the node's
   * thread.
   */
  public static CompletableFuture<Pipeline> run(Node node) {
    NavNode self = new NavNode(node);
    node.subscribe("kernel_file", StringMsg.class, Qos.LATCHED, self::onAnnouncement);
    // As a task, so that a bad file ends the node.
    node.everyWall(0.1, () -> node.execute(self::advance));
    node.execute(self::advance);
    return self.running;
  }

  private void onAnnouncement(StringMsg message) {
    Path file = Path.of(message.data());
    if (namedKernel == null || namedKernel.toAbsolutePath().normalize().equals(file.normalize())) {
      announced = file;
      unchecked = true;
      node.execute(this::advance);
    }
  }

  private void advance() {
    if (world == null) {
      tryToStart();
    } else if (watch != null && unchecked && announced != null) {
      // A kernel node that restarts may announce another world than the one in use.
      unchecked = false;
      watch.watchKernel("the announced world", announced, namedWorld == null);
    }
  }

  private void tryToStart() {
    Path file = namedKernel != null ? namedKernel : announced;
    if (namedWorld != null && !methods.method(Setup.of(namedWorld.world())).needsKernel()) {
      start(namedWorld, null);
    } else if (file == null) {
      waitFor(
          "a kernel: set the parameter kernel, or start viability_kernel_node, which announces one on "
              + node.resolve("kernel_file"));
    } else if (namedKernel == null ? !Files.isRegularFile(file) : !Files.exists(file)) {
      waitFor(
          "the kernel file " + file.toAbsolutePath() + ", which does not exist on this machine");
    } else if (namedKernel == null && !Container.isKernelFile(file)) {
      waitFor("a kernel: the announced file " + file + " is not one");
    } else {
      unchecked = false;
      start(namedWorld != null ? namedWorld : worldIn(file), file);
    }
  }

  private void waitFor(String what) {
    context.status().say(Source.WORLD, new Notice(Level.WARN, "waiting for " + what));
  }

  private static WorldFile worldIn(Path kernelFile) {
    return Container.read(kernelFile, file -> file.world());
  }

  private void start(WorldFile file, @Nullable Path kernelFile) {
    world = file;
    MethodParameters.Choice choice =
        methods.choose(Setup.of(file.world()).withLog(node.log()::info).inNode(planning()));
    waitFor((kernelFile != null ? kernelFile : file.name()) + " to load");
    node.inBackground(
        () -> prepare(choice, file, kernelFile),
        pipeline -> takeCharge(choice, pipeline, kernelFile));
  }

  private Planning planning() {
    if (lockstep) {
      return Planning.instant();
    }
    ExecutorService searches = Daemons.executor("planner");
    node.onShutdown(searches::shutdownNow);
    return Planning.background(searches, log::late);
  }

  /** The slow part of the start, off the node's thread. */
  private Pipeline prepare(
      MethodParameters.Choice choice, WorldFile file, @Nullable Path kernelFile) {
    Setup setup =
        kernelFile == null
            ? choice.setup()
            : choice.setup().withPrecomputed(KernelStore.read(kernelFile).dataFor(file));
    Pipeline pipeline = choice.method().pipeline(setup);
    if (!lockstep) {
      Rehearsal.run(choice.method(), setup, pipeline);
    }
    return pipeline;
  }

  private void takeCharge(
      MethodParameters.Choice choice, Pipeline pipeline, @Nullable Path kernelFile) {
    Method method = choice.method();
    Setup setup = choice.setup();
    Mission mission = setup.missionOrWait();
    log.open(
        node,
        method.name(),
        method.options(),
        setup.settings(),
        new Json()
            .put("policy", mission.policy().key())
            .put("seed", setup.seed())
            .put("lead", setup.planning().lead()));
    if (!lockstep) {
      DressRehearsal.transport(node);
    }
    ControlLoop loop = new ControlLoop(context, pipeline, log, setup.settings());
    context.status().say(Source.WORLD, null);
    loop.inWorld(setup.world(), mission, missionStart);
    loop.start(lockstep);
    method.caveats(setup.world()).forEach(node.log()::warn);
    watch =
        new WorldWatch(
            node,
            setup.world(),
            why -> {
              context.status().say(Source.WORLD, why);
              loop.halt();
            },
            loop.changes(),
            context.status()::concerns);
    if (worldPath != null) {
      watch.watchWorld(worldPath);
    }
    if (kernelFile != null) {
      watch.watchKernel("the kernel file " + kernelFile, kernelFile, namedWorld == null);
    }
    running.complete(pipeline);
  }
}
