package org.vnav.primitives.internal.table;

/**
 * What a reference may use of the robot's abilities; the rest is kept for feedback. Units are SI.
 *
 * @param reverseSpeed 0 for a reference that never reverses
 */
public record DriveLimits(
    double speed,
    double reverseSpeed,
    double acceleration,
    double turnRate,
    double turnAcceleration) {
  private static final double ROUNDING = 1e-9;

  /** Whether a manoeuvre keeps them at every instant. One that starts beyond may only come back. */
  public boolean allow(Maneuver move) {
    double end = move.duration();
    Range speeds = move.speeds(0, end);
    return speeds.high() <= Math.max(speed, move.speed(0)) + ROUNDING
        && speeds.low() >= Math.min(-reverseSpeed, move.speed(0)) - ROUNDING
        && move.turnRates(0, end).magnitude()
            <= Math.max(turnRate, Math.abs(move.turnRate(0))) + ROUNDING
        && move.peakAcceleration() <= acceleration + ROUNDING
        && move.peakTurnAcceleration() <= turnAcceleration + ROUNDING;
  }

  /** These limits with a top speed, either way, of at most so many m/s. */
  public DriveLimits upTo(double most) {
    return new DriveLimits(
        Math.min(speed, most),
        Math.min(reverseSpeed, most),
        acceleration,
        turnRate,
        turnAcceleration);
  }

  /** The least seconds for a smooth turn by an angle, which begins and ends with no turn rate. */
  public double secondsToTurn(double angle) {
    return restToRest(Math.abs(angle), turnRate, turnAcceleration);
  }

  /** The least seconds to drive so many metres from rest to rest; backwards if negative. */
  public double secondsToDrive(double distance) {
    return restToRest(Math.abs(distance), distance < 0 ? reverseSpeed : speed, acceleration);
  }

  /** A cubic from rest to rest peaks at 1.5 d/T in its rate, and at 6 d/T² in that one's. */
  private static double restToRest(double distance, double rate, double change) {
    return Math.max(1.5 * distance / rate, Math.sqrt(6 * distance / change));
  }

  /** The nearest rates that keep these limits. */
  public Maneuver.Rates cut(double wantedSpeed, double wantedTurnRate) {
    return new Maneuver.Rates(
        Math.max(-reverseSpeed, Math.min(speed, wantedSpeed)),
        Math.max(-turnRate, Math.min(turnRate, wantedTurnRate)));
  }
}
