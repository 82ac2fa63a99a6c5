package org.vnav.core.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.vnav.core.InputException;
import org.vnav.core.geometry.Box;
import org.vnav.core.geometry.Shape;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.Text;
import org.vnav.core.world.Motion;

/**
 * A mapping, list or single value of a world file, or of a file to which it refers. A method that
 * meets something else than it asks for throws an {@link InputException} with file and line.
 *
 * <p>In the world file, a key for which no reader has asked is an error. Not thread-safe.
 */
public interface Section {
  /** {@code file:line}. */
  String place();

  boolean isMapping();

  boolean isList();

  /**
   * Refuses, with a suggestion, any key but these and those already asked for. Call it before
   * reading a mapping, so that a misspelt key is reported ahead of its consequences.
   */
  Section only(String... keys);

  /** The keys of a mapping, in the file's order. */
  List<String> keys();

  Optional<Section> find(String key);

  /** The value of a key that must be there. */
  Section get(String key);

  /** Which of these keys the mapping has; it must have exactly one. */
  String oneOf(String... keys);

  /** The entries of a list; none if the value was left empty. */
  List<Section> items();

  String text();

  /** One of some words, written in any case; returned as it is spelt here. */
  String choice(String... words);

  boolean flag();

  /** A finite number, at most 10⁹ in size. */
  double number();

  int integer();

  /** A list of numbers, of any length. */
  double[] numbers();

  /** A list of one number for each name, such as {@code tuple("t", "dx", "dy")}. */
  double[] tuple(String... names);

  /** The shape that this mapping gives under {@code box}, {@code disc} or {@code polygon}. */
  Shape shape();

  /** The schedule that this mapping gives under {@code rotate} or {@code waypoints}. */
  Motion motion();

  /** The content of the file that this value names, relative to the file in which it stands. */
  byte[] file();

  /** The YAML or JSON file that this value names. Keys that nobody asks for are allowed there. */
  Section document();

  /**
   * The rows of the table of numbers that this value names, each with the given columns. They are
   * found by name if the file has a header, and otherwise taken in order. Cells may be separated by
   * commas, semicolons, tabs or spaces.
   */
  List<double[]> table(String... columns);

  /** Runs constructors that check their arguments, and gives their errors this place. */
  <T> T make(Supplier<T> constructor);

  /** Tells the user something that is not an error. */
  void note(String text);

  default InputException error(String problem, String remedy) {
    return new InputException(place(), problem, remedy);
  }

  /** Refuses a key that a robot model cannot honour, rather than ignoring it. */
  default void refuse(String key, String model, String remedy) {
    if (has(key)) {
      throw get(key).error("'" + key + "' does not apply to a " + model, remedy);
    }
  }

  /** The same for keys that only a lattice kernel honours. */
  default void refuseKernelKeys(String model, String... keys) {
    for (String key : keys) {
      refuse(key, model, "leave it out, or use a double_integrator");
    }
  }

  default void noteOverhang(double radius, String part, double reach) {
    noteOverhang(radius, part, reach, "");
  }

  /** Tells the user, on a robot's keys, if a part of it lies outside the disc that is protected. */
  default void noteOverhang(double radius, String part, double reach, String better) {
    if (reach > radius) {
      note(
          "only a disc of radius "
              + Text.number(radius)
              + " m is kept clear and judged, and "
              + part
              + " is "
              + Text.number(reach)
              + " m from its centre, so it may hit things with no rule broken. To protect the"
              + " whole robot, give a radius that covers it"
              + (better.isEmpty() ? "" : ", or " + better));
    }
  }

  default boolean has(String key) {
    return find(key).isPresent();
  }

  default Vec2 point() {
    double[] xy = tuple("x", "y");
    return new Vec2(xy[0], xy[1]);
  }

  default Box box() {
    only("min", "max");
    return make(() -> new Box(get("min").point(), get("max").point()));
  }

  default double number(String key) {
    return get(key).number();
  }

  default double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  /** A number between two bounds, both included. */
  default double within(String key, double least, double most) {
    double value = number(key);
    if (value < least || value > most) {
      throw get(key)
          .error(
              key + " is " + Text.number(value),
              "give a number from " + Text.number(least) + " to " + Text.number(most));
    }
    return value;
  }

  default double within(String key, double fallback, double least, double most) {
    return has(key) ? within(key, least, most) : fallback;
  }

  default int integer(String key, int fallback) {
    return has(key) ? get(key).integer() : fallback;
  }

  default boolean flag(String key, boolean fallback) {
    return has(key) ? get(key).flag() : fallback;
  }

  /** The entries of a list that may be left out. */
  default List<Section> items(String key) {
    return has(key) ? get(key).items() : List.of();
  }
}
