package org.vnav.system;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The manual's list of the world file's keys is made from the JSON Schema. */
class WorldKeysPageTest {
  @Test
  void thePageIsUpToDate() throws IOException {
    StringBuilder made = new StringBuilder();
    JsonObject schema = Project.vnav("schema").json();
    section(made, "The top level", schema, false);
    for (String part : List.of("properties", "definitions")) {
      for (Map.Entry<String, JsonElement> entry : schema.getAsJsonObject(part).entrySet()) {
        JsonObject block = entry.getValue().getAsJsonObject();
        section(made, "`" + entry.getKey() + "`", block, true);
        for (JsonObject branch : list(block, "allOf")) {
          JsonObject model =
              branch.getAsJsonObject("if").getAsJsonObject("properties").getAsJsonObject("model");
          JsonObject keys = branch.getAsJsonObject("then");
          String form = keys.has("title") ? ", " + keys.get("title").getAsString() : "";
          section(made, "`robot`: " + values(model) + form, keys, true);
        }
      }
    }
    new GeneratedPage("world-keys.md", getClass()).mustEndWith(made);
  }

  private static void section(StringBuilder page, String title, JsonObject block, boolean deep) {
    Set<String> rows = new LinkedHashSet<>();
    addRows(rows, "", block, deep);
    if (!rows.isEmpty()) {
      page.append("\n## " + title + "\n\n| Key | Values | Meaning |\n|---|---|---|\n");
      rows.forEach(page::append);
    }
  }

  private static void addRows(Set<String> rows, String prefix, JsonObject node, boolean deep) {
    JsonObject keys =
        node.has("properties") ? node.getAsJsonObject("properties") : new JsonObject();
    for (String key : keys.keySet()) {
      JsonObject value = keys.getAsJsonObject(key);
      String meaning = value.has("description") ? value.get("description").getAsString() : "";
      if (!value.isEmpty()) {
        rows.add("| `%s` | %s | %s |\n".formatted(prefix + key, values(value), meaning));
      }
      if (deep) {
        addRows(rows, prefix + key + ".", value, true);
      }
    }
    if (node.get("items") instanceof JsonObject items) {
      addRows(rows, prefix, items, deep);
    }
    list(node, "oneOf").forEach(choice -> addRows(rows, prefix, choice, deep));
  }

  private static List<JsonObject> list(JsonObject node, String key) {
    return node.get(key) instanceof JsonArray array
        ? array.asList().stream().map(JsonElement::getAsJsonObject).toList()
        : List.of();
  }

  private static String values(JsonObject node) {
    if (node.has("$ref")) {
      return "as `" + node.get("$ref").getAsString().replaceAll(".*/", "") + "`";
    }
    for (String key : List.of("const", "enum")) {
      if (node.has(key)) {
        return words(node.get(key)).stream().collect(Collectors.joining("`, `", "`", "`"));
      }
    }
    if (!node.has("type")) {
      return list(node, "oneOf").stream()
          .map(WorldKeysPageTest::values)
          .collect(Collectors.joining(", or "));
    }
    return String.join(" or ", words(node.get("type")))
            .replace("array", "list")
            .replace("object", "mapping")
        + limit(node, "minimum", " ≥ ")
        + limit(node, "exclusiveMinimum", " > ")
        + limit(node, "maximum", ", at most ");
  }

  private static List<String> words(JsonElement element) {
    return (element instanceof JsonArray array ? array.asList() : List.of(element))
        .stream().map(JsonElement::getAsString).filter(word -> !word.equals("null")).toList();
  }

  private static String limit(JsonObject node, String key, String words) {
    return node.has(key) ? words + node.get(key) : "";
  }
}
