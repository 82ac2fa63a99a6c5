package org.vnav.ics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnav.core.InputException;
import org.vnav.core.Promise;
import org.vnav.core.control.State;
import org.vnav.core.internal.method.StateQuery;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;
import org.vnav.ics.internal.check.Checker;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.model.CarLike;
import org.vnav.ics.internal.model.Spaceship;
import org.vnav.ics.internal.model.Vehicle;
import org.vnav.ics.internal.traffic.SimulatedTracker;

/**
 * The check of single states of a world's robot, among the obstacles as they are then predicted.
 */
final class IcsQuery implements StateQuery {
  private final Robot robot;
  private final Checker checker;
  private final SimulatedTracker tracker;
  private final List<String> inputs;

  IcsQuery(World world, SimulatedTracker tracker) {
    robot = world.robot();
    this.tracker = tracker;
    checker = new Checker(Vehicle.of(world), IcsMethod.surroundings(world));
    if (robot instanceof CarLike) {
      inputs =
          world.tracking().isPresent()
              ? List.of("cmd_speed", "cmd_steering")
              : List.of("acceleration", "steering_rate");
    } else {
      inputs = robot instanceof Spaceship ? List.of("thrust", "torque") : List.of("ax", "ay");
    }
  }

  Promise promise() {
    return new Promise(
        "inevitable-collision check",
        "from a viable state its witness is never touched while the predictions hold, "
            + checker.dynamics().assumption()
            + "; from any other no braking or imitating manoeuvre escapes, though another may");
  }

  @Override
  public List<String> columns() {
    if (robot instanceof CarLike) {
      return List.of("t", "x", "y", "heading", "speed", "steering");
    }
    return robot instanceof Spaceship
        ? List.of("t", "x", "y", "vx", "vy", "heading", "turn_rate")
        : List.of("t", "x", "y", "vx", "vy");
  }

  @Override
  public List<String> witnessColumns() {
    return Stream.of(List.of("t", "x", "y", "vx", "vy", "heading"), inputs, List.of("spread"))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Answer ask(double[] row) {
    State state = state(row);
    Knot knot = new Knot();
    knot.set(state);
    if (!checker.dynamics().admits(knot)) {
      throw new InputException(
          "this " + robot.model() + " cannot have that state",
          "keep its speed, steering and rate of turn within its limits");
    }
    return checker
        .see(tracker.predict(row[0]))
        .witness(row[0], state)
        .map(escape -> new Answer(escape.name(), Optional.empty(), rows(escape)))
        .orElse(Answer.of(""));
  }

  private State state(double[] row) {
    State state = new State(1);
    if (robot instanceof CarLike) {
      state.heading = row[3];
      state.extra[0] = row[5];
      return state.set(row[1], row[2], row[4] * Math.cos(row[3]), row[4] * Math.sin(row[3]));
    }
    if (robot instanceof Spaceship) {
      state.heading = row[5];
      state.extra[0] = row[6];
    }
    return state.set(row[1], row[2], row[3], row[4]);
  }

  private static List<List<Double>> rows(Manoeuvre escape) {
    List<List<Double>> rows = new ArrayList<>();
    for (int k = 0; k <= escape.steps(); k++) {
      Knot at = escape.knot(k);
      rows.add(
          List.of(
              escape.time(k),
              at.x,
              at.y,
              at.vx,
              at.vy,
              Planar.wrap(at.heading),
              at.longitudinal,
              at.lateral,
              at.spread));
    }
    return rows;
  }
}
