package dev.weir.pipeline.html;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An element while a page is being edited: one that it had, or one that weir adds. */
public final class Tag {
  /** How a browser treats a script element. */
  public enum Script {
    NONE,
    CLASSIC,
    MODULE,
    IMPORT_MAP
  }

  public final String name;
  public final @Nullable Element original;
  public final Map<String, String> attributes;
  public final List<Tag> before = new ArrayList<>();
  public final List<Tag> after = new ArrayList<>();
  public String text;
  public boolean removed;

  /**
   * Whether it is one of the gate's tags, or held by the gate, and no tag may come between it and
   * the next.
   */
  public boolean joinsNext;

  public Tag(String name) {
    this.name = name;
    this.original = null;
    this.attributes = new LinkedHashMap<>();
    this.text = "";
  }

  public Tag(Element original) {
    this.name = original.name();
    this.original = original;
    this.attributes = original.values();
    this.text = original.text();
  }

  public boolean has(String attribute) {
    return attributes.containsKey(attribute);
  }

  /** The attribute's value, or empty. */
  public String get(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  public Tag with(String attribute, String value) {
    attributes.put(attribute, value);
    return this;
  }

  /** Takes over those of the attributes that the other tag has. */
  public Tag like(Tag other, String... names) {
    for (String attribute : names) {
      if (other.has(attribute)) {
        with(attribute, other.get(attribute));
      }
    }
    return this;
  }

  public boolean isLive() {
    return original == null || original.live();
  }

  public boolean isLink(String relation) {
    return name.equals("link")
        && List.of(get("rel").toLowerCase(Locale.ROOT).split("\\s+", -1)).contains(relation);
  }

  /** The URL that a script or link loads, or empty. */
  public String url() {
    return get(name.equals("script") ? "src" : "href");
  }

  public Script script() {
    return name.equals("script") && isLive() ? type() : Script.NONE;
  }

  /** Whether it runs once the page is parsed, in order with others that do. */
  public boolean isDeferred() {
    return !has("async")
        && (script() == Script.MODULE
            || (script() == Script.CLASSIC && has("src") && has("defer")));
  }

  public boolean blocksParser() {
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
