package org.vnav.formats.internal.sdf;

import static org.vnav.formats.internal.sdf.Omissions.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.vnav.core.internal.SavedText;
import org.vnav.core.internal.Text;
import org.vnav.formats.internal.io.InputFiles;
import org.vnav.formats.internal.mesh.Placement;
import org.vnav.formats.internal.sdf.Linkage.Hold;
import org.vnav.formats.internal.sdf.Scope.Link;
import org.vnav.formats.internal.xml.XmlElement;

/** The collision geometry of an SDF world, or of a lone model, between two heights. */
public final class SdfImport {
  /** Metres above the floor up to which a solid counts as floor. */
  public static final double UNDERFOOT = 0.01;

  private static final String LOOSE = "not static, and taken where they stand or would fall";
  private static final String INTANGIBLE =
      "visible but with no collision shape, so no obstacles unless you give --visuals";

  private final Site site;
  private final Omissions omissions;
  private final Solids solids;
  private final Scope world;
  private final Linkage linkage;
  private final double low;
  private final double high;
  private final boolean visuals;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Scope, Placement> places = new HashMap<>();

  private SdfImport(
      Site site, Includes includes, Scope world, double low, double high, boolean visuals) {
    this.visuals = visuals;
    this.site = site;
    this.low = low;
    this.high = high;
    omissions = site.omissions;
    solids = new Solids(includes, omissions);
    this.world = world;
    linkage = new Linkage(world);
    places.put(world, Placement.IDENTITY);
  }

  /** Reads a file's collision shapes alone. */
  public static Site read(
      Path file, OptionalDouble floor, double height, Map<String, String> environment) {
    return read(file, floor, height, false, environment);
  }

  /**
   * Reads a file, looking for includes where the environment's variables say.
   *
   * @param floor its height; if empty, 0 or the top of a thin slab under most of the world
   * @param height the robot's
   * @param visuals whether a model with no solid collision shape is taken by its visuals
   */
  public static Site read(
      Path file,
      OptionalDouble floor,
      double height,
      boolean visuals,
      Map<String, String> environment) {
    Site site = new Site();
    XmlElement root = SdfFile.read(file, environment);
    if (!root.tag.equals("sdf")) {
      throw root.error(
          root.tag.equals("robot")
              ? "this is a robot's URDF, not a world"
              : "this is <" + root.tag + ">, not <sdf>",
          "give a Gazebo world, or a model's SDF file");
    }
    List<XmlElement> worlds = root.all("world");
    XmlElement world = worlds.isEmpty() ? root : worlds.get(0);
    for (XmlElement other : worlds.isEmpty() ? worlds : root.children()) {
      if (!other.equals(world) && other.tag.matches("world|model|include|actor")) {
        site.omit(
            other,
            "the " + other.tag + " " + quote(other.name()),
            "only the file's first world is read");
      }
    }
    read(site, new Includes(file, environment), world, floor, height, visuals);
    return site;
  }

  /** Adds what a {@code <world>} holds to a site. */
  static void read(
      Site site,
      Includes includes,
      XmlElement world,
      OptionalDouble floor,
      double height,
      boolean visuals) {
    double low = floor.orElse(0) + UNDERFOOT;
    double high = floor.orElse(0) + Math.max(UNDERFOOT, height);
    XmlElement state = world.find("state").orElse(null);
    Scope scope = new ModelTree(includes, site.omissions, visuals).read(world, state);
    SdfImport reader = new SdfImport(site, includes, scope, low, high, visuals);
    reader.readModels(scope, Placement.IDENTITY, "", state);
    new Casting(site, reader.linkage, reader.places, reader.parts, state != null)
        .cast(low, high, floor.isEmpty());
    if (site.obstacles().isEmpty()) {
      site.note(
          "nothing was found at the robot's height",
          "z = " + Text.number(low) + " to " + Text.number(high) + " m");
    }
  }

  /** Whether a plain file starts as XML does. */
  public static boolean isXml(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = InputFiles.open(file)) {
      return SavedText.decode(in.readNBytes(1024)).stripLeading().matches("(?s)<[^<].*");
    } catch (IOException e) {
      throw InputFiles.failure(file.toString(), e);
    }
  }

  private void readModels(Scope scope, Placement place, String prefix, @Nullable XmlElement state) {
    List<String> deleted = new ArrayList<>();
    if (state != null) {
      state
          .all("deletions")
          .forEach(gone -> gone.all("name").forEach(name -> deleted.add(name.text())));
    }
    for (Scope child : scope.children) {
      if (!deleted.contains(child.name())) {
        readModel(
            child, place, prefix + child.name(), saved(state, "model", child.name()).orElse(null));
      }
    }
  }

  private void readModel(Scope model, Placement parent, String name, @Nullable XmlElement state) {
    if (model.element.tag.equals("actor")) {
      new Actors(solids, site, low, high).add(model, name, parent.times(model.inParent()));
      return;
    }
    Optional<XmlElement> follower = Plugins.follower(model).filter(any -> !hasTiedLink(model));
    if (follower.isEmpty() && drivesAway(model, name)) {
      return;
    }
    // Poses in a saved state are in the world's frame.
    Placement place = savedPose(state).orElseGet(() -> parent.times(model.inParent()));
    List<XmlElement> links = model.element.all("link");
    places.put(model, place);
    int first = parts.size();
    boolean seen = visuals && !hasSolid(model, "collision");
    for (XmlElement element : links) {
      readLink(new Link(model, element), seen, place, name, state);
    }
    if (linkage.hasUnresolvedJoint(model)) {
      omissions.add(
          model.element,
          "the moving parts of " + quote(name),
          "a joint names a link that does not exist; correct it");
    }
    if (!visuals && hasSolid(model, "visual") && !hasSolid(model, "collision")) {
      nameIntangible(model, name);
    }
    boolean loose =
        parts.subList(first, parts.size()).stream().anyMatch(part -> linkage.isLoose(part.link()));
    readModels(model, place, name + "/", state);
    boolean followed = follower.isPresent() && follow(model, follower.get(), name, state, first);
    if (loose && !followed) {
      site.note(LOOSE, name);
    }
  }

  /** Whether a model's own links have a collision or a visual that is more than a plane. */
  private static boolean hasSolid(Scope model, String tag) {
    return model.element.all("link").stream()
        .flatMap(link -> link.all(tag).stream())
        .anyMatch(shape -> !shape.holds(part -> part.tag.equals("plane")));
  }

  /** A model that brings its own floor is a building, whose walls are meant to be there. */
  private void nameIntangible(Scope model, String name) {
    if (model.element.holds(part -> part.tag.equals("collision"))) {
      omissions.add(
          model.element,
          "the visuals of " + quote(name),
          "only its floor has a collision shape, so Gazebo lets a robot through all that a lidar sees of it; import again with --visuals");
    } else {
      site.note(INTANGIBLE, name);
    }
  }

  /** Puts a follower's route in place of its parts, from the {@code first} on, if it moves. */
  private boolean follow(
      Scope model, XmlElement plugin, String name, @Nullable XmlElement state, int first) {
    String pushed = plugin.text("link_name");
    XmlElement link =
        model.element.all("link").stream()
            .filter(each -> each.name().equals(pushed))
            .findFirst()
            .orElse(null);
    List<Part> own = parts.subList(first, parts.size());
    if (link == null || own.isEmpty() || isAnchored(model)) {
      return false;
    }
    Placement start =
        savedPose(saved(state, "link", pushed).orElse(null))
            .orElse(Objects.requireNonNull(places.get(model)).times(model.locate(link, "")));
    Follower follower = new Follower(model, plugin, start);
    if (follower.moves()) {
      follower.block(site, name, own, world);
      own.clear();
    }
    return follower.moves();
  }

  /** Whether a joint ties some link of a model to the world, and leaves others to move. */
  private boolean hasTiedLink(Scope model) {
    return !model.isStatic()
        && model.element.all("link").stream()
            .anyMatch(link -> !linkage.isLoose(new Link(model, link)));
  }

  /** Names a model that a plugin moves, and says whether none of it stays where it is. */
  private boolean drivesAway(Scope model, String name) {
    if (!Plugins.drives(model)) {
      Plugins.unknown(model)
          .ifPresent(
              plugin ->
                  omissions.add(
                      plugin,
                      "the motion of " + quote(name),
                      "its plugin "
                          + quote(plugin.attribute("filename"))
                          + " may move it; if so, add it with a motion"));
      return false;
    }
    boolean free = !isAnchored(model);
    omissions.add(
        model.element,
        (free ? "the model " : "the motion of ") + quote(name),
        "a plugin moves it; unless it is your robot, add it with a motion");
    return free;
  }

  private boolean isAnchored(Scope model) {
    return model.element.all("link").stream()
            .anyMatch(link -> linkage.hold(new Link(model, link)) == Hold.ANCHORED)
        || model.children.stream().anyMatch(this::isAnchored);
  }

  /** Reads the collision shapes of a link and, if it is taken as {@code seen}, its visuals. */
  private void readLink(
      Link link, boolean seen, Placement place, String model, @Nullable XmlElement state) {
    String name = link.element().name();
    Placement written = link.model().locate(link.element(), "");
    // A joint's limits count from the pose as written, so a link on one is swept from there.
    Placement base =
        savedPose(saved(state, "link", name).orElse(null))
            .filter(pose -> linkage.hold(link) != Hold.JOINTED)
            .map(pose -> pose.times(written.inverse()))
            .orElse(place);
    double[] scale = state == null ? new double[] {1, 1, 1} : state.numbers("scale", 1, 1, 1);
    List<XmlElement> collisions = new ArrayList<>(link.element().all("collision"));
    if (seen) {
      collisions.addAll(link.element().all("visual"));
    }
    for (XmlElement collision : collisions) {
      String part = model + "/" + name + (collisions.size() > 1 ? "/" + collision.name() : "");
      Placement inModel = link.model().locate(collision, name);
      for (Solid solid : solidsOf(collision, base.times(inModel), part)) {
        readings(inModel, scale, collision)
            .forEach(at -> parts.add(new Part(part, link, solid, base.times(at))));
      }
    }
  }

  /**
   * Where a shape may be under a saved scale. Gazebo ignores that scale; Gazebo Classic draws the
   * model scaled as a whole, and scales each collision shape where it stands, keeping circles
   * round.
   */
  private static List<Placement> readings(Placement inModel, double[] scale, XmlElement collision) {
    Placement stretch = Placement.scale(scale[0], scale[1], scale[2]);
    double across = Math.max(scale[0], scale[1]);
    double most = Math.max(across, scale[2]);
    Placement own =
        collision.holds(shape -> shape.tag.equals("sphere"))
            ? Placement.scale(most, most, most)
            : collision.holds(shape -> shape.tag.equals("cylinder"))
                ? Placement.scale(across, across, scale[2])
                : stretch;
    List<Placement> readings = new ArrayList<>();
    for (Placement reading : List.of(inModel, stretch.times(inModel), inModel.times(own))) {
      if (readings.stream().noneMatch(reading::isClose)) {
        readings.add(reading);
      }
    }
    return readings;
  }

  private static Optional<XmlElement> saved(@Nullable XmlElement state, String tag, String name) {
    return state == null
        ? Optional.empty()
        : state.all(tag).stream().filter(entry -> entry.name().equals(name)).findFirst();
  }

  private static Optional<Placement> savedPose(@Nullable XmlElement state) {
    return Optional.ofNullable(state).flatMap(entry -> entry.find("pose")).map(Poses::of);
  }

  private List<Solid> solidsOf(XmlElement collision, Placement place, String name) {
    if (collision.find("geometry").isEmpty()) {
      omissions.add(
          collision, "the collision of " + quote(name), "it has no <geometry>; give it one");
    }
    XmlElement geometry =
        collision.find("geometry").orElse(new XmlElement(collision.file, "geometry", 0));
    List<Solid> found = new ArrayList<>();
    solids.ofPolylines(geometry.all("polyline"), name).ifPresent(found::add);
    for (XmlElement shape : geometry.children()) {
      if (!shape.tag.matches("empty|polyline") && !isFloorOrCeiling(shape, place)) {
        solids.of(shape, name).ifPresent(found::add);
      }
    }
    return found;
  }

  private boolean isFloorOrCeiling(XmlElement shape, Placement place) {
    double z = place.apply(0, 0, 0)[2];
    return shape.tag.equals("plane")
        && place.isVertical(shape.numbers("normal", 0, 0, 1))
        && (z < low || z > high);
  }
}
