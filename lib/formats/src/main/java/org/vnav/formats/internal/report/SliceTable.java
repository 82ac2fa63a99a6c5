package org.vnav.formats.internal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.judge.Verdict;
import org.vnav.core.internal.judge.Violation;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.internal.view.Slicer;
import org.vnav.formats.internal.text.Json;

/**
 * The slices of a replay. Frames with the same slice share it. In a large world a slice covers only
 * the robot's surroundings. In a long run the seconds before a violation come first, then the run
 * from its start until the budget is spent: later frames have none.
 */
final class SliceTable {
  private static final int WHOLE_WORLD_CELLS = 200_000;
  private static final int WINDOW_COLUMNS = 416;
  private static final int WINDOW_ROWS = 288;

  /** Windows move in steps of so many cells, so that more frames can share one. */
  private static final int WINDOW_STEP = 16;

  private static final long MOST_CELLS = 150_000_000;
  private static final long MOST_RUNS = 2_500_000;
  private static final double SECONDS_BEFORE_VIOLATION = 15;

  /** Seconds before a violation in which no frame shows the slice of another. */
  private static final double SECONDS_IN_DETAIL = 3;

  private record Key(String caption, Box window) {}

  private final Slicer slicer;
  private final Box bounds;
  private final Map<Key, Integer> known = new HashMap<>();
  private final List<Json> slices = new ArrayList<>();
  private long cells;
  private long runs;

  private SliceTable(Slicer slicer, Box bounds) {
    this.slicer = slicer;
    this.bounds = bounds;
  }

  static Json of(Slicer slicer, Box bounds, List<ReplayFrames.Frame> frames, Verdict verdict) {
    SliceTable table = new SliceTable(slicer, bounds);
    double trouble = verdict.first().map(Violation::time).orElse(Double.NEGATIVE_INFINITY);
    List<ReplayFrames.Frame> shown = shown(frames, slicer.interval(), trouble);
    for (ReplayFrames.Frame frame : shown) {
      if (frame.time <= trouble && frame.time >= trouble - SECONDS_BEFORE_VIOLATION) {
        table.indexOf(frame);
      }
    }
    List<Integer> byFrame = shown.stream().map(table::indexOf).toList();
    return new Json()
        .put("good", slicer.goodName())
        .put("bad", slicer.badName())
        .put("windowed", !table.showsWholeWorld())
        .put("span", (WINDOW_COLUMNS - 2 * WINDOW_STEP) * slicer.cell())
        .put("all", table.slices)
        .put("byFrame", byFrame);
  }

  /** For each frame, the one whose slice it shows: the middle one of its interval, or itself. */
  static List<ReplayFrames.Frame> shown(
      List<ReplayFrames.Frame> frames, double interval, double trouble) {
    List<ReplayFrames.Frame> shown = new ArrayList<>(frames);
    for (int from = 0, to = 1; from < frames.size(); from = to++) {
      double start = frames.get(from).time;
      while (to < frames.size() && frames.get(to).time < start + interval) {
        to++;
      }
      if (start > trouble || start + interval < trouble - SECONDS_IN_DETAIL) {
        Collections.fill(shown.subList(from, to), frames.get((from + to) / 2));
      }
    }
    return shown;
  }

  private boolean showsWholeWorld() {
    return bounds.width() * bounds.height() <= WHOLE_WORLD_CELLS * slicer.cell() * slicer.cell();
  }

  private Box window(State state) {
    if (showsWholeWorld()) {
      return bounds;
    }
    double width = Math.min(bounds.width(), WINDOW_COLUMNS * slicer.cell());
    double height = Math.min(bounds.height(), WINDOW_ROWS * slicer.cell());
    double x = start(state.x, width, bounds.min().x(), bounds.max().x());
    double y = start(state.y, height, bounds.min().y(), bounds.max().y());
    return Box.of(x, y, x + width, y + height);
  }

  private double start(double center, double size, double min, double max) {
    double step = WINDOW_STEP * slicer.cell();
    return Math.max(min, Math.min(max - size, Math.rint(center / step) * step - size / 2));
  }

  /** The frame's slice, or -1 if there is no room for it. */
  private int indexOf(ReplayFrames.Frame frame) {
    Key key = new Key(slicer.caption(frame.time, frame.state), window(frame.state));
    if (!known.containsKey(key) && cells < MOST_CELLS && runs < MOST_RUNS) {
      known.put(key, slices.size());
      slices.add(encode(slicer.slice(frame.time, frame.state, key.window()), key.caption()));
    }
    return known.getOrDefault(key, -1);
  }

  /** Lengths of runs through the rows: good cells, then bad ones, and so on. */
  private Json encode(Slice slice, String caption) {
    int size = slice.columns() * slice.rows();
    StringBuilder lengths = new StringBuilder();
    boolean good = true;
    for (int at = 0; at < size; good = !good) {
      int next = good ? slice.good().nextClearBit(at) : slice.good().nextSetBit(at);
      int end = next < 0 ? size : Math.min(size, next);
      lengths.append(lengths.isEmpty() ? "" : " ").append(Integer.toString(end - at, 36));
      at = end;
      runs++;
    }
    cells += size;
    return new Json()
        .put("caption", caption)
        .put("x", slice.corner().x())
        .put("y", slice.corner().y())
        .put("cell", slice.cell())
        .put("columns", slice.columns())
        .put("rows", slice.rows())
        .put("runs", lengths);
  }
}
