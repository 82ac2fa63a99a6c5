package org.vnav.formats.internal.report;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A looping GIF in which each frame holds only the pixels that have changed. */
final class Gif {
  private static final String FORMAT = "javax_imageio_gif_image_1.0";

  /** Flat drawings need few colours, and fewer make a smaller file. */
  private static final int COLOURS = 63;

  /** The index of a pixel that the frame before shows through. */
  private static final int UNCHANGED = COLOURS;

  /** Frames, evenly spread, whose commonest colours make the palette. */
  private static final int SAMPLED = 4;

  private final int[] palette = new int[COLOURS + 1];
  private final Map<Integer, Integer> indices = new HashMap<>();
  private int[] shown = {};

  private Gif(int count, IntFunction<BufferedImage> frames, List<Color> kept) {
    Map<Integer, Integer> pixelsByColour = new HashMap<>();
    for (int k = 0; k < SAMPLED; k++) {
      for (int rgb : pixels(frames.apply(k * count / SAMPLED))) {
        pixelsByColour.merge(rgb, 1, Integer::sum);
      }
    }
    kept.forEach(colour -> pixelsByColour.put(colour.getRGB(), Integer.MAX_VALUE));
    int[] commonest =
        pixelsByColour.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(COLOURS)
            .mapToInt(Map.Entry::getKey)
            .toArray();
    System.arraycopy(commonest, 0, palette, 0, commonest.length);
  }

  /**
   * Writes one or more frames of one size, each shown for so many hundredths of a second.
   *
   * @param kept opaque colours that stay exact, however few pixels have them
   */
  static void write(
      OutputStream out,
      int count,
      IntFunction<BufferedImage> frames,
      int hundredths,
      List<Color> kept)
      throws IOException {
    Gif gif = new Gif(count, frames, kept);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.prepareWriteSequence(null);
      for (int k = 0; k < count; k++) {
        BufferedImage changes = gif.changes(frames.apply(k));
        IIOMetadata metadata =
            writer.getDefaultImageMetadata(new ImageTypeSpecifier(changes), null);
        metadata.mergeTree(FORMAT, playback(hundredths, k == 0));
        writer.writeToSequence(new IIOImage(changes, null, metadata), null);
      }
      writer.endWriteSequence();
    } finally {
      writer.dispose();
    }
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  private BufferedImage changes(BufferedImage frame) {
    int[] now = pixels(frame);
    int[] changed = new int[now.length];
    for (int at = 0; at < now.length; at++) {
      boolean same = at < shown.length && shown[at] == now[at];
      changed[at] = same ? UNCHANGED : indices.computeIfAbsent(now[at], this::nearest);
    }
    shown = now;
    IndexColorModel colours =
        new IndexColorModel(8, palette.length, palette, 0, false, UNCHANGED, DataBuffer.TYPE_BYTE);
    BufferedImage image =
        new BufferedImage(
            frame.getWidth(), frame.getHeight(), BufferedImage.TYPE_BYTE_INDEXED, colours);
    image.getRaster().setSamples(0, 0, frame.getWidth(), frame.getHeight(), 0, changed);
    return image;
  }

  private int nearest(int rgb) {
    int best = 0;
    for (int k = 1; k < COLOURS; k++) {
      if (squaredDistance(rgb, palette[k]) < squaredDistance(rgb, palette[best])) {
        best = k;
      }
    }
    return best;
  }

  private static int squaredDistance(int one, int other) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int gap = ((one >> shift) & 0xff) - ((other >> shift) & 0xff);
      sum += gap * gap;
    }
    return sum;
  }

  private static IIOMetadataNode playback(int hundredths, boolean first) {
    IIOMetadataNode root = new IIOMetadataNode(FORMAT);
    IIOMetadataNode control = child(root, "GraphicControlExtension");
    control.setAttribute("disposalMethod", "doNotDispose");
    control.setAttribute("userInputFlag", "FALSE");
    control.setAttribute("transparentColorFlag", "TRUE");
    control.setAttribute("transparentColorIndex", Integer.toString(UNCHANGED));
    control.setAttribute("delayTime", Integer.toString(hundredths));
    if (first) {
      IIOMetadataNode loop = child(child(root, "ApplicationExtensions"), "ApplicationExtension");
      loop.setAttribute("applicationID", "NETSCAPE");
      loop.setAttribute("authenticationCode", "2.0");
      loop.setUserObject(new byte[] {1, 0, 0}); // A count of 0 repeats for ever.
    }
    return root;
  }

  private static IIOMetadataNode child(IIOMetadataNode parent, String name) {
    IIOMetadataNode node = new IIOMetadataNode(name);
    parent.appendChild(node);
    return node;
  }
}
