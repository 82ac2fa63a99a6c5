package org.vnav.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.model.RobotModel;
import org.vnav.core.internal.model.Section;
import org.vnav.core.internal.model.WorldBlock;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;

/** A robot model and a block, added as another module would add them. */
public class ExtensionTest {
  private static final String CART = "robot: {model: cart, parameters: p.json}\nrail: r.csv\n";

  record Cart(String model, double radius, List<Vec2> rail) implements Robot {}

  record Wind(String key, double speed) implements World.Extension {}

  public static final class CartModel implements RobotModel {
    @Override
    public String name() {
      return "cart";
    }

    @Override
    public List<String> topLevelKeys() {
      return List.of("rail");
    }

    @Override
    public Robot read(Section robot, Section world) {
      return new Cart(
          name(),
          robot.get("parameters").document().number("r"),
          world.get("rail").table("x", "y").stream().map(row -> new Vec2(row[0], row[1])).toList());
    }

    @Override
    public Optional<Box> defaultBounds(Robot robot) {
      return Optional.of(Box.around(((Cart) robot).rail()));
    }
  }

  public static final class WindBlock implements WorldBlock {
    @Override
    public String key() {
      return "wind";
    }

    @Override
    public World.Extension read(Section block, World world) {
      return new Wind(key(), Require.positive("speed", block.number("speed")));
    }
  }

  private static WorldFile read(String world) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    files.put("w.yaml", world.getBytes(UTF_8));
    files.put("unused.txt", new byte[1]);
    files.put("r.csv", "0,0\n4,3\n".getBytes(UTF_8));
    files.put("p.json", "{\n\t\"r\" \t: 27.8E-2,\n\t\"other\":\"a\\/b\"\n}".getBytes(UTF_8));
    return WorldFile.fromSources(files);
  }

  @Test
  void aModelReadsItsOwnKeysAndFiles() {
    WorldFile file = read(CART);
    assertThat(file.world().robot().radius()).isEqualTo(0.278);
    assertThat(file.world().bounds()).isEqualTo(Box.of(0, 0, 4, 3));
    assertThat(file.sources().keySet()).containsExactly("w.yaml", "p.json", "r.csv");
  }

  @Test
  void aBlockIsKeptInTheWorldAndTellsWorldsApart() {
    World windy = read(CART + "wind: {speed: 2}").world();
    assertThat(windy.toBuilder().build().extension(Wind.class)).hasValue(new Wind("wind", 2));
    assertThat(read(CART).world().differenceFrom(windy)).hasValue("wind");
  }

  @Test
  void theirErrorsHaveLinesAndSuggestions() {
    assertThatThrownBy(() -> read(CART + "wind:\n  speed: -1"))
        .hasMessageStartingWith("w.yaml:4: speed is -1");
    assertThatThrownBy(() -> read(CART + "wnid: {}")).hasMessageContaining("did you mean 'wind'?");
    assertThatThrownBy(() -> read(CART + "wind: {speed: 2, gust: 1}"))
        .hasMessageStartingWith("w.yaml:3: unknown key 'gust' in wind");
    assertThatThrownBy(() -> read("robot: {radius: 1}\nrail: r.csv"))
        .hasMessageContaining("unknown key 'rail'");
  }
}
