package org.vnav.formats.internal.world;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.change.ScriptedChanges;
import org.vnav.core.internal.model.Section;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.formats.internal.text.Words;

/** Reads the key {@code changes}: what a simulation does to the map and the still obstacles. */
final class ChangeReader {
  private static final int MOST = 1000;

  private ChangeReader() {}

  static ScriptedChanges read(Section list, World world) {
    if (list.items().size() > MOST) {
      throw list.error("there are over " + Text.count(MOST) + " changes", "split the scenario");
    }
    List<Input.WorldChange> changes = new ArrayList<>();
    Map<String, Obstacle> added = new LinkedHashMap<>();
    double last = 0;
    for (Section item : list.items()) {
      String kind = item.only("at", "add", "remove", "map").oneOf("add", "remove", "map");
      double time = item.number("at");
      if (time < last) {
        throw item.get("at")
            .error(
                "a change at " + Text.number(time) + " s comes before " + Text.number(last) + " s",
                "list the changes in order of time, from 0 on");
      }
      last = time;
      if (kind.equals("map")) {
        changes.add(new Input.NewMap(time, WorldReader.map(item.get("map"))));
        continue;
      }
      if (kind.equals("add")) {
        add(item.get("add").only("name", "box", "disc", "polygon"), world, added);
      } else if (added.remove(item.get("remove").text()) == null) {
        throw item.get("remove")
            .error(
                "no obstacle named " + Words.quote(item.get("remove").text()) + " has been added",
                "an obstacle that is there at first and goes later is added at 0");
      }
      changes.add(
          new Input.StillObstacles(
              time, Input.StillObstacles.LASTING, List.copyOf(added.values())));
    }
    return new ScriptedChanges(List.copyOf(changes));
  }

  private static void add(Section keys, World world, Map<String, Obstacle> added) {
    String name = WorldReader.printable(keys.get("name"));
    if (added.put(name, Obstacle.fixed(name, keys.shape())) != null
        || world.obstacles().stream().anyMatch(other -> other.name().equals(name))) {
      throw keys.get("name")
          .error("two obstacles are named " + Words.quote(name), "give each its own name");
    }
  }
}
