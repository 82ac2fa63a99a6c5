package org.vnav.ics.internal.nav;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Guard;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.ics.internal.check.Checker;
import org.vnav.ics.internal.check.Dynamics;
import org.vnav.ics.internal.check.Grade;
import org.vnav.ics.internal.check.Manoeuvre;
import org.vnav.ics.internal.check.Prediction;
import org.vnav.ics.internal.check.SolidWalls;
import org.vnav.ics.internal.check.Surroundings;
import org.vnav.ics.internal.traffic.Traffic;

/**
 * The inevitable-collision check as a guard. It certifies a manoeuvre that ends in an escape of the
 * promised grade, and keeps that escape as its witness. {@link Grade#AT_REST} is passive safety.
 */
public final class IcsGuard implements Guard<Manoeuvre> {
  final EscapeSettings settings;
  private final Checker checker;

  private final TrackWatch tracks;
  private final boolean tracked;
  private final Witness witness;
  private List<Prediction> movers = List.of();

  private double margin;
  private int budget;

  /** The grades of the manoeuvre last asked about, and of the one that is being followed. */
  private Grade asked = Grade.NOTHING;

  private Grade standing = Grade.NOTHING;

  /** With no {@code traffic} it expects no tracker, and minds the surroundings alone. */
  public IcsGuard(
      Dynamics dynamics,
      Surroundings surroundings,
      EscapeSettings settings,
      @Nullable Traffic traffic) {
    this.settings = settings;
    checker = new Checker(dynamics, surroundings);
    witness = new Witness(dynamics, surroundings);
    tracked = traffic != null;
    tracks = new TrackWatch(traffic == null ? Traffic.USUAL : traffic);
  }

  /** Takes it that tracked obstacles keep out of some walls. */
  public IcsGuard assuming(SolidWalls solid) {
    tracks.assume(solid);
    return this;
  }

  /** The promise, whatever the plant. */
  Promise promiseOfPaths() {
    return tracks.qualified(settings.promise());
  }

  @Override
  public Promise promise() {
    Promise promise = promiseOfPaths();
    return promise.equals(Promise.NONE)
        ? promise
        : new Promise(
            promise.method(), promise.statement() + ", " + checker.dynamics().assumption());
  }

  @Override
  public Set<Class<? extends Input>> reads() {
    return tracked ? Set.of(Input.Tracked.class) : Set.of();
  }

  @Override
  public void observe(Input input) {
    tracks.observe(input);
    if (input instanceof Input.Trigger) {
      margin = 0;
    }
  }

  /** Whether the tracker has spoken lately. */
  boolean isFresh() {
    return !tracked || tracks.isFresh();
  }

  /** The newest predictions. */
  @SuppressWarnings("ReferenceEquality") // They are a new list whenever they change.
  List<Prediction> movers() {
    if (tracks.movers() != movers) {
      movers = tracks.movers();
      checker.see(movers);
    }
    return movers;
  }

  /** The checker, with the newest predictions. */
  Checker checker() {
    var unused = movers();
    return checker;
  }

  /** Starts a search with a whole decision time, or with none if the tracker is silent. */
  void beginSearch() {
    checker.see(movers());
    margin = 0;
    budget = isFresh() ? settings.budget().getAsInt() : 0;
  }

  /** Asks for some metres more than needed, until the next search begins. */
  void spare(double metres) {
    margin = Math.max(0, metres);
  }

  void spareAtMost(double metres) {
    spare(Math.min(margin, metres));
  }

  /** Counts one manoeuvre against the decision time; false once that is over. */
  boolean spend() {
    return budget-- > 0;
  }

  boolean outOfTime() {
    return budget <= 0;
  }

  /** How many of the first steps of a manoeuvre are untouched. */
  int clearSteps(Manoeuvre manoeuvre, int count) {
    return checker().clearSteps(manoeuvre, count, margin);
  }

  /** Whether a manoeuvre is untouched from a step on. */
  boolean clearFrom(Manoeuvre manoeuvre, int step) {
    return checker().looksClear(manoeuvre, step, margin);
  }

  @Override
  public boolean permits(Manoeuvre motion) {
    return clearFrom(motion, 0);
  }

  @Override
  public boolean certifies(Manoeuvre escape) {
    asked = checker().grade(escape, 0, margin);
    return asked.atLeast(settings.promised());
  }

  @Override
  public void committed(Manoeuvre escape) {
    standing = asked;
    witness.keep(escape, asked, movers());
  }

  @Override
  public boolean holds(Manoeuvre start, boolean certified) {
    standing = witness.standing(start.time(0), start.knot(0), movers());
    return standing != Grade.NOTHING && standing.atLeast(settings.promised());
  }

  /** Whether the last escape was found to be untouched for all time. */
  boolean isClear() {
    return standing == Grade.CLEAR;
  }

  @Override
  public boolean prefers(Manoeuvre escape) {
    return asked.atLeast(standing);
  }

  @Override
  public @Nullable Reason concern() {
    if (!isFresh()) {
      return EscapeStatus.NO_TRACKS;
    }
    return standing.atLeast(settings.promised()) ? null : EscapeStatus.lapse(standing);
  }

  @Override
  public void describe(Map<String, String> values) {
    tracks.describe(values);
  }

  /** The path of the last escape from a scenario time on, with a little of its tail. */
  public List<Vec2> escape(double time) {
    return settings.promised() == Grade.NOTHING ? List.of() : witness.path(time);
  }
}
