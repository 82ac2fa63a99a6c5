package org.vnav.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vnav.core.InputException;
import org.vnav.core.internal.Blame;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Precomputed;
import org.vnav.core.internal.method.Precomputer;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.method.StateQuery;
import org.vnav.core.world.World;
import org.vnav.formats.internal.io.AtomicFile;
import org.vnav.formats.internal.io.FileGuard;
import org.vnav.formats.internal.kernel.Container;
import org.vnav.formats.internal.kernel.KernelStore;
import org.vnav.formats.internal.text.CsvTable;
import org.vnav.formats.internal.text.CsvWriter;
import org.vnav.formats.internal.world.LeftOut;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Say which states are viable, and with which controls.",
      "Prints the table with the columns viable and controls added. A state off the lattice is not viable.",
      "For the world of a car, a spaceship or tracked obstacles it adds viable and witness, the name of an escape."
    },
    footer = {
      "",
      "Examples:",
      "  vnav query door.vk states.csv > verdicts.csv",
      "  vnav query worlds/car_in_maze.yaml states.csv --witness escapes.csv"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class QueryCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "K.vk|WORLD",
      converter = WorldPath.class,
      description = "A kernel file, or a world for the inevitable-collision check.")
  private Path path;

  @Parameters(
      index = "1",
      paramLabel = "STATES.csv",
      description =
          "A table with the columns t,x,y,vx,vy; for a differential drive, t,x,y,heading,speed; for a car, also steering; for a spaceship, also heading,turn_rate.")
  private Path states;

  @Option(
      names = "--witness",
      paramLabel = "W.csv",
      description = "For a world: write each escape, step by step.")
  private @Nullable Path witnessPath;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For a world: draws its random obstacles. Default: 0.")
  private @Nullable Long seed;

  private long offLattice;
  private String firstOff = "";

  @Override
  public Integer call() throws IOException {
    FileGuard.claim(witnessPath);
    PrintWriter err = spec.commandLine().getErr();
    WorldPath.requireFile(path);
    KernelStore file = Container.isKernelFile(path) ? KernelStore.read(path) : null;
    World world = (file == null ? WorldArgument.read(path, err) : file.worldFile()).world();
    StateQuery.Promised asked =
        Blame.on(path, () -> file == null ? ofWorld(world) : ofKernel(world, file));
    if (witnessPath == null) {
      answer(asked.query(), new CsvWriter(Writer.nullWriter()));
    } else {
      AtomicFile.write(witnessPath, out -> answer(asked.query(), new CsvWriter(out)));
      err.println("wrote " + witnessPath);
    }
    if (offLattice > 0) {
      err.println(
          "note: "
              + Text.count(offLattice)
              + " of the states lie off the lattice, and so are not viable. The first is at "
              + firstOff);
    }
    err.println("promise: " + asked.promise());
    LeftOut.lines(world).forEach(err::println);
    return world.leftOut().isEmpty() ? Main.GOOD : Main.BAD;
  }

  private StateQuery.Promised ofKernel(World world, KernelStore file) {
    if (witnessPath != null || seed != null) {
      throw new InputException(
          "--witness and --seed are for a world, and this is a kernel", "leave them out");
    }
    Precomputed kernel = Precomputer.of(world).restore(world, file.data());
    StateQuery query =
        kernel
            .query()
            .orElseThrow(
                () ->
                    new InputException(
                        "this is the kernel of a " + world.robot().model(),
                        "give the kernel of a double_integrator or a differential_drive"));
    return new StateQuery.Promised(query, kernel.promise());
  }

  private StateQuery.Promised ofWorld(World world) {
    Setup setup = Setup.of(world).withSeed(seed == null ? 0 : seed);
    return Methods.query(setup)
        .orElseThrow(
            () ->
                new InputException(
                    "this is not a kernel file, and the inevitable-collision check does not serve this world alone",
                    "make a kernel with vnav compute, and give that"));
  }

  private void answer(StateQuery query, CsvWriter witnesses) throws IOException {
    List<String> columns = query.columns();
    boolean escapes = !query.witnessColumns().isEmpty();
    List<String> added = List.of("viable", escapes ? "witness" : "controls");
    witnesses.text("row");
    query.witnessColumns().forEach(witnesses::text);
    witnesses.endRow();
    CsvWriter out = new CsvWriter(spec.commandLine().getOut());
    try (CsvTable table = CsvTable.open(states, columns.toArray(new String[0]))) {
      List<Integer> kept = otherColumns(table, columns, added);
      columns.forEach(out::text);
      kept.forEach(index -> out.text(table.header().get(index)));
      out.row(added.toArray(new String[0]));
      for (long row = 1; table.next(); row++) {
        StateQuery.Answer answer = ask(query, table);
        for (int column = 0; column < columns.size(); column++) {
          out.number(table.number(column));
        }
        kept.forEach(index -> out.text(table.cells().get(index)));
        out.verbatim(Boolean.toString(!answer.controls().isEmpty()))
            .verbatim(answer.controls())
            .endRow();
        for (List<Double> step : answer.witness()) {
          witnesses.number(row);
          step.forEach(witnesses::number);
          witnesses.endRow();
        }
      }
    }
    out.flush();
    witnesses.flush();
  }

  /** The user's own columns, without the answers of an earlier query. */
  private static List<Integer> otherColumns(
      CsvTable table, List<String> columns, List<String> added) {
    List<Integer> others = new ArrayList<>();
    for (int index = 0; index < table.header().size(); index++) {
      if (!added.contains(table.header().get(index))) {
        others.add(index);
      }
    }
    for (int column = 0; column < columns.size(); column++) {
      others.remove(Integer.valueOf(table.indexOf(column)));
    }
    return others;
  }

  private StateQuery.Answer ask(StateQuery query, CsvTable table) {
    double[] state = new double[query.columns().size()];
    Arrays.setAll(state, table::number);
    StateQuery.Answer answer = Blame.on(table.place(), () -> query.ask(state));
    if (answer.nearest().isPresent() && offLattice++ == 0) {
      firstOff = table.place() + "; the nearest lattice state is " + answer.nearest().get().get();
    }
    return answer;
  }
}
