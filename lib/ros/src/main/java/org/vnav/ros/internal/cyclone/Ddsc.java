package org.vnav.ros.internal.cyclone;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;

/**
 * The C functions in use, bound by {@link CycloneLibrary}. Entities are {@code int}s, and pointers
 * are {@code long}s, which costs no object for each call. A negative result is an error code.
 */
final class Ddsc {
  static final int ANY_STATE = 127;

  /** A dds_log_write_fn_t. */
  public interface LogSink extends Callback {
    void write(Pointer argument, Pointer data);
  }

  private Ddsc() {}

  /** Returns a result that is no error. */
  static int check(int result, String action) {
    if (result < 0) {
      throw new IllegalStateException(
          "Cyclone DDS could not " + action + ": " + dds_strretcode(result));
    }
    return result;
  }

  static native String dds_strretcode(int code);

  static native int dds_create_domain(int id, String config);

  static native int dds_create_participant(int domain, long qos, long listener);

  static native int dds_create_topic(
      int participant, long descriptor, String name, long qos, long listener);

  static native int dds_create_writer(int participant, int topic, long qos, long listener);

  static native int dds_create_reader(int participant, int topic, long qos, long listener);

  static native int dds_get_topic(int endpoint);

  static native int dds_delete(int entity);

  static native int dds_get_guid(int entity, byte[] guid);

  static native long dds_create_qos();

  static native void dds_delete_qos(long qos);

  static native void dds_qset_reliability(long qos, int kind, long maxBlockingNanos);

  static native void dds_qset_durability(long qos, int kind);

  static native void dds_qset_history(long qos, int kind, int depth);

  static native void dds_qset_durability_service(
      long qos,
      long cleanupDelay,
      int historyKind,
      int depth,
      int samples,
      int instances,
      int samplesEach);

  static native void dds_qset_writer_data_lifecycle(long qos, byte autodispose);

  static native void dds_qset_data_representation(long qos, int count, short[] kinds);

  static native void dds_qset_userdata(long qos, byte[] data, long size);

  static native byte dds_qget_userdata(long qos, long[] data, long[] size);

  static native byte dds_qget_reliability(long qos, int[] kind, long maxBlocking);

  static native byte dds_qget_durability(long qos, int[] kind);

  static native int dds_take(int reader, long samples, long infos, long size, int most);

  static native int dds_return_loan(int reader, long samples, int count);

  static native void dds_free(long memory);

  static native int dds_write(int writer, long sample);

  static native int dds_wait_for_acks(int writer, long timeoutNanos);

  static native int dds_takecdr(int reader, long serdata, int most, long infos, int mask);

  static native int ddsi_serdata_size(long serdata);

  static native void ddsi_serdata_to_ser(long serdata, long offset, long size, byte[] out);

  static native void ddsi_serdata_unref(long serdata);

  static native int dds_get_matched_subscriptions(int writer, long[] handles, long most);

  static native long dds_get_matched_subscription_data(int writer, long handle);

  static native long dds_get_matched_publication_data(int reader, long handle);

  static native void dds_builtintopic_free_endpoint(long endpoint);

  static native int dds_create_waitset(int owner);

  static native int dds_create_readcondition(int reader, int mask);

  static native int dds_create_guardcondition(int owner);

  static native int dds_set_guardcondition(int condition, byte triggered);

  static native int dds_waitset_attach(int waitset, int entity, long token);

  static native int dds_waitset_wait(int waitset, long tokens, long most, long timeoutNanos);
}
