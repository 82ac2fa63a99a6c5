"""A differential drive with wheel odometry and a lidar, on ROS topics. It shares no code with vnav.

The base has the whole latency and lag of the world's `tracking`, and slips within its errors.
"""

import array
import math
import random
from collections import deque
from typing import Any

import numpy as np
from builtin_interfaces.msg import Time
from geometry_msgs.msg import Quaternion, Transform, TransformStamped, Twist, Vector3
from nav2_scene import Pose, Scene, ranges, touches
from nav_msgs.msg import Odometry
from rclpy.qos import DurabilityPolicy, QoSProfile
from rosgraph_msgs.msg import Clock
from sensor_msgs.msg import LaserScan, MultiDOFJointState
from tf2_msgs.msg import TFMessage

EPOCH = 100
SUBSTEPS = 5

# Seconds for which the base holds a command.
WATCHDOG = 0.5


def compose(a: Pose, b: Pose) -> Pose:
    cos, sin = math.cos(a[2]), math.sin(a[2])
    return a[0] + cos * b[0] - sin * b[1], a[1] + sin * b[0] + cos * b[1], a[2] + b[2]


def inverse(pose: Pose) -> Pose:
    return compose((0, 0, -pose[2]), (-pose[0], -pose[1], 0))


def stamp(time: float) -> Time:
    seconds, nanoseconds = divmod(round((time + EPOCH) * 1e9), 10**9)
    return Time(sec=seconds, nanosec=nanoseconds)


def turned(yaw: float) -> Quaternion:
    return Quaternion(z=math.sin(yaw / 2), w=math.cos(yaw / 2))


def link(time: float, parent: str, child: str, pose: Pose) -> TransformStamped:
    message = TransformStamped(child_frame_id=child)
    message.header.stamp, message.header.frame_id = stamp(time), parent
    message.transform.translation = Vector3(x=float(pose[0]), y=float(pose[1]))
    message.transform.rotation = turned(pose[2])
    return message


class Base:
    """The true pose, and the pose that the wheels count."""

    def __init__(self, world: dict[str, Any], start: Pose, chance: random.Random) -> None:
        self.robot, self.bounds, self.chance = world["robot"], world["tracking"], chance
        self.pose = start
        self.odometry: Pose = (0, 0, 0)
        self.wheels = [0.0, 0.0]
        self.slip = [0.0, 0.0]
        self.commands = deque([(-math.inf, 0.0, 0.0)])

    def command(self, time: float, speed: float, turn: float) -> None:
        speed = min(self.robot["max_speed"], max(-self.robot["max_reverse_speed"], speed))
        turn = min(self.robot["max_turn_rate"], max(-self.robot["max_turn_rate"], turn))
        self.commands.append((time + self.bounds["latency"], speed, turn))

    def advance(self, time: float, seconds: float) -> None:
        while len(self.commands) > 1 and self.commands[1][0] <= time + 1e-9:
            self.commands.popleft()
        since, *wanted = self.commands[0]
        if time > since + WATCHDOG:
            wanted = [0.0, 0.0]
        if self.chance.random() < seconds:
            errors = (self.bounds["command_error"], self.bounds["turn_error"])
            self.slip = [self.chance.uniform(-most, most) for most in errors]
        for k, key in enumerate(("max_acceleration", "max_turn_acceleration")):
            gap = (wanted[k] - self.wheels[k]) * min(1, seconds / self.bounds["lag"])
            self.wheels[k] += max(-self.robot[key] * seconds, min(self.robot[key] * seconds, gap))
        # Wheels that stand do not slip.
        rolling = min(1, abs(self.wheels[0]) / 0.1 + abs(self.wheels[1]) / 0.5)
        speed, turn = (w + rolling * e for w, e in zip(self.wheels, self.slip))
        self.pose = compose(self.pose, (speed * seconds, 0, turn * seconds))
        self.odometry = compose(
            self.odometry, (self.wheels[0] * seconds, 0, self.wheels[1] * seconds)
        )


class Plant:
    """Owns `/clock`. Without AMCL it also localises, with errors inside the world's bounds."""

    def __init__(self, node: Any, scene: Scene, run: dict[str, Any]) -> None:
        self.scene, self.lidar, self.localises = scene, run["lidar"], not run["amcl"]
        self.chance = random.Random(run["seed"])
        self.noise = np.random.default_rng(run["seed"])
        x, y, heading = run["start"]
        self.base = Base(scene.world, (x, y, heading), self.chance)
        self.rate = scene.world["tracking"]["rate"]
        self.tick = round((run["goal_time"] - run["warm_up"]) * self.rate)
        self.correction: Pose = self.base.pose
        self.error = [0.0, 0.0, 0.0]
        # For each body that the robot has touched, its speed when it first did.
        self.contacts: dict[str, float] = {}
        self.clock = node.create_publisher(Clock, "/clock", 1)
        self.odom = node.create_publisher(Odometry, "odom", 10)
        self.tf = node.create_publisher(TFMessage, "/tf", 100)
        self.scan = node.create_publisher(LaserScan, "scan", 5)
        if scene.tracks:
            self.tracked = node.create_publisher(MultiDOFJointState, "tracked_obstacles", 5)
        latched = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)
        self.mount: Pose = (self.lidar["x"], 0, 0)
        node.create_publisher(TFMessage, "/tf_static", latched).publish(
            TFMessage(transforms=[link(0, "base_link", "laser", self.mount)])
        )

    @property
    def time(self) -> float:
        return float(self.tick / self.rate)

    def step(self) -> None:
        for k in range(SUBSTEPS):
            self.base.advance(self.time + k / self.rate / SUBSTEPS, 1 / self.rate / SUBSTEPS)
        self.tick += 1
        bodies = self.scene.bodies(self.time)
        footprint = self.scene.world["robot"]["footprint"]
        if touches(np.vstack(list(bodies.values())), self.base.pose, footprint):
            for name in (n for n in bodies if touches(bodies[n], self.base.pose, footprint)):
                self.contacts.setdefault(name, abs(self.base.wheels[0]))
        self.clock.publish(Clock(clock=stamp(self.time)))
        self.send_transforms()
        if self.tick % round(self.rate / self.lidar["rate"]) == 0:
            self.send_scan(np.vstack(list(bodies.values())))
            if self.scene.tracks:
                self.send_people()
        self.send_odometry()

    def send_transforms(self) -> None:
        links = [link(self.time, "odom", "base_link", self.base.odometry)]
        if self.localises:
            bounds = self.scene.world["tracking"]
            if self.chance.random() < 2 / self.rate:
                sizes = (
                    bounds["position_error"],
                    bounds["position_error"],
                    bounds["heading_error"],
                )
                self.error = [self.chance.uniform(-most, most) for most in sizes]
            x, y, yaw = (true + error for true, error in zip(self.base.pose, self.error))
            self.correction = compose((x, y, yaw), inverse(self.base.odometry))
            links.append(link(self.time, "map", "odom", self.correction))
        self.tf.publish(TFMessage(transforms=links))

    def send_odometry(self) -> None:
        message = Odometry(child_frame_id="base_link")
        message.header.stamp, message.header.frame_id = stamp(self.time), "odom"
        x, y, yaw = self.base.odometry
        message.pose.pose.position.x, message.pose.pose.position.y = float(x), float(y)
        message.pose.pose.orientation = turned(yaw)
        message.twist.twist.linear.x, message.twist.twist.angular.z = self.base.wheels
        self.odom.publish(message)

    def send_scan(self, segments: Any) -> None:
        lidar = self.lidar
        step = math.radians(lidar["field_of_view_deg"]) / lidar["beams"]
        angles = (np.arange(lidar["beams"]) - lidar["beams"] // 2) * step
        found = ranges(segments, compose(self.base.pose, self.mount), angles)
        found += self.noise.normal(size=len(found)).clip(-3, 3) * lidar["noise"]
        found[found > lidar["range"]] = math.inf
        found[found < lidar["least_range"]] = -math.inf
        message = LaserScan(angle_min=angles[0], angle_max=angles[-1], angle_increment=step)
        message.header.stamp, message.header.frame_id = stamp(self.time), "laser"
        message.range_min, message.range_max = lidar["least_range"], lidar["range"]
        message.ranges = array.array("f", found)
        self.scan.publish(message)

    def send_people(self) -> None:
        message = MultiDOFJointState()
        message.header.stamp, message.header.frame_id = stamp(self.time), "map"
        most = self.scene.world["tracked"]["error"]["position"] / math.sqrt(2)
        for name, (x, y, vx, vy) in self.scene.people(self.time).items():
            x, y = x + self.chance.uniform(-most, most), y + self.chance.uniform(-most, most)
            message.joint_names.append(name)
            message.transforms.append(Transform(translation=Vector3(x=x, y=y), rotation=turned(0)))
            message.twist.append(Twist(linear=Vector3(x=vx, y=vy)))
        self.tracked.publish(message)
