package org.vnav.formats.internal.map;

import org.vnav.core.InputException;

/** Netpbm grey maps, as text (P2) or binary (P5), with 8 or 16 bits. */
final class Pgm {
  private static final int MAX_WHITE = 65535;
  private static final String SAVE_AGAIN = "save or copy the image again";

  private final byte[] bytes;
  private int at = 2;

  private Pgm(byte[] bytes) {
    this.bytes = bytes;
  }

  static Cells decode(byte[] bytes, Shading shading) {
    return new Pgm(bytes).cells(bytes[1] == '2', shading);
  }

  private Cells cells(boolean text, Shading shading) {
    int width = number();
    int height = number();
    int white = number();
    Cells.checkSize(width, height);
    if (white < 1 || white > MAX_WHITE) {
      throw new InputException("its greatest grey level is " + white, SAVE_AGAIN);
    }
    boolean wide = white > 255;
    // As text, a pixel takes a separator and a digit at least.
    long needed = (long) width * height * (text || wide ? 2 : 1);
    if (!text) {
      endHeader(needed);
    }
    if (bytes.length - at < needed) {
      throw cutShort();
    }
    byte[] table = shading.table(white);
    Cells cells = new Cells(width, height);
    for (int row = 0; row < height; row++) {
      int start = cells.startOfImageRow(row);
      for (int column = 0; column < width; column++) {
        int level = text ? number() : wide ? nextByte() << 8 | nextByte() : nextByte();
        if (level > white) {
          throw new InputException("a pixel is " + level + ", and white is " + white, SAVE_AGAIN);
        }
        cells.values[start + column] = table[level];
      }
    }
    skipBlanks();
    if (at < bytes.length) {
      // A wrong width, or line endings converted inside the pixels, would shear the whole map.
      throw new InputException(
          "it has more data than " + width + " x " + height + " pixels",
          SAVE_AGAIN + ", as binary");
    }
    return cells;
  }

  /** One blank ends the header. Programs on Windows write two, which only the length can tell. */
  private void endHeader(long needed) {
    skipComment();
    boolean two = bytes.length - at >= needed + 2 && bytes[at] == '\r' && bytes[at + 1] == '\n';
    at += two ? 2 : 1;
  }

  private int nextByte() {
    return bytes[at++] & 0xFF;
  }

  private int number() {
    skipBlanks();
    if (at == bytes.length) {
      throw cutShort();
    }
    int start = at;
    long value = 0;
    while (at < bytes.length
        && bytes[at] >= '0'
        && bytes[at] <= '9'
        && value <= Integer.MAX_VALUE) {
      value = value * 10 + bytes[at++] - '0';
    }
    if (at == start || value > Integer.MAX_VALUE) {
      throw new InputException("it has no valid number at byte " + start, SAVE_AGAIN);
    }
    return (int) value;
  }

  private void skipBlanks() {
    skipComment();
    while (at < bytes.length && (bytes[at] == ' ' || (bytes[at] >= '\t' && bytes[at] <= '\r'))) {
      at++;
      skipComment();
    }
  }

  private void skipComment() {
    if (at < bytes.length && bytes[at] == '#') {
      while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
        at++;
      }
    }
  }

  private static InputException cutShort() {
    return new InputException("it is cut short", SAVE_AGAIN);
  }
}
