package org.vnav.formats.internal.report;

import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Path2D;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.vnav.formats.internal.io.Resources;

/** Letters as pen strokes, for machines that have no fonts. The shapes are in {@code font.txt}. */
final class StrokeFont {
  private static final double CAPITAL = 10;
  private static final double SPACING = 2.3;
  private static final double SPACE = 4.2;

  private record Glyph(double width, Path2D strokes) {}

  private final Map<Character, Glyph> glyphs = new HashMap<>();

  StrokeFont() {
    glyphs.put(' ', new Glyph(SPACE - SPACING, new Path2D.Double()));
    Resources.text(StrokeFont.class, "font.txt")
        .lines()
        .filter(line -> !line.startsWith("//"))
        .forEach(line -> glyphs.put(line.charAt(0), parse(line.substring(2).split(" ", -1))));
  }

  private static Glyph parse(String[] words) {
    Path2D path = new Path2D.Double();
    for (int at = 1; at < words.length; at++) {
      String word = words[at];
      double[] n =
          Arrays.stream(word.substring(1).split(",", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      switch (word.charAt(0)) {
        case 'M' -> path.moveTo(n[0], -n[1]);
        case 'L' -> path.lineTo(n[0], -n[1]);
        default ->
            path.append(
                new Arc2D.Double(
                    n[0] - n[2], -n[1] - n[3], 2 * n[2], 2 * n[3], n[4], n[5], Arc2D.OPEN),
                word.charAt(0) == 'C');
      }
    }
    return new Glyph(Double.parseDouble(words[0]), path);
  }

  /** A line of text from the origin, y down. Accents are dropped; other letters show as "?". */
  Path2D strokes(String text, double capitalHeight) {
    Path2D line = new Path2D.Double();
    Glyph unknown = Objects.requireNonNull(glyphs.get('?'));
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    double x = 0;
    for (int at = 0; at < plain.length(); at++) {
      Glyph glyph = glyphs.getOrDefault(plain.charAt(at), unknown);
      line.append(
          glyph.strokes().getPathIterator(AffineTransform.getTranslateInstance(x, 0)), false);
      x += glyph.width() + SPACING;
    }
    line.transform(
        AffineTransform.getScaleInstance(capitalHeight / CAPITAL, capitalHeight / CAPITAL));
    return line;
  }
}
