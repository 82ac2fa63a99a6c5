package org.vnav.formats.internal.sdf;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.plane.Jts;
import org.vnav.core.world.Motion;
import org.vnav.formats.internal.mesh.Areas;
import org.vnav.formats.internal.mesh.Placement;
import org.vnav.formats.internal.mesh.Vectors;
import org.vnav.formats.internal.xml.XmlElement;

/** Makes movers of actors. Each is a disc, since a mover that travels cannot also turn. */
final class Actors {
  /** Metres from a walking person's middle to the tip of a hand or foot. */
  private static final double PERSON = 0.5;

  /** Metres, at most, from the origin of a person's skin to its top or its bottom. */
  private static final double PERSON_HEIGHT = 2;

  private final Solids solids;
  private final Site site;
  private final double low;
  private final double high;

  Actors(Solids solids, Site site, double low, double high) {
    this.solids = solids;
    this.site = site;
    this.low = low;
    this.high = high;
  }

  void add(Scope actor, String name, Placement place) {
    XmlElement element = actor.element;
    XmlElement text = element.find("script").orElse(element);
    Script script = new Script(text);
    boolean waits =
        !text.text("auto_start").isEmpty() && !text.isTrue("<auto_start>", text.text("auto_start"));
    List<double[]> body = body(actor, name);
    Optional<XmlElement> skin = element.find("skin");
    // An animation with no trajectory may walk away on its own.
    if (waits
        || !actor.plugins().isEmpty()
        || script.poses().isEmpty()
        || (body.isEmpty() && skin.isEmpty())) {
      site.omit(
          element,
          "the actor " + Omissions.quote(name),
          "it has no body, or no script that alone moves it; add it as an obstacle with a motion");
      return;
    }
    double scale = skin.map(worn -> Math.abs(worn.numbers("scale", 1)[0])).orElse(0.0);
    if (skin.isPresent()) {
      site.note(
          "taken for people, of radius " + Text.number(PERSON) + " m times their skin's scale",
          name);
    }
    // Gazebo takes waypoints from the actor's pose. Gazebo Classic, which reads SDF up to 1.7, does
    // not.
    List<Placement> frames = new ArrayList<>(List.of(place));
    if (XmlElement.rank(element.version) <= XmlElement.rank("1.7")) {
      frames.add(Placement.IDENTITY);
    }
    Set<List<Vec2>> paths = new HashSet<>();
    for (Placement frame : frames) {
      List<Placement> poses = script.poses().stream().map(frame::times).toList();
      boolean upright = poses.stream().allMatch(pose -> pose.isVertical(0, 0, 1));
      double reach = body.stream().mapToDouble(Vectors::length).max().orElse(0);
      double radius =
          upright
              ? body.stream()
                  .mapToDouble(corner -> Math.hypot(corner[0], corner[1]))
                  .max()
                  .orElse(0)
              : reach;
      if (isInReach(poses, Math.max(reach, PERSON_HEIGHT * scale))
          && paths.add(script.points(frame))) {
        if (!frame.isVertical(0, 0, 1)) {
          site.omit(
              element,
              "the path of " + Omissions.quote(name),
              "the actor's pose tilts it; see that the mover is where the actor goes");
        }
        follow(script, frame, name, Math.max(radius, PERSON * scale) + script.slack());
      }
    }
    if (paths.size() > 1) {
      site.note(
          "on two paths, since Gazebo Classic ignores an actor's pose; remove the one that you do not need",
          name);
    }
  }

  /** A spline overshoots its waypoints by a quarter of their spread at most. */
  private boolean isInReach(List<Placement> poses, double reach) {
    DoubleSummaryStatistics z =
        poses.stream().mapToDouble(pose -> pose.apply(0, 0, 0)[2]).summaryStatistics();
    double margin = reach + (z.getMax() - z.getMin()) / 4;
    return z.getMin() - margin <= high && z.getMax() + margin >= low;
  }

  private void follow(Script script, Placement frame, String name, double radius) {
    List<Vec2> points = script.points(frame);
    if (script.isTimed()) {
      script
          .motions(frame)
          .forEach(motion -> site.add(name, List.of(new Disc(points.get(0), radius)), motion));
      return;
    }
    site.note(
        "blocking all of their paths, since a trajectory jumps or does not start at time 0", name);
    Coordinate[] line =
        points.stream()
            .map(point -> new Coordinate(point.x(), point.y()))
            .toArray(Coordinate[]::new);
    site.add(name, Areas.around(Jts.FACTORY.createLineString(line), radius), Motion.STILL);
  }

  /** The corners of its links. Actors collide with nothing in Gazebo, so visuals count too. */
  private List<double[]> body(Scope actor, String name) {
    List<double[]> corners = new ArrayList<>();
    for (XmlElement link : actor.element.all("link")) {
      for (XmlElement part : link.children()) {
        for (XmlElement shape : part.find("geometry").map(XmlElement::children).orElse(List.of())) {
          Placement place = actor.locate(part, link.name());
          solids
              .of(shape, name)
              .ifPresent(solid -> solid.corners().map(place::apply).forEach(corners::add));
        }
      }
    }
    return corners;
  }
}
