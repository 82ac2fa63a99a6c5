package org.vnav.ros.internal.rcl;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.vnav.core.InputException;
import org.vnav.ros.internal.cdr.MessageType;

/** The libraries of a sourced ROS 2, by its prefixes in {@code AMENT_PREFIX_PATH}. */
final class RosInstall {
  static final String OTHERWISE = "or use --middleware cyclone";

  /** JNA would log a stack trace about a temporary folder, and then throw for the same cause. */
  private static final Logger JNA_LOG = Logger.getLogger("com.sun.jna");

  /** A library is unloaded once nothing refers to it. */
  private static final Map<Path, NativeLibrary> LOADED = new ConcurrentHashMap<>();

  private static boolean bound;

  private final Map<String, String> environment;

  RosInstall(Map<String, String> environment) {
    this.environment = Map.copyOf(environment);
  }

  /** The file of a library such as {@code rcl}, from the first prefix that has it. */
  Optional<Path> find(String library) {
    return Arrays.stream(environment.getOrDefault("AMENT_PREFIX_PATH", "").split(":"))
        .filter(prefix -> !prefix.isEmpty())
        .map(prefix -> Path.of(prefix, "lib", "lib" + library + ".so"))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** Makes the functions of {@link Librcl} callable. */
  void bind() {
    Path rcl =
        find("rcl")
            .orElseThrow(
                () ->
                    new InputException(
                        "no ROS 2 is sourced: librcl.so is not under AMENT_PREFIX_PATH",
                        "source its setup.bash, " + OTHERWISE));
    synchronized (RosInstall.class) {
      if (!bound) {
        JNA_LOG.setLevel(Level.SEVERE);
        if (Native.POINTER_SIZE != 8) {
          throw new InputException("the nodes need a 64-bit system", "use a 64-bit Java");
        }
        find("rmw_implementation").ifPresent(this::requireRmw);
        NativeLibrary library = load(rcl);
        try {
          Native.register(Librcl.class, library);
        } catch (UnsatisfiedLinkError e) {
          throw new InputException(
              rcl + " is not of a release that is supported: " + e.getMessage(),
              "source ROS 2 Humble or later, " + OTHERWISE);
        }
        bound = true;
      }
    }
  }

  /** As it is loaded, librcl ends the process with code 1 if the RMW cannot be. */
  private void requireRmw(Path loader) {
    Function identifier = load(loader).getFunction("rmw_get_implementation_identifier");
    if (identifier.invokePointer(new Object[0]) == null) {
      String named = environment.getOrDefault("RMW_IMPLEMENTATION", "");
      throw new InputException(
          (named.isEmpty() ? "the default RMW" : "RMW_IMPLEMENTATION=" + named)
              + " cannot be loaded",
          "install it or name another, " + OTHERWISE);
    }
  }

  private static NativeLibrary load(Path file) {
    try {
      return LOADED.computeIfAbsent(file, path -> NativeLibrary.getInstance(path.toString()));
    } catch (UnsatisfiedLinkError e) {
      String cause = String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse("");
      throw new InputException(
          file + " cannot be loaded: " + cause, "source ROS 2's setup.bash again, " + OTHERWISE);
    }
  }

  /** The rosidl_message_type_support_t of a message, a request or a response. */
  Pointer messageSupport(MessageType<?> type) {
    return support("message", type.name());
  }

  /** The rosidl_service_type_support_t of the service that takes a request. */
  Pointer serviceSupport(MessageType<?> request) {
    return support("service", request.name().replaceFirst("_Request$", ""));
  }

  private Pointer support(String kind, String type) {
    String prefix = "rosidl_typesupport_c__get_" + kind + "_type_support_handle__";
    return function("rosidl_typesupport_c", type, prefix, "").invokePointer(new Object[0]);
  }

  /** A generated function of a type's C struct, such as {@code create}. */
  Function structFunction(MessageType<?> type, String verb) {
    return function("rosidl_generator_c", type.name(), "", "__" + verb);
  }

  private Function function(String generator, String type, String prefix, String suffix) {
    String owner = type.substring(0, type.indexOf('/'));
    String remedy =
        "install it: sudo apt install ros-$ROS_DISTRO-"
            + owner.replace('_', '-')
            + "; "
            + OTHERWISE;
    Path file =
        find(owner + "__" + generator)
            .orElseThrow(
                () -> new InputException("the sourced ROS 2 has no package " + owner, remedy));
    try {
      return load(file).getFunction(prefix + type.replace("/", "__") + suffix);
    } catch (UnsatisfiedLinkError absent) {
      throw new InputException("the sourced ROS 2 has no type " + type, remedy);
    }
  }
}
