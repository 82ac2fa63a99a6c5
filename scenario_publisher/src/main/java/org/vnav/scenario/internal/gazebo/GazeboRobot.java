package org.vnav.scenario.internal.gazebo;

import java.util.Optional;

/** The robot in Gazebo, as the node drives it. */
interface GazeboRobot {
  /** The topic from Gazebo that it has not heard yet, if any. */
  Optional<Rig.Topic> awaited();

  /** Called every {@link GazeboPlant#SERVO_PERIOD}. */
  void update();

  /** Ends the last command, which Gazebo would hold for ever. */
  void release();
}
