package org.vnav.formats.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.vnav.core.Promise;
import org.vnav.core.geometry.Box;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.view.Picture;
import org.vnav.core.world.World;
import org.vnav.formats.internal.io.AtomicFile;
import org.vnav.formats.internal.world.LeftOut;

/** A picture as a PNG, with title, axes and legend. */
public final class Plot {
  /** Pixels. */
  public static final int USUAL_WIDTH = 1280;

  private static final int SIDE = 40;
  private static final int TOP = 96;
  private static final int LINE = 28;
  private static final double SMALL = 11;
  private static final Color GREY = new Color(0x566174);

  private final StrokeFont font = new StrokeFont();
  private final Box bounds;
  private final double scale;
  private final double tickStep;
  private final int left;
  private final int width;
  private final WorldPainter painter;

  private Plot(Picture picture, int width, WorldPainter.RobotAt place) {
    this.width = width;
    bounds = picture.scene().world().bounds();
    double rough = Math.min((width - 4.0 * SIDE) / bounds.width(), 0.8 * width / bounds.height());
    tickStep = roundStep(90 / rough);
    double labels = 0;
    for (double tick : ticks(bounds.min().y(), bounds.max().y())) {
      labels = Math.max(labels, measure(label(tick), SMALL));
    }
    int margin = SIDE + 30 + (int) labels;
    scale = Math.min((width - margin - SIDE) / bounds.width(), 0.8 * width / bounds.height());
    painter = new WorldPainter(picture, scale, place);
    left = margin + (width - margin - SIDE - painter.image.getWidth()) / 2;
  }

  public static void write(Path path, String title, Picture picture) {
    write(path, title, picture, USUAL_WIDTH);
  }

  /** Writes a plot that is {@code width} pixels wide, and as high as the world needs. */
  public static void write(Path path, String title, Picture picture, int width) {
    Promise promise = picture.promise();
    String footer = "Promise of the method (" + promise.method() + "): " + promise.statement();
    BufferedImage image =
        new Plot(picture, width, WorldPainter.RobotAt.START).compose(title, picture, footer);
    AtomicFile.write(path, out -> Png.write(image, out));
  }

  /** One frame of an animation, with the legend that all its frames share. */
  static BufferedImage frame(
      String title, Picture picture, int width, Map<String, WorldPainter.Look> legend) {
    Plot plot = new Plot(picture, width, WorldPainter.RobotAt.STATE);
    plot.painter.legend.clear();
    plot.painter.legend.putAll(legend);
    return plot.compose(title, picture, "Method: " + picture.promise().method());
  }

  /** What the picture shows, in words. */
  public static String caption(Picture picture) {
    return picture
        .display()
        .slicer()
        .map(slicer -> slicer.caption(picture.time(), picture.state()))
        .orElse("At " + Text.number(picture.time()) + " s");
  }

  private BufferedImage compose(String title, Picture picture, String footer) {
    int bottom = TOP + painter.image.getHeight();
    List<List<String>> rows = legendRows();
    List<String> promise = wrapped(footer);
    BufferedImage image =
        new BufferedImage(
            width,
            bottom + 110 + LINE * (rows.size() + promise.size() - 1),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D g = WorldPainter.smooth(image);
    g.setPaint(Color.WHITE);
    g.fillRect(0, 0, width, image.getHeight());
    g.drawImage(painter.image, left, TOP, null);
    g.setPaint(WorldPainter.INK);
    fitted(g, title, 44, 19);
    g.setPaint(GREY);
    World world = picture.scene().world();
    fitted(
        g,
        caption(picture)
            + (world.leftOut().isEmpty() ? "" : "; " + LeftOut.DOUBT + ": see left_out"),
        74,
        13);
    for (int k = 0; k < promise.size(); k++) {
      fitted(g, promise.get(k), image.getHeight() - 22 - LINE * (promise.size() - 1 - k), SMALL);
    }
    axes(g, bottom);
    for (int row = 0; row < rows.size(); row++) {
      legend(g, rows.get(row), bottom + 84 + LINE * row);
    }
    return image;
  }

  /** Some words in lines that fit the picture. */
  private List<String> wrapped(String words) {
    List<String> lines = new ArrayList<>();
    for (String word : words.split(" ", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && measure(lines.get(last) + " " + word, SMALL) <= width - 2 * SIDE) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }

  private void axes(Graphics2D g, int bottom) {
    int right = left + painter.image.getWidth();
    Path2D lines =
        new Path2D.Double(
            new Rectangle2D.Double(left - 0.5, TOP - 0.5, right - left + 1, bottom - TOP + 1));
    for (double tick : ticks(bounds.min().x(), bounds.max().x())) {
      double x = left + (tick - bounds.min().x()) * scale;
      lines.append(new Line2D.Double(x, bottom, x, bottom + 6), false);
      text(g, label(tick), x - measure(label(tick), SMALL) / 2, bottom + 24, SMALL);
    }
    double labels = 0;
    for (double tick : ticks(bounds.min().y(), bounds.max().y())) {
      double y = bottom - (tick - bounds.min().y()) * scale;
      lines.append(new Line2D.Double(left - 6, y, left, y), false);
      double size = measure(label(tick), SMALL);
      text(g, label(tick), left - 12 - size, y + SMALL / 2, SMALL);
      labels = Math.max(labels, size);
    }
    g.setStroke(new BasicStroke(1));
    g.draw(lines);
    double half = measure("x (m)", SMALL) / 2;
    text(g, "x (m)", (left + right) / 2.0 - half, bottom + 48, SMALL);
    Graphics2D turned = (Graphics2D) g.create();
    turned.translate(left - 28 - labels, (TOP + bottom) / 2.0);
    turned.rotate(-Math.PI / 2);
    text(turned, "y (m)", -half, 0, SMALL);
  }

  private List<List<String>> legendRows() {
    List<List<String>> rows = new ArrayList<>();
    double x = width;
    for (String name : painter.legend.keySet()) {
      if (x + entryWidth(name) > width) {
        rows.add(new ArrayList<>());
        x = SIDE;
      }
      rows.get(rows.size() - 1).add(name);
      x += entryWidth(name);
    }
    return rows;
  }

  private double entryWidth(String name) {
    return 54 + measure(name, SMALL);
  }

  private void legend(Graphics2D g, List<String> names, double y) {
    double x = SIDE;
    for (String name : names) {
      boolean round = name.equals("goal") || name.equals("start") || name.endsWith(" here");
      Objects.requireNonNull(painter.legend.get(name))
          .draw(
              g,
              round
                  ? new Ellipse2D.Double(x + 3, y - 13, 16, 16)
                  : new Rectangle2D.Double(x, y - 13, 20, 16));
      g.setPaint(WorldPainter.INK);
      text(g, name, x + 28, y, SMALL);
      x += entryWidth(name);
    }
  }

  /** The least of 1, 2 and 5 times a power of ten that is at least {@code least}. */
  private static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
  }

  private List<Double> ticks(double min, double max) {
    List<Double> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(min / tickStep - 1e-9); k <= max / tickStep + 1e-9; k++) {
      ticks.add(k * tickStep);
    }
    return ticks;
  }

  private static String label(double tick) {
    return Text.number(tick, 12);
  }

  private double measure(String text, double size) {
    return font.strokes(text, size).getBounds2D().getMaxX();
  }

  /** A line at the left margin, made smaller if it would not fit. */
  private void fitted(Graphics2D g, String text, double y, double size) {
    text(g, text, SIDE, y, size * Math.min(1, (width - 2 * SIDE) / measure(text, size)));
  }

  private void text(Graphics2D g, String text, double x, double y, double size) {
    g.setStroke(
        new BasicStroke((float) (0.125 * size), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    g.draw(
        font.strokes(text, size)
            .createTransformedShape(AffineTransform.getTranslateInstance(x, y)));
  }
}
