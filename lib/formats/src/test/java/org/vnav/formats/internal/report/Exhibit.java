package org.vnav.formats.internal.report;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.vnav.core.Promise;
import org.vnav.core.control.Reason;
import org.vnav.core.control.State;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Disc;
import org.vnav.core.geometry.Pose;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.judge.Judge;
import org.vnav.core.internal.judge.Mover;
import org.vnav.core.internal.judge.Scene;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.core.internal.view.Chart;
import org.vnav.core.internal.view.Display;
import org.vnav.core.internal.view.Layer;
import org.vnav.core.internal.view.Sketch;
import org.vnav.core.internal.view.Slice;
import org.vnav.core.internal.view.Slicer;
import org.vnav.core.world.DoubleIntegrator;
import org.vnav.core.world.Mission;
import org.vnav.core.world.Motion;
import org.vnav.core.world.Obstacle;
import org.vnav.core.world.Rule;
import org.vnav.core.world.World;

/** A small world with one of everything that a picture can show. */
final class Exhibit {
  static final String ODD_NAME =
      "</script><img src=x onerror=\"document.title='run'\">{{style}} $1";

  static final World WORLD =
      World.builder(Box.of(0, 0, 10, 6), new DoubleIntegrator(0.3, 1, 2, 0))
          .obstacle(Obstacle.fixed(ODD_NAME, Box.of(6, 0.5, 7, 2)))
          .obstacle(
              new Obstacle(
                  "blade", Box.of(2, 4.4, 3.4, 4.6), new Motion.Rotation(new Vec2(2, 4.5), 8)))
          .obstacle(Obstacle.fixed("eye", new Disc(new Vec2(8.5, 5.5), 0.1)))
          .obstacle(Obstacle.fixed("screen", Box.of(8.2, 4.6, 8.8, 4.8)))
          .rule(new Rule.StayHidden("eye", 2.5, 0))
          .mission(Mission.of(new Vec2(1, 1.25), new Vec2(9, 1.25)))
          .build();

  /** Good to the left of x = 5 + time, for whole seconds. */
  static final Slicer SLICER =
      new Slicer() {
        @Override
        public String goodName() {
          return "fine";
        }

        @Override
        public String badName() {
          return "doomed";
        }

        @Override
        public String caption(double time, State state) {
          return "second " + (int) time;
        }

        @Override
        public double cell() {
          return 1;
        }

        @Override
        public Slice slice(double time, State state, Box window) {
          BitSet good = new BitSet();
          for (int row = 0; row < 6; row++) {
            good.set(10 * row, 10 * row + Math.min(10, 5 + (int) time));
          }
          return new Slice(Vec2.ZERO, 1, 10, 6, good);
        }
      };

  /** What a method other than the kernel might add. */
  static final Display EXTRAS =
      new Display() {
        @Override
        public void backdrop(Sketch sketch) {
          List<Vec2> branch = List.of(new Vec2(1, 3), new Vec2(2, 3.5));
          sketch.add(new Layer("tree", Layer.Ink.GREY), Sketch.Kind.SEGMENTS, branch);
          sketch.area(new Layer("seen free", Layer.Ink.SKY), Box.of(0.2, 2, 0.8, 3));
        }

        @Override
        public void overlay(double time, State state, Sketch sketch) {
          List<Vec2> ahead = List.of(new Vec2(state.x, 2.5), new Vec2(state.x + 1, 2.5));
          sketch.add(new Layer("scan", Layer.Ink.ORANGE), Sketch.Kind.DOTS, ahead);
          sketch.add(new Layer("plan", Layer.Ink.BLACK), Sketch.Kind.LINE, ahead);
        }

        @Override
        public List<Chart> charts() {
          return List.of(
              Chart.of("Voltage", "V", (time, s) -> time < 1 ? Double.NaN : 2 * time, 12.0));
        }
      };

  /** On the line y = 3.5 from 2 s to 6 s. */
  record Walker(String name, Shape shape, double appears, double leaves) implements Mover {
    Walker() {
      this("walker", new Disc(new Vec2(0.5, 3.5), 0.3), 2, 6);
    }

    @Override
    public Pose poseAt(double time) {
      return new Pose(time, 0, 0);
    }

    @Override
    public double speedBound(double from, double to) {
      return 1;
    }
  }

  static final Scene SCENE = Scene.of(WORLD).withMovers(List.of(new Walker()));

  private Exhibit() {}

  /**
   * The report of 8 s at 1 m/s through the oddly named block, with nothing known from 6.5 to 7 s.
   */
  static Path report(Path file, Display display) {
    Report report = new Report(ODD_NAME, SCENE, display, true);
    Judge judge = new Judge(SCENE, 0);
    for (int k = 0; k <= 400; k++) {
      if (k > 325 && k < 350) {
        report.interrupt();
        judge.interrupt();
      } else {
        State state = new State().set(1 + k / 50.0, 1.25, 1, 0);
        judge.sample(k / 50.0, state);
        report.sample(k / 50.0, state);
      }
    }
    report.note(ODD_NAME);
    report.mark(1, Reason.Level.WARN, ODD_NAME);
    report.write(file, outcome(judge, 8));
    return file;
  }

  static Outcome outcome(Judge judge, double seconds) {
    return new Outcome(
        judge.verdict(), Promise.NONE, seconds, List.of(), Map.of(), Map.of("lap_time", 9.5));
  }
}
