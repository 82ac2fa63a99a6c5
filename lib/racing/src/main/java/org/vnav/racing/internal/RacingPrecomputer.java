package org.vnav.racing.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.vnav.core.Promise;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.method.Precomputed;
import org.vnav.core.internal.method.Precomputer;
import org.vnav.core.internal.solver.TrimTables;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.world.Mission;
import org.vnav.core.world.World;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.kernel.TrackSolver;
import org.vnav.racing.internal.kernel.TrimKernel;
import org.vnav.racing.internal.track.Actuators;
import org.vnav.racing.internal.track.RaceCar;

/** The kernel of a racing world, for {@code vnav compute} and the kernel node. */
public final class RacingPrecomputer implements Precomputer {
  @Override
  public boolean handles(World world) {
    return world.robot() instanceof RaceCar;
  }

  @Override
  public Job job(World world) {
    TrackSolver solver = new TrackSolver(world);
    return new Job() {
      @Override
      public String describe() {
        return solver.describe();
      }

      @Override
      public Precomputed solve(int threads, DoubleConsumer progress, Consumer<String> log) {
        return Result.of(world, solver.solve(threads, progress, log));
      }
    };
  }

  @Override
  public Precomputed restore(World world, Object data) {
    return Result.of(world, TrimKernel.of((TrimTables) data));
  }

  private record Result(World world, TrimKernel kernel, long viableStates) implements Precomputed {
    static Result of(World world, TrimKernel kernel) {
      return new Result(world, kernel, kernel.viableStates());
    }

    @Override
    public Object data() {
      return kernel.tables();
    }

    @Override
    public long states() {
      return kernel.states();
    }

    @Override
    public Promise promise() {
      return Promises.inTrimModel(world);
    }

    @Override
    public String whyEmpty() {
      return "on this grid the car cannot lap the track; try a smaller grid.cell or grid.margin, more"
          + " grid.headings or a lower min_speed, and check max_steering against the tightest bend"
          + Actuators.of(world)
              .map(
                  real ->
                      "; its actuators and odometry cost it "
                          + Text.number(real.margin(), 2)
                          + " m on each side")
              .orElse("");
    }

    @Override
    public Optional<String> whyNoStart(Mission mission) {
      return RacingMethod.whyNoStart(kernel, RacingMethod.start(mission));
    }

    @Override
    public Map<String, Object> figures() {
      Map<String, Object> figures = new LinkedHashMap<>();
      figures.put("phases", 1);
      figures.put("step", kernel.trims().segment());
      figures.put("cell", kernel.cells().size());
      figures.put("headings", kernel.trims().headings());
      figures.put("trims", kernel.trims().count());
      figures.put("transitions", kernel.trims().transitions());
      Actuators.of(world).ifPresent(real -> figures.put("margin", real.margin()));
      return figures;
    }

    @Override
    public List<String> remarks() {
      Trims trims = kernel.trims();
      Car car = RaceCar.of(world).car();
      long drifts = trims.all().stream().filter(trim -> trim.drifts(car)).count();
      String found =
          ("trims: " + trims.count() + " from " + Text.number(trims.get(0).vx(), 3))
              + (" to " + Text.number(trims.get(trims.count() - 1).vx(), 3) + " m/s, ")
              + (drifts + " of them drifting, with " + Text.count(trims.transitions()))
              + " transitions";
      return Actuators.of(world).map(real -> List.of(found, reserves(real))).orElse(List.of(found));
    }

    private static String reserves(Actuators real) {
      return "actuators: plans keep a margin of "
          + Text.number(real.margin(), 2)
          + " m, and use "
          + Math.round(100 * real.share())
          + "% of the grip, the brakes and the steering rate";
    }

    @Override
    public Slicer slicer() {
      return new TrimSlicer(kernel);
    }
  }
}
