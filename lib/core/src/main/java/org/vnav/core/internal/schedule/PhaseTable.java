package org.vnav.core.internal.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The phases that stand for the steps of a group of movers, and which may follow which. Immutable;
 * look-ups allocate nothing.
 *
 * <p>The group's schedule is cut into <em>bins</em>, {@code lanes} to a step: a prefix, then a
 * cycle. In an exact table there is one lane, the cycle is a whole number of steps, and every step
 * starts where a bin does. In a <em>rounded</em> table a step starts anywhere in a bin, and is
 * painted as if from its middle, with the movers grown for the {@link #slack}. Its cycle may have
 * any length, so a step that wraps round may end in more than one bin.
 *
 * <p>Each bin is a phase, and is painted as a <em>scene</em>, but for stretches in which nothing
 * moves. Such a stretch has one scene. All but its last {@link #WARNING} steps are one phase, which
 * follows itself for as long as it likes.
 */
public final class PhaseTable {
  /** The steps of notice that a robot gets before a long still stretch ends. */
  public static final int WARNING = 1024;

  /** Limits above any use. */
  public static final int MOST_PHASES = 1_000_000;

  public static final int MOST_STEPS = 100_000_000;
  public static final int MOST_LANES = 16;

  /** Bins from {@code first} up to, but not including, {@code end}, in which nothing moves. */
  public record Still(long first, long end) {}

  /**
   * All that defines a table.
   *
   * @param prefix bins
   * @param cycle bins
   * @param stills in order; none has bins of both the prefix and the cycle
   */
  public record Bins(boolean rounded, int lanes, long prefix, double cycle, List<Still> stills) {
    public Bins {
      stills = List.copyOf(stills);
    }

    long count() {
      return prefix + (long) Math.ceil(cycle);
    }

    /** The bins of a stretch that are one phase, less that one. */
    long folded(Still still) {
      return Math.max(0, still.end - still.first - (long) WARNING * lanes - 1);
    }

    /** Whether a table can be made of these, within the limits. */
    public boolean isUsable() {
      if (!(lanes >= 1 && lanes <= (rounded ? MOST_LANES : 1))
          || !(prefix >= 0 && cycle >= 1e-6 && prefix + cycle <= (double) MOST_STEPS * lanes)
          || !(rounded || cycle == Math.rint(cycle))) {
        return false;
      }
      long last = 0;
      long phases = count();
      for (Still still : stills) {
        if (still.first < last
            || still.end <= still.first
            || still.end > (still.first < prefix ? prefix : count())) {
          return false;
        }
        last = still.end;
        phases -= folded(still);
      }
      return phases <= MOST_PHASES;
    }
  }

  private final Bins bins;
  private final int lanes;
  private final long prefixBins;

  // Times in the cycle are whole units, so that phase() and successors() agree exactly.
  private final int unitBits;
  private final long cycleUnits;

  // For each still stretch: its first bin, phase and scene.
  private final long[] firstBins;
  private final long[] firstPhases;
  private final long[] firstScenes;

  private final int phases;
  private final int prefix;
  private final int scenes;

  /** Makes a table of bins that are {@linkplain Bins#isUsable usable}. */
  public PhaseTable(Bins bins) {
    this.bins = bins;
    lanes = bins.lanes;
    prefixBins = bins.prefix;
    unitBits = Math.min(52, Long.numberOfLeadingZeros((long) Math.ceil(bins.cycle)) - 4);
    cycleUnits = Math.round(Math.scalb(bins.cycle, unitBits));
    firstBins = bins.stills.stream().mapToLong(Still::first).toArray();
    firstPhases = new long[firstBins.length];
    firstScenes = new long[firstBins.length];
    long folded = 0;
    long shared = 0;
    for (int k = 0; k < firstBins.length; k++) {
      Still still = bins.stills.get(k);
      firstPhases[k] = still.first - folded;
      firstScenes[k] = still.first - shared;
      folded += bins.folded(still);
      shared += still.end - still.first - 1;
    }
    phases = (int) (bins.count() - folded);
    scenes = (int) (bins.count() - shared);
    prefix = phaseOf(prefixBins);
  }

  /** The table with a phase and a scene for each step of a prefix and a cycle. */
  public static PhaseTable plain(int prefix, int cycle) {
    return new PhaseTable(new Bins(false, 1, prefix, cycle, List.of()));
  }

  public Bins bins() {
    return bins;
  }

  /** Whether it is one that {@link #plain} makes. */
  public boolean isPlain() {
    return !bins.rounded && firstBins.length == 0;
  }

  public int phases() {
    return phases;
  }

  /** The phases that come before the cycle. None of them follows a later one. */
  public int prefix() {
    return prefix;
  }

  public int scenes() {
    return scenes;
  }

  /** Steps by which the true start of a step may be off the {@link #start} of its scene. */
  public double slack() {
    return bins.rounded ? 0.5 / lanes : 0;
  }

  /** The time of the schedules, in steps, from which a scene is painted. */
  public double start(int scene) {
    int k = last(firstScenes, scene);
    long past = k < 0 ? 0 : scene - firstScenes[k];
    long bin = k < 0 ? scene : past == 0 ? firstBins[k] : bins.stills.get(k).end + past - 1;
    return (double) bin / lanes + slack();
  }

  /** The scene that holds during a step which starts in a phase. */
  public int scene(int phase) {
    int k = last(firstPhases, phase);
    if (k < 0) {
      return phase;
    }
    return (int) (firstScenes[k] + Math.max(0, binOf(phase) - bins.stills.get(k).end + 1));
  }

  /** The phase of a step, which is not negative. */
  public int phase(long step) {
    return phase(step, 0);
  }

  /**
   * The same for movers that are ahead of their schedules.
   *
   * @param ahead steps; whole ones unless the table is rounded
   */
  public int phase(long step, double ahead) {
    return phaseOf(bin(step, ahead));
  }

  private long bin(long step, double ahead) {
    double whole = Math.floor(ahead * lanes);
    long inCycle = step * lanes + (long) whole - prefixBins;
    if (inCycle < 0 && prefixBins > 0) {
      return Math.max(0, inCycle + prefixBins);
    }
    if (!bins.rounded) {
      return prefixBins + Math.floorMod(inCycle, (long) bins.cycle);
    }
    // The products may overflow, but their difference is under two cycles, and so comes out right.
    long laps = (long) (inCycle / Math.scalb((double) cycleUnits, -unitBits));
    long part = Math.min((1L << unitBits) - 1, (long) Math.scalb(ahead * lanes - whole, unitBits));
    return binAt((inCycle << unitBits) + part - laps * cycleUnits);
  }

  private long binAt(long units) {
    return prefixBins + (Math.floorMod(units, cycleUnits) >> unitBits);
  }

  /** The phases in which a step may end that starts in this one. */
  public int[] successors(int phase) {
    long bin = binOf(phase);
    int k = last(firstPhases, phase);
    if (k >= 0 && firstPhases[k] == phase && bins.folded(bins.stills.get(k)) > 0) {
      return IntStream.rangeClosed(phase, phase + lanes).toArray();
    }
    if (bin + lanes < prefixBins) {
      return new int[] {phaseOf(bin + lanes)};
    }
    // The times in the bin, a step later. The last bin of the cycle may be short.
    long from = (bin - prefixBins + lanes) << unitBits;
    long width = Math.min(1L << unitBits, cycleUnits - ((bin - prefixBins) << unitBits));
    long to = from + width - 1;
    boolean wraps = from / cycleUnits != to / cycleUnits;
    return LongStream.of(from, to, wraps ? -1 : to, wraps ? 0 : to)
        .mapToInt(units -> phaseOf(binAt(units)))
        .distinct()
        .toArray();
  }

  /** All runs of phases that so many steps may pass, each from {@code phase} to where they end. */
  public List<int[]> courses(int phase, int steps) {
    List<int[]> courses = List.of(new int[] {phase});
    for (int step = 0; step < steps; step++) {
      List<int[]> longer = new ArrayList<>();
      for (int[] course : courses) {
        for (int next : successors(course[step])) {
          int[] copy = Arrays.copyOf(course, step + 2);
          copy[step + 1] = next;
          longer.add(copy);
        }
      }
      courses = longer;
    }
    return courses;
  }

  /**
   * The first step from which a scene never holds again; {@link Long#MAX_VALUE} for one of the
   * cycle.
   */
  public long overAt(int scene, double ahead) {
    if (scene >= scene(prefix)) {
      return Long.MAX_VALUE;
    }
    long next = Math.round((start(scene + 1) - slack()) * lanes);
    return Math.max(0, -Math.floorDiv((long) Math.floor(ahead * lanes) - next, lanes));
  }

  /** For how many steps, from one on, nothing is going to move. */
  public long stillFor(long step, double ahead) {
    long bin = bin(step, ahead);
    int k = last(firstBins, bin);
    return k < 0 ? 0 : Math.max(0, bins.stills.get(k).end - bin) / lanes;
  }

  private int phaseOf(long bin) {
    int k = last(firstBins, bin);
    if (k < 0) {
      return (int) bin;
    }
    long past = bin - firstBins[k] - bins.folded(bins.stills.get(k));
    return (int) (firstPhases[k] + Math.max(0, past));
  }

  /** The last bin of a phase. */
  private long binOf(int phase) {
    int k = last(firstPhases, phase);
    return k < 0 ? phase : firstBins[k] + bins.folded(bins.stills.get(k)) + phase - firstPhases[k];
  }

  /** The index of the last value that is at most {@code key}, or -1. */
  private static int last(long[] rising, long key) {
    int found = Arrays.binarySearch(rising, key);
    return found >= 0 ? found : -found - 2;
  }
}
