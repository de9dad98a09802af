package dev.weir.pipeline.html;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An element of a page, with its positions in the {@link SourceText#units}.
 *
 * @param attributesEnd where a further attribute can go
 * @param textStart the end of the start tag
 * @param text the content of a script or style element, with line ends as a browser sees them
 * @param live false inside {@code template} and {@code noscript}
 */
public record Element(
    String name,
    Map<String, Attribute> attributes,
    int start,
    int attributesEnd,
    int textStart,
    int textEnd,
    int end,
    String text,
    boolean inHead,
    boolean live) {

  /** An attribute's decoded value, and the place of its name and value together. */
  public record Attribute(String value, int start, int end) {}

  public Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    attributes.forEach((name, attribute) -> values.put(name, attribute.value()));
    return values;
  }
}
