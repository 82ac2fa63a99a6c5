package org.vnav.nav.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.Reason.Level;
import org.vnav.core.internal.Notice;
import org.vnav.core.internal.sim.Methods;
import org.vnav.core.internal.sim.Setup;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.kernel.Container;
import org.vnav.nav.internal.Cockpit.Source;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Parameters;
import org.vnav.ros.internal.node.Qos;

/**
 * {@code reactive_nav_node}: waits for its world and kernel, then hands over to their {@link
 * Driver}.
 */
public final class NavNode {
  public static final String NAME = "reactive_nav_node";

  private final Node node;
  private final Cockpit cockpit;
  private final List<Driver> drivers;
  private final String method;
  private final @Nullable Path namedKernel;
  private final @Nullable WorldFile namedWorld;
  private @Nullable Path announced;

  /** The world in use, once the driver is being prepared. */
  private @Nullable WorldFile world;

  private boolean running;
  private boolean unchecked;

  /** The node's one extension point: a driver for each method. */
  static List<Driver> drivers(Parameters parameters) {
    KernelDriver kernel = new KernelDriver(parameters);
    return List.of(
        kernel,
        new KernelIcsDriver(kernel),
        new IcsDriver(kernel),
        new RacingDriver(parameters),
        new LidarDriver(parameters),
        new PlanDriver(parameters, kernel),
        new EnvelopeDriver(kernel));
  }

  private NavNode(Node node) {
    this.node = node;
    Parameters parameters = node.parameters();
    namedKernel =
        parameters
            .path("kernel", "the kernel file; by default the one announced on kernel_file")
            .orElse(null);
    namedWorld =
        parameters
            .path("world", "a world file; by default the one inside the kernel file")
            .map(WorldFile::read)
            .orElse(null);
    method = parameters.text("method", "", "the method; by default the one that suits the world");
    drivers = drivers(parameters);
    cockpit = new Cockpit(node);
  }

  public static void attach(Node node) {
    NavNode self = new NavNode(node);
    node.subscribe("kernel_file", StringMsg.class, Qos.LATCHED, self::onAnnouncement);
    // As a task, so that a bad file ends the node.
    node.everyWall(0.1, () -> node.execute(self::advance));
    node.execute(self::advance);
  }

  private void onAnnouncement(StringMsg message) {
    Path file = Path.of(message.data());
    if (namedKernel == null || namedKernel.toAbsolutePath().normalize().equals(file.normalize())) {
      announced = file;
      unchecked = true;
      node.execute(this::advance);
    }
  }

  private void advance() {
    if (world == null) {
      tryToStart();
    } else if (running && unchecked && announced != null) {
      unchecked = false;
      checkStillCurrent(announced, world);
    }
  }

  private void tryToStart() {
    Path file = namedKernel != null ? namedKernel : announced;
    if (namedWorld != null && !driverFor(namedWorld).needsKernelFile()) {
      start(namedWorld, null);
    } else if (file == null) {
      waitFor(
          "a kernel: set the parameter kernel, or start viability_kernel_node, which announces one on "
              + node.resolve("kernel_file"));
    } else if (namedKernel == null ? !Files.isRegularFile(file) : !Files.exists(file)) {
      waitFor(
          "the kernel file " + file.toAbsolutePath() + ", which does not exist on this machine");
    } else if (namedKernel == null && !Container.isKernelFile(file)) {
      waitFor("a kernel: the announced file " + file + " is not one");
    } else {
      unchecked = false;
      start(namedWorld != null ? namedWorld : worldIn(file), file);
    }
  }

  private void waitFor(String what) {
    cockpit.say(Source.WORLD, new Notice(Level.WARN, "waiting for " + what));
  }

  private static WorldFile worldIn(Path kernelFile) {
    return Container.read(kernelFile, file -> file.world());
  }

  private Driver driverFor(WorldFile file) {
    String name = Methods.choose(Setup.of(file.world()), method.isEmpty() ? null : method).name();
    return drivers.stream()
        .filter(driver -> driver.method().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the method " + name + " does not run in a node", "use vnav run"));
  }

  private void start(WorldFile file, @Nullable Path kernelFile) {
    world = file;
    Driver driver = driverFor(file);
    waitFor((kernelFile != null ? kernelFile : file.name()) + " to load");
    node.inBackground(
        () -> driver.prepare(file, kernelFile),
        prepared -> {
          running = true;
          cockpit.start(prepared);
        });
  }

  /** A kernel node that restarts may announce another world than the one in use. */
  private void checkStillCurrent(Path file, WorldFile inUse) {
    node.inBackground(
        () -> {
          try {
            return Files.isRegularFile(file)
                ? worldIn(file).world().differenceFrom(inUse.world())
                : Optional.<String>empty();
          } catch (InputException e) {
            node.log().warn("ignoring the announced kernel: " + e.getMessage());
            return Optional.<String>empty();
          }
        },
        difference ->
            difference.ifPresent(
                key ->
                    cockpit.say(
                        Source.WORLD,
                        new Notice(
                            Level.ERROR,
                            "the announced world differs in '"
                                + key
                                + "': stopping; restart this node to use it"))));
  }
}
