package org.vnav.ros.internal.node;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.vnav.core.InputException;
import org.vnav.core.internal.Home;
import org.vnav.core.internal.Text;
import org.vnav.core.internal.option.Option;
import org.vnav.ros.internal.msg.RclInterfaces.ParameterValue;

/**
 * A node's parameters. Each call declares one and returns its value. All but a {@link #liveFlag}
 * are read-only, because a guarantee depends on them.
 */
public final class Parameters {
  record Entry(ParameterValue value, String description, boolean readOnly) {}

  /**
   * What the manual says of a parameter.
   *
   * @param values the values that it takes, in words
   * @param fallback its default; empty if it has none
   */
  public record Declaration(String name, String values, String fallback, String description) {}

  static final ParameterValue NOT_SET = value(ParameterValue.NOT_SET, false, 0, 0, "");

  private final Map<String, Setting> settings;
  private final Set<String> aliases = new HashSet<>();
  private final NavigableMap<String, Entry> declared = new ConcurrentSkipListMap<>();
  private final Map<String, Declaration> declarations = new ConcurrentSkipListMap<>();

  Parameters(Map<String, Setting> settings) {
    this.settings = settings;
  }

  public String text(String name, String fallback, String description) {
    String text = read(name, fallback, "text", Function.identity());
    describe(name, "text", fallback, description);
    declare(name, value(ParameterValue.STRING, false, 0, 0, text), description, true);
    return text;
  }

  /**
   * A path, which is absent by default or when given as empty text. {@code ~/} is the home folder.
   */
  public Optional<Path> path(String name, String description) {
    String text = text(name, "", description);
    describe(name, "a path", "", description);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    // A shell leaves the tilde alone after ":=".
    return read(name, Optional.empty(), "a path", any -> Optional.of(Path.of(Home.expand(text))));
  }

  /** One of some words, in any case; the first is the default. */
  public String choice(String name, List<String> words, String description) {
    String kind = "one of " + String.join(", ", words);
    String word = read(name, words.get(0), kind, text -> oneOf(words, text));
    describe(name, kind, words.get(0), description);
    declare(
        name,
        value(ParameterValue.STRING, false, 0, 0, word),
        description + " (" + kind + ")",
        true);
    return word;
  }

  /** A finite number. */
  public double number(String name, double fallback, String description) {
    double number = read(name, fallback, "a number", Parameters::finite);
    describe(name, "a number", Text.number(fallback), description);
    declare(name, value(ParameterValue.DOUBLE, false, 0, number, ""), description, true);
    return number;
  }

  /** A finite number above zero. */
  public double positive(String name, double fallback, String description) {
    double number = number(name, fallback, description);
    describe(name, "a number above 0", Text.number(fallback), description);
    if (number <= 0) {
      throw refuse(name, "it is not above 0", "give a positive number");
    }
    return number;
  }

  /** A number between two bounds, both included. */
  public double within(
      String name, double fallback, double least, double most, String description) {
    double number = number(name, fallback, description);
    String values = "a number from " + Text.number(least) + " to " + Text.number(most);
    describe(name, values, Text.number(fallback), description);
    if (number < least || number > most) {
      throw refuse(name, "it is " + Text.number(number), "give " + values);
    }
    return number;
  }

  /** A time given in seconds, as nanoseconds, with every digit that was written; 0 by default. */
  public long nanos(String name, String description) {
    number(name, 0, description);
    return read(name, 0L, "a time in seconds", Parameters::toNanos);
  }

  public long integer(String name, long fallback, String description) {
    long number = read(name, fallback, "a whole number", Long::parseLong);
    describe(name, "a whole number", Long.toString(fallback), description);
    declare(name, value(ParameterValue.INTEGER, false, number, 0, ""), description, true);
    return number;
  }

  public boolean flag(String name, boolean fallback, String description) {
    boolean on = read(name, fallback, "true or false", Parameters::truth);
    describe(name, "true or false", Boolean.toString(fallback), description);
    declare(name, value(ParameterValue.BOOL, on, 0, 0, ""), description, true);
    return on;
  }

  /** A flag that {@code ros2 param set} may change. */
  public BooleanSupplier liveFlag(String name, boolean fallback, String description) {
    boolean on = read(name, fallback, "true or false", Parameters::truth);
    describe(name, "true or false", Boolean.toString(fallback), description);
    declare(name, value(ParameterValue.BOOL, on, 0, 0, ""), description, false);
    return () -> Objects.requireNonNull(declared.get(name)).value().boolValue();
  }

  /**
   * Declares options, of which several may share a key, and returns the text that was given for
   * each spelling. A key that this node has declared for a purpose of its own is left alone.
   */
  public Map<String, String> options(List<Option<?>> all) {
    List<Option<?>> open =
        all.stream().filter(option -> !declared.containsKey(option.key())).toList();
    Map<String, String> given = new LinkedHashMap<>();
    for (Option<?> option : open) {
      for (String spelling : option.spellings()) {
        aliases.add(spelling);
        String text =
            read(spelling, Optional.<String>empty(), option.values(), Optional::of).orElse(null);
        if (text == null) {
          continue;
        }
        if (open.stream()
            .noneMatch(other -> other.spellings().contains(spelling) && other.accepts(text))) {
          throw refuse(spelling, "'" + text + "' does not fit", "give " + option.values());
        }
        given.put(spelling, text);
      }
    }
    for (Option<?> option : open) {
      if (!declared.containsKey(option.key())
          && option.spellings().stream()
              .map(given::get)
              .allMatch(text -> text == null || option.accepts(text))) {
        show(option, given);
      }
    }
    return given;
  }

  /**
   * Gives a parameter the value that one of the options with its key has, now that it is known
   * which.
   */
  public void settle(Option<?> option, Map<String, String> given, String whose) {
    for (String spelling : option.spellings()) {
      String text = given.get(spelling);
      if (text != null && !option.accepts(text)) {
        throw refuse(spelling, whose + " has no '" + text + "'", "give " + option.values());
      }
    }
    if (aliases.contains(option.key())) {
      show(option, given);
    }
  }

  private void show(Option<?> option, Map<String, String> given) {
    Object read = option.read(given);
    ParameterValue value =
        switch (option.type()) {
          case FLAG -> value(ParameterValue.BOOL, (Boolean) read, 0, 0, "");
          case INTEGER -> value(ParameterValue.INTEGER, false, (Long) read, 0, "");
          case NUMBER -> value(ParameterValue.DOUBLE, false, 0, (Double) read, "");
          case TEXT -> value(ParameterValue.STRING, false, 0, 0, (String) read);
        };
    declared.put(
        option.key(), new Entry(value, option.description() + " (" + option.values() + ")", true));
  }

  /** Whether a parameter was given in a file, to every node. */
  public boolean isShared(String name) {
    Setting setting = settings.get(name);
    return setting != null && setting.shared();
  }

  /** The names of the parameters. */
  public Set<String> names() {
    return Collections.unmodifiableSet(declared.keySet());
  }

  /** The parameters that are not {@link #options}, in the order of their names. */
  public List<Declaration> declarations() {
    return List.copyOf(declarations.values());
  }

  private void describe(String name, String values, String fallback, String description) {
    declarations.put(name, new Declaration(name, values, fallback, description));
  }

  /** An error about a parameter, placed where the user gave it. */
  public InputException refuse(String name, String problem, String remedy) {
    Setting setting = settings.get(name);
    return new InputException(
        setting == null ? null : setting.place(), "parameter '" + name + "': " + problem, remedy);
  }

  private <T> T read(String name, T fallback, String kind, Function<String, T> parser) {
    Setting setting = settings.get(name);
    if (setting == null) {
      return fallback;
    }
    if (setting.text() == null) {
      throw refuse(name, "it is a list", "give " + kind);
    }
    try {
      return parser.apply(setting.text());
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw refuse(name, "'" + setting.text() + "' does not fit", "give " + kind);
    }
  }

  private static String oneOf(List<String> words, String text) {
    String word = text.toLowerCase(Locale.ROOT);
    if (!words.contains(word)) {
      throw new IllegalArgumentException(text);
    }
    return word;
  }

  private static double finite(String text) {
    double number = new BigDecimal(text).doubleValue();
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException(text);
    }
    return number;
  }

  private static long toNanos(String text) {
    double size = Math.abs(finite(text));
    if (size > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(text);
    }
    return size < 1e-9 ? 0 : new BigDecimal(text).movePointRight(9).longValue();
  }

  private static boolean truth(String text) {
    List<String> words = List.of("true", "yes", "on", "y", "false", "no", "off", "n");
    return words.indexOf(oneOf(words, text)) < 4;
  }

  private static ParameterValue value(byte type, boolean on, long whole, double real, String text) {
    return new ParameterValue(
        type,
        on,
        whole,
        real,
        text,
        new byte[0],
        new boolean[0],
        new long[0],
        new double[0],
        List.of());
  }

  private void declare(String name, ParameterValue value, String description, boolean readOnly) {
    declared.putIfAbsent(name, new Entry(value, description, readOnly));
  }

  NavigableMap<String, Entry> declared() {
    return declared;
  }

  /**
   * Deals with values given for no parameter. ROS ignores them, since nodes share files. But a slip
   * such as {@code epoc} would void the guarantee in silence, so a near miss is an error, unless a
   * file gives it to every node.
   */
  void checkUnused(Logger log) {
    for (Setting setting : settings.values()) {
      if (!declared.containsKey(setting.name()) && !aliases.contains(setting.name())) {
        String given = setting.name().toLowerCase(Locale.ROOT).replace('-', '_');
        Optional<String> meant =
            declared.keySet().stream().filter(known -> isSlip(given, known)).findFirst();
        if (meant.isPresent() && !setting.shared()) {
          throw refuse(setting.name(), "there is no such parameter", "write '" + meant.get() + "'");
        }
        log.warn(
            setting.place()
                + ": ignoring the unknown parameter '"
                + setting.name()
                + meant
                    .map(known -> "'; if it is for this node, write '" + known + "'")
                    .orElse("'; this node has " + String.join(", ", declared.keySet())));
      }
    }
  }

  private static boolean isSlip(String given, String known) {
    // Both are parameters of vnav's nodes, which may share a file.
    boolean sibling = given.equals("speed") && known.equals("seed");
    return !sibling
        && Math.abs(given.length() - known.length()) <= 1
        && Text.edits(given, known) <= 1;
  }
}
