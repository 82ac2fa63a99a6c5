package org.vnav.nav.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Notice;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.io.CacheFolder;
import org.vnav.planning.Agent;
import org.vnav.planning.Plan;
import org.vnav.planning.Planner;
import org.vnav.planning.internal.PlanMethod;
import org.vnav.planning.internal.agent.Layout;
import org.vnav.planning.internal.learn.ViabilityModel;
import org.vnav.planning.internal.search.Filter;
import org.vnav.planning.internal.search.Options;
import org.vnav.planning.internal.search.Search;
import org.vnav.planning.internal.space.Space;
import org.vnav.ros.internal.msg.GeometryMsgs.Pose;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.NavMsgs;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Parameters;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/**
 * Publishes plans: first the mission's, then one from the last odometry to each new goal. It sends
 * no commands, since a plan's controls hold only for the model; following is a controller's job.
 */
final class PlanDriver implements Driver {
  private static final Odometer.Timing TIMING = new Odometer.Timing(0.1, 0.5, 1);

  private final KernelDriver shared;
  private final Planner.Algorithm algorithm;
  private final Optional<Path> modelFile;
  private final Path cache;

  PlanDriver(Parameters parameters, KernelDriver shared) {
    this.shared = shared;
    List<String> planners = List.of("blossom", "blossom-vf", "rrt-ct", "rrt");
    algorithm =
        Options.parse(
            Planner.Algorithm.class, parameters.choice("planner", planners, "for the method plan"));
    modelFile =
        parameters.path("viability_model", "for blossom-vf; by default one is learned and cached");
    cache =
        parameters
            .path("cache_dir", "for learned models; by default ~/.cache/vnav")
            .orElseGet(CacheFolder::usual);
  }

  @Override
  public String method() {
    return PlanMethod.NAME;
  }

  @Override
  public boolean needsKernelFile() {
    return false;
  }

  @Override
  public Prepared prepare(WorldFile file, @Nullable Path kernelFile) {
    Space space = Space.of(file.world());
    List<String> notes = new ArrayList<>();
    ViabilityModel model =
        algorithm == Planner.Algorithm.BLOSSOM_VF ? model(space, notes::add) : null;
    return new Prepared() {
      @Override
      public void attach(Cockpit cockpit) {
        notes.forEach(cockpit.node.log()::info);
        new Queries(cockpit, space, model).start();
      }

      @Override
      public void describe(Map<String, String> values) {
        values.put("promise", Search.PROMISE.toString());
      }
    };
  }

  private ViabilityModel model(Space space, Consumer<String> log) {
    return modelFile.isPresent()
        ? ViabilityModels.read(modelFile.get(), space, log)
        : ViabilityModels.cached(cache, space, log);
  }

  /** The queries of a running node. Each cancels the one before it. */
  private final class Queries implements Odometer.Listener {
    private final Cockpit cockpit;
    private final Node node;
    private final World world;
    private final Agent agent;
    private final Layout layout;
    private final @Nullable ViabilityModel model;
    private final Publisher<NavMsgs.Path> plans;
    private final AtomicLong latest = new AtomicLong();
    private double @Nullable [] state;
    private long stateStamp;

    Queries(Cockpit cockpit, Space space, @Nullable ViabilityModel model) {
      this.cockpit = cockpit;
      this.model = model;
      node = cockpit.node;
      world = space.world;
      agent = space.agent;
      layout = new Layout(agent);
      plans = node.publisher("plan", NavMsgs.Path.class, Qos.LATCHED);
      state = world.mission().map(layout::start).orElse(null);
      stateStamp = node.epochNanos();
    }

    void start() {
      cockpit.follow(TIMING, this);
      node.onShutdown(latest::incrementAndGet);
      Voyage.listenForGoals(cockpit, goal -> planTo(List.of(goal)));
      world.mission().map(Mission::goals).filter(goals -> !goals.isEmpty()).ifPresent(this::planTo);
    }

    private void planTo(List<Vec2> goals) {
      long query = latest.incrementAndGet();
      double[] from = state;
      long stamp = stateStamp;
      plans.publish(new NavMsgs.Path(cockpit.frames.header(stamp), List.of()));
      if (from == null) {
        say(Reason.Level.WARN, "no plan: there is no odometry to start from");
        return;
      }
      say(Reason.Level.OK, "planning");
      double time = node.scenarioTime(stamp);
      double tolerance = world.mission().map(Mission::tolerance).orElse(Mission.DEFAULT_TOLERANCE);
      long seed = shared.settings(world).seed();
      node.inBackground(
          () -> {
            Space space = new Space(world, agent, time);
            Options options =
                Options.of(algorithm, model == null ? Filter.NONE : model.filter(space), seed)
                    .withLimit(Options.USUAL_ITERATIONS, () -> latest.get() != query);
            return Search.run(space, options, from, goals, tolerance);
          },
          search -> {
            if (latest.get() == query) {
              search.plan().ifPresent(plan -> publish(plan, stamp));
              search.failure().ifPresent(why -> say(Reason.Level.WARN, why));
            }
          });
    }

    private void publish(Plan plan, long stamp) {
      List<PoseStamped> poses = new ArrayList<>();
      State at = new State(layout.extras().size());
      for (int k = 0; k <= plan.steps(); k++) {
        layout.toState(plan.state(k), agent.controls().get(0), at);
        long then = stamp + Math.round(k * plan.step() * 1e9);
        poses.add(
            new PoseStamped(cockpit.frames.header(then), Pose.planar(at.x, at.y, at.heading)));
      }
      plans.publish(new NavMsgs.Path(cockpit.frames.header(stamp), poses));
      say(Reason.Level.OK, "published a plan; this method sends no commands");
    }

    private void say(Reason.Level level, String text) {
      cockpit.say(Cockpit.Source.CONTROLLER, new Notice(level, text));
    }

    @Override
    public void measured(long stamp, State measured, String bodyFrame) {
      state = layout.toArray(measured);
      stateStamp = stamp;
    }

    @Override
    public void blind(long stamp, Status cause) {
      state = null;
    }

    @Override
    public void unchanged(long stamp) {}

    @Override
    public void restarted() {}
  }
}
