package org.vnav.formats.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.vnav.core.InputException;
import org.vnav.formats.internal.text.CsvLines.Line;

/**
 * What the top of a table tells: its delimiter, its header, and where the wanted columns are.
 *
 * @param places for each wanted column, its index in a row
 */
record CsvLayout(char delimiter, List<String> header, List<Integer> places) {
  static final int MAX_TITLE_LINES = 100;

  private static final char[] DELIMITERS = {';', '\t', ',', '|', ' '};
  private static final Set<String> SI_UNITS =
      Set.of(
          "s", "sec", "seconds", "m", "metres", "meters", "m/s", "m/s2", "m/s^2", "m/s²", "rad",
          "rad/s");

  /**
   * Reads up to the first row of data. Without a header, if allowed, columns are taken in order.
   */
  static CsvLayout find(String file, CsvLines lines, List<String> columns, boolean needsHeader) {
    List<Line> titles = new ArrayList<>();
    for (Line line = lines.next();
        line != null && titles.size() <= MAX_TITLE_LINES;
        line = lines.next()) {
      String place = file + ":" + line.number();
      if (line.text().indexOf(0) >= 0) {
        throw new InputException(place, "this is not a text file", "export the table as CSV");
      }
      for (char delimiter : DELIMITERS) {
        List<String> cells = cells(line, delimiter);
        if (names(cells).containsAll(columns)) {
          return named(place, delimiter, cells, columns);
        }
        boolean data = cells.size() == columns.size() && numbers(cells) == cells.size();
        if (data && !needsHeader && !line.text().startsWith("#")) {
          checkTitles(file, titles, delimiter, columns);
          lines.putBack(List.of(line));
          List<Integer> places = new ArrayList<>();
          for (int k = 0; k < columns.size(); k++) {
            places.add(k);
          }
          return new CsvLayout(delimiter, columns, places);
        }
      }
      titles.add(line);
    }
    throw noHeader(file, titles, columns, needsHeader);
  }

  private static CsvLayout named(
      String place, char delimiter, List<String> cells, List<String> columns) {
    List<String> names = names(cells);
    List<Integer> places = new ArrayList<>();
    for (String column : columns) {
      int at = names.indexOf(column);
      if (at != names.lastIndexOf(column)) {
        throw new InputException(place, "two columns are named " + column, "remove or rename one");
      }
      String cell = cells.get(at);
      int open = unitStart(cell);
      if (open < cell.length()
          && !SI_UNITS.contains(
              Words.trim(cell.substring(open + 1, cell.length() - 1)).toLowerCase(Locale.ROOT))) {
        throw new InputException(
            place,
            "the column " + Words.quote(cell) + " is not in SI units",
            "convert it to seconds, metres or radians");
      }
      places.add(at);
    }
    return new CsvLayout(delimiter, List.copyOf(cells), places);
  }

  /** What stands above a table without a header must be neither a damaged row nor another order. */
  private static void checkTitles(
      String file, List<Line> titles, char delimiter, List<String> columns) {
    for (Line title : titles) {
      List<String> cells = cells(title, delimiter);
      List<String> names = names(cells);
      boolean wrong =
          numbers(cells) * 2 >= Math.max(1, cells.size()) && !title.text().startsWith("#");
      for (int k = 0; k < names.size() && names.size() == columns.size(); k++) {
        wrong |= columns.contains(names.get(k)) && !columns.get(k).equals(names.get(k));
      }
      if (wrong) {
        throw new InputException(
            file + ":" + title.number(),
            "this line is neither the header nor a row of " + columns.size() + " numbers",
            "give the columns " + String.join(",", columns));
      }
    }
  }

  private static InputException noHeader(
      String file, List<Line> lines, List<String> columns, boolean needsHeader) {
    String wanted = String.join(",", columns);
    InputException fault =
        new InputException(
            file,
            lines.isEmpty()
                ? "the file is empty"
                : "there is no header "
                    + wanted
                    + (needsHeader ? "" : ", and no row of " + columns.size() + " numbers"),
            "start the table with the line " + wanted);
    int fewest = columns.size() - columns.size() / 3;
    for (Line line : lines) {
      for (char delimiter : DELIMITERS) {
        List<String> missing = new ArrayList<>(columns);
        missing.removeAll(names(cells(line, delimiter)));
        if (missing.size() < fewest) {
          fewest = missing.size();
          fault =
              new InputException(
                  file + ":" + line.number(),
                  "the header "
                      + Words.quote(line.text())
                      + " has no column "
                      + Words.alternatives(missing),
                  "name the columns " + wanted + ", in any order");
        }
      }
    }
    return fault;
  }

  private static List<String> cells(Line line, char delimiter) {
    List<String> cells = new ArrayList<>();
    // NumPy writes its header as a comment.
    String text = line.text().startsWith("#") ? line.text().substring(1) : line.text();
    CsvLines.split(text, delimiter, cells);
    return cells;
  }

  /** Header cells in lower case and without their units. */
  private static List<String> names(List<String> cells) {
    List<String> names = new ArrayList<>();
    for (String cell : cells) {
      // A spreadsheet keeps NumPy's comment sign with the first column, wherever that is moved.
      int start = cell.startsWith("#") ? 1 : 0;
      names.add(Words.trim(cell.substring(start, unitStart(cell))).toLowerCase(Locale.ROOT));
    }
    return names;
  }

  /** Whether a row gives the SI unit of each wanted column, as a second line of the header. */
  boolean isUnitRow(List<String> cells) {
    for (int at : places) {
      if (!SI_UNITS.contains(cells.get(at).replaceAll("[\\[\\]()]", ""))) {
        return false;
      }
    }
    return !places.isEmpty();
  }

  private static int unitStart(String cell) {
    int open = cell.endsWith(")") ? cell.indexOf('(') : cell.endsWith("]") ? cell.indexOf('[') : -1;
    return open < 0 ? cell.length() : open;
  }

  private static int numbers(List<String> cells) {
    int count = 0;
    for (String cell : cells) {
      count += Double.isNaN(Numbers.parse(cell.replace(',', '.'))) ? 0 : 1;
    }
    return count;
  }
}
