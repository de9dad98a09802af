package dev.weir.compiler.css.sheet;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Where a sheet stands in its site.
 *
 * @param name tells its layers without a name from those of other sheets
 * @param layer into which it is imported
 * @param condition under which it is imported
 * @param imports the legacy file for each import, by the rule's offset
 */
public record Placement(
    String name, String layer, String condition, SortedMap<Integer, String> imports) {
  /** Of a sheet that is only scanned, for which no rules need be written. */
  public static final Placement UNKNOWN = of("");

  public boolean isUnknown() {
    return name.isEmpty();
  }

  public static Placement of(String name) {
    return new Placement(name, "", "", new TreeMap<>());
  }

  /** All of it, for cache keys. A record's own takes a cold JVM long to set up. */
  @Override
  public String toString() {
    return List.of(name, layer, condition, imports).toString();
  }

  /** The site's name for one of the sheet's layers. */
  public String layerOf(String own) {
    return SiteFacts.within(
        layer,
        own.indexOf('#') < 0
            ? own
            : own.replace("#", "#" + Integer.toHexString(name.hashCode()) + "-"));
  }
}
