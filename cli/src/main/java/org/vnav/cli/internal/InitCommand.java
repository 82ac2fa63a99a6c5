package org.vnav.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Shape;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.door.Door;
import org.vnav.core.internal.door.Doors;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.tracking.Tube;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.OccupancyMap;
import org.vnav.core.world.Omission;
import org.vnav.core.world.Robot;
import org.vnav.core.world.World;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.init.FirstMission;
import org.vnav.formats.internal.init.Nav2Parameters;
import org.vnav.formats.internal.init.RobotSheet;
import org.vnav.formats.internal.init.RobotSheets;
import org.vnav.formats.internal.init.Template;
import org.vnav.formats.internal.io.AtomicFile;
import org.vnav.formats.internal.io.FileGuard;
import org.vnav.formats.internal.map.Masks;
import org.vnav.formats.internal.map.Nav2Map;
import org.vnav.formats.internal.sdf.Site;
import org.vnav.formats.internal.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Write a commented world file from a Nav2 map, a Gazebo world or an Open-RMF building.",
    sortOptions = false,
    showDefaultValues = true,
    footer = {
      "",
      "Examples:",
      "  vnav init maps/depot.yaml --speed-mask maps/depot_speed.yaml -o world.yaml",
      "  vnav init maps/office.yaml --robot turtlebot4",
      "  vnav init maze.sdf --radius 0.17 --height 0.35"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand implements Callable<Integer> {

  private static final int MOST_SHOWN = 3;

  /** Metres of {@code mission.clearance}. */
  private static final double CLEARANCE = 0.3;

  /**
   * Metres: the cell and the tube that a first mission allows for, where the solver is not asked.
   */
  private static final double USUAL_CELL = 0.025;

  private static final double USUAL_TUBE = 0.25;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCE",
      description = "A Nav2 map's YAML file, an .sdf or .world file, or a .building.yaml.")
  private Path source;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "WORLD",
      description = "The file to write.")
  private Path output = Path.of("world.yaml");

  @Option(names = "--force", description = "Replace that file if it exists.")
  private boolean force;

  @Option(
      names = "--robot",
      paramLabel = "NAME",
      completionCandidates = Candidates.Robots.class,
      description =
          "A known robot's figures: ${COMPLETION-CANDIDATES}. The next three options replace them.")
  private @Nullable String preset;

  @Option(
      names = "--nav2-params",
      paramLabel = "FILE",
      description = "The robot's body and limits, from your Nav2 parameter file.")
  private @Nullable Path nav2Parameters;

  @Option(names = "--radius", paramLabel = "M", description = "The robot's radius.")
  private double radius = 0.2;

  @Option(
      names = "--max-speed",
      paramLabel = "M/S",
      description = "Its top speed, in any direction.")
  private double maxSpeed = 1;

  @Option(names = "--max-acceleration", paramLabel = "M/S2", description = "Per axis.")
  private double maxAcceleration = 1;

  @Mixin private SiteOptions siteOptions;

  @Option(
      names = "--keepout",
      paramLabel = "MASK",
      description = "A Nav2 keep-out mask's YAML file.")
  private @Nullable Path keepOut;

  @Option(
      names = "--speed-mask",
      paramLabel = "MASK",
      description = "A Nav2 speed mask's YAML file.")
  private @Nullable Path speedMask;

  @Option(
      names = "--speed-base",
      paramLabel = "B",
      description = "A mask value v limits the speed to B + M v percent.")
  private double base = 100;

  @Option(names = "--speed-multiplier", paramLabel = "M", description = "As Nav2's filter has it.")
  private double multiplier = -1;

  @Option(names = "--speed-absolute", description = "B + M v is in m/s, and not in percent.")
  private boolean absolute;

  private final List<String> remarks = new ArrayList<>();

  @Override
  public Integer call() {
    FileGuard.claim(output);
    if (Files.exists(output) && !force) {
      throw new InputException(
          output.toString(), "the file exists", "name another with -o, or add --force");
    }
    RobotSheet sheet = sheet();
    Robot robot = sheet.robot();
    if (speedMask == null) {
      remarkOnIdle(
          "without --speed-mask", "--speed-base", "--speed-multiplier", "--speed-absolute");
    }
    Optional<Site> site = siteOptions.read(source, this::remarkOnIdle);
    World.Builder draft = site.map(found -> fromSite(found, robot)).orElseGet(() -> fromMap(robot));
    Mission mission = firstMission(withMasks(draft.build(), sheet.maxSpeed()), sheet);
    draft.mission(mission);
    remarkOn(robot, mission);
    AtomicFile.writeText(
        output,
        Template.write(
            draft.build(), sheet, site.isPresent() ? null : relative(source), masks(), remarks));
    Path schema = output.resolveSibling(Template.SCHEMA);
    boolean withSchema = FileGuard.isFree(schema, Template::isSchema);
    if (withSchema) {
      AtomicFile.writeText(schema, Template.schema());
    } else {
      remarks.add(schema + " is not vnav's schema, and is kept; 'vnav schema' prints ours");
    }

    PrintWriter err = spec.commandLine().getErr();
    remarks.forEach(remark -> err.println("warning: " + Words.printable(remark)));
    WorldFile written = FileGuard.readingOwn(() -> WorldArgument.read(output, err));
    warnOfOmissions(written.world().omissions(), err);
    Path picture = draw(written, err);
    PrintWriter out = spec.commandLine().getOut();
    if (nav2Parameters != null) {
      out.print(sheet.robotBlock());
    }
    out.println(
        "wrote "
            + output
            + (withSchema ? ", and " + Template.SCHEMA + " beside it for your editor" : ""));
    out.println("drew it in " + picture);
    out.println(
        sheet.named()
            ? "note: the figures marked ASSUMED are not measured, and the promise rests on them. Check them, and run vnav calibrate on a drive"
            : "note: this robot is holonomic, so it must be able to move sideways. For a differential drive, such as a TurtleBot, give --robot");
    out.println("next: vnav check " + output);
    return Main.GOOD;
  }

  private RobotSheet sheet() {
    OptionalDouble body = given("--radius", radius);
    OptionalDouble speed = given("--max-speed", maxSpeed);
    OptionalDouble acceleration = given("--max-acceleration", maxAcceleration);
    if (nav2Parameters == null) {
      return preset == null
          ? RobotSheet.holonomic(radius, maxSpeed, maxAcceleration)
          : RobotSheets.named(preset).with(body, speed, acceleration);
    }
    if (preset != null) {
      throw new InputException(
          "--nav2-params", "--robot describes the robot too", "give one of the two");
    }
    return Nav2Parameters.read(nav2Parameters, body, speed, acceleration);
  }

  /** Shows one omission for each of the first few causes. The file has them all. */
  private void warnOfOmissions(List<Omission> omissions, PrintWriter err) {
    Set<String> causes = new HashSet<>();
    omissions.stream()
        .filter(omission -> causes.add(omission.why()))
        .limit(MOST_SHOWN)
        .forEach(omission -> err.println("warning: LEFT OUT: " + omission.describe()));
    if (!omissions.isEmpty()) {
      err.println(
          "warning: "
              + output
              + " lists "
              + omissions.size()
              + " under left_out; no verdict on it is good until you accept them there");
    }
  }

  /** Draws the world beside its file, under the name that {@code check} uses. */
  private Path draw(WorldFile file, PrintWriter err) {
    Path picture =
        OutputFiles.picture(
            null, output.resolveSibling(WorldArgument.namedAfter(output, ".check.png")), err);
    CheckCommand.draw(picture, file, List.of());
    return picture;
  }

  private OptionalDouble given(String option, double value) {
    return spec.commandLine().getParseResult().hasMatchedOption(option)
        ? OptionalDouble.of(value)
        : OptionalDouble.empty();
  }

  /** One that leaves room for the tube of the sheet's bounds, if the world has that much. */
  private @Nullable Mission firstMission(World world, RobotSheet sheet) {
    boolean holonomic = world.robot() instanceof DoubleIntegrator;
    World tracked = world.toBuilder().tracking(sheet.tracking()).build();
    double cell = USUAL_CELL;
    double tube = USUAL_TUBE;
    try {
      if (holonomic) {
        tube = Math.sqrt(2) * Tube.margins(tracked).position();
        cell = new Solver(sheet.named() ? tracked : world).lattice().cell();
      } else {
        tube =
            Math.max(
                0, Methods.choose(Setup.of(tracked), null).sideRoom(tracked).orElse(tube) - cell);
      }
    } catch (InputException e) {
      if (world.movers().isEmpty() && holonomic) {
        throw e;
      }
      // The world is written all the same, to be edited.
      remarks.add("no kernel can be computed as it stands: " + e.problem() + "; " + e.remedy());
    }
    return firstMission(world, cell, tube);
  }

  private static @Nullable Mission firstMission(World world, double cell, double tube) {
    return FirstMission.of(world, cell, tube)
        .filter(InitCommand::travels)
        .or(() -> FirstMission.of(world, cell, 0))
        .map(mission -> mission.withClearance(CLEARANCE))
        .orElse(null);
  }

  private static boolean travels(Mission mission) {
    return mission.position().distance(mission.goals().get(0)) > mission.tolerance();
  }

  private void remarkOn(Robot robot, @Nullable Mission mission) {
    if (mission == null || !travels(mission)) {
      remarks.add(
          "a robot of radius "
              + Text.number(robot.radius(), 3)
              + " m has no room to "
              + (mission == null ? "stand, so there is no mission" : "travel")
              + "; check --radius");
    }
  }

  private World.Builder fromMap(Robot robot) {
    OccupancyMap map = Nav2Map.read(source, true).obstacles();
    return World.builder(map.extent(), robot).map(map);
  }

  private World.Builder fromSite(Site site, Robot robot) {
    remarks.addAll(site.remarks());
    World.Builder draft = World.builder(site.bounds(), robot);
    site.obstacles().forEach(draft::obstacle);
    site.omissions().forEach(draft::omission);
    List<Door> doors = siteOptions.doors(site);
    if (!doors.isEmpty()) {
      draft.extension(new Doors(doors));
    }
    return draft;
  }

  /** The world as it will be read, in which a step and a mission are to be found. */
  private World withMasks(World plain, double topSpeed) {
    World.Builder world = plain.toBuilder();
    if (keepOut != null) {
      List<Shape> zones = Masks.keepOut(Nav2Map.read(keepOut, false));
      for (int k = 0; k < zones.size(); k++) {
        world.obstacle(Obstacle.fixed("keepout_" + (k + 1), zones.get(k)));
      }
    }
    if (speedMask != null) {
      double unit = absolute ? 1 : topSpeed / 100;
      Require.finite("--speed-base or --speed-multiplier", base + multiplier);
      Masks.speedLimits(Nav2Map.read(speedMask, false), unit * base, unit * multiplier)
          .forEach(world::rule);
    }
    return world.build();
  }

  private List<String> masks() {
    List<String> entries = new ArrayList<>();
    if (keepOut != null) {
      entries.add(Template.keepOutMask(relative(keepOut)));
    }
    if (speedMask != null) {
      entries.add(Template.speedMask(relative(speedMask), base, multiplier, absolute));
    }
    return entries;
  }

  /** Tells of options that the source leaves without effect. */
  private void remarkOnIdle(String cause, String... options) {
    for (String option : options) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
        remarks.add(option + " has no effect " + cause);
      }
    }
  }

  private String relative(Path file) {
    Path folder = output.toAbsolutePath().resolveSibling(".");
    try {
      return folder
          .toRealPath()
          .relativize(file.toAbsolutePath().resolveSibling(".").toRealPath())
          .resolve(file.getFileName())
          .toString();
    } catch (IOException e) {
      throw new InputException(output.toString(), "its folder does not exist", "create it first");
    }
  }
}
