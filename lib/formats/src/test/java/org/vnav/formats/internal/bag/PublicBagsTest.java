package org.vnav.formats.internal.bag;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublicBagsTest {
  @ParameterizedTest
  @CsvSource({
    "webots_epuck, 24374, /clock=804 /cmd_vel=3120 /joint_states=792 /odom=780 /scan=3120"
        + " /tf=1028 /tf_static=9",
    "robot_kf_odom, 3878, /odom=1288 /odom_kf=1284 /odom_noisy=1289 /rosout=17",
    "scan_cmd_vel, 755, /cmd_vel=578 /scan=177",
    "jazzy_joint_states, 6578, /imu/data=4712 /joint_states=1866",
    "talker_sqlite3, 20, /rosout=10 /topic=10",
    "talker_mcap, 20, /rosout=10 /topic=10",
    "split_sqlite3, 6074, AAA=804 BBB=742 CCC=742 DDD=753 EEE=804 FFF=772 GGG=731 HHH=726",
    "split_mcap, 6074, AAA=804 BBB=742 CCC=742 DDD=753 EEE=804 FFF=772 GGG=731 HHH=726",
    "cdr_test_mcap, 7, /array_topic=4 /test_topic=3",
    "empty_bag, 0, /rosout=0",
    "message_zstd_split, 1127, /rosout=758 /topic=369",
    "file_zstd_sqlite3, 6, /rosout=6",
    "file_zstd_sqlite3/part_0.db3.zstd, 6, /rosout=6",
    "talker_mcap/talker.mcap, 20, /topic=10",
    "split_mcap/metadata.yaml, 6074, AAA=804"
  })
  void countsEveryBagAndGivesItsPayloadsAsCdr(String name, long messages, String topics) {
    try (Bag bag = Bag.open(Fixtures.shared("bags/" + name))) {
      assertThat(bag.messages()).isEqualTo(messages);
      assertThat(bag.topics().entrySet())
          .map(entry -> entry.getKey().name() + "=" + entry.getValue())
          .contains(topics.split(" "));
      long cdr = 0;
      for (Bag.Cursor cursor = bag.read(topic -> true); cursor.next(); ) {
        cdr += ByteBuffer.wrap(cursor.message().bytes()).getShort() == 1 ? 1 : 0;
      }
      assertThat(cdr).isEqualTo(messages);
      assertThat(bag.flaws()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"webots_epuck/results_0.db3", "talker_sqlite3/talker.db3"})
  void salvageFindsWhatSqliteFinds(String name) throws IOException {
    var file = Fixtures.shared("bags/" + name);
    var request = new StorageReader.Request(topic -> true, true, flaw -> {});
    try (var sqlite = new SqliteReader(file, request);
        var salvage = new SqliteSalvage(file, request, 0)) {
      assertThat(describe(salvage)).isNotEmpty().isEqualTo(describe(sqlite));
    }
  }

  private static List<String> describe(StorageReader reader) throws IOException {
    List<String> all = new ArrayList<>();
    for (Message message = new Message(); reader.next(message); ) {
      all.add(message.topic + " " + message.logTime + " " + Arrays.hashCode(message.bytes()));
    }
    return all;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NoData",
        "OneMessage",
        "TenMessages",
        "TenMessages-ch-chx-mx-pad-rch-rsh-st-sum",
        "OneSchemalessMessage-ch-chx-st-sum",
        "OneAttachment-ax-st-sum"
      })
  void givesTheRecordsOfTheMcapConformanceCases(String name) throws IOException {
    String json = Files.readString(Fixtures.shared("mcap/" + name + ".json"));
    Map<String, String> schemas = new HashMap<>();
    Map<String, Topic> channels = new HashMap<>();
    try (Bag bag = Bag.open(Fixtures.shared("mcap/" + name + ".mcap"))) {
      Bag.Cursor cursor = bag.read(topic -> true);
      for (var record : JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("records")) {
        JsonObject fields = new JsonObject();
        for (JsonElement pair : record.getAsJsonObject().getAsJsonArray("fields")) {
          fields.add(pair.getAsJsonArray().get(0).getAsString(), pair.getAsJsonArray().get(1));
        }
        switch (record.getAsJsonObject().get("type").getAsString()) {
          case "Schema" -> schemas.put(text(fields, "id"), text(fields, "name"));
          case "Channel" ->
              channels.put(
                  text(fields, "id"),
                  new Topic(
                      text(fields, "topic"),
                      schemas.getOrDefault(text(fields, "schema_id"), ""),
                      text(fields, "message_encoding")));
          case "Message" -> {
            assertThat(cursor.next()).isTrue();
            Message message = cursor.message();
            assertThat(message.topic).isEqualTo(channels.get(text(fields, "channel_id")));
            assertThat(message.logTime).isEqualTo(fields.get("log_time").getAsLong());
            assertThat(message.publishTime).isEqualTo(fields.get("publish_time").getAsLong());
            assertThat(message.sequence).isEqualTo(fields.get("sequence").getAsInt());
            assertThat(message.bytes())
                .containsExactly(
                    fields.getAsJsonArray("data").asList().stream()
                        .mapToInt(JsonElement::getAsInt)
                        .toArray());
          }
          default -> {}
        }
      }
      assertThat(cursor.next()).isFalse();
      assertThat(bag.topics().keySet()).containsExactlyInAnyOrderElementsOf(channels.values());
      assertThat(bag.flaws()).isEmpty();
    }
  }

  private static String text(JsonObject fields, String key) {
    return fields.get(key).getAsString();
  }
}
