package org.vnav.ros.internal.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.GeometryMsgs.Pose;
import org.vnav.ros.internal.msg.Messages;
import org.vnav.ros.internal.msg.NavMsgs.MapMetaData;
import org.vnav.ros.internal.msg.NavMsgs.OccupancyGrid;
import org.vnav.ros.internal.msg.RclInterfaces.Log;
import org.vnav.ros.internal.msg.RclInterfaces.Parameter;
import org.vnav.ros.internal.msg.RclInterfaces.ParameterValue;
import org.vnav.ros.internal.msg.RclServices.DescribeParametersRequest;
import org.vnav.ros.internal.msg.RclServices.DescribeParametersResponse;
import org.vnav.ros.internal.msg.RclServices.GetParameterTypesRequest;
import org.vnav.ros.internal.msg.RclServices.GetParameterTypesResponse;
import org.vnav.ros.internal.msg.RclServices.GetParametersRequest;
import org.vnav.ros.internal.msg.RclServices.GetParametersResponse;
import org.vnav.ros.internal.msg.RclServices.ListParametersRequest;
import org.vnav.ros.internal.msg.RclServices.ListParametersResponse;
import org.vnav.ros.internal.msg.RclServices.SetParametersAtomicallyRequest;
import org.vnav.ros.internal.msg.RclServices.SetParametersAtomicallyResponse;
import org.vnav.ros.internal.msg.RclServices.SetParametersRequest;
import org.vnav.ros.internal.msg.RclServices.SetParametersResponse;
import org.vnav.ros.internal.msg.RosgraphMsgs.Clock;
import org.vnav.ros.internal.msg.StdMsgs.Float64;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.StdMsgs.StringMsg;

/** What a node must do on every back end. A back end's test extends this class. */
public abstract class NodeContract {
  private final List<Node> nodes = new ArrayList<>();

  /** Nodes on this middleware must hear each other. */
  protected abstract Middleware middleware();

  /** Calls a service from outside, as {@code ros2 param} would; {@link #await} spins the server. */
  protected abstract byte[] call(
      String service, MessageType<?> request, MessageType<?> response, byte[] cdr);

  /** Whether the installation has a type, where the back end takes its types from there. */
  protected boolean has(MessageType<?> type) {
    return true;
  }

  protected Node open(String name, String arguments) {
    String line = "--ros-args --disable-stdout-logs " + arguments;
    nodes.add(Node.open(name, RosArguments.parse(line.strip().split(" ")), middleware()));
    return nodes.get(nodes.size() - 1);
  }

  /** Spins every node until the condition holds. */
  protected void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + 60_000_000_000L;
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("time to wait").isNegative();
      nodes.forEach(node -> node.spinOnce(1_000_000));
    }
  }

  @AfterEach
  void closeNodes() {
    nodes.forEach(Node::close);
  }

  private <T> List<T> listen(Node node, String topic, Class<T> type, Qos qos) {
    List<T> heard = new ArrayList<>();
    node.subscribe(topic, type, qos, heard::add);
    return heard;
  }

  @SuppressWarnings("unchecked")
  private <Q, R> R ask(String service, Q request, Class<R> response) {
    MessageType<Q> in = MessageType.of((Class<Q>) request.getClass());
    MessageType<R> out = MessageType.of(response);
    return out.decode(call(service, in, out, in.encode(request)));
  }

  @Test
  void deliversInOrderAcrossNamespacesAndRemappings() {
    Node talker = open("talker", "-r __ns:=/left -r __node:=mouth -r ~/out:=words");
    Node listener = open("listener", "-r other:in:=/nowhere -r listener:in:=/left/words");
    Publisher<Float64> out = talker.publisher("~/out", Float64.class, Qos.DEFAULT.withDepth(100));
    List<Float64> heard = listen(listener, "in", Float64.class, Qos.DEFAULT.withDepth(100));
    await(() -> out.subscribers() == 1);
    List<Float64> sent = IntStream.range(0, 80).mapToObj(Float64::new).toList();
    sent.forEach(out::publish);
    await(() -> heard.size() == sent.size());
    assertThat(heard).isEqualTo(sent);
    assertThat(talker.fullName()).isEqualTo("/left/mouth");
  }

  @Test
  void listsTheOtherNodesEndsOfATopicAsTheyComeAndGo() {
    Node watcher = open("watcher", "");
    watcher.publisher("wheel", Float64.class, Qos.DEFAULT);
    List<Endpoint> seen = new ArrayList<>();
    watcher.watchGraph(
        () -> {
          seen.clear();
          seen.addAll(watcher.peers("/wheel"));
        });
    assertThat(seen).isEmpty();
    Node rival = open("rival", "");
    rival.publisher("wheel", Float64.class, Qos.LATCHED);
    open("deaf", "").subscribe("wheel", StringMsg.class, Qos.SENSOR, text -> {});
    await(() -> seen.size() == 2);
    assertThat(seen)
        .extracting(Endpoint::writes, Endpoint::type, Endpoint::qos)
        .containsExactlyInAnyOrder(
            tuple(true, "std_msgs/msg/Float64", Qos.LATCHED),
            tuple(false, "std_msgs/msg/String", Qos.SENSOR.withDepth(1)));
    nodes.remove(rival);
    rival.close();
    await(() -> seen.size() == 1);
    assertThat(seen.get(0).writes()).isFalse();
  }

  @Test
  void carriesEveryMessageTypeUnchanged() {
    Node talker = open("talker", "");
    Node listener = open("listener", "");
    for (MessageType<?> type : Messages.all()) {
      if (type.name().contains("/msg/") && has(type)) {
        roundTrip(talker, listener, type);
      }
    }
  }

  private <T> void roundTrip(Node talker, Node listener, MessageType<T> type) {
    String topic = type.name().toLowerCase(Locale.ROOT);
    T message = Samples.of(type.javaType());
    talker.publisher(topic, type.javaType(), Qos.LATCHED).publish(message);
    List<T> heard = listen(listener, topic, type.javaType(), Qos.LATCHED);
    await(() -> !heard.isEmpty());
    assertThat(heard.get(0)).usingRecursiveComparison().isEqualTo(message);
  }

  @Test
  void keepsTheLastLargeMessageForLateReaders() {
    Publisher<OccupancyGrid> map =
        open("talker", "").publisher("map", OccupancyGrid.class, Qos.LATCHED);
    byte[] cells = new byte[1500 * 1500];
    for (byte value = 1; value <= 2; value++) {
      cells[cells.length - 1] = value;
      MapMetaData info = new MapMetaData(Time.ZERO, 0.05f, 1500, 1500, Pose.planar(0, 0, 0));
      map.publish(new OccupancyGrid(Header.of(0, "map"), info, cells));
    }
    List<OccupancyGrid> heard = listen(open("late", ""), "map", OccupancyGrid.class, Qos.LATCHED);
    await(() -> !heard.isEmpty());
    assertThat(heard).hasSize(1);
    assertThat(heard.get(0).data()).isEqualTo(cells);
  }

  @Test
  void aBestEffortWriterReachesOnlyBestEffortReaders() {
    Publisher<Float64> out = open("talker", "").publisher("x", Float64.class, Qos.SENSOR);
    Node listener = open("listener", "");
    List<Float64> strict = listen(listener, "x", Float64.class, Qos.DEFAULT);
    List<Float64> lax = listen(listener, "x", Float64.class, Qos.SENSOR);
    await(
        () -> {
          out.publish(new Float64(1));
          return lax.size() > 5;
        });
    assertThat(strict).isEmpty();
  }

  @Test
  void simulatedTimeDrivesTimersThroughPausesAndJumps() {
    Publisher<Clock> clock = open("world", "").publisher("/clock", Clock.class, Qos.CLOCK);
    Node node = open("timed", "-p use_sim_time:=true -p epoch:=0.5");
    List<Double> fired = new ArrayList<>();
    AtomicInteger wall = new AtomicInteger();
    node.every(1, () -> fired.add(node.scenarioTime(node.now())));
    node.everyWall(0.005, wall::incrementAndGet);
    await(() -> wall.get() > 3);
    assertThat(node.hasTime()).isFalse();
    for (long millis : new long[] {500, 1000, 1500, 7500, 500, 1000}) {
      await(
          () -> {
            clock.publish(new Clock(Time.ofNanos(millis * 1_000_000)));
            return node.now() == millis * 1_000_000;
          });
    }
    assertThat(fired).containsExactly(0.5, 7.0, 0.0, 0.5);
  }

  @Test
  void servesAllSixParameterServices() {
    Node node = open("tuned", "-p speed:=2 -p tuned:kernel:='1.5' -p other:kernel:=no");
    assertThat(node.parameters().number("speed", 1, "m/s")).isEqualTo(2);
    assertThat(node.parameters().text("kernel", "", "a path")).isEqualTo("1.5");
    BooleanSupplier draw = node.parameters().liveFlag("draw", false, "whether to draw");
    List<String> names = List.of("speed", "kernel", "absent");

    assertThat(
            ask(
                    "/tuned/list_parameters",
                    new ListParametersRequest(List.of(), 0),
                    ListParametersResponse.class)
                .result()
                .names())
        .containsExactly("draw", "epoch", "kernel", "speed", "use_sim_time");
    assertThat(
            ask(
                    "/tuned/get_parameters",
                    new GetParametersRequest(names),
                    GetParametersResponse.class)
                .values()
                .get(0)
                .doubleValue())
        .isEqualTo(2);
    assertThat(
            ask(
                    "/tuned/get_parameter_types",
                    new GetParameterTypesRequest(names),
                    GetParameterTypesResponse.class)
                .types())
        .containsExactly(ParameterValue.DOUBLE, ParameterValue.STRING, ParameterValue.NOT_SET);
    assertThat(
            ask(
                    "/tuned/describe_parameters",
                    new DescribeParametersRequest(names),
                    DescribeParametersResponse.class)
                .descriptors()
                .get(0))
        .matches(speed -> speed.readOnly() && speed.description().equals("m/s"));

    ParameterValue yes =
        new ParameterValue(
            ParameterValue.BOOL,
            true,
            0,
            0,
            "",
            new byte[0],
            new boolean[0],
            new long[0],
            new double[0],
            List.of());
    List<Parameter> changes =
        List.of(new Parameter("draw", yes), new Parameter("use_sim_time", yes));
    assertThat(
            ask(
                    "/tuned/set_parameters_atomically",
                    new SetParametersAtomicallyRequest(changes),
                    SetParametersAtomicallyResponse.class)
                .result()
                .reason())
        .contains("read-only");
    assertThat(draw.getAsBoolean()).isFalse();
    assertThat(
            ask(
                    "/tuned/set_parameters",
                    new SetParametersRequest(changes),
                    SetParametersResponse.class)
                .results())
        .extracting(result -> result.successful())
        .containsExactly(true, false);
    assertThat(draw.getAsBoolean()).isTrue();
  }

  @Test
  void answersAServiceLaterWhileOthersGoOn() {
    Node node = open("slow", "");
    List<Runnable> due = new ArrayList<>();
    node.serveLater(
        "~/riddle",
        GetParameterTypesRequest.class,
        GetParameterTypesResponse.class,
        (asked, reply) ->
            due.add(
                () -> reply.accept(new GetParameterTypesResponse(new byte[asked.names().size()]))));
    node.everyWall(
        0.05,
        () ->
            due.removeIf(
                answer -> {
                  answer.run();
                  return true;
                }));
    assertThat(
            ask(
                    "/slow/riddle",
                    new GetParameterTypesRequest(List.of("a", "b")),
                    GetParameterTypesResponse.class)
                .types())
        .hasSize(2);
  }

  @Test
  void aTopicThatIsWithdrawnCanBeOpenedWithAnotherType() {
    Node talker = open("talker", "");
    Node listener = open("listener", "");
    Publisher<Float64> old = talker.publisher("x", Float64.class, Qos.DEFAULT);
    listen(listener, "x", Float64.class, Qos.DEFAULT);
    talker.watchGraph(() -> {});
    await(() -> old.subscribers() == 1);
    talker.withdraw("x");
    listener.withdraw("x");
    old.publish(new Float64(1));
    assertThat(talker.publications()).doesNotContainKey("/x");
    Publisher<StringMsg> out = talker.publisher("x", StringMsg.class, Qos.LATCHED);
    assertThat(talker.peers("/x")).noneMatch(Endpoint::writes);
    List<StringMsg> heard = listen(listener, "x", StringMsg.class, Qos.LATCHED);
    out.publish(new StringMsg("anew"));
    await(() -> !heard.isEmpty());
    await(
        () ->
            talker.peers("/x").stream()
                .map(Endpoint::type)
                .toList()
                .equals(List.of("std_msgs/msg/String")));
  }

  @Test
  void aHandlerCanReadTheClockThatCameWhileItRan() {
    Node world = open("world", "");
    Publisher<Clock> clock = world.publisher("/clock", Clock.class, Qos.CLOCK);
    world.publisher("go", Float64.class, Qos.LATCHED).publish(new Float64(0));
    Node node = open("timed", "-p use_sim_time:=true");
    await(() -> clock.subscribers() == 1);
    List<Long> seen = new ArrayList<>();
    node.subscribe(
        "go",
        Float64.class,
        Qos.LATCHED,
        go -> {
          seen.add(node.now());
          for (int tries = 0; tries < 10_000 && node.freshNow() == 0; tries++) {
            clock.publish(new Clock(Time.ofNanos(7)));
            LockSupport.parkNanos(1_000_000);
          }
          seen.add(node.now());
        });
    await(() -> !seen.isEmpty());
    assertThat(seen).containsExactly(0L, 7L);
  }

  @Test
  void logsToRosoutAndOutlivesAFailingHandler() {
    Node node = open("fragile", "-r __ns:=/a --log-level warn");
    node.subscribe("x", StringMsg.class, Qos.LATCHED, text -> Integer.parseInt(text.data()));
    node.log().info("too quiet");
    Node other = open("other", "");
    other.publisher("/a/x", StringMsg.class, Qos.LATCHED).publish(new StringMsg("oops"));
    List<Log> lines = listen(other, "/rosout", Log.class, Qos.LATCHED.withDepth(100));
    await(() -> !lines.isEmpty());
    assertThat(lines.get(0).name()).isEqualTo("a.fragile");
    assertThat(lines.get(0).msg()).contains("/a/x", "oops");
  }

  @Test
  void runsTasksFromOtherThreadsAndHasALastWord() throws InterruptedException {
    Node node = open("leaver", "");
    Publisher<StringMsg> out = node.publisher("bye", StringMsg.class, Qos.DEFAULT);
    node.onShutdown(() -> out.publish(new StringMsg("bye")));
    List<StringMsg> heard = listen(open("stayer", ""), "bye", StringMsg.class, Qos.DEFAULT);
    await(() -> out.subscribers() == 1);
    nodes.remove(node);
    Thread other = new Thread(() -> node.execute(node::stop));
    other.start();
    node.spin();
    other.join();
    node.close();
    out.publish(new StringMsg("too late"));
    await(() -> !heard.isEmpty());
    assertThat(heard).containsExactly(new StringMsg("bye"));
  }

  @Test
  void aFailingTaskEndsTheSpin() {
    Node node = open("doomed", "");
    node.execute(() -> Integer.parseInt("x"));
    assertThatThrownBy(node::spin).isInstanceOf(NumberFormatException.class);
  }
}
