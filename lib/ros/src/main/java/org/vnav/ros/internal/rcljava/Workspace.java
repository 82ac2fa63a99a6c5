package org.vnav.ros.internal.rcljava;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vnav.core.InputException;
import org.vnav.ros.internal.node.Middleware;

/**
 * A sourced ros2_java workspace. Its jars get a class loader of their own, so that the rest of vnav
 * runs alike with and without them.
 */
public final class Workspace {
  private static final String BACK_END = "org.vnav.ros.internal.rcljava.binding.Rcl";
  private static final String NATIVE = "org_ros2_rcljava_rcl_java__jni";
  private static final String SOURCE =
      "source install/setup.bash of a ros2_java workspace (see docs/reference/rcljava.md), or use"
          + " --middleware cyclone";

  private Workspace() {}

  /**
   * Loads the back end for this process's environment. Call it once.
   *
   * @throws InputException if no workspace is sourced, or the back end has not been built
   */
  public static Middleware middleware() {
    return middleware(
        System.getenv().getOrDefault("CLASSPATH", ""),
        System.getProperty("java.library.path", ""),
        Path.of(System.getProperty("vnav.home", "."), "cli", "target", "lib", "vnav-rcljava.jar"));
  }

  static Middleware middleware(String classPath, String libraryPath, Path backEnd) {
    List<Path> jars = new ArrayList<>(entries(classPath));
    if (jars.stream().noneMatch(jar -> jar.endsWith("rcljava.jar") && Files.exists(jar))) {
      throw new InputException("rcljava.jar is not on CLASSPATH", SOURCE);
    }
    // rcljava would end the process.
    String library = System.mapLibraryName(NATIVE);
    if (entries(libraryPath).stream().noneMatch(folder -> Files.exists(folder.resolve(library)))) {
      throw new InputException(library + " is not on LD_LIBRARY_PATH", SOURCE);
    }
    // It ships two bindings of SLF4J, which complains of that.
    jars.removeIf(jar -> String.valueOf(jar.getFileName()).startsWith("slf4j-log4j"));
    jars.add(0, backEnd);
    try {
      ClassLoader loader = new URLClassLoader(urls(jars), Workspace.class.getClassLoader());
      return loader.loadClass(BACK_END).asSubclass(Middleware.class).getConstructor().newInstance();
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "this vnav was built without its rcljava back end",
          "with the workspace sourced, run ./vnav in the clone, or colcon build, again; if that"
              + " does not help, see cli/target/rcljava.log");
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(BACK_END, e);
    }
  }

  private static List<Path> entries(String path) {
    return Arrays.stream(path.split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty())
        .map(Path::of)
        .toList();
  }

  private static URL[] urls(List<Path> jars) {
    URL[] urls = new URL[jars.size()];
    try {
      for (int k = 0; k < urls.length; k++) {
        urls[k] = jars.get(k).toUri().toURL();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return urls;
  }
}
