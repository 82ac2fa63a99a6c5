package org.vnav.ros.internal.msg;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.cdr.RosPackage;

/** Finds a message type by its ROS name. */
public final class Messages {
  private static final List<Class<?>> PACKAGES =
      List.of(
          AckermannMsgs.class,
          ActionMsgs.class,
          ActionServices.class,
          BuiltinInterfaces.class,
          DerivedObjectMsgs.class,
          DiagnosticMsgs.class,
          GeometryMsgs.class,
          LifecycleMsgs.class,
          LifecycleServices.class,
          Nav2Actions.class,
          Nav2Msgs.class,
          NavMsgs.class,
          RclInterfaces.class,
          RclServices.class,
          RmfDoorMsgs.class,
          RosgraphMsgs.class,
          SensorMsgs.class,
          ShapeMsgs.class,
          StdMsgs.class,
          Tf2Msgs.class,
          UniqueIdentifierMsgs.class,
          VisionMsgs.class,
          VisualizationMsgs.class);

  private Messages() {}

  /** The type with a name such as {@code nav_msgs/msg/Odometry}, if it is one of ours. */
  public static Optional<MessageType<?>> named(String name) {
    for (Class<?> holder : PACKAGES) {
      if (name.startsWith(holder.getAnnotation(RosPackage.class).value() + "/")) {
        return typesOf(holder).stream().filter(type -> type.name().equals(name)).findFirst();
      }
    }
    return Optional.empty();
  }

  /** Every type that {@link #named} finds. */
  public static List<MessageType<?>> all() {
    return PACKAGES.stream().flatMap(holder -> typesOf(holder).stream()).toList();
  }

  private static List<MessageType<?>> typesOf(Class<?> holder) {
    List<MessageType<?>> types = new ArrayList<>();
    for (Class<?> nested : holder.getDeclaredClasses()) {
      types.add(MessageType.of(nested));
    }
    return types;
  }
}
