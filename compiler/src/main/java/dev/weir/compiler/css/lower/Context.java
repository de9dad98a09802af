package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.sheet.SiteFacts;
import dev.weir.compiler.css.sheet.Specificity;
import dev.weir.compiler.css.sheet.Vocabulary;
import dev.weir.compiler.css.syntax.Encoded;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What the lowerings of one sheet are given, and what they note. */
final class Context {
  private static final Set<Feature> COLOURS =
      EnumSet.of(
          Feature.COLOUR_SYNTAX,
          Feature.COLOUR_SPACES,
          Feature.COLOUR_MIX,
          Feature.RELATIVE_COLOURS);

  /** A feature that stays, and where. */
  record Leftover(Feature feature, int offset) {}

  final Set<String> lacking;

  /** See {@link ParsedSheet#numberOf}. */
  final int targets;

  final SiteFacts site;

  /** Whether only the facts are wanted; otherwise only the rules, and what is left. */
  final boolean scans;

  /** Whether a source map is wanted. */
  final boolean maps;

  final List<SheetFacts.Mention> order = new ArrayList<>();
  private final Map<String, Integer> used = new TreeMap<>();
  final Map<String, Integer> left = new TreeMap<>();
  private final Map<String, Set<String>> variables = new HashMap<>();
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private final Set<Feature> noted = EnumSet.noneOf(Feature.class);
  private final Map<String, List<String>> aliases = new HashMap<>();
  private final Set<String> lackingValues = new HashSet<>();
  private final Map<Specificity, Encoded> paddings = new HashMap<>();
  private final Set<String> roles = new TreeSet<>();
  private Specificity excess = Specificity.ZERO;
  private int ids;

  /** Of the rule or declaration at hand. */
  int offset;

  /** Each time that a feature has had to stay, in a feature test too. */
  private final List<Leftover> leftovers = new ArrayList<>();

  /** How often that was for a colour. */
  int coloursLeft;

  /**
   * How many {@code @supports} rules are open. Within one, the author has thought of old browsers.
   */
  int featureTests;

  /** Whether the sheet differs for the sake of others. */
  boolean adapted;

  Context(Set<String> lacking, int targets, SiteFacts site, boolean scans, boolean maps) {
    this.maps = maps;
    this.scans = scans;
    this.targets = targets;
    this.lacking = lacking;
    this.site = site;
    Stream.of(Feature.values()).filter(it -> lacking.contains(it.name())).forEach(features::add);
    for (String id : lacking) {
      if (id.indexOf(':') > 0) {
        lackingValues.add(id.substring(0, id.indexOf(':')));
      }
    }
  }

  boolean lacks(Feature feature) {
    return features.contains(feature);
  }

  boolean lacksValuesOf(String property) {
    return lackingValues.contains(property);
  }

  Encoded padding(Specificity weight) {
    return weight.isZero()
        ? Encoded.EMPTY
        : paddings.computeIfAbsent(weight, it -> new Encoded(it.padding()));
  }

  /** Whether it is to be lowered, which is then noted. */
  boolean lowers(Feature feature) {
    if (lacks(feature) && noted.add(feature)) {
      used.put(feature.name(), offset);
    }
    return lacks(feature);
  }

  boolean lowers(String id) {
    boolean lacks = lacking.contains(id);
    if (lacks) {
      used.putIfAbsent(id, offset);
    }
    return lacks;
  }

  void leave(Feature feature) {
    if (lacks(feature)) {
      leave(feature, offset);
    }
  }

  private void leave(Feature feature, int place) {
    leftovers.add(new Leftover(feature, place));
    coloursLeft += COLOURS.contains(feature) ? 1 : 0;
    if (featureTests == 0) {
      left.putIfAbsent(feature.name(), place);
    }
  }

  /** Call before work whose result is kept for other places. */
  int mark() {
    return leftovers.size();
  }

  /** The first of each feature that has stayed since the mark, by its distance from a place. */
  List<Leftover> leftSince(int mark, int place) {
    if (mark == leftovers.size()) {
      return List.of();
    }
    Map<Feature, Leftover> first = new EnumMap<>(Feature.class);
    for (Leftover it : leftovers.subList(mark, leftovers.size())) {
      first.putIfAbsent(it.feature(), new Leftover(it.feature(), it.offset() - place));
    }
    return List.copyOf(first.values());
  }

  /** Call where a kept result is used again. */
  void leaveAgain(List<Leftover> again) {
    for (int i = 0; i < again.size(); i++) {
      leave(again.get(i).feature(), offset + again.get(i).offset());
    }
  }

  void refuse() {
    left.putIfAbsent(SheetFacts.TOO_COMPLEX, offset);
  }

  /** The names with a prefix by which the targets know something. */
  List<String> aliasesOf(String id) {
    return !lacking.contains(id)
        ? List.of()
        : aliases.computeIfAbsent(
            id,
            _ ->
                Vocabulary.of(id).aliases().stream()
                    .filter(alias -> lacking.contains(id + " " + alias))
                    .toList());
  }

  void define(String variable, String value) {
    if (scans) {
      variables.computeIfAbsent(variable, _ -> new LinkedHashSet<>()).add(value);
    }
  }

  /** Gives a role to each custom property that the token reads. */
  void cast(Token token, SheetFacts.Role role) {
    if (!scans) {
      return;
    }
    Tokens.walk(
        List.of(token),
        it -> {
          if (it.isCall("var")) {
            roles.add(role + " " + Variables.nameOf(it));
          }
        });
  }

  void weigh(Specificity wanted, Specificity gained) {
    if (!gained.isZero()) {
      excess = excess.atLeast(gained);
    }
    ids = Math.max(ids, wanted.ids());
  }

  boolean hasChanged() {
    return adapted || !used.isEmpty();
  }

  SheetFacts facts() {
    Map<String, List<String>> values = new TreeMap<>();
    variables.forEach((name, own) -> values.put(name, List.copyOf(own)));
    return new SheetFacts(used, left, order, excess, ids, values, List.copyOf(roles));
  }
}
