package org.vnav.ics.internal.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.plane.Planar;
import org.vnav.core.internal.sim.Commander;
import org.vnav.core.internal.sim.Commanders;
import org.vnav.core.internal.sim.Environment;
import org.vnav.ics.internal.check.Knot;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;

/** The spaceship's motion and manoeuvres (section VI). Its inputs are α and τ. Immutable. */
final class ShipDynamics implements Vehicle {
  /** Rad/s beyond which a state is not taken for a ship's. */
  private static final double FASTEST_SPIN = 100;

  /** Steps within which a circling mover must be caught. */
  private static final int LONGEST_CHASE = 600;

  /** Two stretches of constant torque, of so many steps each. */
  private record Turn(int early, double earlyTorque, int late, double lateTorque) {
    static final Turn NONE = new Turn(0, 0, 0, 0);

    int steps() {
      return early + late;
    }

    void addTo(Manoeuvre m) {
      for (int k = 0; k < steps(); k++) {
        m.add(0, k < early ? earlyTorque : lateTorque);
      }
    }
  }

  private final Spaceship ship;

  ShipDynamics(Spaceship ship) {
    this.ship = ship;
  }

  @Override
  public double advance(Knot from, Knot to) {
    double thrust = from.longitudinal;
    double torque = from.lateral;
    double sweep = (Math.abs(from.turn) + 4 * Math.abs(torque) * STEP) * STEP;
    int parts = 1 + (int) (sweep / 0.25);
    double h = STEP / parts;
    for (int part = 0; part < parts; part++) {
      // Simpson's rule on a = α (cos θ, sin θ): v += h (a0 + 4 am + a1) / 6,
      // p += v h + h² (a0 + 2 am) / 6
      double cos0 = to.cos;
      double sin0 = to.sin;
      to.rotate((to.turn + torque * h / 4) * h / 2);
      double cosM = to.cos;
      double sinM = to.sin;
      to.rotate((to.turn + torque * h * 3 / 4) * h / 2);
      to.turn += torque * h;
      to.x += (to.vx + thrust * h / 6 * (cos0 + 2 * cosM)) * h;
      to.y += (to.vy + thrust * h / 6 * (sin0 + 2 * sinM)) * h;
      to.vx += thrust * h / 6 * (cos0 + 4 * cosM + to.cos);
      to.vy += thrust * h / 6 * (sin0 + 4 * sinM + to.sin);
    }
    return thrust;
  }

  @Override
  public boolean admits(Knot state) {
    return Math.abs(state.turn) <= FASTEST_SPIN;
  }

  @Override
  public int brakes() {
    return 2;
  }

  @Override
  public boolean brake(Manoeuvre m, int which) {
    boolean done = reach(m, 0, 0, which == 1);
    m.coast(which == 0 ? "brake" : "brake the long way round", 0, 0);
    return done;
  }

  @Override
  public boolean imitate(Manoeuvre m, Prediction mover) {
    if (mover.turnRate() != 0) {
      return orbit(m, mover);
    }
    boolean done = reach(m, mover.vx(), mover.vy(), false);
    m.coast("imitate " + mover.name(), mover.vx(), mover.vy());
    return done;
  }

  /** Turns towards the change of velocity (eq. 18), which turning leaves alone, then thrusts. */
  private boolean reach(Manoeuvre m, double vx, double vy, boolean longWay) {
    Knot from = m.last();
    double change = Planar.length(vx - from.vx, vy - from.vy);
    if (change <= 1e-9) {
      return true;
    }
    Turn turn = quickest(from, Math.atan2(vy - from.vy, vx - from.vx), longWay);
    if (turn == null || m.steps() + burn(change) > Manoeuvre.LONGEST) {
      return false;
    }
    turn.addTo(m);
    thrust(m, change);
    return true;
  }

  private int burn(double change) {
    return (int) Math.min(1e6, Math.ceil(change / (ship.maxThrust() * STEP) - 1e-12));
  }

  private void thrust(Manoeuvre m, double change) {
    double full = ship.maxThrust() * STEP;
    for (int k = 0; k < burn(change); k++) {
      m.add(Math.min(full, change - k * full) / STEP, 0);
    }
  }

  /**
   * Imitates a circular path. The ship takes on the velocity that the mover will have at some later
   * step, and meanwhile turns to face the inside of the circle, spinning at its rate. From that
   * step on a constant thrust of v |ω| keeps it on a circle like the mover's.
   */
  private boolean orbit(Manoeuvre m, Prediction mover) {
    double rate = mover.turnRate();
    double thrust = mover.speed() * Math.abs(rate);
    Knot from = m.last();
    for (int n = 2; n <= LONGEST_CHASE && thrust <= ship.maxThrust(); n += 1 + n / 16) {
      double end = m.time(m.steps() + n);
      double vx = mover.vxAt(end);
      double vy = mover.vyAt(end);
      double change = Planar.length(vx - from.vx, vy - from.vy);
      if (burn(change) + 2 > n) {
        continue;
      }
      double facing = Math.atan2(vy - from.vy, vx - from.vx);
      Turn first = quickest(from, facing, false);
      if (first == null) {
        return false;
      }
      double inward = Math.atan2(vy, vx) + Math.copySign(Math.PI / 2, rate);
      Turn second = turn(0, inward - facing, rate, n - first.steps() - burn(change), false);
      if (second != null) {
        first.addTo(m);
        thrust(m, change);
        second.addTo(m);
        m.circle("imitate " + mover.name(), vx, vy, rate, thrust, 0, false);
        return true;
      }
    }
    return false;
  }

  /** The turn with the fewest steps that ends at a heading, not spinning. */
  private @Nullable Turn quickest(Knot from, double heading, boolean longWay) {
    double angle = Planar.wrap(heading - from.heading);
    if (Math.abs(angle) + Math.abs(from.turn) < 1e-9 && !longWay) {
      return Turn.NONE;
    }
    int fewest = (int) (Math.abs(from.turn) / (ship.maxTorque() * STEP));
    for (int n = Math.max(2, fewest); n <= Manoeuvre.LONGEST; n++) {
      Turn turn = turn(from.turn, angle, 0, n, longWay);
      if (turn != null) {
        return turn;
      }
    }
    return null;
  }

  /** A turn by an angle, give or take whole laps, between two rates in exactly n steps. */
  private @Nullable Turn turn(double rate0, double angle, double rate1, int n, boolean longWay) {
    if (n < 2) {
      return null;
    }
    double seconds = n * STEP;
    double drift = (rate0 + rate1) * seconds / 2;
    double extra = Planar.wrap(angle - drift);
    extra -= longWay ? Math.copySign(2 * Math.PI, extra) : 0;
    // Switch where full torque one way and then the other would.
    double lead = Math.signum(extra) * (rate1 - rate0) / (ship.maxTorque() * STEP);
    int early = (int) Math.max(1, Math.min(n - 1, Math.rint((n + lead) / 2)));
    double t1 = early * STEP;
    double t2 = seconds - t1;
    // Δθ = (ω0 + ω) t1 / 2 + (ω + ω1) t2 / 2, for the rate ω at the switch
    double peak = (2 * (drift + extra) - rate0 * t1 - rate1 * t2) / seconds;
    double first = (peak - rate0) / t1;
    double second = (rate1 - peak) / t2;
    return Math.max(Math.abs(first), Math.abs(second)) <= ship.maxTorque()
        ? new Turn(early, first, n - early, second)
        : null;
  }

  @Override
  public int aims() {
    return Compass.AIMS;
  }

  @Override
  public void drive(Manoeuvre m, int aim, int steps, double bearing) {
    cruise(m, Compass.velocity(aim, bearing, ship.cruiseSpeed()), steps);
  }

  private void cruise(Manoeuvre m, Vec2 wanted, int steps) {
    for (int k = 0; k < steps; k++) {
      Knot at = m.last();
      double ahead = (wanted.x() - at.vx) * at.cos + (wanted.y() - at.vy) * at.sin;
      double aside = (wanted.y() - at.vy) * at.cos - (wanted.x() - at.vx) * at.sin;
      double change = Planar.length(ahead, aside);
      boolean there = change < 0.05 * ship.cruiseSpeed();
      // The chord of the heading's error stands in for the angle, and ω² = 1.6 τ e can be braked.
      double error = there ? 0 : Math.sqrt(Math.max(0, 2 - 2 * ahead / change));
      double rate = Math.min(Math.sqrt(1.6 * ship.maxTorque() * error), 4 * error);
      m.add(
          !there && error < 0.5 ? Math.min(ship.maxThrust(), ahead / (3 * STEP)) : 0,
          Planar.clamp((Math.copySign(rate, aside) - at.turn) / STEP, ship.maxTorque()));
    }
  }

  @Override
  public double cruise() {
    return ship.cruiseSpeed();
  }

  @Override
  public double braking() {
    return ship.cruiseSpeed() / lookAhead();
  }

  @Override
  public double lookAhead() {
    // A quarter turn, then the burn up to the cruise.
    double turning = Math.sqrt(2 * Math.PI / ship.maxTorque());
    return Math.max(2, turning + 1.5 * ship.cruiseSpeed() / ship.maxThrust());
  }

  /**
   * It does not thrust on beyond its cruise, nor spin up beyond the rate of a half turn from rest.
   */
  @Override
  public void obey(Manoeuvre m, Setpoint request, int steps) {
    Setpoint.Thrust wanted = (Setpoint.Thrust) request;
    double topSpin = Math.min(FASTEST_SPIN / 2, Math.sqrt(Math.PI * ship.maxTorque()));
    for (int k = 0; k < steps; k++) {
      Knot at = m.last();
      boolean overCruise = at.speed > 0 && Planar.length(at.vx, at.vy) >= ship.cruiseSpeed();
      double spin = Planar.clamp(at.turn + wanted.torque() * STEP, topSpin);
      m.add(
          overCruise ? 0 : Math.max(0, Math.min(ship.maxThrust(), wanted.ahead())),
          Planar.clamp((spin - at.turn) / STEP, ship.maxTorque()));
    }
  }

  @Override
  public Drive drive() {
    return new DirectDrive(Setpoint.Kind.THRUST, Setpoint.Kind.THRUST, List.of("turn_rate"));
  }

  @Override
  public Environment environment(Setup setup) {
    Optional<Commander> who =
        setup
            .commander(new Commanders.Limits(ship.cruiseSpeed(), ship.maxThrust() / 4))
            .map(pilot -> pilot.steering(this::toward));
    return Environment.of(
            new Plants.Ship(ship, setup.mission()), Setpoint.Kind.THRUST, Scene.of(setup.world()))
        .withSources(who.stream().map(Commander::asSource).toList());
  }

  /** What a simulated pilot asks for: the first step of cruising that way at some speed. */
  private Setpoint toward(double speed, double turn, State measured) {
    Knot from = new Knot();
    from.set(measured);
    Manoeuvre m = new Manoeuvre(this).begin(0, from);
    cruise(m, new Pose(0, 0, measured.heading + turn).apply(new Vec2(speed, 0)), 1);
    return new Setpoint.Thrust(m.knot(0).longitudinal, m.knot(0).lateral);
  }
}
