package org.vnav.lidar.internal.guard;

/** How far a pose may be from where it is taken to be. */
public record Slack(double metres, double radians) {
  public static final Slack NONE = new Slack(0, 0);

  public Slack plus(Slack other) {
    return new Slack(metres + other.metres, radians + other.radians);
  }

  Slack minus(Slack other) {
    return new Slack(metres - other.metres, radians - other.radians);
  }

  /** Metres by which that moves a point at some distance from the pose. */
  public double at(double distance) {
    return metres + radians * distance;
  }
}
