package org.vnav.core.world;

import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.Text;

/** A condition that holds at every instant, besides keeping clear of obstacles and bounds. */
public sealed interface Rule {
  /** The rule's key in the world file, with what tells it from others of its kind. */
  String label();

  /** A rule on the line of sight from one obstacle's centre. Every other obstacle blocks it. */
  sealed interface Sight extends Rule {
    /** The name of the observer or target. */
    String subject();

    /** Metres from the subject's centre. */
    double range();
  }

  /** The robot's centre stays within range and sight of the target's centre. */
  record KeepInView(String subject, double range) implements Sight {
    public KeepInView {
      Require.positive("range", range);
    }

    @Override
    public String label() {
      return "keep_in_view(" + subject + ")";
    }
  }

  /** Every point of the robot's disc stays in view from the observer's centre. */
  record StayInView(String subject, double range) implements Sight {
    public StayInView {
      Require.positive("range", range);
    }

    @Override
    public String label() {
      return "stay_in_view(" + subject + ")";
    }
  }

  /**
   * No point of the robot's disc is in view from the observer's centre, unless the robot's speed is
   * below {@code unlessSlowerThan}. With 0 there is no such exception.
   */
  record StayHidden(String subject, double range, double unlessSlowerThan) implements Sight {
    public StayHidden {
      Require.positive("range", range);
      Require.notNegative("unless_slower_than", unlessSlowerThan);
    }

    @Override
    public String label() {
      return "stay_hidden(" + subject + ")";
    }
  }

  /** The Euclidean speed is at most {@code max} while the robot's disc overlaps the zone. */
  record SpeedLimit(Shape zone, double max) implements Rule {
    public SpeedLimit {
      Require.notNegative("max", max);
    }

    @Override
    public String label() {
      return "speed_limit(" + Text.number(max) + " m/s around " + zone.center() + ")";
    }
  }
}
