package org.vnav.nav.internal;

import org.jspecify.annotations.Nullable;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.internal.Planar;
import org.vnav.core.world.Robot;
import org.vnav.ics.internal.model.CarLike;
import org.vnav.ics.internal.model.Spaceship;
import org.vnav.ics.internal.model.Vehicle;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDrive;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDriveStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Accel;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.tf.TfBuffer;

/** The commands of a robot under the inevitable-collision check, as messages. */
abstract class Actuator {
  final Cockpit cockpit;

  /** The body's frame; null until odometry has named it. */
  @Nullable String frame;

  private Actuator(Cockpit cockpit) {
    this.cockpit = cockpit;
  }

  static Actuator of(Cockpit cockpit, Robot robot) {
    if (robot instanceof CarLike car) {
      return new Wheels(cockpit, car);
    }
    return robot instanceof Spaceship ? new Thrusters(cockpit) : new Holonomic(cockpit);
  }

  /** Adds to a state what odometry's pose and linear velocity leave out. */
  void complete(long stamp, State state, String bodyFrame) {
    frame = TfBuffer.frame(bodyFrame);
  }

  abstract void send(long stamp, Command command);

  /** A base may hold its last command for ever, so a node that has commanded it ends with zeros. */
  void release() {
    if (frame != null) {
      send(cockpit.node.now() + 1, new Command(2));
    }
  }

  Header bodyHeader(long stamp) {
    return Header.of(stamp, frame == null ? "" : frame);
  }

  private static final class Holonomic extends Actuator {
    private final Publisher<AccelStamped> out;

    Holonomic(Cockpit cockpit) {
      super(cockpit);
      out = cockpit.node.publisher("cmd_accel", AccelStamped.class, Qos.DEFAULT);
    }

    @Override
    void send(long stamp, Command command) {
      out.publish(
          AccelStamped.planar(cockpit.frames.header(stamp), command.values[0], command.values[1]));
    }
  }

  private static final class Thrusters extends Actuator {
    private final Publisher<AccelStamped> out;

    Thrusters(Cockpit cockpit) {
      super(cockpit);
      out = cockpit.node.publisher("cmd_thrust", AccelStamped.class, Qos.DEFAULT);
    }

    @Override
    void complete(long stamp, State state, String bodyFrame) {
      super.complete(stamp, state, bodyFrame);
      state.extra[0] = cockpit.yawRate();
    }

    @Override
    void send(long stamp, Command command) {
      Accel push =
          new Accel(new Vector3(command.values[0], 0, 0), new Vector3(0, 0, command.values[1]));
      out.publish(new AccelStamped(bodyHeader(stamp), push));
    }
  }

  /** Asks for the speed and the steering angle at the end of a step, at the commanded rates. */
  private static final class Wheels extends Actuator {
    /** m/s above which the rate of turn tells the steering angle. Below, it is reckoned. */
    private static final double ROLLING = 0.3;

    private final Publisher<AckermannDriveStamped> out;
    private final CarLike car;
    private double speed;
    private double steering;
    private double acceleration;
    private double steeringRate;
    private long reckonedAt;

    Wheels(Cockpit cockpit, CarLike car) {
      super(cockpit);
      this.car = car;
      out = cockpit.node.publisher("drive", AckermannDriveStamped.class, Qos.DEFAULT);
    }

    private void reckon(long stamp) {
      double seconds = Math.max(0, Math.min(Vehicle.STEP, (stamp - reckonedAt) / 1e9));
      reckonedAt = stamp;
      speed = speedAfter(seconds);
      steering = steeringAfter(seconds);
    }

    private double speedAfter(double seconds) {
      return Math.max(0, Math.min(car.maxSpeed(), speed + acceleration * seconds));
    }

    private double steeringAfter(double seconds) {
      return Planar.clamp(steering + steeringRate * seconds, car.maxSteering());
    }

    @Override
    void complete(long stamp, State state, String bodyFrame) {
      super.complete(stamp, state, bodyFrame);
      reckon(stamp);
      speed = state.vx * Math.cos(state.heading) + state.vy * Math.sin(state.heading);
      // θ' = v tan ξ / L
      state.extra[0] =
          speed > ROLLING ? Math.atan(cockpit.yawRate() * car.wheelbase() / speed) : steering;
      steering = Double.isFinite(state.extra[0]) ? state.extra[0] : steering;
    }

    @Override
    void send(long stamp, Command command) {
      reckon(stamp);
      acceleration = command.values[0];
      steeringRate = command.values[1];
      publish(stamp, speedAfter(Vehicle.STEP));
    }

    @Override
    void release() {
      if (frame != null) {
        acceleration = car.maxAcceleration();
        steeringRate = 0;
        publish(cockpit.node.now() + 1, 0);
      }
    }

    private void publish(long stamp, double wanted) {
      AckermannDrive drive =
          new AckermannDrive(
              (float) steeringAfter(Vehicle.STEP),
              (float) Math.abs(steeringRate),
              (float) wanted,
              (float) Math.abs(acceleration),
              0);
      out.publish(new AckermannDriveStamped(bodyHeader(stamp), drive));
    }
  }
}
