package org.vnav.scenario.internal.gazebo;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.World;
import org.vnav.ros.internal.node.Names;
import org.vnav.scenario.internal.gazebo.SdfWriter.Body;
import org.vnav.scenario.internal.plant.Joint;

/**
 * Writes a world as SDF. A robot on wheels gets gravity and a ground. For any other the floor is
 * only a picture, so nothing but its forces and its contacts acts on it.
 */
final class SdfWorld {
  static final String OPENING =
      "<?xml version=\"1.0\"?>\n<sdf version=\"1.8\">\n  <world name=\"vnav\">\n";

  private static final double WALL_THICKNESS = 0.1;
  static final double GRAVITY = 9.8;

  /** Of the ground: more than any wheel's, since the lesser of the two counts. */
  private static final double FRICTION = 100;

  /** Kilograms: a mover does not yield to the robot. */
  private static final double MOVER_MASS = 1000;

  private final SdfWriter sdf;
  private final Xml xml;
  private final Rig rig;
  private final World world;

  private SdfWorld(Rig rig, Spelling spelling) {
    this.rig = rig;
    sdf = new SdfWriter(spelling);
    xml = sdf.xml;
    world = rig.scene().world();
  }

  /** {@code lidar} is the one that Gazebo renders, if any. */
  static String of(Rig rig, Spelling spelling, double realTimeFactor, @Nullable ScanLayout lidar) {
    return new SdfWorld(rig, spelling).write(realTimeFactor, lidar);
  }

  private String write(double realTimeFactor, @Nullable ScanLayout lidar) {
    xml.open("sdf", "version", "1.8").open("world", "name", "vnav");
    xml.open("physics", "name", "step", "type", "ignored");
    xml.numbers("max_step_size", Rig.PHYSICS_STEP)
        .numbers("real_time_factor", realTimeFactor)
        .close();
    xml.numbers("gravity", 0, 0, rig.wheels().isPresent() ? -GRAVITY : 0);
    for (String system : List.of("Physics", "UserCommands", "SceneBroadcaster", "Contact")) {
      sdf.plugin(system).close();
    }
    if (lidar != null) {
      sdf.plugin("Sensors").text("render_engine", "ogre2").close();
    }
    xml.open("light", "name", "sun", "type", "directional");
    xml.numbers("diffuse", 0.9, 0.9, 0.9, 1).numbers("direction", -0.4, 0.2, -0.9).close();
    fixed();
    if (!rig.joints().isEmpty()) {
      movers();
    }
    if (!rig.tracked().isEmpty()) {
      tracked();
    }
    if (rig.hasRobot()) {
      new SdfRobot(sdf, rig, lidar).write();
    }
    return xml.close().close().toString();
  }

  private void fixed() {
    Box in = world.bounds();
    xml.open("model", "name", "fixed").text("static", "true").open("link", "name", "walls");
    xml.open("visual", "name", "floor")
        .numbers("pose", in.center().x(), in.center().y(), -0.01, 0, 0, 0);
    xml.numbers("geometry/box/size", in.width(), in.height(), 0.02);
    sdf.material("0.9 0.9 0.9 1").close();
    if (rig.wheels().isPresent()) {
      xml.open("collision", "name", "ground").numbers("geometry/plane/normal", 0, 0, 1);
      xml.open("surface").text("contact/collide_bitmask", SdfWriter.GROUND_MASK);
      xml.open("friction")
          .open("ode")
          .numbers("mu", FRICTION)
          .numbers("mu2", FRICTION)
          .close()
          .close()
          .close()
          .close();
    }
    if (rig.scene().walled()) {
      sdf.solids("bounds", wallsAround(in), Vec2.ZERO, Body.FIXED);
    }
    List<Shape> cells =
        world.mapBlocks().stream().filter(cell -> cell.extent().overlaps(in)).toList();
    sdf.solids("map", cells, Vec2.ZERO, Body.FIXED);
    List<SdfShape> edges =
        rig.scene().corridors().stream()
            .flatMap(corridor -> corridor.rings().stream())
            .flatMap(ring -> SdfShape.along(ring).stream())
            .toList();
    sdf.pieces("track", edges, Vec2.ZERO, Body.FIXED);
    for (Obstacle obstacle : world.obstacles()) {
      if (!obstacle.moves()) {
        sdf.solids(
            "fixed_" + Names.token(obstacle.name()),
            List.of(obstacle.shape()),
            Vec2.ZERO,
            Body.FIXED);
      }
    }
    xml.close().close();
  }

  private static List<Box> wallsAround(Box in) {
    Box out = in.grown(WALL_THICKNESS);
    return List.of(
        Box.of(out.min().x(), out.min().y(), out.max().x(), in.min().y()),
        Box.of(out.min().x(), in.max().y(), out.max().x(), out.max().y()),
        Box.of(out.min().x(), in.min().y(), in.min().x(), in.max().y()),
        Box.of(in.max().x(), in.min().y(), out.max().x(), in.max().y()));
  }

  /**
   * The links of one model do not collide with each other, and their joints come in one message.
   */
  private void movers() {
    sdf.anchoredModel(Rig.MOVERS);
    String parent = "base";
    for (Joint joint : rig.joints()) {
      Obstacle obstacle = joint.obstacle();
      Vec2 origin =
          obstacle.motion() instanceof Motion.Rotation turn ? turn.center() : obstacle.centerAt(0);
      String link = joint.name() + "_link";
      sdf.link(link, origin, MOVER_MASS);
      boolean carriage = joint.axis() == Joint.Axis.X;
      if (!carriage) {
        sdf.solids("shape", List.of(obstacle.shapeAt(0)), origin, Body.MOVER);
      }
      xml.close();
      driven(Rig.MOVERS, Servo.of(joint), parent, link);
      parent = carriage ? link : "base";
      if (obstacle.motion() instanceof Motion.Rotation turn) {
        xml.numbers("initial_velocity", turn.rate());
      }
      xml.close();
    }
    sdf.jointStates(Rig.jointStates(Rig.MOVERS), rig.joints().stream().map(Joint::name).toList());
    xml.close();
  }

  private void tracked() {
    sdf.anchoredModel(Rig.TRACKED);
    for (TrackedBody body : rig.tracked()) {
      String parent = "base";
      List<Servo> servos = body.servos();
      for (int k = 0; k < servos.size(); k++) {
        String link = servos.get(k).name() + "_link";
        sdf.link(link, body.centerAt(0), body.heightAt(0), MOVER_MASS, MOVER_MASS);
        if (k == servos.size() - 1) {
          sdf.solids("shape", List.of(body.shapeAtStart()), body.centerAt(0), Body.TRACKED);
        }
        xml.close();
        driven(Rig.TRACKED, servos.get(k), parent, link).close();
        parent = link;
      }
    }
    sdf.jointStates(
        Rig.jointStates(Rig.TRACKED), rig.trackedServos().stream().map(Servo::name).toList());
    xml.close();
  }

  /** Writes a joint, and opens the plugin that drives it. */
  private Xml driven(String model, Servo servo, String parent, String link) {
    sdf.joint(servo.name(), servo.axis(), parent, link);
    // Unlike the position controller, this one acts alike in every release, and moves smoothly.
    return sdf.plugin("JointController")
        .text("joint_name", servo.name())
        .text("topic", Rig.command(model, servo).gazebo());
  }
}
