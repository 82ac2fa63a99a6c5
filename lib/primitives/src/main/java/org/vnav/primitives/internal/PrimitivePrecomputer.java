package org.vnav.primitives.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnav.core.Promise;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.method.Precomputed;
import org.vnav.core.internal.method.Precomputer;
import org.vnav.core.internal.method.StateQuery;
import org.vnav.core.internal.passage.Obstruction;
import org.vnav.core.internal.solver.LatticeRemarks;
import org.vnav.core.internal.solver.PrimitiveTables;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.internal.wheeled.WheeledRobot;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.primitives.internal.drive.Joining;
import org.vnav.primitives.internal.kernel.Fates;
import org.vnav.primitives.internal.kernel.NodeLayout;
import org.vnav.primitives.internal.kernel.PrimitiveKernel;
import org.vnav.primitives.internal.kernel.PrimitiveSlicer;
import org.vnav.primitives.internal.kernel.PrimitiveSolver;
import org.vnav.primitives.internal.route.WheeledWidth;
import org.vnav.primitives.internal.table.Headings;
import org.vnav.primitives.internal.table.PrimitiveTable;

/** The kernel of a differential drive, for {@code vnav compute} and the kernel node. */
public final class PrimitivePrecomputer implements Precomputer {
  @Override
  public boolean handles(World world) {
    return world.robot() instanceof WheeledRobot;
  }

  @Override
  public Job job(World world) {
    PrimitiveSolver solver = new PrimitiveSolver(world);
    return new Job() {
      @Override
      public String describe() {
        NodeLayout layout = solver.layout();
        return ("lattice: step " + Text.number(layout.step()) + " s, ")
            + ("cells of " + Text.number(layout.cell()) + " m, ")
            + (Headings.COUNT
                + " headings in "
                + solver.table().modes() / Headings.COUNT
                + " gears, ")
            + (Text.count(solver.table().all().size()) + " primitives, ")
            + (layout.phases() + (layout.phases() == 1 ? " phase" : " phases"))
            + ("; needs about " + Text.bytes((double) solver.estimatedBytes()));
      }

      @Override
      public Precomputed solve(int threads, DoubleConsumer progress, Consumer<String> log) {
        warn(world, solver, log);
        return Result.of(solver.solve(threads, progress));
      }
    };
  }

  @Override
  public Precomputed restore(World world, Object data) {
    return Result.of(new PrimitiveSolver(world).restore((PrimitiveTables) data));
  }

  /** Tells of the speed that the lattice gives up, and of the passages that its cells may close. */
  static void warn(World world, PrimitiveSolver solver, Consumer<String> log) {
    PrimitiveTable table = solver.table();
    double reached =
        IntStream.range(0, table.modes() / Headings.COUNT)
            .mapToDouble(gear -> table.speed(PrimitiveTable.mode(gear, 0)))
            .max()
            .orElseThrow();
    double limit = ((WheeledRobot) world.robot()).maxSpeed();
    Stream<String> tight =
        WheeledWidth.obstructions(world, solver.layout().cell()).ofMission().stream()
            .filter(each -> !each.certain())
            .map(Obstruction::describe);
    Stream.of(
            solver.coarseCells().stream(),
            LatticeRemarks.lostSpeed(world, limit, table.limits().speed(), reached).stream(),
            tight)
        .flatMap(lines -> lines)
        .forEach(warning -> log.accept("warning: " + warning));
  }

  private record Result(PrimitiveKernel kernel, long viableStates) implements Precomputed {
    static Result of(PrimitiveKernel kernel) {
      return new Result(kernel, kernel.viableStates());
    }

    @Override
    public Object data() {
      return kernel.tables();
    }

    @Override
    public World world() {
      return kernel.world();
    }

    @Override
    public long states() {
      return kernel.states();
    }

    @Override
    public Promise promise() {
      return kernel.promise();
    }

    @Override
    public String whyEmpty() {
      return Fates.ofEmptyKernel(kernel);
    }

    @Override
    public Optional<String> whyNoStart(Mission mission) {
      return new Joining(kernel).whyNoStart(mission);
    }

    @Override
    public Map<String, Object> figures() {
      Map<String, Object> figures = new LinkedHashMap<>();
      figures.put("phases", kernel.layout().phases());
      figures.put("groups", kernel.tables().states().groups().size());
      figures.put("step", kernel.layout().step());
      figures.put("cell", kernel.layout().cell());
      figures.put("headings", Headings.COUNT);
      figures.put("primitives", kernel.table().all().size());
      figures.put("tube_position", kernel.tube().width());
      figures.put("tube_velocity", kernel.tube().speed());
      return figures;
    }

    @Override
    public List<String> remarks() {
      return Stream.concat(
              Stream.of("tube: " + kernel.tube().describe()),
              kernel.tables().states().roundings(kernel.layout().step()).stream())
          .toList();
    }

    @Override
    public Slicer slicer() {
      return new PrimitiveSlicer(kernel);
    }

    @Override
    public Optional<StateQuery> query() {
      return Optional.of(new PrimitiveQuery(kernel));
    }
  }
}
