package org.vnav.ros.internal.cyclone;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.vnav.core.InputException;
import org.vnav.ros.internal.node.Console;

/** Finds and binds libddsc: first in a sourced ROS installation, then on the system. */
final class CycloneLibrary {
  private static final String OVERRIDE = "VNAV_CYCLONEDDS_LIBRARY";
  private static final String INSTALL =
      "install Cyclone DDS 0.10 or 11: with ROS 2, `sudo apt install"
          + " ros-$ROS_DISTRO-cyclonedds` and source setup.bash; on Debian 12 or Ubuntu 24.04, `sudo"
          + " apt install cyclonedds-dev`; or set "
          + OVERRIDE
          + " to the path of libddsc";

  /** JNA would log a stack trace about a temporary folder, and then throw for the same cause. */
  private static final Logger JNA_LOG = Logger.getLogger("com.sun.jna");

  /** The offset of the text in a dds_log_data_t. */
  private static final int LOG_MESSAGE = 32;

  /** Left to itself, Cyclone would wait for standard error on the thread that receives messages. */
  private static final Ddsc.LogSink LOG =
      (argument, data) ->
          Console.ERR.print("Cyclone DDS: " + data.getPointer(LOG_MESSAGE).getString(0).strip());

  /** Version 11 does not export it. */
  private static final String SET_LOG_SINK = "dds_set_log_sink";

  /** RTLD_LAZY alone: a library that is tried and refused must lend no symbols to the next. */
  private static final Map<String, Integer> LOCAL = Map.of(Library.OPTION_OPEN_FLAGS, 1);

  private static boolean bound;

  private CycloneLibrary() {}

  static synchronized void bind(Map<String, String> environment) {
    if (!bound) {
      JNA_LOG.setLevel(Level.SEVERE);
      NativeLibrary library = find(environment);
      Native.register(Ddsc.class, library);
      if (has(library, SET_LOG_SINK)) {
        library.getFunction(SET_LOG_SINK).invokeVoid(new Object[] {LOG, null});
      }
      bound = true;
    }
  }

  static NativeLibrary find(Map<String, String> environment) {
    if (Native.POINTER_SIZE != 8 || ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
      throw new InputException(
          "the nodes need a 64-bit little-endian system", "use a Java for x86-64 or arm64");
    }
    String problem = "Cyclone DDS (libddsc) was not found";
    String named = environment.getOrDefault(OVERRIDE, "");
    for (File file : named.isEmpty() ? candidates(environment) : List.of(new File(named))) {
      try {
        NativeLibrary library = NativeLibrary.getInstance(file.getAbsolutePath(), LOCAL);
        // The library tells no version. This symbol came with 0.10.
        if (has(library, "dds_qset_entity_name") && !isNewerThanKnown(file)) {
          return library;
        }
        problem = file + " is not version 0.10 or 11 of Cyclone DDS, which are those supported";
      } catch (UnsatisfiedLinkError e) {
        String cause = String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse("");
        problem = file + " cannot be loaded: " + cause;
      }
    }
    throw new InputException(problem, INSTALL);
  }

  /** Since 11, the major version is in the name of the file that the links lead to. */
  private static boolean isNewerThanKnown(File file) {
    try {
      return file.getCanonicalFile().getName().matches("libddsc\\.so\\.(1[2-9]|[2-9]\\d)\\b.*");
    } catch (IOException unreadable) {
      return true;
    }
  }

  private static boolean has(NativeLibrary library, String symbol) {
    try {
      return library.getFunction(symbol) != null;
    } catch (UnsatisfiedLinkError absent) {
      return false;
    }
  }

  private static List<File> candidates(Map<String, String> environment) {
    List<String> folders = new ArrayList<>(paths(environment, "LD_LIBRARY_PATH"));
    List<String> prefixes = new ArrayList<>(paths(environment, "AMENT_PREFIX_PATH"));
    prefixes.addAll(List.of("/usr/local", "/usr"));
    String machine = System.getProperty("os.arch").replace("amd64", "x86_64");
    for (String prefix : prefixes) {
      folders.addAll(
          List.of(prefix + "/lib/" + machine + "-linux-gnu", prefix + "/lib", prefix + "/lib64"));
    }
    List<File> files = new ArrayList<>();
    for (String folder : folders) {
      for (String name :
          List.of("libddsc.so.0", "libddsc.so.0debian", "libddsc.so.11", "libddsc.so")) {
        File file = new File(folder, name);
        if (file.isFile()) {
          files.add(file);
        }
      }
    }
    return files;
  }

  private static List<String> paths(Map<String, String> environment, String variable) {
    return List.of(environment.getOrDefault(variable, "").split(":", -1)).stream()
        .filter(path -> !path.isEmpty())
        .toList();
  }
}
