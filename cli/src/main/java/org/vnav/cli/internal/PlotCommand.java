package org.vnav.cli.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Require;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.formats.internal.report.Plot;
import org.vnav.formats.internal.text.Numbers;
import org.vnav.formats.internal.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Draw a world with a slice of its kernel, for one time and velocity, as a PNG.",
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  vnav plot worlds/revolving_door.yaml --time 2 --velocity 1,0 -o door.png"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PlotCommand implements Callable<Integer> {
  private static final int NARROWEST = 640;
  private static final int WIDEST = 8000;
  private static final double LATEST = 1e9;

  @Spec private CommandSpec spec;

  @Mixin private Subject subject;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "P.png",
      description = "Default: WORLD's name with .slice.png, in the current folder.")
  private @Nullable Path output;

  @Option(
      names = {"-t", "--time"},
      paramLabel = "S",
      description = "Scenario seconds. Default: 0.")
  private double time;

  @Option(
      names = "--velocity",
      paramLabel = "VX,VY",
      description = "In m/s. Default: the mission's at its start, or rest.")
  private @Nullable String velocity;

  @Option(
      names = "--heading",
      paramLabel = "RAD",
      description = "For robots that have one. Default: the mission's.")
  private @Nullable Double heading;

  @Option(names = "--width", paramLabel = "PIXELS", description = "Default: ${DEFAULT-VALUE}.")
  private int width = Plot.USUAL_WIDTH;

  @Override
  public Integer call() {
    if (!(time >= 0 && time <= LATEST)) {
      throw new InputException(
          "--time",
          Text.number(time) + " is not a scenario time",
          "give 0 to " + Text.number(LATEST) + " seconds");
    }
    if (width < NARROWEST || width > WIDEST) {
      throw new InputException(
          "--width", width + " is out of range", "give " + NARROWEST + " to " + WIDEST + " pixels");
    }
    Subject.Loaded loaded = subject.load(spec.commandLine().getErr(), setup -> setup);
    // A map's image often has the world's name, so the default must not be that name alone.
    Path target =
        output != null
            ? output
            : Path.of(
                loaded.path().getFileName().toString().replaceFirst("\\.[^.]*$", "")
                    + ".slice.png");
    subject.checkOutputs(target);
    State state = state(loaded.setup().world());
    Picture picture =
        loaded.blamingWorld(() -> loaded.method().picture(loaded.setup(), time, state));
    Plot.write(target, loaded.file().name(), picture, width);
    spec.commandLine().getOut().println("wrote " + target + ": " + Plot.caption(picture));
    return Main.GOOD;
  }

  private State state(World world) {
    Mission start = world.mission().orElse(Mission.of(world.bounds().center()));
    Vec2 v = velocity == null ? start.velocity() : pair(velocity);
    State state = new State().set(start.position().x(), start.position().y(), v.x(), v.y());
    state.heading = heading == null ? start.heading() : Require.finite("--heading", heading);
    return state;
  }

  private static Vec2 pair(String text) {
    double[] parts =
        Arrays.stream(text.split(",", -1)).map(Words::trim).mapToDouble(Numbers::parse).toArray();
    if (parts.length != 2 || !Double.isFinite(parts[0] + parts[1])) {
      throw new InputException(
          "--velocity",
          Words.quote(text) + " is not two numbers",
          "write VX,VY in m/s, such as 1,-0.5");
    }
    return new Vec2(parts[0], parts[1]);
  }
}
