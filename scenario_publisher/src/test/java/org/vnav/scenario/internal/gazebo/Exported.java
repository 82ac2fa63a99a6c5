package org.vnav.scenario.internal.gazebo;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.vnav.core.internal.model.Section;
import org.vnav.formats.WorldFile;
import org.vnav.formats.internal.yaml.Sources;
import org.vnav.scenario.internal.gazebo.GazeboExport.Choices;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** An exported world, read back from its files. */
record Exported(Document sdf, List<Section> bridge, List<String> notes) {
  static Exported of(Path world, Path folder, Spelling spelling) throws Exception {
    List<String> notes =
        GazeboExport.write(WorldFile.read(world).world(), world, folder, Choices.of(spelling));
    return new Exported(
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("world.sdf").toFile()),
        Sources.onDisk(folder.resolve("bridge.yaml")).root().items(),
        notes);
  }

  List<String> texts(String path) {
    try {
      NodeList nodes =
          (NodeList)
              XPathFactory.newInstance().newXPath().evaluate(path, sdf, XPathConstants.NODESET);
      return IntStream.range(0, nodes.getLength())
          .mapToObj(k -> nodes.item(k).getTextContent())
          .toList();
    } catch (XPathExpressionException e) {
      throw new IllegalArgumentException(path, e);
    }
  }

  double[] numbers(String path) {
    return texts(path).stream()
        .flatMap(text -> List.of(text.split(" ")).stream())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** The ROS topic to which the bridge links a Gazebo topic, in the given direction. */
  String ros(String gazebo, String direction) {
    return bridge.stream()
        .filter(entry -> entry.get("gz_topic_name").text().equals(gazebo))
        .filter(entry -> entry.get("direction").text().equals(direction))
        .findFirst()
        .orElseThrow()
        .get("ros_topic_name")
        .text();
  }
}
