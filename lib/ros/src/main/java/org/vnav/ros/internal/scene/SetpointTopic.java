package org.vnav.ros.internal.scene;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDrive;
import org.vnav.ros.internal.msg.AckermannMsgs.AckermannDriveStamped;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.Accel;
import org.vnav.ros.internal.msg.GeometryMsgs.AccelStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.TwistStamped;
import org.vnav.ros.internal.msg.GeometryMsgs.Vector3;
import org.vnav.ros.internal.msg.SensorMsgs.JointState;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.Endpoint;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/**
 * The message and the topics of one kind of setpoint. Commands go on {@link #commands}, and a
 * filter's requests on the same name with {@code _in}.
 *
 * @param inWorldFrame whether its vectors are along the world's axes, rather than the body's
 */
public record SetpointTopic<T extends Record>(
    String commands,
    Class<T> type,
    boolean inWorldFrame,
    BiFunction<Header, Setpoint, T> encoder,
    Function<T, Stamped> decoder) {

  /** A setpoint with its message's header. That of a plain Twist has no stamp and no frame. */
  public record Stamped(Header header, Setpoint setpoint) {}

  private static final Header UNSTAMPED = Header.of(0, "");

  private static final SetpointTopic<AccelStamped> ACCELERATION =
      new SetpointTopic<>(
          "cmd_accel",
          AccelStamped.class,
          true,
          (header, push) -> AccelStamped.planar(header, push.values().get(0), push.values().get(1)),
          m ->
              new Stamped(
                  m.header(),
                  new Setpoint.Acceleration(m.accel().linear().x(), m.accel().linear().y())));

  private static final SetpointTopic<GeometryMsgs.Twist> TWIST =
      new SetpointTopic<>(
          "cmd_vel",
          GeometryMsgs.Twist.class,
          false,
          (header, velocity) -> twist(velocity),
          m -> velocity(UNSTAMPED, m));

  private static final SetpointTopic<TwistStamped> TWIST_STAMPED =
      new SetpointTopic<>(
          "cmd_vel",
          TwistStamped.class,
          false,
          (header, velocity) -> new TwistStamped(header, twist(velocity)),
          m -> velocity(m.header(), m.twist()));

  private static final SetpointTopic<AckermannDriveStamped> DRIVE =
      new SetpointTopic<>(
          "drive",
          AckermannDriveStamped.class,
          false,
          SetpointTopic::drive,
          SetpointTopic::ackermann);

  private static final SetpointTopic<AccelStamped> THRUST =
      new SetpointTopic<>(
          "cmd_thrust",
          AccelStamped.class,
          false,
          (header, push) ->
              new AccelStamped(
                  header,
                  new Accel(
                      new Vector3(push.values().get(0), 0, 0),
                      new Vector3(0, 0, push.values().get(1)))),
          m ->
              new Stamped(
                  m.header(),
                  new Setpoint.Thrust(m.accel().linear().x(), m.accel().angular().z())));

  private static final SetpointTopic<JointState> INPUTS =
      new SetpointTopic<>(
          "cmd_inputs",
          JointState.class,
          false,
          SetpointTopic::joints,
          m -> new Stamped(m.header(), Setpoint.Inputs.of(m.position())));

  /** Every kind. Of those that a node writes, the base reads the first. */
  public static List<SetpointTopic<?>> all() {
    return List.of(TWIST, TWIST_STAMPED, DRIVE, THRUST, INPUTS, ACCELERATION);
  }

  /**
   * The topic for a kind.
   *
   * @param choice a value of the option {@code input} or {@code output}, which says if a velocity
   *     is stamped
   */
  public static SetpointTopic<?> of(Setpoint.Kind kind, String choice) {
    return switch (kind) {
      case ACCELERATION -> ACCELERATION;
      case BODY_VELOCITY, WORLD_VELOCITY -> choice.equals("twist_stamped") ? TWIST_STAMPED : TWIST;
      case ACKERMANN -> DRIVE;
      case THRUST -> THRUST;
      case INPUTS -> INPUTS;
    };
  }

  /** The topic for the requests of a filter that follows a kind, given the option {@code input}. */
  public static SetpointTopic<?> ofRequests(Setpoint.Kind kind, String input) {
    return input.equals("accel") ? ACCELERATION : of(kind, input);
  }

  /**
   * The other type of velocity, if that is what a topic's far ends have and none has this one. A
   * peer that matches is never left for one that does not, since it may be the base.
   *
   * @param writers whether the far ends are publishers
   */
  public Optional<SetpointTopic<?>> wantedInstead(Node node, String topic, boolean writers) {
    if (!equals(TWIST) && !equals(TWIST_STAMPED)) {
      return Optional.empty();
    }
    SetpointTopic<?> other = equals(TWIST) ? TWIST_STAMPED : TWIST;
    List<String> theirs =
        node.peers(node.resolve(topic)).stream()
            .filter(peer -> peer.writes() == writers)
            .map(Endpoint::type)
            .toList();
    return theirs.contains(other.typeName()) && !theirs.contains(typeName())
        ? Optional.of(other)
        : Optional.empty();
  }

  /** Such as {@code geometry_msgs/msg/Twist}. */
  public String typeName() {
    return MessageType.of(type).name();
  }

  public String requests() {
    return commands + "_in";
  }

  public boolean isStamped() {
    return !type.equals(GeometryMsgs.Twist.class);
  }

  /** The message for a setpoint, whose frame is the world's or the body's as it should be. */
  public T encode(long stamp, String world, String body, Setpoint setpoint) {
    return encoder.apply(Header.of(stamp, inWorldFrame ? world : body), setpoint);
  }

  public Stamped decode(Record message) {
    return decoder.apply(type.cast(message));
  }

  /** A setpoint as a reader would get it: some messages hold only floats. */
  public Setpoint onTheWire(Setpoint setpoint) {
    return decode(encode(0, "", "", setpoint)).setpoint();
  }

  public Consumer<Record> advertise(Node node, String topic) {
    Predicate<Record> sender = sender(node, topic);
    return message -> {
      var unused = sender.test(message);
    };
  }

  /** The same, for one who must know whether the middleware took each message. */
  public Predicate<Record> sender(Node node, String topic) {
    Publisher<T> publisher = node.publisher(topic, type, Qos.DEFAULT);
    return message -> publisher.publish(type.cast(message));
  }

  public void subscribe(Node node, String topic, Qos qos, Consumer<Stamped> handler) {
    node.subscribe(topic, type, qos, message -> handler.accept(decoder.apply(message)));
  }

  private static GeometryMsgs.Twist twist(Setpoint velocity) {
    Setpoint.BodyVelocity body = (Setpoint.BodyVelocity) velocity;
    return GeometryMsgs.Twist.planar(body.ahead(), body.left(), body.yawRate());
  }

  private static Stamped velocity(Header header, GeometryMsgs.Twist twist) {
    return new Stamped(
        header,
        new Setpoint.BodyVelocity(twist.linear().x(), twist.linear().y(), twist.angular().z()));
  }

  private static AckermannDriveStamped drive(Header header, Setpoint setpoint) {
    Setpoint.Ackermann car = (Setpoint.Ackermann) setpoint;
    return new AckermannDriveStamped(
        header,
        new AckermannDrive(
            (float) car.steering(),
            (float) car.steeringRate(),
            (float) car.speed(),
            (float) car.acceleration(),
            0));
  }

  private static Stamped ackermann(AckermannDriveStamped message) {
    AckermannDrive drive = message.drive();
    return new Stamped(
        message.header(),
        new Setpoint.Ackermann(
            drive.steeringAngle(),
            drive.steeringAngleVelocity(),
            drive.speed(),
            drive.acceleration()));
  }

  private static JointState joints(Header header, Setpoint inputs) {
    double[] values = inputs.values().stream().mapToDouble(Double::doubleValue).toArray();
    List<String> names = IntStream.range(0, values.length).mapToObj(k -> "input_" + k).toList();
    return new JointState(header, names, values, new double[0], new double[0]);
  }
}
