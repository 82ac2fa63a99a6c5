package org.vnav.ros.internal.rcl;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.Transport;

/** An rcl service whose requests and responses are handed over as CDR. */
final class RclService {
  private static final Qos QOS = Qos.DEFAULT.withDepth(1000);

  /** Requests taken at a time, so that a flood of them holds up no command. */
  private static final int BATCH = 16;

  /** An RMW waits 0.1 s for a new client's reader, and may then ask to be called again. */
  private static final int TRIES = 10;

  /** A request or a response as a C struct. */
  private record Generated(Pointer support, Function create, Function destroy) {
    Generated(RosInstall install, MessageType<?> type) {
      this(
          install.messageSupport(type),
          install.structFunction(type, "create"),
          install.structFunction(type, "destroy"));
    }

    Pointer make() {
      return create.invokePointer(new Object[0]);
    }

    void free(Pointer struct) {
      destroy.invokeVoid(new Object[] {struct});
    }
  }

  final String name;
  final Memory handle = Librcl.struct();

  private final Pointer node;
  private final Generated requests;
  private final Generated responses;
  private final Transport.Server server;
  private final Executor replier;
  private boolean open = true;

  /** Responses are sent by {@code replier}, since an RMW may wait for the client. */
  RclService(
      RosInstall install,
      Pointer node,
      String name,
      MessageType<?> request,
      MessageType<?> response,
      Transport.Server server,
      Executor replier) {
    this.node = node;
    this.name = name;
    this.server = server;
    this.replier = replier;
    requests = new Generated(install, request);
    responses = new Generated(install, response);
    Memory options = Librcl.options(Librcl.rcl_service_get_default_options(), QOS);
    Librcl.check(
        Librcl.rcl_service_init(handle, node, install.serviceSupport(request), name, options),
        "serve " + name);
  }

  /** Hands the requests that have come to the server. */
  void drain() {
    for (int taken = 0; taken < BATCH; taken++) {
      Memory id = Librcl.struct();
      byte[] cdr = take(id);
      if (cdr == null) {
        return;
      }
      server.answer(cdr, response -> replier.execute(() -> send(id, response)));
    }
  }

  private byte @Nullable [] take(Memory id) {
    Pointer request = requests.make();
    try (SerializedMessage cdr = new SerializedMessage()) {
      boolean taken =
          Librcl.succeeded(Librcl.rcl_take_request(handle, id, request))
              && Librcl.succeeded(Librcl.rmw_serialize(request, requests.support, cdr.struct));
      return taken ? cdr.get() : null;
    } finally {
      requests.free(request);
    }
  }

  private synchronized void send(Memory id, byte[] bytes) {
    Pointer response = responses.make();
    try (SerializedMessage cdr = new SerializedMessage()) {
      cdr.set(bytes);
      Librcl.check(
          Librcl.rmw_deserialize(cdr.struct, responses.support, response), "answer " + name);
      int result = Librcl.TIMEOUT;
      for (int tries = 0; open && result == Librcl.TIMEOUT && tries < TRIES; tries++) {
        result = Librcl.rcl_send_response(handle, id, response);
        Librcl.succeeded(result);
      }
    } finally {
      responses.free(response);
    }
  }

  synchronized void close() {
    open = false;
    Librcl.succeeded(Librcl.rcl_service_fini(handle, node));
  }
}
