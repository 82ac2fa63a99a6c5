package org.vnav.formats.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void valuesOfEveryKind() {
    Json json = new Json().put("n", 16_600_000_000L).put("x", new double[] {0.5, Double.NaN});
    json.put("m", Map.of("a", List.of(true, "b"))).put("o", Optional.empty()).put("j", new Json());
    assertThat(json)
        .hasToString(
            "{\"n\": 16600000000, \"x\": [0.5, null], \"m\": {\"a\": [true, \"b\"]}, \"o\": null, \"j\": {}}");
  }

  @Test
  void textSurvivesAnotherParser() {
    String text = "\"</script>\\\n\0é";
    String json = new Json().put(text, text).toString();
    assertThat(json).doesNotContain("<", "\n");
    assertThat(JsonParser.parseString(json).getAsJsonObject().get(text).getAsString())
        .isEqualTo(text);
  }
}
