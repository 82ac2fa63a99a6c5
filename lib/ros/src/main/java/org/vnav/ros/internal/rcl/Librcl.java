package org.vnav.ros.internal.rcl;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import org.vnav.ros.internal.node.Qos;

/**
 * The C functions in use, of rcl and of the libraries that it links, bound by {@link RosInstall}.
 * Structs are opaque, and given more room than any release needs.
 */
final class Librcl {
  static final int OK = 0;
  static final int TIMEOUT = 2;

  private static final int HANDLE_BYTES = 512;

  /** The values of rmw's policies, and their offsets in an rmw_qos_profile_t. */
  private static final int HISTORY = 0;

  private static final int DEPTH = 8;
  private static final int RELIABILITY = 16;
  private static final int DURABILITY = 20;
  private static final int KEEP_LAST = 1;
  private static final int RELIABLE = 1;
  private static final int BEST_EFFORT = 2;
  private static final int TRANSIENT_LOCAL = 1;
  private static final int VOLATILE = 2;

  /** An rcutils_allocator_t, which is also the whole of an rcl_guard_condition_options_t. */
  @Structure.FieldOrder("words")
  public static final class Allocator extends Structure implements Structure.ByValue {
    public long[] words = new long[5];
  }

  /** The options of a node or an endpoint. The caller owns the room for a struct this large. */
  @Structure.FieldOrder("words")
  public static final class RclOptions extends Structure implements Structure.ByValue {
    public long[] words = new long[HANDLE_BYTES / Long.BYTES];
  }

  private Librcl() {}

  /** A zero-initialised struct. It is freed once nothing refers to it. */
  static Memory struct() {
    Memory memory = new Memory(HANDLE_BYTES);
    memory.clear();
    return memory;
  }

  static Memory struct(long[] words) {
    Memory memory = struct();
    memory.write(0, words, 0, words.length);
    return memory;
  }

  /** The default allocator, for a function that takes it by address. */
  static Memory allocator() {
    return struct(rcutils_get_default_allocator().words);
  }

  /** An endpoint's options, which open with its QoS profile. */
  static Memory options(RclOptions defaults, Qos qos) {
    Memory options = struct(defaults.words);
    options.setInt(HISTORY, KEEP_LAST);
    options.setLong(DEPTH, qos.depth());
    options.setInt(RELIABILITY, qos.reliable() ? RELIABLE : BEST_EFFORT);
    options.setInt(DURABILITY, qos.latched() ? TRANSIENT_LOCAL : VOLATILE);
    return options;
  }

  /** What an rmw_qos_profile_t says. Discovery does not tell the depth. */
  static Qos qos(Pointer profile) {
    return new Qos(
        profile.getInt(RELIABILITY) == RELIABLE, profile.getInt(DURABILITY) == TRANSIENT_LOCAL, 1);
  }

  static void check(int result, String action) {
    if (result != OK) {
      throw new IllegalStateException("rcl could not " + action + ": " + takeError());
    }
  }

  /** Whether a call went well. If not, its error is cleared, or the next would be printed. */
  static boolean succeeded(int result) {
    if (result != OK) {
      rcutils_reset_error();
    }
    return result == OK;
  }

  /** This thread's last error, which is then cleared. */
  static String takeError() {
    String text = rcutils_get_error_state().getString(0);
    rcutils_reset_error();
    return text.replaceAll(", at /\\S+:\\d+", "");
  }

  static native Pointer rcutils_get_error_state();

  static native void rcutils_reset_error();

  static native Allocator rcutils_get_default_allocator();

  static native int rcutils_uint8_array_init(Pointer array, long capacity, Pointer allocator);

  static native int rcutils_uint8_array_resize(Pointer array, long capacity);

  static native int rcutils_uint8_array_fini(Pointer array);

  static native String rmw_get_implementation_identifier();

  static native int rmw_serialize(Pointer message, Pointer type, Pointer serialized);

  static native int rmw_deserialize(Pointer serialized, Pointer type, Pointer message);

  static native int rmw_topic_endpoint_info_set_endpoint_type(Pointer info, int type);

  static native int rmw_topic_endpoint_info_set_qos_profile(Pointer info, Pointer profile);

  static native int rmw_topic_endpoint_info_array_fini(Pointer array, Pointer allocator);

  static native int rcl_init_options_init(Pointer options, Allocator allocator);

  static native int rcl_init_options_fini(Pointer options);

  static native int rcl_init(int count, Pointer words, Pointer options, Pointer context);

  static native int rcl_shutdown(Pointer context);

  static native int rcl_context_fini(Pointer context);

  static native RclOptions rcl_node_get_default_options();

  static native int rcl_node_init(
      Pointer node, String name, String namespace, Pointer context, Pointer options);

  static native int rcl_node_fini(Pointer node);

  static native String rcl_node_get_name(Pointer node);

  static native String rcl_node_get_namespace(Pointer node);

  static native Pointer rcl_node_get_graph_guard_condition(Pointer node);

  static native int rcl_get_publishers_info_by_topic(
      Pointer node, Pointer allocator, String topic, byte noMangle, Pointer array);

  static native int rcl_get_subscriptions_info_by_topic(
      Pointer node, Pointer allocator, String topic, byte noMangle, Pointer array);

  static native RclOptions rcl_publisher_get_default_options();

  static native int rcl_publisher_init(
      Pointer publisher, Pointer node, Pointer type, String topic, Pointer options);

  static native int rcl_publish_serialized_message(
      Pointer publisher, Pointer serialized, long allocation);

  static native int rcl_publisher_get_subscription_count(Pointer publisher, long[] count);

  static native int rcl_publisher_wait_for_all_acked(Pointer publisher, long timeoutNanos);

  static native int rcl_publisher_fini(Pointer publisher, Pointer node);

  static native RclOptions rcl_subscription_get_default_options();

  static native int rcl_subscription_init(
      Pointer subscription, Pointer node, Pointer type, String topic, Pointer options);

  static native int rcl_take_serialized_message(
      Pointer subscription, Pointer serialized, long info, long allocation);

  static native int rcl_subscription_fini(Pointer subscription, Pointer node);

  static native RclOptions rcl_service_get_default_options();

  static native int rcl_service_init(
      Pointer service, Pointer node, Pointer type, String name, Pointer options);

  static native int rcl_take_request(Pointer service, Pointer requestId, Pointer request);

  static native int rcl_send_response(Pointer service, Pointer requestId, Pointer response);

  static native int rcl_service_fini(Pointer service, Pointer node);

  static native int rcl_guard_condition_init(Pointer condition, Pointer context, Allocator options);

  static native int rcl_trigger_guard_condition(Pointer condition);

  static native int rcl_guard_condition_fini(Pointer condition);

  static native int rcl_wait_set_init(
      Pointer set,
      long subscriptions,
      long conditions,
      long timers,
      long clients,
      long services,
      long events,
      Pointer context,
      Allocator allocator);

  static native int rcl_wait_set_clear(Pointer set);

  static native int rcl_wait_set_add_subscription(Pointer set, Pointer subscription, long index);

  static native int rcl_wait_set_add_guard_condition(Pointer set, Pointer condition, long index);

  static native int rcl_wait_set_add_service(Pointer set, Pointer service, long index);

  static native int rcl_wait(Pointer set, long timeoutNanos);

  static native int rcl_wait_set_fini(Pointer set);
}
