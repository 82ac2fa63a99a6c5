package org.vnav.formats.internal.sdf;

import static org.vnav.formats.internal.sdf.Omissions.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnav.formats.internal.xml.XmlElement;

/** Enters a world's models and includes into scopes, before any is placed relative to another. */
final class ModelTree {
  private static final int MOST_MODELS = 50_000;
  private static final int DEEPEST = 32;

  private final Includes includes;
  private final Omissions omissions;
  private final boolean visuals;
  private int models;

  /** With {@code visuals}, those may become obstacles too. */
  ModelTree(Includes includes, Omissions omissions, boolean visuals) {
    this.visuals = visuals;
    this.includes = includes;
    this.omissions = omissions;
  }

  /** The scope of a world, with the models that its saved state inserts. */
  Scope read(XmlElement world, @Nullable XmlElement state) {
    Scope scope = new Scope(world, null, null);
    enter(scope, state, 0);
    return scope;
  }

  private void enter(Scope scope, @Nullable XmlElement state, int depth) {
    if (++models > MOST_MODELS || depth > DEEPEST) {
      throw scope.element.error(
          "there are more than "
              + MOST_MODELS
              + " models, or they nest more than "
              + DEEPEST
              + " deep",
          "see that no model includes itself");
    }
    List<XmlElement> members = new ArrayList<>(scope.element.children());
    if (state != null) {
      state.all("insertions").forEach(inserted -> members.addAll(inserted.children()));
    }
    for (XmlElement member : members) {
      switch (member.tag) {
        case "model", "actor" -> enter(new Scope(member, scope, null), null, depth + 1);
        case "include" ->
            include(member)
                .ifPresent(model -> enter(new Scope(model, scope, member), null, depth + 1));

        case "population" ->
            omissions.add(
                member,
                "the population " + quote(member.name()),
                "Gazebo places its models as it starts; add their region as an obstacle");
        case "state" -> {}
        case "link" -> {
          if (depth == 0) {
            checkUnread(member);
          } else {
            member.children().stream()
                .filter(part -> !part.tag.equals("collision"))
                .forEach(this::checkUnread);
          }
        }
        default -> checkUnread(member);
      }
    }
  }

  /** Names an element that is not read, if there is a solid or a model somewhere inside it. */
  private void checkUnread(XmlElement element) {
    if (element.holds(ModelTree::placesSolid)) {
      omissions.add(
          element,
          "what is inside <" + element.tag + ">",
          "SDF has no solids in such a place; move them, or expand the template that this file is");
    }
  }

  private static boolean placesSolid(XmlElement element) {
    return element.tag.equals("include")
        ? element.find("uri").isPresent()
        : element.tag.equals("collision") && element.find("geometry").isPresent();
  }

  /** Whether a child of an include may add, move or free a solid. What it removes is just kept. */
  private boolean mayChangeSolids(XmlElement child) {
    return child.tag.equals("scale")
        || (child.tag.endsWith("params") && !child.children().stream().allMatch(this::isHarmless));
  }

  private boolean isHarmless(XmlElement change) {
    return change.tag.matches("light|sensor")
        || (change.tag.equals("visual")
            && (!visuals || change.attribute("action").equals("remove")));
  }

  private Optional<XmlElement> include(XmlElement include) {
    String uri = include.text("uri");
    Optional<XmlElement> root = includes.find(include);
    List<XmlElement> found =
        root.map(
                sdf ->
                    sdf.children().stream()
                        .filter(child -> child.tag.matches("model|actor"))
                        .toList())
            .orElse(List.of());
    String what = "the include " + quote(uri);
    if (root.isEmpty()) {
      omissions.add(include, what, Includes.whyNotFound(uri));
    } else if (found.isEmpty()) {
      List<XmlElement> parts = root.get().children();
      if (parts.isEmpty() || !parts.stream().allMatch(part -> part.tag.equals("light"))) {
        omissions.add(include, what, "it holds no SDF model; add what it holds by hand");
      }
    } else {
      found.stream()
          .skip(1)
          .forEach(
              more ->
                  omissions.add(
                      more,
                      "the model " + quote(more.name()),
                      "only the first model of an included file is read"));
      if (include.children().stream().anyMatch(this::mayChangeSolids)) {
        omissions.add(
            include,
            "the changes to " + quote(uri),
            "experimental:params and scale are not applied; the model is taken as its file has it");
      }
    }
    return found.stream().findFirst();
  }
}
