package org.vnav.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.door.Door;
import org.vnav.formats.internal.sdf.Building;
import org.vnav.formats.internal.sdf.SdfImport;
import org.vnav.formats.internal.sdf.Site;
import picocli.CommandLine.Option;

/** The options of {@code init} for a Gazebo world or an Open-RMF building. */
final class SiteOptions {
  @Option(
      names = "--height",
      paramLabel = "M",
      description = "The robot's height; solids above it are passed under.")
  private double height = 0.5;

  @Option(
      names = "--floor",
      paramLabel = "Z",
      description =
          "The floor's height in the Gazebo world. Left out, it is 0 or the top of a thin slab under most of the world.")
  private @Nullable Double floor;

  @Option(
      names = "--visuals",
      description = "A Gazebo model with no solid collision shape is an obstacle by its visuals.")
  private boolean visuals;

  @Option(
      names = "--level",
      paramLabel = "NAME",
      description = "The level of an Open-RMF building.")
  private @Nullable String level;

  @Option(names = "--doors-open", description = "That building's doors stand open.")
  private boolean doorsOpen;

  @Option(
      names = "--door-stays-open",
      paramLabel = "S",
      description = "Its doors open on request, and stay open for S seconds at least.")
  private @Nullable Double staysOpen;

  @Option(
      names = "--door-closing-delay",
      paramLabel = "S",
      description =
          "Its doors open on request, and a leaf is in the doorway S seconds after they were last open, at the soonest.")
  private @Nullable Double closingDelay;

  /** Takes options that a source leaves without effect. */
  interface Idle {
    void remark(String cause, String... options);
  }

  /** Imports a source; empty if it is neither a Gazebo world nor a building. */
  Optional<Site> read(Path source, Idle idle) {
    if (isGazebo(source)) {
      idle.remark(
          "on a Gazebo world",
          "--level",
          "--doors-open",
          "--door-stays-open",
          "--door-closing-delay");
      OptionalDouble stated =
          floor == null
              ? OptionalDouble.empty()
              : OptionalDouble.of(Require.finite("--floor", floor));
      return Optional.of(
          SdfImport.read(
              source, stated, Require.positive("--height", height), visuals, System.getenv()));
    }
    if (Building.isBuilding(source)) {
      idle.remark("on a building; give --level", "--floor");
      idle.remark("on a building", "--visuals");
      return Optional.of(
          Building.read(
              source, level, doorUse(), Require.positive("--height", height), System.getenv()));
    }
    idle.remark(
        "on a map, which has no heights",
        "--height",
        "--floor",
        "--visuals",
        "--level",
        "--doors-open",
        "--door-stays-open",
        "--door-closing-delay");
    return Optional.empty();
  }

  private Building.DoorUse doorUse() {
    if (staysOpen == null && closingDelay == null) {
      return doorsOpen ? Building.DoorUse.STANDS_OPEN : Building.DoorUse.BLOCKS;
    }
    if (doorsOpen) {
      throw new InputException(
          "--doors-open", "the doors are also said to open on request", "give it, or their times");
    }
    return Building.DoorUse.ON_REQUEST;
  }

  /** The doors of a site that open on request. */
  List<Door> doors(Site site) {
    return site.doors(
        Objects.requireNonNullElse(staysOpen, 0.0), Objects.requireNonNullElse(closingDelay, 0.0));
  }

  /** By the file's ending or, since templates and exports have many, by its first character. */
  private static boolean isGazebo(Path source) {
    String name = source.toString();
    if (name.matches(
        "(?is).*\\.(stl|obj|dae|ply|fbx|gl(b|tf)|wbt|usd[acz]?|pbstream|posegraph|pcd)")) {
      throw new InputException(
          name,
          "vnav reads meshes only in a Gazebo world, and no point clouds, pose graphs or worlds of other simulators",
          "give a Nav2 map of the place, or a Gazebo world");
    }
    return name.matches("(?is).*\\.(sdf|world|xml|xacro)") || SdfImport.isXml(source);
  }
}
