package org.vnav.ros.internal.msg;

import java.util.List;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;

/** The messages of rcl_interfaces. */
@RosPackage("rcl_interfaces/msg")
@SuppressWarnings("ArrayRecordComponent")
public final class RclInterfaces {
  private RclInterfaces() {}

  public record Log(
      Time stamp,
      @Wire("uint8") byte level,
      String name,
      String msg,
      String file,
      String function,
      @Wire("uint32") int line) {}

  /** {@code type} says which one of the other fields holds the value. */
  public record ParameterValue(
      @Wire("uint8") byte type,
      boolean boolValue,
      long integerValue,
      double doubleValue,
      String stringValue,
      @Wire("byte") byte[] byteArrayValue,
      boolean[] boolArrayValue,
      long[] integerArrayValue,
      double[] doubleArrayValue,
      List<String> stringArrayValue) {
    public static final byte NOT_SET = 0;
    public static final byte BOOL = 1;
    public static final byte INTEGER = 2;
    public static final byte DOUBLE = 3;
    public static final byte STRING = 4;
  }

  public record Parameter(String name, ParameterValue value) {}

  public record ParameterEvent(
      Time stamp,
      String node,
      List<Parameter> newParameters,
      List<Parameter> changedParameters,
      List<Parameter> deletedParameters) {}

  public record FloatingPointRange(double fromValue, double toValue, double step) {}

  public record IntegerRange(long fromValue, long toValue, @Wire("uint64") long step) {}

  public record ParameterDescriptor(
      String name,
      @Wire("uint8") byte type,
      String description,
      String additionalConstraints,
      boolean readOnly,
      boolean dynamicTyping,
      @Wire(bound = 1) List<FloatingPointRange> floatingPointRange,
      @Wire(bound = 1) List<IntegerRange> integerRange) {}

  public record ListParametersResult(List<String> names, List<String> prefixes) {}

  public record SetParametersResult(boolean successful, String reason) {}
}
