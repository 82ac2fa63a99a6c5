package org.vnav.formats.internal.sdf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.formats.internal.text.Words;

/** A world or a model, with the frames that poses inside it may be relative to. */
final class Scope {
  private static final int LONGEST_CHAIN = 200;

  final Element element;
  final List<Scope> children = new ArrayList<>();
  private final @Nullable Scope parent;
  private final @Nullable Element include;
  private final Map<String, Scope> models = new HashMap<>();
  private final Map<String, Element> frames = new HashMap<>();

  /** Makes a scope, and enters it in its parent; {@code include} may override its name and pose. */
  Scope(Element element, @Nullable Scope parent, @Nullable Element include) {
    this.element = element;
    this.parent = parent;
    this.include = include;
    for (Element child : element.children()) {
      if (child.tag.equals("link") || child.tag.equals("frame") || child.tag.equals("joint")) {
        frames.putIfAbsent(child.name(), child);
      }
    }
    if (parent != null) {
      parent.models.put(name(), this);
      parent.children.add(this);
    }
  }

  String name() {
    return include == null || include.text("name").isEmpty()
        ? element.name()
        : include.text("name");
  }

  boolean isStatic() {
    boolean overridden = include != null && include.find("static").isPresent();
    return Element.isTrue((overridden && include != null ? include : element).text("static"))
        || (parent != null && parent.isStatic());
  }

  /** Where this model is in its parent. */
  Placement inParent() {
    return inParent(0);
  }

  private Placement inParent(int chain) {
    if (parent == null) {
      return Placement.IDENTITY;
    }
    Element posed = include != null && include.find("pose").isPresent() ? include : element;
    String anchor =
        include != null && !include.text("placement_frame").isEmpty()
            ? include.text("placement_frame")
            : element.attribute("placement_frame");
    return parent.locate(posed, "", chain).times(frame(anchor, posed, chain + 1).inverse());
  }

  /** Where an element of this scope is in it, if its pose is by default relative to a frame. */
  Placement locate(Element posed, String usualFrame) {
    return locate(posed, usualFrame, 0);
  }

  private Placement locate(Element posed, String usualFrame, int chain) {
    Optional<Element> pose = posed.find("pose");
    String named = pose.map(p -> p.attribute("relative_to")).orElse("");
    return frame(named.isEmpty() ? usualFrame : named, posed, chain + 1)
        .times(pose.map(Placement::of).orElse(Placement.IDENTITY));
  }

  private Placement frame(String name, Element asking, int chain) {
    if (chain > LONGEST_CHAIN) {
      throw asking.error(
          "its pose is relative to itself, through " + Words.quote(name), "break the circle");
    }
    if (name.isEmpty() || name.equals("__model__") || (parent == null && name.equals("world"))) {
      return Placement.IDENTITY;
    }
    Element frame = frames.get(name);
    if (frame != null) {
      return locate(
          frame,
          frame.tag.equals("joint") ? frame.text("child") : frame.attribute("attached_to"),
          chain);
    }
    String[] path = name.split("::", 2);
    Scope model = models.get(path[0]);
    if (model == null) {
      throw asking.error(
          "its pose is relative to " + Words.quote(name) + ", and there is no such frame",
          Words.suggest(name, frames.keySet()));
    }
    return model
        .inParent(chain + 1)
        .times(model.frame(path.length > 1 ? path[1] : "", asking, chain + 1));
  }
}
