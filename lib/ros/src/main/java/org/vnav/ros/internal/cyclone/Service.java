package org.vnav.ros.internal.cyclone;

import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.Transport;

/** A service as rmw_cyclonedds runs it: a reply repeats the 16 bytes that open its request. */
final class Service {
  private static final int HEADER = 4;
  private static final int REQUEST_ID = 16;
  private static final int ENDPOINT_PARTICIPANT = 16;
  private static final int ENDPOINT_QOS = 56;
  private static final long PATIENCE_NANOS = 5_000_000_000L;
  private static final Qos QOS = Qos.DEFAULT.withDepth(1000);
  private static final Pattern CLIENT_ID = Pattern.compile("clientid=[^;]*");

  @SuppressWarnings("ArrayRecordComponent")
  private record Reply(String client, byte[] cdr, long deadline) {}

  final int requests;
  final DdsWriter replies;
  private final Transport.Server server;
  private final List<Reply> waiting = new ArrayList<>();

  Service(
      Participant participant,
      String name,
      MessageType<?> request,
      MessageType<?> response,
      Transport.Server server) {
    this.server = server;
    String id = HexFormat.of().formatHex(Participant.guid(participant.entity), 0, 12);
    String role = "serviceid=" + id + "." + Integer.toHexString(name.hashCode()) + ";";
    replies = participant.writer("rr" + name + "Reply", response, QOS, role);
    requests = participant.reader("rq" + name + "Request", request, QOS, role, this::onRequest);
  }

  private void onRequest(byte[] cdr, long writer) {
    if (cdr.length < HEADER + REQUEST_ID || waiting.size() >= QOS.depth()) {
      return;
    }
    String client = client(Ddsc.dds_get_matched_publication_data(requests, writer));
    server.answer(
        withoutId(cdr),
        body -> {
          waiting.add(new Reply(client, withId(body, cdr), System.nanoTime() + PATIENCE_NANOS));
          flush();
        });
  }

  static byte[] withoutId(byte[] cdr) {
    byte[] body = new byte[cdr.length - REQUEST_ID];
    System.arraycopy(cdr, 0, body, 0, HEADER);
    System.arraycopy(cdr, HEADER + REQUEST_ID, body, HEADER, body.length - HEADER);
    return body;
  }

  static byte[] withId(byte[] body, byte[] request) {
    byte[] cdr = new byte[body.length + REQUEST_ID];
    System.arraycopy(body, 0, cdr, 0, HEADER);
    System.arraycopy(request, HEADER, cdr, HEADER, REQUEST_ID);
    System.arraycopy(body, HEADER, cdr, HEADER + REQUEST_ID, body.length - HEADER);
    return cdr;
  }

  /**
   * Sends the replies whose client can hear them: a request may arrive before its client's reader
   * has been discovered. Returns whether any still wait.
   */
  boolean flush() {
    if (waiting.isEmpty()) {
      return false;
    }
    long[] handles = new long[replies.readers() + 8];
    int count = Ddsc.dds_get_matched_subscriptions(replies.entity, handles, handles.length);
    List<String> listening = new ArrayList<>();
    for (int k = 0; k < Math.min(count, handles.length); k++) {
      listening.add(client(Ddsc.dds_get_matched_subscription_data(replies.entity, handles[k])));
    }
    for (Reply reply : List.copyOf(waiting)) {
      if (listening.contains(reply.client()) || System.nanoTime() - reply.deadline() > 0) {
        replies.write(reply.cdr());
        waiting.remove(reply);
      }
    }
    return !waiting.isEmpty();
  }

  /** What a client's reader and writer have in common. Frees the dds_builtintopic_endpoint_t. */
  private static String client(long endpoint) {
    if (endpoint == 0) {
      return "";
    }
    Pointer struct = new Pointer(endpoint);
    String participant = HexFormat.of().formatHex(struct.getByteArray(ENDPOINT_PARTICIPANT, 16));
    Matcher id = CLIENT_ID.matcher(userData(endpoint));
    Ddsc.dds_builtintopic_free_endpoint(endpoint);
    return participant + (id.find() ? id.group() : "");
  }

  /** The USER_DATA of a dds_builtintopic_endpoint_t. */
  static String userData(long endpoint) {
    long[] data = new long[1];
    long[] size = new long[1];
    long qos = new Pointer(endpoint).getLong(ENDPOINT_QOS);
    if (Ddsc.dds_qget_userdata(qos, data, size) == 0 || data[0] == 0) {
      return "";
    }
    byte[] text = new Pointer(data[0]).getByteArray(0, (int) size[0]);
    Ddsc.dds_free(data[0]);
    return new String(text, StandardCharsets.ISO_8859_1);
  }
}
