"""One trip: brings Nav2 up, plays the plant, sends a goal, and prints what happened as JSON."""

import json
import math
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import rclpy
from diagnostic_msgs.msg import DiagnosticArray
from geometry_msgs.msg import Twist, TwistStamped
from lifecycle_msgs.srv import ChangeState
from nav2_msgs.action import NavigateToPose
from nav2_plant import Plant, compose, stamp, turned
from nav2_scene import Pose, Scene
from rclpy.executors import SingleThreadedExecutor
from tf2_msgs.msg import TFMessage

CONFIGURE, ACTIVATE = 1, 3
SUCCEEDED = 4

# Wall seconds for a node to come up, and for which the clock waits for vnav's answer.
STARTING, ANSWERING = 120, 2

# Metres from the goal within which a reported success must truly be.
NEAR = 0.5


class Trip:
    def __init__(self, run: dict[str, Any]) -> None:
        self.run = run
        self.node = node = rclpy.create_node("plant", start_parameter_services=False)
        self.executor = SingleThreadedExecutor()
        self.executor.add_node(node)
        self.plant = Plant(node, Scene(Path(run["world"])), run)
        self.answered: Any = None
        self.complaints: dict[str, int] = {}
        self.corrections: list[tuple[Any, Pose]] = []
        self.trace: list[tuple[float, ...]] = []
        if run["lockstep"]:
            node.create_subscription(TwistStamped, "cmd_vel", self.on_answer, 10)
        else:
            node.create_subscription(Twist, "cmd_vel", self.on_command, 10)
        node.create_subscription(DiagnosticArray, "/diagnostics", self.on_status, 10)
        if run["amcl"]:
            node.create_subscription(TFMessage, "/tf", self.on_transforms, 100)
        self.worst = [0.0, 0.0]
        self.ready = False

    def on_command(self, twist: Twist) -> None:
        self.plant.base.command(self.plant.time, twist.linear.x, twist.angular.z)

    def on_answer(self, message: TwistStamped) -> None:
        self.answered = message.header.stamp
        self.on_command(message.twist)

    def on_status(self, message: DiagnosticArray) -> None:
        for status in message.status:
            level = status.level[0]
            if level > 0 and self.plant.time >= self.run["goal_time"]:
                self.complaints[status.message] = level

    def on_transforms(self, message: TFMessage) -> None:
        for link in (link for link in message.transforms if link.header.frame_id == "map"):
            place, turn = link.transform.translation, link.transform.rotation
            pose = (place.x, place.y, 2 * math.atan2(turn.z, turn.w))
            self.corrections.append((link.header.stamp, pose))

    def measure_amcl(self) -> None:
        """The error of the newest transform that is not dated ahead."""
        now = stamp(self.plant.time)
        past = [
            p for at, p in self.corrections[-20:] if (at.sec, at.nanosec) <= (now.sec, now.nanosec)
        ]
        if past:
            base = self.plant.base
            x, y, yaw = (a - b for a, b in zip(compose(past[-1], base.odometry), base.pose))
            errors = (max(abs(x), abs(y)), abs(math.remainder(yaw, 2 * math.pi)))
            self.worst = [max(pair) for pair in zip(self.worst, errors)]

    def spin(self, done: Callable[[], object], seconds: float) -> bool:
        end = time.monotonic() + seconds
        while not done() and time.monotonic() < end:
            self.executor.spin_once(max(0, min(0.05, end - time.monotonic())))
        return bool(done())

    def call(self, kind: Any, name: str, request: Any) -> Iterator[Any]:
        """Yields None until it has the response, and then that."""
        client = self.node.create_client(kind, name)
        while not client.service_is_ready():
            yield None
        future = client.call_async(request)
        while not future.done():
            yield None
        self.node.destroy_client(client)
        yield future.result()

    def change(self, transition: int) -> Iterator[None]:
        for name in self.run["managed"]:
            request = ChangeState.Request()
            request.transition.id = transition
            for response in self.call(ChangeState, f"/{name}/change_state", request):
                if response and not response.success:
                    sys.exit(f"{name} refused the transition {transition}")
                yield None

    def errand(self) -> Iterator[bool | None]:
        """Yields None until the goal has ended, and then whether it succeeded."""
        yield from self.change(ACTIVATE)
        self.ready = True
        while self.plant.time < self.run["goal_time"]:
            yield None
        # The action's services are called directly, since its feedback would keep Python busy.
        services, action = NavigateToPose.Impl, "navigate_to_pose/_action"
        goal = services.SendGoalService.Request()
        goal.goal_id.uuid[0] = 1
        pose = goal.goal.pose
        pose.header.frame_id = "map"
        pose.pose.position.x, pose.pose.position.y, yaw = map(float, self.run["goal"])
        pose.pose.orientation = turned(yaw)
        for _ in self.call(services.SendGoalService, f"{action}/send_goal", goal):
            yield None
        result = services.GetResultService.Request(goal_id=goal.goal_id)
        for response in self.call(services.GetResultService, f"{action}/get_result", result):
            yield response and response.status == SUCCEEDED

    def drive(self) -> dict[str, Any]:
        plant, run = self.plant, self.run
        began = time.monotonic()
        for _ in self.change(CONFIGURE):
            self.executor.spin_once(0.02)
        if run["vnav"] and not self.spin(lambda: self.node.count_publishers("/cmd_vel"), STARTING):
            sys.exit("vnav did not come up")
        errand, outcome = self.errand(), None
        while outcome is None and plant.time < run["goal_time"] + run["time_limit"]:
            due = time.monotonic() + 1 / plant.rate
            up = self.ready and (self.answered or not run["lockstep"])
            if not up and plant.time > run["goal_time"] - run["warm_up"] + 2:
                due += 5 / plant.rate
                if plant.time > run["goal_time"] - 1:
                    sys.exit("the nodes were not ready in time")
            plant.step()
            if self.answered:
                self.spin(lambda: self.answered == stamp(plant.time), ANSWERING)
            self.spin(lambda: False, max(due - time.monotonic(), 1e-3))
            if plant.time < run["goal_time"]:
                plant.contacts.clear()
                began = time.monotonic()
            else:
                self.measure_amcl()
                self.trace.append((plant.time, *plant.base.pose, *plant.base.commands[-1][1:]))
            if any(not name.startswith("person") for name in plant.contacts):
                break
            outcome = next(errand)
        seconds = plant.time - run["goal_time"]
        return {
            "arrived": bool(outcome) and math.dist(plant.base.pose[:2], run["goal"][:2]) < NEAR,
            "seconds": seconds,
            "real_time_factor": seconds / (time.monotonic() - began),
            "contacts": plant.contacts,
            "errors": [text for text, level in self.complaints.items() if level >= 2],
            "warnings": [text for text, level in self.complaints.items() if level == 1],
            "amcl_error": self.worst,
        }


def main() -> None:
    rclpy.init(args=[])
    trip = Trip(json.loads(Path(sys.argv[1]).read_text()))
    print(json.dumps(trip.drive()))
    rows = (",".join(f"{value:.4f}" for value in row) for row in trip.trace)
    Path("trace.csv").write_text("\n".join(["t,x,y,heading,speed_command,turn_command", *rows]))


if __name__ == "__main__":
    main()
