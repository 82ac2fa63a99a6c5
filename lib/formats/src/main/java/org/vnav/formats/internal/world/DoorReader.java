package org.vnav.formats.internal.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.door.Door;
import org.vnav.core.internal.door.Doors;
import org.vnav.core.internal.model.Section;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;
import org.vnav.formats.internal.text.Words;

/** Reads the key {@code doors}. */
final class DoorReader {
  private static final int MOST = 1000;

  /** Seconds, at most, of any of a door's times. */
  private static final double LONGEST = 3600;

  private DoorReader() {}

  static Doors read(Section list, World world) {
    if (list.items().size() > MOST) {
      throw list.error("there are over " + Text.count(MOST) + " doors", "split the world");
    }
    if (world.robot() instanceof DoubleIntegrator robot && robot.minSpeed() > 0) {
      throw list.error(
          "a robot waits for a door at rest, which min_speed forbids", "leave out one of the two");
    }
    if (world.rules().stream()
        .anyMatch(rule -> rule instanceof Rule.KeepInView || rule instanceof Rule.StayInView)) {
      throw list.error(
          "a door that closes could block the view that a rule keeps",
          "leave out the doors, or the rules keep_in_view and stay_in_view");
    }
    Set<String> names = new HashSet<>();
    List<Door> doors = new ArrayList<>();
    for (Section item : list.items()) {
      item.only("name", "box", "disc", "polygon", "stays_open", "closing_delay", "simulated");
      String name = WorldReader.printable(item.get("name"));
      if (!names.add(name)) {
        throw item.get("name")
            .error("two doors are named " + Words.quote(name), "give each its own name");
      }
      doors.add(item.make(() -> door(name, item)));
    }
    return new Doors(List.copyOf(doors));
  }

  private static Door door(String name, Section item) {
    return new Door(
        name,
        item.shape(),
        item.within("stays_open", 0, 0, LONGEST),
        item.within("closing_delay", 0, 0, LONGEST),
        item.find("simulated").map(DoorReader::simulated).orElse(Door.Simulated.USUAL));
  }

  private static Door.Simulated simulated(Section keys) {
    keys.only("behaviour", "travel", "rate");
    Door.Simulated usual = Door.Simulated.USUAL;
    String[] words =
        Arrays.stream(Door.Behaviour.values()).map(Door.Behaviour::key).toArray(String[]::new);
    return new Door.Simulated(
        keys.find("behaviour")
            .map(word -> Door.Behaviour.valueOf(word.choice(words).toUpperCase(Locale.ROOT)))
            .orElse(usual.behaviour()),
        keys.within("travel", usual.travel(), 0.1, LONGEST),
        keys.within("rate", usual.rate(), 0.5, 100));
  }
}
