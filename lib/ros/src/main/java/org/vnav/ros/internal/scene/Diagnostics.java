package org.vnav.ros.internal.scene;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.vnav.core.control.Reason.Level;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticStatus;
import org.vnav.ros.internal.msg.DiagnosticMsgs.KeyValue;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.Logger;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/**
 * A node's status on {@code /diagnostics}: at once when it changes, and every second. Changes are
 * logged too, at a limited rate. For the node's thread only.
 */
public final class Diagnostics {
  private static final int LOG_LINES_A_SECOND = 4;

  private final Node node;
  private final Consumer<Map<String, String>> details;
  private final Publisher<DiagnosticArray> publisher;
  private Level level = Level.WARN;
  private String message = "starting";
  private int linesLeft = LOG_LINES_A_SECOND;
  private boolean unlogged;

  /** {@code details} fills in the keys and values each time that the status is sent. */
  public Diagnostics(Node node, Consumer<Map<String, String>> details) {
    this.node = node;
    this.details = details;
    publisher = node.publisher("/diagnostics", DiagnosticArray.class, Qos.DEFAULT.withDepth(100));
    node.everyWall(
        1,
        () -> {
          linesLeft = LOG_LINES_A_SECOND;
          send();
        });
  }

  /** Costs two comparisons when nothing has changed. */
  public void report(Level newLevel, String newMessage) {
    if (newLevel != level || !newMessage.equals(message)) {
      // One good state after another is routine, and not worth a line.
      unlogged |= newLevel != Level.OK || level != Level.OK;
      level = newLevel;
      message = newMessage;
      send();
    }
  }

  private void send() {
    Map<String, String> table = new LinkedHashMap<>();
    details.accept(table);
    List<KeyValue> values = new ArrayList<>();
    table.forEach((key, value) -> values.add(new KeyValue(key, value)));
    byte code =
        switch (level) {
          case OK -> DiagnosticStatus.OK;
          case WARN -> DiagnosticStatus.WARN;
          case ERROR -> DiagnosticStatus.ERROR;
        };
    DiagnosticStatus status =
        new DiagnosticStatus(code, node.fullName().substring(1), message, "vnav", values);
    publisher.publish(new DiagnosticArray(Header.of(node.now(), ""), List.of(status)));
    if (unlogged && linesLeft > 0) {
      unlogged = false;
      linesLeft--;
      node.log().log(
          level == Level.OK ? Logger.Level.INFO : Logger.Level.valueOf(level.name()), message);
    }
  }
}
