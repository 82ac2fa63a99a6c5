package org.vnav.ros.internal.scene;

import org.vnav.ros.internal.msg.StdMsgs.StringMsg;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;

/** Why a node gave its last command, on {@code ~/reason} whenever that changes. */
public final class Reasons {
  private final Publisher<StringMsg> publisher;
  private String last = "";

  public Reasons(Node node) {
    publisher = node.publisher("~/reason", StringMsg.class, Qos.LATCHED.withDepth(10));
  }

  public void say(String text) {
    if (!text.equals(last)) {
      last = text;
      publisher.publish(new StringMsg(text));
    }
  }

  public String last() {
    return last;
  }
}
