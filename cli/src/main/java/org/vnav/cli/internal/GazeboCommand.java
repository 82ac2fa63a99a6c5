package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.vnav.core.internal.Blame;
import org.vnav.core.internal.Require;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.world.LeftOut;
import org.vnav.scenario.internal.gazebo.GazeboExport;
import org.vnav.scenario.internal.gazebo.LidarSource;
import org.vnav.scenario.internal.gazebo.Spelling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Write a world for Gazebo, with its ros_gz_bridge configuration.",
    footer = {"", "Example:", "  vnav gazebo worlds/revolving_door.yaml -o door"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class GazeboCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "WORLD", converter = WorldPath.class, description = "The world file.")
  private Path worldPath;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for world.sdf, bridge.yaml and world.gazebo.yaml.")
  private Path output;

  @Option(
      names = "--names",
      paramLabel = "ignition|gz",
      description =
          "How systems are spelt: ignition (the default) for Fortress and Harmonic, gz for Fortress from 6.16 and all later ones.")
  private Spelling spelling = Spelling.IGNITION;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "Gazebo's real-time factor. Below 1, a slow computer keeps within the latency.")
  private double speed = 1;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Of the tracked obstacles. Give scenario_publisher the same.")
  private long seed;

  @Option(
      names = "--lidar",
      paramLabel = "cast|rendered",
      description =
          "Who makes the scans: scenario_publisher (the default), or Gazebo's gpu_lidar. Give that node the same.")
  private LidarSource lidar = LidarSource.CAST;

  @Option(
      names = "--wheels",
      description =
          "Put a holonomic robot on mecanum wheels, which take cmd_vel, in place of forces.")
  private boolean wheels;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Require.positive("--speed", speed);
    WorldFile file = WorldArgument.read(worldPath, err);
    GazeboExport.Choices choices = new GazeboExport.Choices(spelling, speed, seed, lidar, wheels);
    Blame.on(worldPath, () -> GazeboExport.write(file.world(), worldPath, output, choices))
        .forEach(note -> err.println("note: " + note));
    LeftOut.lines(file.world()).forEach(err::println);
    spec.commandLine()
        .getOut()
        .println(
            "wrote "
                + output.resolve(GazeboExport.WORLD)
                + ", "
                + output.resolve(GazeboExport.BRIDGE)
                + " and "
                + output.resolve(GazeboExport.NODES_WORLD));
    return Main.GOOD;
  }
}
