package org.vnav.ros.internal.cdr;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What a field's Java type leaves unsaid. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Wire {
  /** Another ROS type of the same width, such as {@code uint32} for an {@code int}. */
  String value() default "";

  /** The length of a fixed array. */
  int length() default 0;

  /** The most elements of a bounded sequence, or characters of a bounded string. */
  int bound() default 0;
}
