package org.vnav.kernelnode.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Reason;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.control.State;
import org.vnav.core.internal.Blame;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.change.StillLayout;
import org.vnav.core.internal.method.Method;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Precomputed;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Notice;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.io.FileWatch;
import org.vnav.formats.internal.world.LeftOut;
import org.vnav.ros.internal.msg.NavMsgs.OccupancyGrid;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Parameters;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.scene.Diagnostics;
import org.vnav.ros.internal.scene.Frames;
import org.vnav.ros.internal.tf.Odometries;

/**
 * {@code viability_kernel_node}. The kernel is computed on another thread, so the node always
 * answers.
 */
public final class KernelNode {
  public static final String NAME = "viability_kernel_node";

  private static final int MOST_THREADS = 1024;

  private final Node node;
  private final Frames frames;
  private final Diagnostics diagnostics;
  private final Function<WorldFile, Path> place;
  private final boolean cached;
  private final int threads;
  private final Publisher<OccupancyGrid> maps;
  private final BooleanSupplier visualize;
  private final Publisher<StringMsg> announcement;
  private final Publisher<OccupancyGrid> slices;
  private final State robot = new State();
  private final State heard = new State();
  private KernelCache.@Nullable Result result;
  private String shown = "";

  /** The world as it was last read, and the file of the kernel that was last announced. */
  private WorldFile wanted;

  private Path file;
  private boolean computing;

  /** {@code place} names the kernel file of a world, which is in the cache or else the user's. */
  private KernelNode(
      Node node, WorldFile world, Function<WorldFile, Path> place, boolean cached, int threads) {
    this.node = node;
    this.place = place;
    this.cached = cached;
    this.threads = threads;
    wanted = world;
    file = place.apply(world);
    maps = mapPublisher(node);
    frames = new Frames(node);
    visualize = node.parameters().liveFlag("visualize", true, "publish kernel slices");
    announcement = node.publisher("kernel_file", StringMsg.class, Qos.LATCHED);
    slices = node.publisher("kernel_slice", OccupancyGrid.class, Qos.LATCHED);
    diagnostics = new Diagnostics(node, this::describe);
  }

  public static void attach(Node node) {
    Parameters parameters = node.parameters();
    Path worldPath =
        parameters
            .path("world", "the world file")
            .orElseThrow(
                () ->
                    parameters.refuse(
                        "world", "it is not set", "add: --ros-args -p world:=WORLD.yaml"));
    Path named =
        parameters
            .path("kernel", "the kernel file to keep up to date; by default one in the cache")
            .orElse(null);
    Optional<Path> cache =
        parameters.path("cache_dir", "the folder for cached kernels; by default ~/.cache/vnav");
    long threads =
        parameters.integer(
            "threads",
            Workers.defaultThreads(),
            "threads of the solver; by default one for each processor");
    if (threads < 1 || threads > MOST_THREADS) {
      throw parameters.refuse("threads", "it is " + threads, "give 1 to " + MOST_THREADS);
    }
    double rate =
        parameters.positive("slice_rate", 4, "the most messages a second on kernel_slice");
    String method =
        parameters.text(
            "method",
            "",
            "compute a kernel only if this method needs one; auto for the world's own");
    WorldFile world = WorldFile.read(worldPath);
    world.notes().forEach(node.log()::warn);

    if (!method.isEmpty()) {
      Method chosen =
          Blame.on(
              worldPath,
              () -> Methods.find(Setup.of(world.world()), method.equals("auto") ? null : method));
      if (!chosen.needsKernel()) {
        mapPublisher(node).publish(Grids.of(new Frames(node).header(node.now()), world.world()));
        new Diagnostics(node, values -> {})
            .report(Level.OK, "the method " + chosen.name() + " needs no kernel");
        return;
      }
    }

    KernelNode self =
        new KernelNode(
            node,
            world,
            each ->
                (named != null ? named : CachePlace.of(KernelCache.fileName(each), cache, node))
                    .toAbsolutePath(),
            named == null,
            (int) threads);
    node.subscribe("odom", Odometry.class, Qos.SENSOR.withDepth(1), self::onOdometry);
    self.watch(worldPath, world.world());
    node.everyWall(1 / rate, self::showSlice);
    self.compute(worldPath);
  }

  private static Publisher<OccupancyGrid> mapPublisher(Node node) {
    return node.publisher("map", OccupancyGrid.class, Qos.LATCHED);
  }

  /** Publishes the map and the kernel of the world that is wanted, and then of any later one. */
  @SuppressWarnings("ReferenceEquality") // A world is a new object whenever it changes.
  private void compute(Path worldPath) {
    WorldFile world = wanted;
    boolean first = result == null;
    Path target = first ? file : place.apply(world);
    computing = true;
    maps.publish(Grids.of(frames.header(node.now()), world.world()));
    node.<Runnable>inBackground(
        () -> {
          try {
            KernelCache.Result done = KernelCache.obtain(world, target, threads, this::progress);
            if (cached) {
              KernelCache.prune(target);
            }
            return () -> announce(done, target);
          } catch (InputException e) {
            InputException blamed =
                (cached ? CachePlace.blame(e, target) : e).at(worldPath.toString());
            if (first) {
              throw blamed;
            }
            return () ->
                diagnostics.report(
                    Level.ERROR,
                    "the edited world has no kernel: " + blamed.problem() + "; " + blamed.remedy());
          }
        },
        outcome -> {
          computing = false;
          outcome.run();
          if (wanted != world) {
            compute(worldPath);
          }
        });
  }

  /** Follows an edit of the map or the fixed obstacles. */
  private void edited(Path worldPath, WorldFile found) {
    if (!StillLayout.of(found.world()).equals(StillLayout.of(wanted.world()))) {
      wanted = found;
      if (!computing) {
        compute(worldPath);
      }
    }
  }

  private void watch(Path path, World loaded) {
    if (!loaded.leftOut().isEmpty()) {
      diagnostics.concerns(LeftOut.KEY, List.of(new Notice(Level.WARN, LeftOut.status(loaded))));
    }
    String name = "the world file " + path;
    FileWatch watch =
        new FileWatch(
            path,
            () -> {
              WorldFile read = WorldFile.read(path);
              World found = read.world();
              String remedy = ": restart this node, and then the navigator";
              Optional<String> key = StillLayout.differenceBesides(found, loaded);
              if (key.isEmpty()) {
                node.execute(() -> edited(path, read));
              }
              if (key.isPresent()) {
                doubt(
                    new Notice(
                        Level.ERROR,
                        name + " differs in '" + key.get() + "' from the kernel's world" + remedy));
              } else if (!found.mission().equals(loaded.mission())) {
                doubt(new Notice(Level.WARN, name + " has another mission" + remedy));
              } else {
                doubt();
              }
            },
            failure ->
                doubt(
                    new Notice(
                        Level.ERROR, name + " can no longer be read: " + failure.problem())));
    node.onShutdown(watch::close);
  }

  private void doubt(Reason... faults) {
    node.execute(() -> diagnostics.concerns("world file", List.of(faults)));
  }

  private void progress(String step) {
    node.execute(() -> diagnostics.report(Level.WARN, step));
  }

  private void announce(KernelCache.Result done, Path written) {
    result = done;
    file = written;
    shown = "";
    Precomputed kernel = done.kernel();
    announcement.publish(new StringMsg(file.toString()));
    if (kernel.viableStates() == 0) {
      diagnostics.report(Level.ERROR, "the kernel is empty: " + kernel.whyEmpty());
    } else {
      diagnostics.report(
          Level.OK, (done.reused() ? "reusing the kernel in " : "wrote the kernel to ") + file);
    }
  }

  private void describe(Map<String, String> values) {
    if (result != null) {
      Precomputed kernel = result.kernel();
      values.put("file", file.toString());
      values.put("reused", Boolean.toString(result.reused()));
      values.put("states", Text.count(kernel.states()));
      values.put("viable_states", Text.count(kernel.viableStates()));
      values.put("promise", kernel.promise().toString());
    }
  }

  private void onOdometry(Odometry odometry) {
    frames
        .toWorld(odometry.header().frameId(), odometry.header().stamp().nanos())
        .filter(motion -> Odometries.toState(odometry, motion, heard))
        .ifPresent(motion -> robot.set(heard));
  }

  private void showSlice() {
    if (result == null || !visualize.getAsBoolean() || slices.subscribers() == 0) {
      return;
    }
    Slicer slicer = result.kernel().slicer();
    long now = node.now();
    double time = node.scenarioTime(now);
    // The caption names all that a slice depends on.
    String caption = slicer.caption(time, robot);
    if (!caption.equals(shown)) {
      shown = caption;
      slices.publish(
          Grids.of(
              frames.header(now), slicer.slice(time, robot, result.kernel().world().bounds())));
    }
  }
}
