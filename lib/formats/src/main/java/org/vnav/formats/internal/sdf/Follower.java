package org.vnav.formats.internal.sdf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.plane.Jts;
import org.vnav.core.world.Motion;
import org.vnav.formats.internal.mesh.Areas;
import org.vnav.formats.internal.mesh.Placement;
import org.vnav.formats.internal.xml.XmlElement;

/**
 * A model that Gazebo's TrajectoryFollower pushes from waypoint to waypoint with a constant force.
 * That keeps no times, so the model blocks all of its route.
 */
final class Follower {
  /** The plugin's defaults: newtons, metres and degrees, and its waypoints on a circle. */
  private static final double FORCE = 60;

  private static final double RANGE_TOLERANCE = 0.5;
  private static final double BEARING_TOLERANCE = 2;
  private static final int ON_A_CIRCLE = 8;

  /** By so much is a slide overstated, since a body that spins has less grip. */
  private static final double SPINNING = 2;

  private final Scope model;
  private final XmlElement plugin;
  private final Placement start;
  private final List<Vec2> route = new ArrayList<>();

  /** {@code start} is the place of the link that is pushed. */
  Follower(Scope model, XmlElement plugin, Placement start) {
    this.model = model;
    this.plugin = plugin;
    this.start = start;
    List<Vec2> waypoints = waypoints();
    route.add(onFloor(start.apply(0, 0, 0)));
    route.addAll(waypoints);
    if (!waypoints.isEmpty() && plugin.isTrue("<loop>", plugin.text("loop"))) {
      route.add(waypoints.get(0));
    }
  }

  private static Vec2 onFloor(double[] point) {
    return new Vec2(point[0], point[1]);
  }

  /** In the world's frame. Gazebo takes the first of these three ways to give them. */
  private List<Vec2> waypoints() {
    Vec2 here = onFloor(start.apply(0, 0, 0));
    Optional<XmlElement> listed = plugin.find("waypoints");
    if (listed.isPresent()) {
      return listed.get().all("waypoint").stream()
          .map(point -> onFloor(point.numbers(0, 0)))
          .toList();
    }
    Optional<XmlElement> circle = plugin.find("circle");
    if (circle.isPresent()) {
      double radius = circle.get().numbers("radius", 0)[0];
      return Stream.iterate(0, k -> k + 1)
          .limit(ON_A_CIRCLE)
          .map(k -> 2 * Math.PI * k / ON_A_CIRCLE)
          .map(angle -> here.plus(new Vec2(Math.cos(angle), Math.sin(angle)).times(radius)))
          .toList();
    }
    return plugin.find("line").map(line -> List.of(here, endOf(line))).orElse(List.of());
  }

  /** A line's direction is in the link's frame. */
  private Vec2 endOf(XmlElement line) {
    double direction = line.numbers("direction", 0)[0];
    double length = line.numbers("length", 0)[0];
    return onFloor(start.apply(length * Math.cos(direction), length * Math.sin(direction), 0));
  }

  /** Whether the plugin has anywhere to go. */
  boolean moves() {
    return route.size() > 1;
  }

  /** Adds the route as an obstacle, as wide as the model's parts can stray from it. */
  void block(Site site, String name, List<Part> parts, Scope world) {
    double reach =
        parts.stream()
            .flatMap(Part::corners)
            .mapToDouble(corner -> onFloor(corner).distance(route.get(0)))
            .max()
            .orElse(0);
    double leg = 0;
    for (int k = 1; k < route.size(); k++) {
      leg = Math.max(leg, route.get(k).distance(route.get(k - 1)));
    }
    double bearing =
        Math.toRadians(
            Math.min(90, Math.abs(plugin.numbers("bearing_tolerance", BEARING_TOLERANCE)[0])));
    double astray =
        Math.abs(plugin.numbers("range_tolerance", RANGE_TOLERANCE)[0]) + leg * Math.sin(bearing);
    OptionalDouble slide = slide(leg + astray, world);
    astray += slide.orElse(0);
    Coordinate[] line =
        route.stream()
            .map(point -> new Coordinate(point.x(), point.y()))
            .toArray(Coordinate[]::new);
    site.add(name, Areas.around(Jts.FACTORY.createLineString(line), reach + astray), Motion.STILL);
    if (slide.isPresent()) {
      site.note(
          "pushed along a route with no times, so blocking all of it, and what friction lets them slide beyond",
          name + " (" + Text.number(astray, 2) + " m)");
    } else {
      site.omit(
          plugin,
          "the overshoot of " + Omissions.quote(name),
          "its route is blocked, but nothing bounds how far its force takes it past a waypoint; watch it in Gazebo, and add that room");
    }
  }

  /** Metres that it slides on after a leg; empty if it rolls, floats, or gains with every leg. */
  private OptionalDouble slide(double leg, Scope world) {
    List<XmlElement> links = model.element.all("link");
    if (!model.children.isEmpty()
        || model.element.all("joint").stream()
            .anyMatch(joint -> !joint.attribute("type").equals("fixed"))
        || model.element.holds(part -> part.tag.matches("sphere|cylinder|capsule|ellipsoid"))
        || links.stream().anyMatch(link -> link.text("gravity").matches("(?i)0|false"))
        || world.element.all("plugin").stream()
            .anyMatch(other -> Plugins.matches(other, "buoyancy|wind"))) {
      return OptionalDouble.empty();
    }
    double mass =
        links.stream()
            .mapToDouble(
                link -> link.find("inertial").map(body -> body.numbers("mass", 1)[0]).orElse(1.0))
            .sum();
    boolean bullet =
        world.element.holds(part -> part.tag.equals("filename") && part.text().contains("bullet"));
    String keys = bullet ? "mu2?|friction2?" : "mu2?";
    double grip =
        Math.min(
            least(model.element, keys),
            world.children.stream()
                .filter(Scope::isStatic)
                .mapToDouble(floor -> least(floor.element, keys))
                .min()
                .orElse(1));
    double friction = grip * mass * -world.element.numbers("gravity", 0, 0, -9.8)[2];
    // The surplus of force over a leg L and the last slide s feeds the next: s = r (L + s).
    double surplus = Math.max(0, Math.abs(plugin.numbers("force", FORCE)[0]) / friction - 1);
    double r = SPINNING * surplus;
    return friction > 0 && r < 1 ? OptionalDouble.of(leg * r / (1 - r)) : OptionalDouble.empty();
  }

  /** The least coefficient of friction in an element, and at most SDF's default of 1. */
  private static double least(XmlElement element, String keys) {
    double own =
        element.tag.matches(keys) && element.children().isEmpty() ? element.numbers(1)[0] : 1;
    return element.children().stream()
        .mapToDouble(child -> least(child, keys))
        .reduce(Math.min(1, own), Math::min);
  }
}
