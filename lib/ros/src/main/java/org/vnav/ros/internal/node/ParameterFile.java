package org.vnav.ros.internal.node;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.vnav.core.InputException;

/** Reads a {@code --params-file}. Like ROS, it reads the event stream and takes no aliases. */
final class ParameterFile {
  private static final int MAX_BYTES = 2 << 20;
  private static final int MAX_DEPTH = 32;
  private static final String LAYOUT =
      "write the node's name or /**, under it ros__parameters, and under that the values";

  private final String file;
  private final Iterator<Event> events;
  private final List<Setting> settings = new ArrayList<>();
  private int line = 1;

  private ParameterFile(String file, byte[] content) {
    this.file = file;
    Parse parser = new Parse(LoadSettings.builder().build());
    events = parser.parseInputStream(new ByteArrayInputStream(content)).iterator();
  }

  static List<Setting> read(String file) {
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      byte[] content = in.readNBytes(MAX_BYTES + 1);
      if (content.length > MAX_BYTES) {
        throw new InputException(file, "the file is larger than 2 MiB", "name a parameter file");
      }
      return new ParameterFile(file, content).documents();
    } catch (NoSuchFileException | InvalidPathException e) {
      throw new InputException(file, "there is no such file", "check the path after --params-file");
    } catch (IOException e) {
      throw new InputException(file, "cannot read it: " + e.getMessage(), "name a readable file");
    } catch (MarkedYamlEngineException e) {
      String place = file + e.getProblemMark().map(mark -> ":" + (mark.getLine() + 1)).orElse("");
      throw new InputException(place, "this is not YAML: " + e.getProblem(), LAYOUT);
    } catch (YamlEngineException e) {
      throw new InputException(file, "this is not YAML text", "save it as UTF-8");
    }
  }

  private List<Setting> documents() {
    while (events.hasNext()) {
      Event event = next();
      if (event.getEventId() == Event.ID.MappingStart) {
        nodes("", 0);
      } else if (event.getEventId() == Event.ID.SequenceStart || !isEmpty(event)) {
        throw wrong("this is not a parameter file");
      }
    }
    return settings;
  }

  private static boolean isEmpty(Event event) {
    return !(event instanceof ScalarEvent scalar) || scalar.getValue().isEmpty();
  }

  /** Reads a mapping whose keys are namespaces and node names. */
  private void nodes(String path, int depth) {
    for (Event key = next(); key.getEventId() != Event.ID.MappingEnd; key = next()) {
      String name = key(key, depth);
      Event value = next();
      boolean values = name.equals("ros__parameters") && !path.isEmpty();
      if (value.getEventId() != Event.ID.MappingStart) {
        if (!values || !(value instanceof ScalarEvent) || !isEmpty(value)) {
          throw wrong("'" + name + "' is not under a node's ros__parameters");
        }
      } else if (values) {
        values(path, "", depth + 1);
      } else {
        nodes((path + "/" + name).replaceAll("/+", "/"), depth + 1);
      }
    }
  }

  /** Reads a mapping of parameters, in which nesting stands for dots. */
  private void values(String nodes, String prefix, int depth) {
    for (Event key = next(); key.getEventId() != Event.ID.MappingEnd; key = next()) {
      String name = prefix + key(key, depth);
      String place = file + ":" + line;
      Event value = next();
      if (value instanceof ScalarEvent scalar) {
        settings.add(new Setting(nodes, name, scalar.getValue(), place));
      } else if (value.getEventId() == Event.ID.MappingStart) {
        values(nodes, name + ".", depth + 1);
      } else {
        for (Event item = next(); item.getEventId() != Event.ID.SequenceEnd; item = next()) {
          if (!(item instanceof ScalarEvent)) {
            throw wrong("the list '" + name + "' holds more than plain values");
          }
        }
        settings.add(new Setting(nodes, name, null, place));
      }
    }
  }

  private String key(Event event, int depth) {
    if (depth > MAX_DEPTH) {
      throw wrong("it is nested more than " + MAX_DEPTH + " deep");
    }
    if (event instanceof ScalarEvent scalar) {
      return scalar.getValue();
    }
    throw wrong("a key is not a name");
  }

  private Event next() {
    Event event = events.next();
    line = event.getStartMark().map(mark -> mark.getLine() + 1).orElse(line);
    if (event.getEventId() == Event.ID.Alias) {
      throw new InputException(
          file + ":" + line, "ROS parameter files take no aliases", "write the value out");
    }
    return event;
  }

  private InputException wrong(String problem) {
    return new InputException(file + ":" + line, problem, LAYOUT);
  }
}
