/**
 * The standard ROS 2 messages, one class for each ROS package. To add one, write a record with the
 * same fields in the same order; {@link org.vnav.ros.internal.cdr.MessageType} has the rules.
 * Arrays are shared, not copied, and records compare them by identity.
 */
@NullMarked
package org.vnav.ros.internal.msg;

import org.jspecify.annotations.NullMarked;
