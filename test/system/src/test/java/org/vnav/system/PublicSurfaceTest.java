package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What is public stays for good, so each piece of it stands in a list. */
class PublicSurfaceTest {
  private static final Path LIST = Project.ROOT.resolve("test/system/public-surface.txt");
  private static final Path FOUND = Project.ROOT.resolve("test/system/target/public-surface.txt");

  private final Set<String> surface = new TreeSet<>();

  @Test
  void classesCommandsAndFlagsAreThoseOnTheList() throws IOException {
    addClasses();
    addCommand("");
    Files.write(FOUND, surface);
    List<String> listed = Files.readAllLines(LIST);
    assertThat(listed.stream().filter(line -> !surface.contains(line)))
        .as("released, and now gone: put them back")
        .isEmpty();
    assertThat(surface.stream().filter(line -> !listed.contains(line)))
        .as("new: make them internal, or to keep them for good copy %s to %s", FOUND, LIST)
        .isEmpty();
  }

  @Test
  void nothingPublicNamesAnInternalClass() {
    addClasses();
    assertThat(surface).isNotEmpty().noneMatch(line -> line.contains(".internal."));
  }

  private void addClasses() {
    for (JavaClass each : ArchitectureTest.PRODUCT) {
      if (!each.getPackageName().contains(".internal") && isPublic(each.reflect())) {
        Class<?> type = each.reflect();
        String parents =
            Arrays.stream(type.getGenericInterfaces())
                .map(parent -> " is " + parent.getTypeName())
                .collect(Collectors.joining());
        add(type, type.toGenericString() + parents);
        Arrays.stream(type.getDeclaredFields())
            .filter(PublicSurfaceTest::isOpen)
            .forEach(field -> add(type, field.toGenericString()));
        Arrays.stream(type.getDeclaredConstructors())
            .filter(PublicSurfaceTest::isOpen)
            .forEach(constructor -> add(type, constructor.toGenericString()));
        Arrays.stream(type.getDeclaredMethods())
            .filter(method -> isOpen(method) && !isOnEveryObject(method))
            .forEach(method -> add(type, method.toGenericString()));
      }
    }
  }

  private void add(Class<?> owner, String declaration) {
    String own = declaration.replace(owner.getName() + ".", "").replace("public ", "");
    // Later JDKs print these two.
    String plain = own.replaceAll("(non-)?sealed |java\\.(lang|util)\\.", "");
    surface.add((owner.getName() + ": " + plain).replace("org.vnav.", ""));
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static boolean isOpen(Member member) {
    return (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && !member.isSynthetic();
  }

  private static boolean isOnEveryObject(Method method) {
    return Set.of("equals", "hashCode", "toString").contains(method.getName());
  }

  /** Reads a command's flags and subcommands from its help. */
  private void addCommand(String words) {
    String help = Project.vnav((Object[]) (words + " --help").strip().split(" ", -1)).out();
    surface.add("vnav" + words);
    Pattern.compile("(?m)^ {2}(?:(-\\w), | {4})(--[a-z-]+)")
        .matcher(help)
        .results()
        .filter(flag -> !flag.group(2).matches("--help|--version") || words.isEmpty())
        .forEach(
            flag ->
                surface.add(
                    "vnav"
                        + words
                        + " "
                        + flag.group(2)
                        + (flag.group(1) == null ? "" : " " + flag.group(1))));
    int list = help.indexOf("\nCommands:\n");
    if (list >= 0) {
      Pattern.compile("(?m)^ {2}([a-z]+) ")
          .matcher(help.substring(list, help.indexOf("\n\n", list)))
          .results()
          .forEach(name -> addCommand(words + " " + name.group(1)));
    }
  }
}
