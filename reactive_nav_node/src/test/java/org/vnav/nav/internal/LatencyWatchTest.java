package org.vnav.nav.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnav.core.control.State;
import org.vnav.core.control.Status;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.pipeline.Assembly;
import org.vnav.core.internal.pipeline.Decision;
import org.vnav.core.internal.pipeline.Input;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.pipeline.Platform;
import org.vnav.core.internal.pipeline.Setpoint;
import org.vnav.core.internal.pipeline.Shield;
import org.vnav.core.internal.pipeline.Wiring;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticStatus;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Publisher;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.ros.internal.node.Transport;
import org.vnav.ros.internal.tf.Odometries;

/** On simulated time, with a bound of 0.05 s on latency and a command every 0.01 s. */
class LatencyWatchTest implements Platform<Vec2> {
  private static final long MILLI = 1_000_000;

  private final Node node =
      Node.open(
          "nav",
          RosArguments.parse("--ros-args", "--disable-stdout-logs", "-p", "use_sim_time:=true"),
          this::connect);
  private final Publisher<Clock> clock = node.publisher("/clock", Clock.class, Qos.CLOCK);
  private final Publisher<Odometry> odometry = node.publisher("odom", Odometry.class, Qos.SENSOR);
  private final List<String> errors = new ArrayList<>();
  private long now = 5000 * MILLI;
  private long thinking;
  private boolean refusing;

  LatencyWatchTest() {
    node.subscribe(
        "/diagnostics",
        DiagnosticArray.class,
        Qos.DEFAULT.withDepth(100),
        array ->
            array.status().stream()
                .filter(status -> status.level() == DiagnosticStatus.ERROR)
                .forEach(status -> errors.add(status.message())));
    Pipeline pipeline =
        new Pipeline(() -> Assembly.of(this, (start, shield) -> Status.TRACKING, List.of()));
    new ControlLoop(NodeContext.of(node), pipeline, new InputLog(), Map.of()).start(false);
  }

  /** A connection whose writer of commands can be made to refuse them. */
  private Transport connect(String namespace, String name, String enclave) {
    Transport real = new MemoryBus().connect(namespace, name, enclave);
    return proxy(
        Transport.class,
        (self, method, arguments) -> {
          Object result = method.invoke(real, arguments);
          return result instanceof Transport.Writer && arguments[0].equals("/cmd_accel")
              ? proxy(Transport.Writer.class, (writer, write, cdr) -> !refusing)
              : result;
        });
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @Test
  void aCommandThatTheMiddlewareRefusesIsReported() {
    run();
    assertThat(errors).isEmpty();
    refusing = true;
    run();
    assertThat(errors).anyMatch(text -> text.contains("could not be sent"));
  }

  @Override
  public Wiring wiring() {
    return new Wiring(
        List.of(Setpoint.Kind.ACCELERATION), List.of(), new Wiring.Timing(0.01, 0.05, 0.06));
  }

  /** The world's clock goes on while the node thinks. */
  @Override
  public Decision track(Input.Trigger trigger, Shield<Vec2> shield) {
    pass(thinking);
    thinking = 0;
    return new Decision(Status.TRACKING, release());
  }

  @Override
  public List<Setpoint> release() {
    return List.of(new Setpoint.Acceleration(0, 0));
  }

  @Override
  public boolean backups(Vec2 motion, Predicate<Vec2> taken) {
    return false;
  }

  @Override
  public void follow(Vec2 committed) {}

  private void pass(long millis) {
    for (long step = 0; step < millis / 10; step++) {
      now += 10 * MILLI;
      clock.publish(new Clock(Time.ofNanos(now)));
      odometry.publish(Odometries.of(Header.of(now, "map"), "base_link", new State(), 0));
    }
  }

  private void run() {
    for (int k = 0; k < 10; k++) {
      pass(10);
      node.spinOnce(0);
      node.spinOnce(0);
    }
  }

  @ParameterizedTest
  @CsvSource({"50, false", "60, true", "100, true"})
  void aSlowDecisionIsReported(long millis, boolean late) {
    run();
    thinking = millis;
    run();
    assertThat(errors.isEmpty()).as(errors.toString()).isEqualTo(!late);
    assertThat(errors.stream().anyMatch(text -> text.contains("bound of 0.05 s"))).isEqualTo(late);
  }

  /** Its queue keeps five messages, of which none is older than the bound. */
  @ParameterizedTest
  @CsvSource({"60, false", "70, true", "100, true"})
  void aNodeThatWasHeldUpReportsTheCommandThatTheBaseHadToHold(long millis, boolean late) {
    run();
    pass(millis);
    node.spinOnce(0);
    run();
    assertThat(errors.isEmpty()).as(errors.toString()).isEqualTo(!late);
    assertThat(errors).allMatch(text -> text.contains("older than 0.06 s"));
  }
}
