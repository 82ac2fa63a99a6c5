package org.vnav.ros.internal.scene;

import org.vnav.core.internal.pipeline.Input;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorMode;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorRequest;
import org.vnav.ros.internal.msg.RmfDoorMsgs.DoorState;

/** Open-RMF's topics for doors. They are the building's, so no robot's namespace applies. */
public final class DoorMessages {
  public static final String STATES = "/door_states";

  /** Open-RMF's door supervisor reads these, and closes a door once nobody wants it open. */
  public static final String REQUESTS = "/adapter_door_requests";

  private DoorMessages() {}

  /** A report with its stamp and its arrival in scenario seconds. */
  public static Input.DoorReport read(DoorState state, double time, double now) {
    Input.DoorReport.Mode mode =
        switch (state.currentMode().value()) {
          case DoorMode.CLOSED -> Input.DoorReport.Mode.CLOSED;
          case DoorMode.MOVING -> Input.DoorReport.Mode.MOVING;
          case DoorMode.OPEN -> Input.DoorReport.Mode.OPEN;
          default -> Input.DoorReport.Mode.UNKNOWN;
        };
    return new Input.DoorReport(time, now, state.doorName(), mode);
  }

  static DoorState state(Input.DoorReport report, long stamp) {
    int mode =
        switch (report.mode()) {
          case CLOSED -> DoorMode.CLOSED;
          case MOVING -> DoorMode.MOVING;
          case OPEN -> DoorMode.OPEN;
          case UNKNOWN -> DoorMode.UNKNOWN;
        };
    return new DoorState(Time.ofNanos(stamp), report.door(), new DoorMode(mode));
  }

  /** A request that a door open, or else that it may close. */
  public static DoorRequest request(long stamp, String requester, String door, boolean open) {
    return new DoorRequest(
        Time.ofNanos(stamp), requester, door, new DoorMode(open ? DoorMode.OPEN : DoorMode.CLOSED));
  }
}
