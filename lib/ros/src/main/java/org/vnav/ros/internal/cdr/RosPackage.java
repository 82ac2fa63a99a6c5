package org.vnav.ros.internal.cdr;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a class whose nested records are messages. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface RosPackage {
  /** The prefix of their names, such as {@code nav_msgs/msg}. */
  String value();
}
