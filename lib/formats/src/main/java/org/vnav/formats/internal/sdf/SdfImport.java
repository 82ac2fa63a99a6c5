package org.vnav.formats.internal.sdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.world.Obstacle;
import org.vnav.formats.internal.text.Words;

/** The collision geometry of an SDF world, or of a lone model, between two heights. */
public final class SdfImport {
  private static final int MOST_MODELS = 50_000;
  private static final int DEEPEST = 32;

  private final Includes includes;
  private final double low;
  private final double high;
  private final List<Obstacle> obstacles = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final List<String> unread = new ArrayList<>();
  private final List<String> loose = new ArrayList<>();
  private int models;

  /** Reads a file, looking for includes where the environment's variables say. */
  public SdfImport(Path file, double low, double high, Map<String, String> environment) {
    this.low = low;
    this.high = high;
    includes = new Includes(file, environment);
    Element root = Element.parse(file);
    if (!root.tag.equals("sdf")) {
      throw root.error("this is <" + root.tag + ">, not <sdf>", "give a Gazebo world");
    }
    List<Element> worlds = root.all("world");
    worlds.stream()
        .skip(1)
        .forEach(
            world ->
                skip(world, "the world " + Words.quote(world.name()), "only the first is read"));
    Element world = worlds.isEmpty() ? root : worlds.get(0);
    Scope scope = new Scope(world, null, null);
    Element state = world.find("state").orElse(null);
    enter(scope, state, 0);
    readModels(scope, Placement.IDENTITY, "", state);
  }

  /** Named after model, link and collision. */
  public List<Obstacle> obstacles() {
    return obstacles;
  }

  /** What may be in the robot's way and is not among the obstacles: place, name and cause. */
  public List<String> unread() {
    return unread;
  }

  /** The models that were taken where they stand although they are not static. */
  public List<String> loose() {
    return loose;
  }

  private void skip(Element element, String what, String why) {
    unread.add(element.place() + ": " + what + ": " + why);
  }

  /** Enters all models before any is placed, since a pose may be relative to any of them. */
  private void enter(Scope scope, @Nullable Element state, int depth) {
    if (++models > MOST_MODELS || depth > DEEPEST) {
      throw scope.element.error(
          "there are more than "
              + MOST_MODELS
              + " models, or they nest more than "
              + DEEPEST
              + " deep",
          "see that no model includes itself");
    }
    List<Element> members = new ArrayList<>(scope.element.children());
    if (state != null) {
      state.all("insertions").forEach(inserted -> members.addAll(inserted.children()));
    }
    for (Element member : members) {
      switch (member.tag) {
        case "model" -> enter(new Scope(member, scope, null), null, depth + 1);
        case "include" ->
            include(member)
                .ifPresent(model -> enter(new Scope(model, scope, member), null, depth + 1));
        case "actor", "population" ->
            skip(
                member,
                "the " + member.tag + " " + Words.quote(member.name()),
                "it has no fixed place");
        default -> {}
      }
    }
  }

  private void readModels(Scope scope, Placement place, String prefix, @Nullable Element state) {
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

  private Optional<Element> include(Element include) {
    String uri = include.text("uri");
    Optional<Element> root = includes.find(include);
    Optional<Element> model = root.flatMap(sdf -> sdf.find("model"));
    if (model.isEmpty() && root.flatMap(sdf -> sdf.find("light")).isEmpty()) {
      skip(
          include,
          "the include " + Words.quote(uri),
          root.isPresent()
              ? "it holds no SDF model"
              : Includes.isRemote(uri)
                  ? "it is remote; download it and name the folder"
                  : "it is not on GZ_SIM_RESOURCE_PATH or near the world");
    }
    if (model.isPresent()
        && include.children().stream().anyMatch(child -> child.tag.endsWith("params"))) {
      skip(include, "the changes to " + Words.quote(uri), "experimental:params is not applied");
    }
    return model;
  }

  private void readModel(Scope model, Placement parent, String name, @Nullable Element state) {
    if (!model.isStatic()) {
      if (model.element.all("joint").stream()
          .anyMatch(joint -> !joint.attribute("type").equals("fixed"))) {
        skip(
            model.element,
            "the model " + Words.quote(name),
            "it has moving joints; unless it is your robot, add it with a motion");
        return;
      }
      loose.add(name);
    }
    if (state != null && !Arrays.equals(state.numbers("scale", 1, 1, 1), new double[] {1, 1, 1})) {
      skip(
          state,
          "the saved scale of " + Words.quote(name),
          "its shapes are taken at the size written in the model");
    }
    // Poses in a saved state are in the world's frame.
    Placement place = savedPose(state).orElseGet(() -> parent.times(model.inParent()));
    for (Element link : model.element.all("link")) {
      Placement written = model.locate(link, "");
      Placement base =
          savedPose(saved(state, "link", link.name()).orElse(null))
              .map(pose -> pose.times(written.inverse()))
              .orElse(place);
      for (Element collision : link.all("collision")) {
        String own = link.all("collision").size() > 1 ? "/" + collision.name() : "";
        readCollision(
            collision,
            base.times(model.locate(collision, link.name())),
            name + "/" + link.name() + own);
      }
    }
    readModels(model, place, name + "/", state);
  }

  private static Optional<Element> saved(@Nullable Element state, String tag, String name) {
    return state == null
        ? Optional.empty()
        : state.all(tag).stream().filter(entry -> entry.name().equals(name)).findFirst();
  }

  private static Optional<Placement> savedPose(@Nullable Element state) {
    return Optional.ofNullable(state).flatMap(entry -> entry.find("pose")).map(Placement::of);
  }

  private void readCollision(Element collision, Placement place, String name) {
    for (Element shape : collision.find("geometry").map(Element::children).orElse(List.of())) {
      Optional<Solid> solid = Solid.of(shape);
      if (solid.isPresent()) {
        solid
            .get()
            .footprint(place, low, high)
            .ifPresent(footprint -> obstacles.add(Obstacle.fixed(unique(name), footprint)));
      } else if (!shape.tag.equals("empty") && !isFloorOrCeiling(shape, place)) {
        String uri = shape.text("uri");
        skip(
            shape,
            "the "
                + shape.tag
                + (uri.isEmpty() ? "" : " " + Words.quote(uri))
                + " of "
                + Words.quote(name),
            "only primitives are read; add its outline by hand");
      }
    }
  }

  private boolean isFloorOrCeiling(Element shape, Placement place) {
    double z = place.apply(0, 0, 0)[2];
    return shape.tag.equals("plane")
        && place.isVertical(shape.numbers("normal", 0, 0, 1))
        && (z < low || z > high);
  }

  private String unique(String name) {
    String unique = Words.printable(name);
    for (int copy = 2; !names.add(unique); copy++) {
      unique = Words.printable(name) + "_" + copy;
    }
    return unique;
  }
}
