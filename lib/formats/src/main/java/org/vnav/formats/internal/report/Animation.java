package org.vnav.formats.internal.report;

import java.awt.Color;
import java.awt.Transparency;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vnav.core.control.Command;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.sim.Observer;
import org.vnav.core.internal.sim.Simulation;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.internal.view.Sketch;
import org.vnav.formats.internal.io.AtomicFile;

/** Collects a run of any length in bounded memory, and writes it as a GIF. Not thread-safe. */
public final class Animation implements Observer {
  /** Past this, every other frame is dropped and the interval doubles. */
  private static final int MOST_FRAMES = 300;

  private static final int WIDTH = 800;
  private static final int HUNDREDTHS_A_FRAME = 10;

  /** Pixels across a painting that is made only to learn what its legend needs. */
  private static final double THUMBNAIL = 16;

  private final Simulation simulation;
  private final List<Picture> frames = new ArrayList<>();

  /** Simulated seconds between frames. */
  private double interval = 0.4;

  /** An animation of a simulation that is about to be run. */
  public Animation(Simulation simulation) {
    this.simulation = simulation;
  }

  /** What a method drew at one instant. */
  private record Still(Sketch drawn) implements Display {
    @Override
    public void overlay(double time, State state, Sketch sketch) {
      drawn.figures().forEach(each -> sketch.add(each.layer(), each.kind(), each.points()));
    }
  }

  @Override
  public void sampled(double time, State truth, Command command) {
    if (time < frames.size() * interval - 1e-9) {
      return;
    }
    Sketch drawn = new Sketch();
    simulation.display().overlay(time, truth, drawn);
    frames.add(
        new Picture(
            simulation.scene(),
            new Still(drawn),
            simulation.controller().promise(),
            time,
            new State(truth.extra.length).set(truth)));
    if (frames.size() > MOST_FRAMES) {
      for (int k = 1; k < frames.size(); k++) {
        frames.remove(k);
      }
      interval *= 2;
    }
  }

  /** Writes the frames so far, under one legend so that all have one size. */
  public void write(Path path, String title) {
    Box bounds = simulation.scene().world().bounds();
    double scale = THUMBNAIL / Math.max(bounds.width(), bounds.height());
    Map<String, WorldPainter.Look> legend = new LinkedHashMap<>();
    for (Picture frame : frames) {
      legend.putAll(new WorldPainter(frame, scale, WorldPainter.RobotAt.STATE).legend);
    }
    List<Color> named = new ArrayList<>();
    for (WorldPainter.Look look : legend.values()) {
      if (look.paint() instanceof Color colour && colour.getTransparency() == Transparency.OPAQUE) {
        named.add(colour);
      }
    }
    AtomicFile.write(
        path,
        out ->
            Gif.write(
                out,
                frames.size(),
                k -> Plot.frame(title, frames.get(k), WIDTH, legend),
                HUNDREDTHS_A_FRAME,
                named));
  }
}
