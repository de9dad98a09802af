package dev.weir.pipeline.pages;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An element while a page is being edited: one that it had, or one that weir adds. */
final class Tag {
  /** How a browser treats a script element. */
  enum Script {
    NONE,
    CLASSIC,
    MODULE,
    IMPORT_MAP
  }

  final String name;
  final @Nullable Element original;
  final Map<String, String> attributes;
  final List<Tag> before = new ArrayList<>();
  final List<Tag> after = new ArrayList<>();
  String text;
  boolean removed;

  /**
   * Whether it is one of the gate's tags, or held by the gate, and no tag may come between it and
   * the next.
   */
  boolean joinsNext;

  Tag(String name) {
    this.name = name;
    this.original = null;
    this.attributes = new LinkedHashMap<>();
    this.text = "";
  }

  Tag(Element original) {
    this.name = original.name();
    this.original = original;
    this.attributes = original.values();
    this.text = original.text();
  }

  boolean has(String attribute) {
    return attributes.containsKey(attribute);
  }

  /** The attribute's value, or empty. */
  String get(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  Tag with(String attribute, String value) {
    attributes.put(attribute, value);
    return this;
  }

  /** Takes over those of the attributes that the other tag has. */
  Tag like(Tag other, String... names) {
    for (String attribute : names) {
      if (other.has(attribute)) {
        with(attribute, other.get(attribute));
      }
    }
    return this;
  }

  boolean isLive() {
    return original == null || original.live();
  }

  boolean isLink(String relation) {
    return name.equals("link")
        && List.of(get("rel").toLowerCase(Locale.ROOT).split("\\s+", -1)).contains(relation);
  }

  /** The URL that a script or link loads, or empty. */
  String url() {
    return get(name.equals("script") ? "src" : "href");
  }

  Script script() {
    return name.equals("script") && isLive() ? type() : Script.NONE;
  }

  /** Whether it runs once the page is parsed, in order with others that do. */
  boolean isDeferred() {
    return !has("async")
        && (script() == Script.MODULE
            || (script() == Script.CLASSIC && has("src") && has("defer")));
  }

  boolean blocksParser() {
    return script() == Script.CLASSIC && !(has("src") && (has("defer") || has("async")));
  }

  /** What a script element's type says, even where the element does not run. */
  Script type() {
    String type = get("type").strip().toLowerCase(Locale.ROOT);
    return switch (type) {
      case "module" -> Script.MODULE;
      case "importmap" -> Script.IMPORT_MAP;
      case "" -> Script.CLASSIC;
      default ->
          type.endsWith("javascript") || type.endsWith("ecmascript") ? Script.CLASSIC : Script.NONE;
    };
  }
}
