package org.vnav.ros.internal.node;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.vnav.ros.internal.msg.BuiltinInterfaces.Time;
import org.vnav.ros.internal.msg.RclInterfaces.ListParametersResult;
import org.vnav.ros.internal.msg.RclInterfaces.Parameter;
import org.vnav.ros.internal.msg.RclInterfaces.ParameterDescriptor;
import org.vnav.ros.internal.msg.RclInterfaces.ParameterEvent;
import org.vnav.ros.internal.msg.RclInterfaces.ParameterValue;
import org.vnav.ros.internal.msg.RclInterfaces.SetParametersResult;
import org.vnav.ros.internal.msg.RclServices.DescribeParametersRequest;
import org.vnav.ros.internal.msg.RclServices.DescribeParametersResponse;
import org.vnav.ros.internal.msg.RclServices.GetParameterTypesRequest;
import org.vnav.ros.internal.msg.RclServices.GetParameterTypesResponse;
import org.vnav.ros.internal.msg.RclServices.GetParametersRequest;
import org.vnav.ros.internal.msg.RclServices.GetParametersResponse;
import org.vnav.ros.internal.msg.RclServices.ListParametersRequest;
import org.vnav.ros.internal.msg.RclServices.ListParametersResponse;
import org.vnav.ros.internal.msg.RclServices.SetParametersAtomicallyRequest;
import org.vnav.ros.internal.msg.RclServices.SetParametersAtomicallyResponse;
import org.vnav.ros.internal.msg.RclServices.SetParametersRequest;
import org.vnav.ros.internal.msg.RclServices.SetParametersResponse;
import org.vnav.ros.internal.node.Parameters.Entry;

/** The six services behind {@code ros2 param}, and {@code /parameter_events}. */
final class ParameterServices {
  private static final Entry UNKNOWN = new Entry(Parameters.NOT_SET, "", false);

  private final Node node;
  private final NavigableMap<String, Entry> entries;
  private final Publisher<ParameterEvent> events;

  ParameterServices(Node node) {
    this.node = node;
    entries = node.parameters().declared();
    events = node.publisher("/parameter_events", ParameterEvent.class, Qos.DEFAULT.withDepth(1000));
  }

  void serve() {
    node.serve(
        "~/list_parameters", ListParametersRequest.class, ListParametersResponse.class, this::list);
    node.serve(
        "~/get_parameters",
        GetParametersRequest.class,
        GetParametersResponse.class,
        request ->
            new GetParametersResponse(
                request.names().stream().map(name -> entry(name).value()).toList()));
    node.serve(
        "~/get_parameter_types",
        GetParameterTypesRequest.class,
        GetParameterTypesResponse.class,
        this::types);
    node.serve(
        "~/describe_parameters",
        DescribeParametersRequest.class,
        DescribeParametersResponse.class,
        request ->
            new DescribeParametersResponse(request.names().stream().map(this::describe).toList()));
    node.serve(
        "~/set_parameters",
        SetParametersRequest.class,
        SetParametersResponse.class,
        request ->
            new SetParametersResponse(
                request.parameters().stream().map(one -> setAll(List.of(one))).toList()));
    node.serve(
        "~/set_parameters_atomically",
        SetParametersAtomicallyRequest.class,
        SetParametersAtomicallyResponse.class,
        request -> new SetParametersAtomicallyResponse(setAll(request.parameters())));
  }

  private Entry entry(String name) {
    return Objects.requireNonNullElse(entries.get(name), UNKNOWN);
  }

  private ListParametersResponse list(ListParametersRequest request) {
    List<String> names = new ArrayList<>();
    Set<String> prefixes = new TreeSet<>();
    for (String name : entries.keySet()) {
      boolean wanted = request.prefixes().isEmpty() && within(name, request.depth());
      for (String prefix : request.prefixes()) {
        wanted |=
            name.equals(prefix)
                || (name.startsWith(prefix + ".")
                    && within(name.substring(prefix.length() + 1), request.depth()));
      }
      if (wanted) {
        names.add(name);
        if (name.contains(".")) {
          prefixes.add(name.substring(0, name.lastIndexOf('.')));
        }
      }
    }
    return new ListParametersResponse(new ListParametersResult(names, List.copyOf(prefixes)));
  }

  private static boolean within(String name, long depth) {
    return depth <= 0 || name.chars().filter(c -> c == '.').count() < depth;
  }

  private GetParameterTypesResponse types(GetParameterTypesRequest request) {
    byte[] types = new byte[request.names().size()];
    for (int k = 0; k < types.length; k++) {
      types[k] = entry(request.names().get(k)).value().type();
    }
    return new GetParameterTypesResponse(types);
  }

  private ParameterDescriptor describe(String name) {
    Entry entry = entry(name);
    return new ParameterDescriptor(
        name,
        entry.value().type(),
        entry.description(),
        "",
        entry.readOnly(),
        false,
        List.of(),
        List.of());
  }

  private SetParametersResult setAll(List<Parameter> changes) {
    for (Parameter change : changes) {
      Entry entry = entry(change.name());
      String objection = "";
      if (entry.value().type() == ParameterValue.NOT_SET) {
        objection = "is not declared";
      } else if (entry.readOnly()) {
        objection = "is read-only; restart the node to change it";
      } else if (entry.value().type() != change.value().type()) {
        objection = "has another type";
      }
      if (!objection.isEmpty()) {
        return new SetParametersResult(false, "parameter '" + change.name() + "' " + objection);
      }
    }
    for (Parameter change : changes) {
      entries.put(
          change.name(), new Entry(change.value(), entry(change.name()).description(), false));
    }
    events.publish(
        new ParameterEvent(
            Time.ofNanos(node.now()), node.fullName(), List.of(), changes, List.of()));
    return new SetParametersResult(true, "");
  }
}
