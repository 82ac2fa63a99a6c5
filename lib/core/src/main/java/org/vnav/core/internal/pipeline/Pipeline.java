package org.vnav.core.internal.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vnav.core.Promise;
import org.vnav.core.control.Reason;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Sketch;

/** Turns inputs into decisions, for every method and wherever it runs. Not thread-safe. */
public final class Pipeline implements AutoCloseable {
  /** An assembly at work. */
  private static final class Running<M> {
    final Assembly<M> parts;
    final Shield<M> shield;
    final List<Stage> stages = new ArrayList<>();

    Running(Assembly<M> parts) {
      this.parts = parts;
      shield = new Shield<>(parts.platform(), parts.policy(), parts.guards());
      stages.add(parts.platform());
      stages.addAll(parts.guards());
      stages.add(parts.policy());
      if (parts.display() instanceof Stage listener) {
        stages.add(listener);
      }
    }

    Decision track(Input.Trigger trigger) {
      return parts.platform().track(trigger, shield);
    }
  }

  private final Supplier<? extends Assembly<?>> assembler;
  private Running<?> running;
  private Input.@Nullable Halt halt;
  private volatile double endsAt;
  private Supplier<MissionWatch> watcher = () -> MissionWatch.UNWATCHED;
  private MissionWatch progress = MissionWatch.UNWATCHED;

  /** {@code assembler} is called now, and again at each {@link Input.Restart}. */
  public Pipeline(Supplier<? extends Assembly<?>> assembler) {
    this.assembler = assembler;
    running = new Running<>(assembler.get());
    noteEnd();
  }

  /** Adds a watch on the mission's progress, which is made anew at each restart. */
  public void watch(Supplier<MissionWatch> maker) {
    watcher = maker;
    running.stages.remove(progress);
    progress = maker.get();
    running.stages.add(progress);
  }

  /** Takes an input. The answer is a decision if that is a trigger, and otherwise empty. */
  public Optional<Decision> accept(Input input) {
    if (input instanceof Input.Trigger trigger) {
      return Optional.of(decide(trigger));
    }
    if (input instanceof Input.Restart) {
      close();
      running = new Running<>(assembler.get());
      watch(watcher);
      return halt == null ? Optional.empty() : accept(halt);
    }
    if (input instanceof Input.Halt order) {
      halt = order;
      running.shield.halt();
    }
    if (halt == null || !(input instanceof Input.Goal || input instanceof Input.Request)) {
      observe(input);
    }
    return Optional.empty();
  }

  private Decision decide(Input.Trigger trigger) {
    observe(trigger);
    Decision decision = running.track(trigger);
    for (Stage stage : running.stages) {
      stage.decided(trigger, decision);
    }
    noteEnd();
    return decision;
  }

  private void observe(Input input) {
    for (Stage stage : running.stages) {
      stage.observe(input);
    }
  }

  private void noteEnd() {
    double first = Double.POSITIVE_INFINITY;
    for (Stage stage : running.stages) {
      first = Math.min(first, stage.endsAt());
    }
    endsAt = first;
  }

  /** The names of the doors that the robot asks to open, as of the last decision. */
  public Set<String> doorsAsked() {
    Set<String> doors = new TreeSet<>();
    running.stages.forEach(stage -> stage.ask(doors));
    return doors;
  }

  // Nothing below has an effect on decisions.

  public Promise promise() {
    return running.parts.promise();
  }

  public Platform<?> platform() {
    return running.parts.platform();
  }

  public Policy<?> policy() {
    return running.parts.policy();
  }

  public MissionWatch progress() {
    return progress;
  }

  /** What the user should know of the mission: the policy's own word, or else of a stall. */
  public Optional<Reason> notice() {
    return policy()
        .notice()
        .or(() -> progress.stall().map(text -> new Notice(Reason.Level.WARN, text)));
  }

  public Display display() {
    return running.parts.display();
  }

  /** Whether some stage needs a kind of input. */
  public boolean reads(Class<? extends Input> kind) {
    return running.stages.stream().anyMatch(stage -> stage.reads().contains(kind));
  }

  /** Whether a simulation has nothing left to show from a time on. Any thread may ask. */
  public boolean isOver(double time) {
    return time >= endsAt;
  }

  /** The promise, and each stage's values for {@code /diagnostics}. */
  public void describe(Map<String, String> values) {
    values.put("promise", promise().toString());
    running.stages.forEach(stage -> stage.describe(values));
  }

  public Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    running.stages.forEach(stage -> stage.summarize(figures));
    return figures;
  }

  public List<String> failures() {
    return running.stages.stream().flatMap(stage -> stage.failures().stream()).toList();
  }

  /** Marks the places that the {@link #failures} name. */
  public void mark(Sketch sketch) {
    running.stages.forEach(stage -> stage.mark(sketch));
  }

  /** The reason of the last decision in words, with what there is to add to it. */
  public String explain(Reason reason) {
    return reason.text()
        + running.stages.stream()
            .flatMap(stage -> stage.detail(reason).stream())
            .findFirst()
            .map(detail -> " (" + detail + ")")
            .orElse("");
  }

  /** The space that some guard has seen free, in the robot's frame. */
  public List<Vec2> freeSpace() {
    return running.parts.guards().stream()
        .map(Guard::freeSpace)
        .filter(outline -> !outline.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Where the guards will not let the robot go. */
  public List<KeepOut> keepOuts() {
    return running.parts.guards().stream().flatMap(guard -> guard.keepOut().stream()).toList();
  }

  @Override
  public void close() {
    policy().close();
  }
}
