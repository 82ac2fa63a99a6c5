package org.vnav.core.internal.schedule;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/**
 * Movers whose kernel is solved together, so that they must keep in step with each other.
 *
 * @param movers in the world's order
 * @param rules the indices, in order, of the world's rules on sight that these movers affect
 */
public record MoverGroup(List<Obstacle> movers, List<Integer> rules) {
  public MoverGroup {
    movers = List.copyOf(movers);
    rules = List.copyOf(rules);
  }

  /** All movers of a world, with all its rules on sight if there is a mover. */
  public static MoverGroup whole(World world) {
    return new MoverGroup(
        world.movers(),
        IntStream.range(0, world.movers().isEmpty() ? 0 : world.rules().size())
            .filter(k -> world.rules().get(k) instanceof Rule.Sight)
            .boxed()
            .toList());
  }

  /** One group of all that several groups of a world hold. */
  public static MoverGroup merged(World world, List<MoverGroup> groups) {
    return new MoverGroup(
        world.movers().stream()
            .filter(mover -> groups.stream().anyMatch(group -> group.movers.contains(mover)))
            .toList(),
        groups.stream().flatMap(group -> group.rules.stream()).distinct().sorted().toList());
  }

  /** The movers' names in quotes, of which a long list gives the first few. */
  public String names() {
    int shown = 5;
    return movers.stream()
            .limit(shown)
            .map(mover -> "'" + mover.name() + "'")
            .collect(Collectors.joining(", "))
        + (movers.size() > shown ? " and " + (movers.size() - shown) + " more" : "");
  }
}
