package org.vnav.recording.internal.input;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.WhenStopped;
import org.vnav.core.internal.lattice.KernelMethod;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.option.CommonOptions;
import org.vnav.core.internal.pipeline.Planning;
import org.vnav.core.internal.solver.LatticeChoice;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Policy;
import org.vnav.core.world.World;
import org.vnav.formats.internal.bag.Bag;
import org.vnav.formats.internal.bag.Topic;
import org.vnav.formats.internal.text.Json;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;

/**
 * How the controller of a recording was set up, as JSON on a topic called {@code settings}.
 *
 * @param epoch the stamp, in nanoseconds, of scenario time 0
 * @param method the simulator's method; empty if the node was in control
 * @param node how a node ran its pipeline, if the recording says
 * @param options the method's settings
 * @param plainLattice whether a world with no step got the plain lattice, and not a chosen one
 */
public record Settings(
    Optional<String> policy,
    long seed,
    long epoch,
    Optional<String> method,
    boolean unguarded,
    Map<String, String> options,
    NodeRun node,
    boolean plainLattice) {

  /**
   * How a node ran.
   *
   * @param pipeline the name of its method or preset
   * @param lead seconds between asking for a route and starting on it
   */
  public record NodeRun(String pipeline, double lead) {
    /** That of a node which does not say. */
    static final NodeRun USUAL = new NodeRun(KernelMethod.NAME, Planning.NODE_LEAD);
  }

  /** The settings of a run in the simulator. */
  public Settings(
      Optional<String> policy,
      long seed,
      long epoch,
      Optional<String> method,
      boolean unguarded,
      Map<String, String> options) {
    this(policy, seed, epoch, method, unguarded, options, NodeRun.USUAL, false);
  }

  /** The topic on which {@code vnav launch} notes the seed of its simulation. */
  public static final String SIMULATION = "/vnav/simulation";

  /**
   * The seed of the simulated robot and its surroundings, if the bag is of a simulation of ours.
   */
  public static OptionalLong simulationSeed(Bag bag) {
    Optional<Settings> found =
        of(bag)
            .filter(settings -> settings.method.isPresent())
            .or(() -> on(bag, "vnav/simulation"));
    return found.map(settings -> OptionalLong.of(settings.seed)).orElse(OptionalLong.empty());
  }

  /**
   * Says which defaults the options rest on. With none, a stopped robot retreated and routes were
   * plain.
   */
  private static final int REVISION = 2;

  /** For a bag that does not say. */
  public static final Settings DEFAULT =
      new Settings(Optional.empty(), 0, 0, Optional.empty(), false, Map.of());

  /** The first settings of ours in a bag. Another program's topic of that name is passed over. */
  public static Optional<Settings> of(Bag bag) {
    return on(bag, "settings");
  }

  private static Optional<Settings> on(Bag bag, String name) {
    for (Topic topic : Topics.called(bag, StringMsg.class, name)) {
      Optional<Settings> found =
          Optional.ofNullable(new Decoded<>(bag, List.of(topic), StringMsg.class).next())
              .flatMap(message -> parse(message.data()));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  static Optional<Settings> parse(String text) {
    try {
      JsonObject json = JsonParser.parseString(text).getAsJsonObject();
      if (!json.has("epoch_ns") || !json.has("seed")) {
        return Optional.empty();
      }
      Map<String, String> options = new LinkedHashMap<>();
      if (json.get("options") instanceof JsonObject given) {
        given.asMap().forEach((key, value) -> options.put(key, value.getAsString()));
      }
      boolean filtered =
          (options.containsKey("script") || options.containsKey("commander"))
              && text(json, "method").equals(Optional.of(KernelMethod.NAME));
      boolean node = text(json, "method").isEmpty() && !json.has("pipeline");
      if (!json.has("revision") && (filtered || node)) {
        options.putIfAbsent("when_stopped", WhenStopped.RETREAT.key());
        if (filtered || "filter".equals(options.get("mode"))) {
          options.putIfAbsent("slowing", "next_step");
        }
      }
      if (!json.has("revision") && !json.has("pipeline")) {
        options.putIfAbsent(KernelMethod.ROUTES.key(), "plain");
        if (text(json, "method").equals(Optional.of("lidar"))) {
          options.putIfAbsent("controller", "guarded");
        }
      }
      String ran = text(json, "method").or(() -> text(json, "pipeline")).orElse("");
      if (!json.has("revision") && Set.of("ics", "kernel_ics").contains(ran)) {
        options.putIfAbsent("anticipate", "false");
        options.putIfAbsent("solid_walls", "false");
      }
      if (!json.has("revision") && ran.equals("plan")) {
        options.putIfAbsent("plan_end", "any");
        options.putIfAbsent("goal_heading", "false");
        if ("blossom-vf".equals(options.get("planner"))) {
          options.putIfAbsent("pruning", "strict");
        }
      }
      return Optional.of(
          new Settings(
              text(json, "policy"),
              json.get("seed").getAsLong(),
              json.get("epoch_ns").getAsLong(),
              text(json, "method"),
              json.has("unguarded") && json.get("unguarded").getAsBoolean(),
              options,
              new NodeRun(
                  text(json, "pipeline").orElse(NodeRun.USUAL.pipeline),
                  json.has("lead") ? json.get("lead").getAsDouble() : NodeRun.USUAL.lead),
              !json.has("revision") && !json.has("pipeline")));
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException notOurs) {
      return Optional.empty();
    }
  }

  private static Optional<String> text(JsonObject json, String key) {
    return Optional.ofNullable(json.get(key))
        .filter(JsonElement::isJsonPrimitive)
        .map(JsonElement::getAsString);
  }

  /** Whether the movers' phases were taken from what was seen of them. */
  public boolean observesPhase() {
    return "observed".equals(options.get(KernelMethod.PHASE.key()));
  }

  /** Whether a filter ran. */
  public boolean filters() {
    return options.containsKey("script")
        || !options.getOrDefault("commander", "none").equals("none")
        || "filter".equals(options.get("mode"));
  }

  /** Whether a filter ran that leaves the lattice to slow the robot. */
  public boolean slowsAtOnce() {
    return filters() && !"next_step".equals(options.get("slowing"));
  }

  /** A setup with these settings, unless another policy or seed is given. */
  public Setup apply(Setup plain, @Nullable String otherPolicy, @Nullable Long otherSeed) {
    World world = plainLattice ? LatticeChoice.unrevised(plain.world()) : plain.world();
    if (method.isEmpty()) {
      world = world.toBuilder().mission(plain.missionOrWait()).build();
    }
    String chosen = otherPolicy == null ? policy.orElse(null) : otherPolicy;
    if (chosen != null) {
      Policy parsed = Policy.parse(chosen);
      Mission mission = world.mission().map(m -> m.withPolicy(parsed)).orElse(null);
      world = world.toBuilder().mission(mission).build();
    }
    long chosenSeed = otherSeed == null ? seed : otherSeed;
    // The policy and the seed stand apart from the options, so that they can be overruled.
    Map<String, String> rest = new LinkedHashMap<>(options);
    rest.keySet().removeAll(Set.of(CommonOptions.POLICY.key(), CommonOptions.SEED.key()));
    return new Setup(world, chosenSeed, unguarded, rest, plain.precomputed(), plain.log());
  }

  public String toJson() {
    return new Json()
        .put("revision", REVISION)
        .put("policy", policy)
        .put("seed", seed)
        .put("epoch_ns", epoch)
        .put("method", method)
        .put("unguarded", unguarded)
        .put("options", options)
        .toString();
  }
}
