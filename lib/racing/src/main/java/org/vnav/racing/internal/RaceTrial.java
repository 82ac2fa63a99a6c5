package org.vnav.racing.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Command;
import org.vnav.core.control.Controller;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Plant;
import org.vnav.core.internal.sim.Trial;
import org.vnav.core.internal.view.Display;
import org.vnav.racing.internal.car.Car;
import org.vnav.racing.internal.car.Trim;
import org.vnav.racing.internal.car.Trims;
import org.vnav.racing.internal.drive.RaceStatus;
import org.vnav.racing.internal.drive.Racer;
import org.vnav.racing.internal.drive.Strategist;
import org.vnav.racing.internal.drive.TrimPlant;
import org.vnav.racing.internal.drive.TyrePlant;
import org.vnav.racing.internal.drive.TyreRacer;
import org.vnav.racing.internal.drive.Waypoint;
import org.vnav.racing.internal.track.RaceCar;
import org.vnav.racing.internal.track.Unmapped;

/** One simulated race: it shows the car the unmapped boxes in range, and times its laps. */
public final class RaceTrial implements Trial, Observer, Controller {
  /** The rule's name in a violation. */
  static final String TRACK = "track";

  private static final int LAPS_LISTED = 20;
  private static final int AUDIT_SAMPLES = 8;

  private final Paddock paddock;
  private final Strategist strategist;
  private final Racer racer;
  private final Plant plant;
  private final long lapsWanted;
  private final List<String> failures = new ArrayList<>();
  private final List<Pose> seen = new ArrayList<>();
  private final List<Pose> unseen = new ArrayList<>();
  private final double range;
  private final LapTimer laps;
  private final DoubleSummaryStatistics squaredDeviations = new DoubleSummaryStatistics();

  /** Judges the reference that a car with tyres follows, apart from the car. */
  private final Judge audit;

  private @Nullable Waypoint audited;
  private boolean lost;

  /**
   * Prepares a race.
   *
   * @param tyres whether the plant is the full tyre model, and not the trim model
   * @param lapsWanted after which it ends; 0 for no such end
   */
  public RaceTrial(
      Paddock paddock, Strategist strategist, boolean tyres, State start, long lapsWanted) {
    this.paddock = paddock;
    this.strategist = strategist;
    this.lapsWanted = lapsWanted;
    Trims trims = paddock.trims();
    racer = tyres ? paddock.onTyres(strategist) : paddock.inTrimModel(strategist);
    Car car = RaceCar.of(paddock.world()).car();
    plant = tyres ? new TyrePlant(car, trims, start) : new TrimPlant(trims, start);
    laps = new LapTimer(paddock.progress(), RaceCar.of(paddock.world()).track().reach());
    audit = new Judge(paddock.scene(), 0);
    Optional<Unmapped> unmapped = paddock.world().extension(Unmapped.class);
    unmapped.ifPresent(boxes -> unseen.addAll(boxes.poses()));
    range = unmapped.map(Unmapped::range).orElse(0.0);
    paddock
        .kernel()
        .flatMap(kernel -> RacingMethod.whyNoStart(kernel, start))
        .ifPresent(why -> failures.add("the start is not viable: " + why));
  }

  @Override
  public void decide(double time, State measured, Command out) {
    for (Pose box : List.copyOf(unseen)) {
      if (Math.hypot(box.x() - measured.x, box.y() - measured.y) <= range) {
        unseen.remove(box);
        seen.add(box);
        strategist.see(paddock.avoiding(seen));
      }
    }
    racer.decide(time, measured, out);
  }

  @Override
  public Promise promise() {
    return racer.promise();
  }

  @Override
  public void decided(double time, State measured, Command command) {
    if (racer instanceof TyreRacer follower) {
      squaredDeviations.accept(follower.deviation() * follower.deviation());
      follower.plan().filter(plan -> !plan.start().equals(audited)).ifPresent(this::audit);
    }
  }

  private void audit(Strategist.Plan plan) {
    audited = plan.start();
    audit.interrupt();
    Trim trim = paddock.trims().get(plan.first());
    for (int k = 0; k <= AUDIT_SAMPLES; k++) {
      double seconds = paddock.trims().segment() * k / AUDIT_SAMPLES;
      Pose at = plan.start().along(paddock.trims(), plan.first(), seconds);
      Vec2 velocity = new Pose(0, 0, at.angle()).apply(new Vec2(trim.vx(), trim.vy()));
      audit.sample(seconds, at.x(), at.y(), velocity.x(), velocity.y());
    }
  }

  @Override
  public void sampled(double time, State truth, Command command) {
    lost |= !laps.pass(time, truth.x, truth.y);
    lost |= command.reason == RaceStatus.NOT_VIABLE && Math.hypot(truth.vx, truth.vy) < 1e-3;
  }

  @Override
  public Plant plant() {
    return plant;
  }

  @Override
  public Controller controller() {
    return this;
  }

  @Override
  public Scene scene() {
    return paddock.scene();
  }

  @Override
  public List<Observer> observers() {
    return List.of(this);
  }

  @Override
  public Display display() {
    return new RaceDisplay(paddock, racer);
  }

  @Override
  public boolean over(double time) {
    return lost || (lapsWanted > 0 && laps.times().size() >= lapsWanted);
  }

  /** Seconds of each whole lap, counted from the start. */
  public List<Double> lapTimes() {
    return laps.times();
  }

  @Override
  public List<String> failures() {
    List<String> all = new ArrayList<>(failures);
    if (strategist.deadEnds() > 0) {
      all.add(
          "the planner had no move in "
              + strategist.deadEnds()
              + " of "
              + strategist.plans()
              + " plans");
    }
    if (lost) {
      all.add("the race ended early: the car has stopped, or no longer follows the track");
    }
    return all;
  }

  @Override
  public Map<String, Object> figures(Verdict verdict) {
    Map<String, Object> figures = new LinkedHashMap<>();
    List<Double> times = laps.times();
    figures.put("laps", times.size());
    figures.put("lap_times", times.subList(0, Math.min(LAPS_LISTED, times.size())));
    times.stream().min(Double::compare).ifPresent(best -> figures.put("best_lap", best));
    figures.put("out_of_moves", strategist.deadEnds());
    figures.put(
        "track_exits", verdict.episodes().stream().filter(v -> v.rule().equals(TRACK)).count());
    if (racer instanceof TyreRacer follower && squaredDeviations.getCount() > 0) {
      figures.put("plan_violations", audit.violations());
      figures.put("max_deviation", Math.sqrt(squaredDeviations.getMax()));
      figures.put("rms_deviation", Math.sqrt(squaredDeviations.getAverage()));
      figures.put("rejoins", follower.rejoins());
    }
    return figures;
  }
}
