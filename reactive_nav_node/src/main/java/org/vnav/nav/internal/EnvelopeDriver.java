package org.vnav.nav.internal;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Command;
import org.vnav.core.control.Reason;
import org.vnav.core.control.SafetyFilter;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.internal.Notice;
import org.vnav.core.internal.sim.Setup;
import org.vnav.formats.WorldFile;
import org.vnav.planning.Agent;
import org.vnav.planning.internal.EnvelopeMethod;
import org.vnav.planning.internal.agent.Car;
import org.vnav.planning.internal.agent.EnvelopeSpec;
import org.vnav.planning.internal.agent.Lander;
import org.vnav.planning.internal.agent.Layout;
import org.vnav.planning.internal.guard.Guard;
import org.vnav.planning.internal.space.Space;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDrive;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDriveStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/** Guards a car's steering or a lander's thrust with a learned envelope. */
final class EnvelopeDriver implements Driver {
  private static final Reason SILENT = new Notice(Reason.Level.WARN, "nobody asks to move");

  private final KernelDriver shared;

  EnvelopeDriver(KernelDriver shared) {
    this.shared = shared;
  }

  @Override
  public String method() {
    return EnvelopeMethod.NAME;
  }

  @Override
  public boolean needsKernelFile() {
    return false;
  }

  @Override
  public Prepared prepare(WorldFile file, @Nullable Path kernelFile) {
    Space space = Space.of(file.world());
    if (!(space.agent instanceof Car || space.agent instanceof Lander)) {
      throw new InputException(
          "the node guards a dubins_car or a lunar_lander, and this is a " + space.agent.model(),
          "use method:=plan, or vnav run");
    }
    EnvelopeSpec spec = EnvelopeSpec.of(file.world());
    Setup setup = Setup.of(file.world()).withSeed(shared.settings(file.world()).seed());
    Guard guard = new Guard(space, EnvelopeMethod.learn(setup, spec), spec, false);
    return new Prepared() {
      @Override
      public void attach(Cockpit cockpit) {
        double period = 1 / spec.rate();
        cockpit.follow(
            new Odometer.Timing(period, period, 4 * period), new Loop(cockpit, space.agent, guard));
      }

      @Override
      public void describe(Map<String, String> values) {
        values.put("promise", Guard.PROMISE.toString());
      }
    };
  }

  /**
   * Answers each odometry message. With no request a car is told to stop, and a lander to brake.
   */
  private static final class Loop implements Odometer.Listener {
    private final Cockpit cockpit;
    private final Node node;
    private final Agent agent;
    private final Layout layout;
    private final Guard guard;
    private final Command command = new Command(1);
    private final @Nullable Publisher<AckermannDriveStamped> drives;
    private final @Nullable Publisher<AccelStamped> thrusts;
    private String frame = "";
    private boolean moving;
    private double request = Double.NaN;
    private long requestedAt;

    Loop(Cockpit cockpit, Agent agent, Guard guard) {
      this.cockpit = cockpit;
      this.agent = agent;
      this.guard = guard;
      node = cockpit.node;
      layout = new Layout(agent);
      Qos in = Qos.SENSOR.withDepth(1);
      if (agent instanceof Car) {
        drives = node.publisher("drive", AckermannDriveStamped.class, Qos.DEFAULT);
        thrusts = null;
        node.subscribe(
            "drive_in",
            AckermannDriveStamped.class,
            in,
            m -> ask(m.drive().speed() > 0 ? m.drive().steeringAngle() : Double.NaN));
        node.onShutdown(() -> blind(node.now(), Status.NO_ODOMETRY));
      } else {
        drives = null;
        thrusts = node.publisher("cmd_accel", AccelStamped.class, Qos.DEFAULT);
        node.subscribe("cmd_accel_in", AccelStamped.class, in, m -> ask(m.accel().linear().y()));
      }
    }

    private void ask(double value) {
      request = value;
      requestedAt = node.now();
    }

    @Override
    public void measured(long stamp, State state, String bodyFrame) {
      frame = bodyFrame;
      moving =
          !cockpit.worldIsObsolete()
              && Double.isFinite(request)
              && (node.now() - requestedAt) / 1e9 <= SafetyFilter.TIMEOUT;
      // A lander that asks for g − v slows down to a hover.
      double idle = agent instanceof Lander lander ? lander.gravity() - state.vy : 0;
      guard.filter(layout.toArray(state), new double[] {moving ? request : idle}, command);
      cockpit.say(Cockpit.Source.CONTROLLER, moving ? command.reason : SILENT);
      unchanged(stamp);
    }

    @Override
    public void blind(long stamp, Status cause) {
      moving = false;
      command.values[0] = agent.controls().get(0)[0];
      cockpit.say(Cockpit.Source.CONTROLLER, cause);
      unchanged(stamp);
    }

    @Override
    public void unchanged(long stamp) {
      if (drives != null) {
        float speed = moving ? (float) agent.topSpeed() : 0;
        drives.publish(
            new AckermannDriveStamped(
                Header.of(stamp, frame),
                new AckermannDrive((float) command.values[0], 0, speed, 0, 0)));
      } else if (thrusts != null) {
        thrusts.publish(AccelStamped.planar(cockpit.frames.header(stamp), 0, command.values[0]));
      }
    }

    @Override
    public void restarted() {
      request = Double.NaN;
    }
  }
}
