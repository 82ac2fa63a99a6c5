package org.vnav.formats.internal.text;

import java.io.BufferedWriter;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/**
 * Writes CSV with commas, decimal points and {@code \n}, in any locale. A failure to write is an
 * {@link UncheckedIOException}. Call {@link #flush} at the end. Not thread-safe.
 */
public final class CsvWriter implements Flushable {
  private final Writer out;
  private final StringBuilder row = new StringBuilder();
  private int cells;

  public CsvWriter(Writer out) {
    this.out = new BufferedWriter(out, 1 << 16);
  }

  /** Writes UTF-8. */
  public CsvWriter(OutputStream out) {
    this(new OutputStreamWriter(out, StandardCharsets.UTF_8));
  }

  /** Writes a whole row of {@link #text}, such as the header. */
  public CsvWriter row(String... texts) {
    for (String text : texts) {
      text(text);
    }
    return endRow();
  }

  /** A number that reads back as the same double. */
  public CsvWriter number(double value) {
    cell().append(value);
    return this;
  }

  public CsvWriter number(long value) {
    cell().append(value);
    return this;
  }

  /** A user's text. What a spreadsheet would run as a formula gets an apostrophe before it. */
  public CsvWriter text(String text) {
    boolean formula =
        !text.isEmpty()
            && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
            && Double.isNaN(Numbers.parse(text));
    return verbatim(formula ? "'" + text : text);
  }

  /** Our own text, which must arrive unchanged, such as the controls {@code -- -0}. */
  public CsvWriter verbatim(String text) {
    boolean plain = true;
    for (int at = 0; at < text.length(); at++) {
      plain &= ",\";\t\n\r".indexOf(text.charAt(at)) < 0;
    }
    cell().append(plain ? text : '"' + text.replace("\"", "\"\"") + '"');
    return this;
  }

  public CsvWriter endRow() {
    try {
      out.append(row.append('\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    row.setLength(0);
    cells = 0;
    return this;
  }

  private StringBuilder cell() {
    return cells++ == 0 ? row : row.append(',');
  }

  @Override
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
