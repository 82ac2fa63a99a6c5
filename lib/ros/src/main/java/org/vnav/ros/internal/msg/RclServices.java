package org.vnav.ros.internal.msg;

import java.util.List;
import org.vnav.ros.internal.cdr.RosName;
import org.vnav.ros.internal.cdr.RosPackage;
import org.vnav.ros.internal.cdr.Wire;
import org.vnav.ros.internal.msg.RclInterfaces.ListParametersResult;
import org.vnav.ros.internal.msg.RclInterfaces.Parameter;
import org.vnav.ros.internal.msg.RclInterfaces.ParameterDescriptor;
import org.vnav.ros.internal.msg.RclInterfaces.ParameterValue;
import org.vnav.ros.internal.msg.RclInterfaces.SetParametersResult;

/** The services of rcl_interfaces. */
@RosPackage("rcl_interfaces/srv")
@SuppressWarnings("ArrayRecordComponent")
public final class RclServices {
  private RclServices() {}

  @RosName("ListParameters_Request")
  public record ListParametersRequest(List<String> prefixes, @Wire("uint64") long depth) {}

  @RosName("ListParameters_Response")
  public record ListParametersResponse(ListParametersResult result) {}

  @RosName("GetParameters_Request")
  public record GetParametersRequest(List<String> names) {}

  @RosName("GetParameters_Response")
  public record GetParametersResponse(List<ParameterValue> values) {}

  @RosName("GetParameterTypes_Request")
  public record GetParameterTypesRequest(List<String> names) {}

  @RosName("GetParameterTypes_Response")
  public record GetParameterTypesResponse(@Wire("uint8") byte[] types) {}

  @RosName("DescribeParameters_Request")
  public record DescribeParametersRequest(List<String> names) {}

  @RosName("DescribeParameters_Response")
  public record DescribeParametersResponse(List<ParameterDescriptor> descriptors) {}

  @RosName("SetParameters_Request")
  public record SetParametersRequest(List<Parameter> parameters) {}

  @RosName("SetParameters_Response")
  public record SetParametersResponse(List<SetParametersResult> results) {}

  @RosName("SetParametersAtomically_Request")
  public record SetParametersAtomicallyRequest(List<Parameter> parameters) {}

  @RosName("SetParametersAtomically_Response")
  public record SetParametersAtomicallyResponse(SetParametersResult result) {}
}
