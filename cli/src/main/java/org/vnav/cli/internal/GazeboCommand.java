package org.vnav.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.vnav.core.InputException;
import org.vnav.formats.WorldFile;
import org.vnav.scenario.internal.gazebo.GazeboExport;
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

  @Parameters(paramLabel = "WORLD", description = "The world file.")
  private Path worldPath;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "The folder for world.sdf and bridge.yaml.")
  private Path output;

  @Option(
      names = "--names",
      paramLabel = "ignition|gz",
      description =
          "How systems are spelt: ignition (the default) for Fortress and Harmonic, gz for Fortress from 6.16 and all later ones.")
  private Spelling spelling = Spelling.IGNITION;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    WorldFile file = WorldFile.read(worldPath);
    file.notes().forEach(note -> err.println("note: " + note));
    try {
      GazeboExport.write(file.world(), output, spelling)
          .forEach(note -> err.println("note: " + note));
    } catch (InputException e) {
      throw e.at(worldPath.toString());
    }
    spec.commandLine()
        .getOut()
        .println(
            "wrote "
                + output.resolve(GazeboExport.WORLD)
                + " and "
                + output.resolve(GazeboExport.BRIDGE));
    return Main.GOOD;
  }
}
