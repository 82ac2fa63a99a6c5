package org.vnav.formats.internal.bag;

/**
 * A stream of messages in a bag.
 *
 * @param type such as {@code nav_msgs/msg/Odometry}; empty if the bag does not say
 * @param encoding {@code cdr} in ROS 2
 */
public record Topic(String name, String type, String encoding) {}
