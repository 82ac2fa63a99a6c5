package org.vnav.core.internal.pilot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.Workers;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.passage.Obstructions;
import org.vnav.core.internal.solver.FixedPoint;
import org.vnav.core.internal.solver.PaintedLayer;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.kernel.Controls;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/**
 * Finds the rule or the movers that close a way which is wide enough: the kernel is solved again
 * without each in turn, and a route that then exists shows where the real kernel ends it.
 */
final class RuleBlame {
  /** Above so many states, the suspects are only listed. */
  private static final double MOST_STATES = 2e9;

  /** Above so many, the same. */
  private static final int MOST_SUSPECTS = 6;

  private final TiledKernel kernel;
  private final World world;

  RuleBlame(TiledKernel kernel) {
    this.kernel = kernel;
    world = kernel.world();
  }

  /** Why no route leads from a viable state to a goal. It may take as long as solving did. */
  Obstruction explain(LatticeState from, Vec2 goal, double tolerance) {
    Map<String, List<PaintedLayer>> suspects = new LinkedHashMap<>();
    for (PaintedLayer layer : kernel.layers()) {
      if (layer.rule() != PaintedLayer.COLLISION || !layer.fixed()) {
        suspects.computeIfAbsent(name(layer), key -> new ArrayList<>()).add(layer);
      }
    }
    Target target = Target.goal(kernel.space(), goal, tolerance);
    if (states() <= MOST_STATES && suspects.size() <= MOST_SUSPECTS) {
      for (Map.Entry<String, List<PaintedLayer>> suspect : suspects.entrySet()) {
        Optional<Vec2> place = blockedWithout(suspect.getValue(), from, target);
        if (place.isPresent()) {
          return new Obstruction(
              goal,
              "the way is closed at "
                  + Obstructions.rounded(place.get())
                  + " by "
                  + suspect.getKey()
                  + ", without which there is a route",
              place.get(),
              true);
        }
      }
    }
    List<String> names = new ArrayList<>(suspects.keySet());
    if (world.doubleIntegrator().minSpeed() > 0) {
      names.add("min_speed");
    }
    String cause =
        "no route inside the kernel comes within "
            + Text.number(tolerance)
            + " m of it, although every passage is wide enough. ";
    return new Obstruction(
        goal,
        cause
            + (names.isEmpty()
                ? "The lattice has no state so near: raise mission.tolerance, or shorten lattice.step"
                : "What remains is "
                    + String.join(", ", names)
                    + ", or a mission.tolerance too small for the lattice"),
        goal,
        true);
  }

  /** The states of the phases that are painted. */
  private double states() {
    int scenes = kernel.states().groups().stream().mapToInt(group -> group.table().scenes()).sum();
    return (double) kernel.lattice().states() / kernel.lattice().phases() * scenes;
  }

  private String name(PaintedLayer layer) {
    if (layer.rule() == PaintedLayer.COLLISION) {
      return world.movers().size() == 1
          ? "the mover '" + world.movers().get(0).name() + "'"
          : "the movers";
    }
    Rule rule = world.rules().get(layer.rule());
    return rule instanceof Rule.SpeedLimit limit && limit.max() > 0
        ? "the speed_limit of "
            + Text.number(limit.max())
            + " m/s (the lattice's slowest motion needs "
            + Text.number(kernel.lattice().velocity(1) + kernel.space().speedMargin(), 3)
            + " m/s)"
        : "the rule " + rule.label();
  }

  /** Where a route that ignores some layers enters the last stretch that they forbid. */
  private Optional<Vec2> blockedWithout(
      List<PaintedLayer> ignored, LatticeState from, Target target) {

    try (Workers workers = new Workers(Workers.defaultThreads())) {
      TiledKernel relaxed = FixedPoint.without(kernel, ignored, workers);
      Route route = RouteSearch.find(relaxed, workers, from, List.of(target));
      if (route.arrivals() == 0) {
        return Optional.empty();
      }
      IntPredicate breaks =
          k -> !Controls.contains(kernel.freeControls(route.state(k)), route.control(k));
      int last = IntStream.range(0, route.length()).filter(breaks).max().orElse(route.length());
      while (last > 0 && last < route.length() && breaks.test(last - 1)) {
        last--;
      }
      return Optional.of(
          kernel.lattice().position(route.state(Math.min(last + 1, route.length()))));
    }
  }
}
