package org.vnav.ros.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorRequest;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorState;

/** The bytes are laid out by hand, from the fields of Open-RMF's definitions. */
class DoorMessagesTest {
  /** The little-endian encapsulation, and a stamp of 7 s and 5 ns. */
  private static final String HEAD = "00010000" + "07000000" + "05000000";

  /** The string "lab12" with its length, its zero and its padding. */
  private static final String LAB = "06000000" + "6c6162313200" + "0000";

  @ParameterizedTest
  @CsvSource({"00, CLOSED", "01, MOVING", "02, OPEN", "03, UNKNOWN", "04, UNKNOWN", "63, UNKNOWN"})
  void readsAState(String value, Input.DoorReport.Mode mode) {
    DoorState state =
        MessageType.of(DoorState.class)
            .decode(HexFormat.of().parseHex(HEAD + LAB + value + "000000"));
    assertThat(state.doorTime().nanos()).isEqualTo(7_000_000_005L);
    assertThat(DoorMessages.read(state, 7, 8)).isEqualTo(new Input.DoorReport(7, 8, "lab12", mode));
  }

  @Test
  void writesARequest() {
    MessageType<DoorRequest> type = MessageType.of(DoorRequest.class);
    assertThat(type.name()).isEqualTo("rmf_door_msgs/msg/DoorRequest");
    assertThat(type.encode(DoorMessages.request(7_000_000_005L, "/r1", "lab12", true)))
        .asHexString()
        .isEqualToIgnoringCase(HEAD + "04000000" + "2f723100" + LAB + "02000000");
  }
}
