package org.vnav.core.internal.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** Every rule of a scene, ready to be walked. Not thread-safe. */
final class Checks {
  final Contact.Least least = new Contact.Least();
  final List<Contact> contacts = new ArrayList<>();
  final List<ChassisContact> chassisContacts = new ArrayList<>();
  final List<Check> all = new ArrayList<>();

  /** Null for a robot that is its disc. Otherwise {@link #contacts} are not among the rules. */
  final @Nullable Chassis chassis;

  private final double radius;

  Checks(Scene scene, Strictness strictness) {
    World world = scene.world();
    chassis =
        Footprinted.of(world.robot())
            .map(footprint -> new Chassis(Offsets.of(footprint.vertices(), strictness.metres())))
            .orElse(null);
    radius = chassis == null ? strictness.radius(world.robot().radius()) : chassis.reach;
    List<Body> bodies = new ArrayList<>();
    scene.solids().forEach(solid -> bodies.add(new Body(solid)));
    scene.movers().forEach(mover -> bodies.add(new Body(mover)));
    for (Body body : bodies) {
      keepOff(body, Checks::collision);
    }
    List<Corridor> corridors = new ArrayList<>(scene.corridors());
    if (scene.walled()) {
      corridors.add(new Corridor("bounds", List.of(world.bounds().corners())));
    }
    for (Corridor corridor : corridors) {
      keepOff(new Body(Outline.around(corridor)), name -> name);
    }
    all.addAll(chassis == null ? contacts : chassisContacts);
    if (world.robot() instanceof Rolling robot) {
      all.add(new SpeedChecks.Euclidean("max_speed", strictness.upperLimit(robot.maxSpeed())));
    }
    if (world.robot() instanceof DoubleIntegrator robot) {
      all.add(new SpeedChecks.Top(strictness.upperLimit(robot.maxSpeed())));
      if (robot.hasTopSpeed()) {
        all.add(new SpeedChecks.Euclidean("top_speed", strictness.upperLimit(robot.topSpeed())));
      }
      if (robot.minSpeed() > SpeedChecks.ROUNDING) {
        all.add(new SpeedChecks.Least(strictness.lowerLimit(robot.minSpeed())));
      }
    }
    for (Rule rule : world.rules()) {
      all.add(check(rule, scene, bodies, strictness));
    }
  }

  private void keepOff(Body body, UnaryOperator<String> naming) {
    contacts.add(new Contact(body, radius, least, naming));
    if (chassis != null) {
      chassisContacts.add(new ChassisContact(body, chassis, least, naming));
    }
  }

  private static String collision(String owner) {
    return "collision(" + (owner.equals(Outline.MAP) ? "map" : owner) + ")";
  }

  private Check check(Rule rule, Scene scene, List<Body> bodies, Strictness strictness) {

    if (rule instanceof Rule.SpeedLimit limit) {
      return new SpeedChecks.Zone(limit, radius, chassis, strictness.upperLimit(limit.max()));
    } else if (rule instanceof Rule.StayHidden hidden) {
      double slow = hidden.unlessSlowerThan();
      return new Hidden(
          hidden,
          scene.subject(hidden),
          bodies,
          radius,
          chassis,
          slow > 0 ? strictness.upperLimit(slow) : 0);
    } else if (rule instanceof Rule.StayInView shown) {
      return chassis == null
          ? new InView(shown, scene.subject(shown), bodies, radius)
          : new ChassisInView(shown, scene.subject(shown), bodies, chassis);
    } else if (rule instanceof Rule.KeepInView watch) {
      return new InView(watch, scene.subject(watch), bodies, strictness.radius(0));
    }
    throw new IllegalArgumentException("the judge does not know " + rule.label());
  }
}
