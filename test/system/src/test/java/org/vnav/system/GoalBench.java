package org.vnav.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vnav.system.Project.vnav;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.vnav.core.geometry.Vec2;
import org.vnav.core.internal.method.Methods;
import org.vnav.core.internal.method.Setup;
import org.vnav.core.internal.pipeline.Pipeline;
import org.vnav.core.internal.sim.Outcome;
import org.vnav.formats.WorldFile;
import org.vnav.nav.internal.NavNode;
import org.vnav.recording.internal.replay.GraphRecorder;
import org.vnav.recording.internal.replay.Recorder;
import org.vnav.ros.internal.cdr.MessageType;
import org.vnav.ros.internal.msg.ActionMsgs.GoalInfo;
import org.vnav.ros.internal.msg.ActionServices.CancelGoalRequest;
import org.vnav.ros.internal.msg.ActionServices.CancelGoalResponse;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.DiagnosticMsgs.DiagnosticArray;
import org.vnav.ros.internal.msg.GeometryMsgs;
import org.vnav.ros.internal.msg.GeometryMsgs.PoseStamped;
import org.vnav.ros.internal.msg.Nav2Actions.ThroughPosesFeedback;
import org.vnav.ros.internal.msg.Nav2Actions.ThroughPosesFeedbackMessage;
import org.vnav.ros.internal.msg.Nav2Actions.ThroughPosesGoal;
import org.vnav.ros.internal.msg.Nav2Actions.ThroughPosesGoalRequest;
import org.vnav.ros.internal.msg.Nav2Actions.ThroughPosesGoalResponse;
import org.vnav.ros.internal.msg.Nav2Actions.ThroughPosesResultRequest;
import org.vnav.ros.internal.msg.Nav2Actions.ThroughPosesResultResponse;
import org.vnav.ros.internal.msg.Nav2Actions.ToPoseGoal;
import org.vnav.ros.internal.msg.Nav2Actions.ToPoseGoalRequest;
import org.vnav.ros.internal.msg.Nav2Actions.ToPoseGoalResponse;
import org.vnav.ros.internal.msg.Nav2Actions.ToPoseResultRequest;
import org.vnav.ros.internal.msg.Nav2Actions.ToPoseResultResponse;
import org.vnav.ros.internal.msg.NavMsgs.Odometry;
import org.vnav.ros.internal.msg.StdMsgs.Header;
import org.vnav.ros.internal.msg.UniqueIdentifierMsgs.Uuid;
import org.vnav.ros.internal.node.MemoryBus;
import org.vnav.ros.internal.node.Node;
import org.vnav.ros.internal.node.Qos;
import org.vnav.ros.internal.node.RosArguments;
import org.vnav.scenario.internal.ScenarioNode;

/** A navigator, the built-in plant, a recorder and a client of Nav2's actions, in this process. */
final class GoalBench implements AutoCloseable {
  /** How a goal has ended. */
  record Ending(byte status, short code, String why) {}

  final Node client;
  final List<ThroughPosesFeedback> feedback = new ArrayList<>();
  final Path world;
  Odometry odometry;
  String status = "";

  private final MemoryBus bus = new MemoryBus();
  private final List<Node> nodes = new ArrayList<>();
  private final Node navigator;
  private final Path bagFile;
  private final Recorder bag;
  private final GraphRecorder recorder;
  private final CompletableFuture<Outcome> judged;
  private byte goals;

  GoalBench(Path folder, String yaml, Map<String, String> settings, String... navigatorOnly)
      throws IOException {
    Path file = Files.writeString(folder.resolve("world.yaml"), yaml);
    Setup setup = Setup.of(WorldFile.read(file).world()).withSettings(settings);
    boolean kernel = Methods.find(setup, settings.get("method")).needsKernel();
    world = kernel ? folder.resolve("world.vk") : file;
    if (kernel) {
      Project.Result computed = vnav("compute", file, "-o", world);
      assertThat(computed.exit()).as(computed.toString()).isZero();
    }
    List<String> shared =
        settings.entrySet().stream().map(e -> e.getKey() + ":=" + e.getValue()).toList();
    Node plant = open(ScenarioNode.NAME, shared, "world:=" + file, "speed:=1e6", "patience:=1e9");
    navigator =
        open(
            NavNode.NAME,
            Stream.concat(shared.stream(), Stream.of(navigatorOnly)).toList(),
            (kernel ? "kernel:=" : "world:=") + world,
            "lockstep:=true",
            "start_mission:=always");
    CompletableFuture<Pipeline> running = NavNode.run(navigator);
    bagFile = folder.resolve("run.mcap");
    bag = new Recorder(bagFile);
    recorder =
        new GraphRecorder(open("recorder", List.of()), bag, setup, NavNode.NAME, ScenarioNode.NAME);
    client = open("client", List.of());
    listen();
    judged =
        ScenarioNode.play(
                plant,
                new ScenarioNode.Supervisor(
                    running.thenApply(any -> time -> false), true, robot -> List.of()))
            .orElseThrow();
    await(() -> odometry != null);
  }

  private Node open(String name, List<String> shared, String... own) {
    List<String> words =
        new ArrayList<>(List.of("--ros-args", "--disable-stdout-logs", "-p", "use_sim_time:=true"));
    Stream.concat(shared.stream(), Stream.of(own))
        .forEach(each -> words.addAll(List.of("-p", each)));
    nodes.add(Node.open(name, RosArguments.parse(words), bus));
    return nodes.get(nodes.size() - 1);
  }

  private void listen() {
    client.subscribe("odom", Odometry.class, Qos.SENSOR, message -> odometry = message);
    client.subscribe(
        "/diagnostics",
        DiagnosticArray.class,
        Qos.DEFAULT,
        array -> status = array.status().get(0).message());
    client.subscribe(
        "navigate_through_poses/_action/feedback",
        ThroughPosesFeedbackMessage.class,
        Qos.DEFAULT,
        message -> feedback.add(message.feedback()));
  }

  /** Spins the nodes until a condition holds, for three simulated minutes at most. */
  void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + Children.PATIENCE_SECONDS * 1_000_000_000L;
    for (long from = client.now(); !condition.getAsBoolean(); ) {
      assertThat(System.nanoTime() - deadline).as(status).isNegative();
      assertThat((client.now() - from) / 1e9).as(status).isLessThan(180);
      nodes.forEach(node -> node.spinOnce(node.equals(navigator) ? 10_000_000 : 0));
    }
  }

  void run(double seconds) {
    long until = client.now() + Math.round(seconds * 1e9);
    await(() -> client.now() >= until);
  }

  @SuppressWarnings("unchecked")
  <Q, R> CompletableFuture<R> ask(String service, Q request, Class<R> response) {
    CompletableFuture<R> reply = new CompletableFuture<>();
    bus.call(
        service,
        MessageType.of((Class<Q>) request.getClass()).encode(request),
        cdr -> reply.complete(MessageType.of(response).decode(cdr)));
    return reply;
  }

  static PoseStamped pose(double x, double y, double heading) {
    return new PoseStamped(Header.of(0, "map"), GeometryMsgs.Pose.planar(x, y, heading));
  }

  /** The id of the last goal that was sent. */
  Uuid lastGoal() {
    byte[] id = new byte[16];
    id[0] = goals;
    return new Uuid(id);
  }

  CompletableFuture<Ending> goTo(PoseStamped pose) {
    goals++;
    String action = "/navigate_to_pose/_action/";
    ToPoseGoalRequest request = new ToPoseGoalRequest(lastGoal(), new ToPoseGoal(pose, ""));
    assertThat(ask(action + "send_goal", request, ToPoseGoalResponse.class).join().accepted())
        .isTrue();
    return ask(
            action + "get_result", new ToPoseResultRequest(lastGoal()), ToPoseResultResponse.class)
        .thenApply(
            end -> new Ending(end.status(), end.result().errorCode(), end.result().errorMsg()));
  }

  CompletableFuture<Ending> goThrough(PoseStamped... poses) {
    goals++;
    String action = "/navigate_through_poses/_action/";
    ThroughPosesGoalRequest request =
        new ThroughPosesGoalRequest(lastGoal(), new ThroughPosesGoal(List.of(poses), ""));
    assertThat(ask(action + "send_goal", request, ThroughPosesGoalResponse.class).join().accepted())
        .isTrue();
    return ask(
            action + "get_result",
            new ThroughPosesResultRequest(lastGoal()),
            ThroughPosesResultResponse.class)
        .thenApply(
            end -> new Ending(end.status(), end.result().errorCode(), end.result().errorMsg()));
  }

  CancelGoalResponse cancel(Uuid goal, Time upTo) {
    CancelGoalRequest request = new CancelGoalRequest(new GoalInfo(goal, upTo));
    return ask("/navigate_to_pose/_action/cancel_goal", request, CancelGoalResponse.class).join();
  }

  Ending end(CompletableFuture<Ending> goal) {
    await(goal::isDone);
    return goal.join();
  }

  Vec2 place() {
    return new Vec2(odometry.pose().pose().position().x(), odometry.pose().pose().position().y());
  }

  /** Ends the run, which must have broken no rule and must replay exactly. */
  void finish() {
    navigator.spinOnce(0);
    recorder.drain();
    nodes.get(0).close();
    navigator.close();
    recorder.drain();
    close();
    nodes.forEach(Node::requireNoFailure);
    assertThat(judged.join().verdict().first()).isEmpty();
    Project.Result replayed = vnav("replay", world, bagFile);
    assertThat(replayed.out()).as(replayed.toString()).startsWith("IDENTICAL");
  }

  @Override
  public void close() {
    nodes.forEach(Node::close);
    bag.close();
  }
}
