package dev.weir.compiler.css.sheet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * What all sheets of a site together mean for each.
 *
 * @param layers from the weakest to the strongest, which is no layer: the empty name
 * @param transforms whether some sheet has {@code translate}, {@code rotate} or {@code scale}
 * @param registers whether some has {@code @property}
 * @param variables the values of the custom properties that have roles
 */
public record SiteFacts(
    List<String> layers,
    Specificity excess,
    int ids,
    boolean transforms,
    boolean registers,
    SortedMap<String, List<String>> variables,
    SortedSet<String> roles) {
  public static final SiteFacts NONE = of(List.of(), List.of());

  /** Browsers count each place of a specificity only so far, and padding costs bytes. */
  private static final Specificity MOST_EXCESS = new Specificity(4, 16, 8);

  private static final Pattern REFERENCE = Pattern.compile("--[^\\s,()]+");

  /** Takes the layers in the order in which the site first mentions them. */
  public static SiteFacts of(Collection<SheetFacts> sheets, List<String> mentioned) {
    Specificity excess = Specificity.ZERO;
    int ids = 0;
    Map<String, Set<String>> values = new HashMap<>();
    Deque<String> open = new ArrayDeque<>();
    for (SheetFacts sheet : sheets) {
      Specificity over = sheet.excess().minus(MOST_EXCESS).atLeast(Specificity.ZERO);
      excess = excess.atLeast(sheet.excess().minus(over));
      ids = Math.max(ids, sheet.ids());
      sheet
          .variables()
          .forEach(
              (name, own) -> values.computeIfAbsent(name, _ -> new LinkedHashSet<>()).addAll(own));
      open.addAll(sheet.roles());
    }
    SortedMap<String, List<String>> variables = new TreeMap<>();
    SortedSet<String> roles = new TreeSet<>();
    while (!open.isEmpty()) {
      String role = open.pop();
      int cut = role.indexOf(' ') + 1;
      if (roles.add(role)) {
        List<String> own = List.copyOf(values.getOrDefault(role.substring(cut), Set.of()));
        variables.put(role.substring(cut), own);
        own.forEach(
            value ->
                REFERENCE
                    .matcher(value)
                    .results()
                    .forEach(name -> open.add(role.substring(0, cut) + name.group())));
      }
    }
    Predicate<Feature> used =
        feature -> sheets.stream().anyMatch(it -> it.used().containsKey(feature.name()));
    return new SiteFacts(
        ranked(mentioned),
        excess,
        ids,
        used.test(Feature.TRANSFORMS),
        used.test(Feature.PROPERTIES),
        variables,
        roles);
  }

  /** A layer's own rules beat those of the layers in it. */
  private static List<String> ranked(List<String> mentioned) {
    List<String> ranked = new ArrayList<>(List.of(""));
    for (String layer : new LinkedHashSet<>(mentioned)) {
      String parent = "";
      for (String name : layer.split("\\.", -1)) {
        String path = within(parent, name);
        if (!ranked.contains(path)) {
          ranked.add(ranked.indexOf(parent), path);
        }
        parent = path;
      }
    }
    return List.copyOf(ranked);
  }

  public static String within(String parent, String layer) {
    return parent.isEmpty() || layer.isEmpty() ? parent + layer : parent + "." + layer;
  }

  /** What every selector of a layer gains, where these are lacking. */
  public Specificity weightOf(String layer, boolean important, Set<String> lacking) {
    int rank = layers.indexOf(layer);
    int steps =
        !lacking.contains(Feature.LAYERS.name()) ? 0 : important ? layers.size() - 1 - rank : rank;
    Specificity common =
        lacking.contains(Feature.SELECTOR_LISTS.name()) ? excess : Specificity.ZERO;
    return common.plus(new Specificity(steps * (ids + 1), 0, 0));
  }

  /** All of it, for cache keys. A record's own takes a cold JVM long to set up. */
  @Override
  public String toString() {
    return List.of(
            layers,
            excess.ids(),
            excess.classes(),
            excess.types(),
            ids,
            transforms,
            registers,
            variables,
            roles)
        .toString();
  }

  public boolean has(SheetFacts.Role role, String variable) {
    return roles.contains(role + " " + variable);
  }
}
