package org.vnav.formats.internal.sdf;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.vnav.core.InputException;
import org.vnav.formats.internal.io.InputFiles;
import org.vnav.formats.internal.text.Numbers;
import org.vnav.formats.internal.text.SavedText;
import org.vnav.formats.internal.text.Words;

/** An XML element that knows its file and line. */
final class Element {
  private static final int MOST_BYTES = 64 << 20;
  private static final int DEEPEST = 64;
  private static final double LARGEST = 1e6;

  final Path file;
  final String tag;
  private final int line;
  private final Map<String, String> attributes = new HashMap<>();
  private final List<Element> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  private Element(Path file, String tag, int line) {
    this.file = file;
    this.tag = tag;
    this.line = line;
  }

  /** The root element of a file. Entities and document types are not read. */
  static Element parse(Path file) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    String xml = SavedText.decode(InputFiles.read(file, MOST_BYTES));
    // Gazebo allows "--" in a comment, and a comment ahead of the declaration; XML does not.
    xml = blank(blank(xml, "<!--", "-->"), "<?", "?>");
    try {
      return build(file, factory.createXMLStreamReader(new StringReader(xml)));
    } catch (XMLStreamException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw new InputException(
          e.getLocation() == null ? file.toString() : file + ":" + e.getLocation().getLineNumber(),
          "this is not well-formed XML: " + cause,
          "correct it, and expand xacro or erb templates first");
    }
  }

  /** Removes each stretch from {@code open} to {@code close}, but keeps its line ends. */
  private static String blank(String xml, String open, String close) {
    StringBuilder kept = new StringBuilder();
    int at = 0;
    for (int start = xml.indexOf(open); start >= 0; start = xml.indexOf(open, at)) {
      int end = xml.indexOf(close, start);
      if (end < 0) {
        break;
      }
      kept.append(xml, at, start).append(xml.substring(start, end).replaceAll("[^\n]", ""));
      at = end + close.length();
    }
    return kept.append(xml, at, xml.length()).toString();
  }

  private static Element build(Path file, XMLStreamReader in) throws XMLStreamException {
    Element document = new Element(file, "", 1);
    Deque<Element> open = new ArrayDeque<>(List.of(document));
    while (in.hasNext()) {
      int event = in.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        Element element = new Element(file, in.getLocalName(), in.getLocation().getLineNumber());
        for (int k = 0; k < in.getAttributeCount(); k++) {
          element.attributes.put(in.getAttributeLocalName(k), in.getAttributeValue(k));
        }
        if (open.size() > DEEPEST) {
          throw element.error("elements nest more than " + DEEPEST + " deep", "flatten the file");
        }
        open.getFirst().children.add(element);
        open.push(element);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        open.getFirst().text.append(in.getText());
      }
    }
    return document.children.get(0);
  }

  String place() {
    return file + ":" + line;
  }

  InputException error(String problem, String remedy) {
    return new InputException(place(), problem, remedy);
  }

  /** Empty if it is absent. */
  String attribute(String name) {
    return attributes.getOrDefault(name, "").strip();
  }

  String name() {
    return attribute("name");
  }

  String text() {
    return text.toString().strip();
  }

  /** A child's text; empty if there is no such child. */
  String text(String childTag) {
    return find(childTag).map(Element::text).orElse("");
  }

  List<Element> children() {
    return children;
  }

  List<Element> all(String childTag) {
    return children.stream().filter(child -> child.tag.equals(childTag)).toList();
  }

  Optional<Element> find(String childTag) {
    return children.stream().filter(child -> child.tag.equals(childTag)).findFirst();
  }

  static boolean isTrue(String word) {
    return word.equals("1") || word.equalsIgnoreCase("true");
  }

  /** As many numbers as there are defaults, which stand in if the text is empty. */
  double[] numbers(double... defaults) {
    if (text().isEmpty()) {
      return defaults;
    }
    double[] values = Arrays.stream(text().split("\\s+", -1)).mapToDouble(Numbers::parse).toArray();
    if (values.length != defaults.length
        || !Arrays.stream(values).allMatch(v -> Math.abs(v) <= LARGEST)) {
      throw error(
          "<" + tag + "> is " + Words.quote(text()),
          "give " + defaults.length + " finite numbers, separated by spaces");
    }
    return values;
  }

  double[] numbers(String childTag, double... defaults) {
    return find(childTag).map(child -> child.numbers(defaults)).orElse(defaults);
  }
}
