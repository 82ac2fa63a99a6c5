package org.vnav.core.internal.lattice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.vnav.core.Promise;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.method.Precomputed;
import org.vnav.core.internal.method.Precomputer;
import org.vnav.core.internal.method.StateQuery;
import org.vnav.core.internal.solver.Explanation;
import org.vnav.core.internal.solver.LatticeRemarks;
import org.vnav.core.internal.solver.TiledKernel;
import org.vnav.core.internal.tracking.TubeWidth;
import org.vnav.core.internal.view.KernelSlicer;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.kernel.Kernel;
import org.vnav.core.kernel.Lattice;
import org.vnav.core.kernel.LatticeState;
import org.vnav.core.kernel.Margins;
import org.vnav.core.kernel.Solver;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;

/** The kernel of a double integrator, for {@code vnav compute} and the kernel node. */
public final class LatticePrecomputer implements Precomputer {
  @Override
  public boolean handles(World world) {
    return world.robot() instanceof DoubleIntegrator;
  }

  @Override
  public Job job(World world) {
    Solver solver = new Solver(world);
    return new Job() {
      @Override
      public String describe() {
        return inWords(world, solver.lattice(), solver.margins())
            + "; needs about "
            + Text.bytes((double) solver.estimatedBytes());
      }

      @Override
      public Precomputed solve(int threads, DoubleConsumer progress, Consumer<String> log) {
        LatticeRemarks.warnings(world, solver.lattice(), solver.margins())
            .forEach(warning -> log.accept("warning: " + warning));
        return new Result(solver.solve(threads, progress));
      }
    };
  }

  @Override
  public Precomputed restore(World world, Object data) {
    return new Result((Kernel) data);
  }

  @Override
  public boolean suits(World world, Object data) {
    Solver solver = new Solver(world);
    Kernel kernel = (Kernel) data;
    return solver.margins().equals(kernel.margins())
        && (world.step().isPresent() || solver.lattice().equals(kernel.lattice()));
  }

  private static String inWords(World world, Lattice lattice, Margins margins) {
    return "lattice: step "
        + LatticeRemarks.choice(world, lattice, margins)
        + ", "
        + lattice.columns()
        + " x "
        + lattice.rows()
        + " cells of "
        + Text.number(lattice.cell())
        + " m, "
        + lattice.velocities()
        + " velocities up to "
        + Text.number(lattice.velocity(lattice.levels()))
        + " m/s, "
        + LatticeRemarks.phases(world, lattice, margins);
  }

  private record Result(Kernel kernel) implements Precomputed {
    @Override
    public Object data() {
      return kernel;
    }

    @Override
    public World world() {
      return kernel.world();
    }

    @Override
    public long states() {
      return kernel.lattice().states();
    }

    @Override
    public long viableStates() {
      return kernel.viableStates();
    }

    @Override
    public Promise promise() {
      return kernel.promise();
    }

    @Override
    public String whyEmpty() {
      return Explanation.ofEmptyKernel(kernel);
    }

    @Override
    public List<String> remarks() {
      List<String> lines = new ArrayList<>();
      TubeWidth.of(kernel.world(), kernel.margins())
          .ifPresent(tube -> lines.add("tube: " + tube.description()));
      lines.addAll(TiledKernel.of(kernel).states().roundings(kernel.lattice().step()));
      return lines;
    }

    @Override
    public Slicer slicer() {
      return new KernelSlicer(kernel);
    }

    @Override
    public Optional<StateQuery> query() {
      return Optional.of(new LatticeQuery(kernel));
    }

    /** A start off the lattice, or within the safety margin, counts if it can join the kernel. */
    @Override
    public Optional<String> whyNoStart(Mission mission) {
      Vec2 at = mission.position();
      Vec2 velocity = mission.velocity();
      LatticeState nearest = kernel.lattice().nearest(0, at, velocity);
      if (kernel.viable(nearest) && kernel.lattice().coincides(nearest, 0, at, velocity)) {
        return Optional.empty();
      }
      return TubeTracker.whyNoJoin(kernel, 0, new State().set(mission))
          .map(noJoin -> Explanation.ofState(kernel, 0, at, velocity).orElse(noJoin));
    }

    @Override
    public Map<String, Object> figures() {
      Map<String, Object> figures = new LinkedHashMap<>();
      figures.put("phases", kernel.lattice().phases());
      figures.put(
          "groups",
          kernel.world().movers().isEmpty() ? 0 : TiledKernel.of(kernel).states().groups().size());
      figures.put("step", kernel.lattice().step());
      figures.put("acceleration", kernel.lattice().acceleration());
      figures.put("tube_position", kernel.margins().position());
      figures.put("tube_velocity", kernel.margins().velocity());
      return figures;
    }
  }
}
