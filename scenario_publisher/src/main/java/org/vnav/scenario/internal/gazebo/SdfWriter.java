package org.vnav.scenario.internal.gazebo;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.scenario.internal.plant.Joint;

/** Writes the parts of SDF that all models share. */
final class SdfWriter {
  /** Two bodies collide if their masks share a bit: movers pass through walls, as on paper. */
  enum Body {
    FIXED("0x01", 0.6, "0.45 0.45 0.45 1"),
    MOVER("0x02", 0.5, "0.9 0.6 0 1"),
    TRACKED("0x04", 0.5, "0.8 0.4 0.65 1"),
    ROBOT("0x07", 0.3, "0 0.45 0.7 1");

    final String mask;
    final double height;
    final String colour;

    Body(String mask, double height, String colour) {
      this.mask = mask;
      this.height = height;
      this.colour = colour;
    }
  }

  /** Wheels touch the ground and nothing else, and nothing else touches it. */
  static final String GROUND_MASK = "0x08";

  /** Hz. */
  private static final double POSE_RATE = 10;

  final Xml xml = new Xml();
  private final Spelling spelling;

  SdfWriter(Spelling spelling) {
    this.spelling = spelling;
  }

  /** It stands at the origin, so the poses that it publishes for its links are the world's. */
  void anchoredModel(String name) {
    xml.open("model", "name", name);
    plugin("PosePublisher").text("publish_link_pose", "true").text("use_pose_vector_msg", "true");
    xml.numbers("update_frequency", POSE_RATE).close();
    link("base", Vec2.ZERO, 1).close();
    xml.open("joint", "name", "anchor", "type", "fixed")
        .text("parent", "world")
        .text("child", "base")
        .close();
  }

  Xml link(String name, Vec2 origin, double mass) {
    return link(name, origin, 0, mass, mass);
  }

  /** Opens a link at a height, with its kilograms and its kg m² about each axis. */
  Xml link(String name, Vec2 origin, double z, double mass, double inertia) {
    xml.open("link", "name", name).numbers("pose", origin.x(), origin.y(), z, 0, 0, 0);
    return inertial(Vec2.ZERO, 0, mass, inertia);
  }

  Xml inertial(Vec2 center, double z, double mass, double inertia) {
    xml.open("inertial")
        .numbers("pose", center.x(), center.y(), z, 0, 0, 0)
        .numbers("mass", mass)
        .open("inertia");
    return xml.numbers("ixx", inertia)
        .numbers("iyy", inertia)
        .numbers("izz", inertia)
        .close()
        .close();
  }

  /** With SDF's defaults it has no limit, damping or friction. */
  void joint(String name, Joint.Axis axis, String parent, String child) {
    boolean turns = axis == Joint.Axis.TURN;
    joint(name, turns ? "revolute" : "prismatic", turns ? Joint.Axis.Z : axis, parent, child, 0);
  }

  /** The damping is in N m s for a joint that turns. */
  void joint(
      String name, String type, Joint.Axis axis, String parent, String child, double damping) {
    xml.open("joint", "name", name, "type", type);
    xml.text("parent", parent).text("child", child).open("axis");
    xml.numbers(
        "xyz",
        axis == Joint.Axis.X ? 1 : 0,
        axis == Joint.Axis.Y ? 1 : 0,
        axis == Joint.Axis.Z ? 1 : 0);
    if (damping > 0) {
      xml.numbers("dynamics/damping", damping);
    }
    xml.open("limit").text("lower", "-1e16").text("upper", "1e16").close().close().close();
  }

  void jointStates(Rig.Topic topic, List<String> joints) {
    plugin("JointStatePublisher").text("topic", topic.gazebo());
    joints.forEach(joint -> xml.text("joint_name", joint));
    xml.close();
  }

  /** Writes some shapes, and returns the names of their collisions. */
  List<String> solids(String prefix, List<? extends Shape> shapes, Vec2 origin, Body body) {
    return pieces(
        prefix,
        shapes.stream().flatMap(shape -> SdfShape.of(shape).stream()).toList(),
        origin,
        body);
  }

  List<String> pieces(String prefix, List<SdfShape> solids, Vec2 origin, Body body) {
    List<String> names = new ArrayList<>();
    for (SdfShape solid : solids) {
      String name = prefix + "_" + names.size();
      names.add(name);
      geometry(xml.open("collision", "name", name), solid, origin, body);
      xml.text("surface/contact/collide_bitmask", body.mask).close();
      geometry(xml.open("visual", "name", name + "_visual"), solid, origin, body);
      material(body.colour).close();
    }
    return names;
  }

  private static void geometry(Xml element, SdfShape solid, Vec2 origin, Body body) {
    Vec2 at = solid.center().minus(origin);
    element.numbers("pose", at.x(), at.y(), body.height / 2, 0, 0, solid.yaw());
    if (solid.round()) {
      element.open("geometry").open("cylinder");
      element.numbers("radius", solid.length() / 2).numbers("length", body.height).close().close();
    } else {
      element.numbers("geometry/box/size", solid.length(), solid.width(), body.height);
    }
  }

  Xml material(String colour) {
    return xml.open("material").text("ambient", colour).text("diffuse", colour).close();
  }

  Xml plugin(String system) {
    String kebab = system.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    return xml.open(
        "plugin",
        "filename",
        spelling.library + kebab + "-system",
        "name",
        spelling.systems + system);
  }
}
