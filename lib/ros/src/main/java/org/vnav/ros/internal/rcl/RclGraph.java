package org.vnav.ros.internal.rcl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.vnav.ros.internal.node.Endpoint;

/** The other nodes' publishers and subscriptions, from the RMW's graph. */
final class RclGraph {
  /** Offsets in an rmw_topic_endpoint_info_t. Those after them depend on the release. */
  private static final int NODE_NAME = 0;

  private static final int NODE_NAMESPACE = 8;
  private static final int TYPE = 16;

  /** The bytes of an rmw_qos_profile_t, which is its last member. */
  private static final int QOS_BYTES = 88;

  /** The bytes of a gid that tell endpoints apart. It follows the endpoint's kind. */
  private static final int GID_BYTES = 16;

  private record Own(boolean writes, String type) {}

  private record Listed(Endpoint endpoint, boolean hasOurName) {}

  private final Pointer node;
  private final String name;
  private final String namespace;
  private final Memory allocator = Librcl.allocator();
  private final int gidAt;
  private final int qosAt;
  private final Map<String, List<Own>> opened = new HashMap<>();

  /** By topic, the ids of this node's last closed endpoints, which are listed a little longer. */
  private final Map<String, List<String>> closed = new HashMap<>();

  RclGraph(Pointer node) {
    this.node = node;
    name = Librcl.rcl_node_get_name(node);
    namespace = Librcl.rcl_node_get_namespace(node);
    Memory profile = Librcl.struct(new long[] {1});
    gidAt = offsetSetBy(info -> Librcl.rmw_topic_endpoint_info_set_endpoint_type(info, 1)) + 4;
    qosAt = offsetSetBy(info -> Librcl.rmw_topic_endpoint_info_set_qos_profile(info, profile));
  }

  /** Measures where this release keeps a member, by letting its setter write a 1. */
  private static int offsetSetBy(ToIntFunction<Pointer> setter) {
    Memory info = Librcl.struct();
    Librcl.check(setter.applyAsInt(info), "describe an endpoint");
    return (int) info.indexOf(0, (byte) 1);
  }

  void opened(String topic, boolean writes, String type) {
    opened.computeIfAbsent(topic, each -> new ArrayList<>()).add(new Own(writes, type));
  }

  /** Call it just before this node closes all its ends of a topic. */
  void closing(String topic) {
    if (opened.containsKey(topic)) {
      closed.put(topic, own(topic, list(topic)));
      opened.remove(topic);
    }
  }

  List<Endpoint> peers(String topic) {
    List<Listed> all = list(topic);
    List<String> own = own(topic, all);
    return all.stream().map(Listed::endpoint).filter(each -> !own.contains(each.id())).toList();
  }

  /** A node of the same name is a peer too, so ours are told by their number alone. */
  private List<String> own(String topic, List<Listed> all) {
    List<Own> left = new ArrayList<>(opened.getOrDefault(topic, List.of()));
    List<String> ids = new ArrayList<>();
    for (Listed each : all) {
      Endpoint end = each.endpoint;
      if (closed.getOrDefault(topic, List.of()).contains(end.id())
          || (each.hasOurName && left.remove(new Own(end.writes(), end.type())))) {
        ids.add(end.id());
      }
    }
    return ids;
  }

  private List<Listed> list(String topic) {
    List<Listed> all = new ArrayList<>();
    list(topic, true, all);
    list(topic, false, all);
    return all;
  }

  private void list(String topic, boolean writers, List<Listed> all) {
    try (Memory array = Librcl.struct()) {
      Librcl.check(
          writers
              ? Librcl.rcl_get_publishers_info_by_topic(node, allocator, topic, (byte) 0, array)
              : Librcl.rcl_get_subscriptions_info_by_topic(node, allocator, topic, (byte) 0, array),
          "list the ends of " + topic);
      for (long k = 0; k < array.getLong(0); k++) {
        Pointer info = array.getPointer(8).share(k * (qosAt + QOS_BYTES));
        String id = HexFormat.of().formatHex(info.getByteArray(gidAt, GID_BYTES));
        all.add(
            new Listed(
                new Endpoint(id, writers, text(info, TYPE), Librcl.qos(info.share(qosAt))),
                text(info, NODE_NAME).equals(name)
                    && text(info, NODE_NAMESPACE).equals(namespace)));
      }
      Librcl.succeeded(Librcl.rmw_topic_endpoint_info_array_fini(array, allocator));
    }
  }

  private static String text(Pointer info, int offset) {
    Pointer text = info.getPointer(offset);
    return text == null ? "" : text.getString(0);
  }
}
