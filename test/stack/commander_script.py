"""A script as users write them for Nav2. It knows nothing of vnav, and prints what it is told."""

import json
import math

import rclpy
from geometry_msgs.msg import PoseStamped
from nav2_simple_commander.robot_navigator import BasicNavigator


def pose(x: float, y: float, yaw: float = 0.0) -> PoseStamped:
    place = PoseStamped()
    place.header.frame_id = "map"
    place.pose.position.x, place.pose.position.y = x, y
    place.pose.orientation.z, place.pose.orientation.w = math.sin(yaw / 2), math.cos(yaw / 2)
    return place


def outcome(navigator: BasicNavigator) -> str:
    while not navigator.isTaskComplete():
        pass
    return str(navigator.getResult().name)


def main() -> None:
    rclpy.init()
    navigator = BasicNavigator()
    navigator.setInitialPose(pose(1.0, 2.0))
    navigator.waitUntilNav2Active()
    told: dict[str, object] = {}

    navigator.goToPose(pose(39.0, 2.0))
    while not navigator.isTaskComplete() and not navigator.getFeedback():
        pass
    navigator.cancelTask()
    told["cancelled"] = outcome(navigator)

    navigator.goToPose(pose(4.0, 3.5))
    told["in a wall"] = outcome(navigator)
    told["why"] = getattr(navigator.result_future.result().result, "error_msg", None)

    navigator.goToPose(pose(39.0, 2.0))
    navigator.goThroughPoses([pose(6.0, 3.0), pose(2.0, 3.0, 2.0)])
    told["through"] = outcome(navigator)
    end = navigator.getFeedback().current_pose.pose
    yaw = 2 * math.atan2(end.orientation.z, end.orientation.w)
    told["end"] = [end.position.x, end.position.y, yaw]

    navigator.lifecycleShutdown()
    print(json.dumps(told))


if __name__ == "__main__":
    main()
