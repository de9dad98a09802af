package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.selector.Selector;
import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.sheet.Placement;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.sheet.SiteFacts;
import dev.weir.compiler.css.sheet.Specificity;
import dev.weir.compiler.css.syntax.Rule;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import dev.weir.compiler.css.syntax.TooComplexException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Walks the rules of a sheet. It takes them out of layers and out of each other, and hands their
 * parts to the other lowerings.
 *
 * <pre>{@code
 * @layer a { p { b {} } }  i {}   →   p b {}  i:not(#\#) {}
 * }</pre>
 */
public final class SheetLowering {
  private static final Set<String> GROUPS =
      Set.of("media", "supports", "container", "starting-style");
  private static final Set<String> FIRST = Set.of("charset", "import", "namespace", "layer");

  /** Where a rule stands. The layer has the sheet's own name for it. */
  private record Scope(List<Selector> parents, String written, String layer) {}

  /** What the selectors of a layer gain, for normal and for important declarations. */
  private record Weights(Specificity normal, Specificity reversed, boolean alike) {}

  private final ParsedSheet sheet;
  private final boolean onlyScans;
  private final Map<String, Weights> weights = new HashMap<>();
  private final Context context;
  private final Placement placement;
  private final Declarations declarations;
  private final List<Rule> forEveryElement = new ArrayList<>();
  private final List<Rule> forRoot = new ArrayList<>();
  private final List<Rule> lowered = new ArrayList<>();

  /**
   * Takes the ids of the {@link Vocabulary} that the targets lack, and each with the aliases that
   * they need.
   */
  public SheetLowering(
      ParsedSheet sheet, Set<String> lacking, SiteFacts site, Placement placement) {
    List<Rule> rules = sheet.rules;
    this.sheet = sheet;
    this.onlyScans = placement.equals(Placement.UNKNOWN);
    this.context = new Context(lacking, site);
    this.placement = placement;
    this.declarations = new Declarations(sheet, context);
    int start = 0;
    while (start < rules.size() && isPreamble(rules.get(start))) {
      start++;
    }
    Scope top = new Scope(List.of(), "", "");
    for (Rule rule : rules.subList(0, start)) {
      guarded(rule, lowered, () -> preamble(rule, top));
    }
    List<Rule> body = body(rules.subList(start, rules.size()), top);
    body.addAll(0, defaults());
    context.adapted |= !placement.condition().isEmpty();
    lowered.addAll(
        placement.condition().isEmpty()
            ? body
            : List.of(Rule.at("supports", placement.condition(), body, 0)));
  }

  /**
   * They weigh nothing and come first, so any rule beats them. Where layers stay, they need the
   * first.
   */
  private List<Rule> defaults() {
    SiteFacts site = context.site;
    boolean transforms = site.transforms() && context.lacks(Feature.TRANSFORMS);
    if (transforms && context.hasChanged()) {
      forEveryElement.addAll(Transforms.resets(0));
    }
    List<Rule> rules =
        Stream.of(
                Rule.style("html", forRoot, 0), Rule.style("*,:before,:after", forEveryElement, 0))
            .filter(rule -> !rule.children().isEmpty())
            .toList();
    boolean layered =
        site.layers().size() > 1
            && !context.lacks(Feature.LAYERS)
            && (transforms || (site.registers() && context.lacks(Feature.PROPERTIES)));
    if (!layered || (rules.isEmpty() && context.order.isEmpty())) {
      return rules;
    }
    context.adapted = true;
    lowered.addFirst(Rule.at("layer", "weir", null, 0));
    return List.of(Rule.at("layer", "weir", rules, 0));
  }

  public List<Rule> rules() {
    return lowered;
  }

  public SheetFacts facts() {
    return context.facts();
  }

  public Map<String, Integer> left() {
    return context.left;
  }

  public boolean hasChanged() {
    return context.hasChanged();
  }

  private static boolean isPreamble(Rule rule) {
    return rule.kind() == Rule.Kind.KEPT
        ? rule.text().startsWith("/*")
        : rule.kind() == Rule.Kind.AT && rule.body() == null && FIRST.contains(rule.key());
  }

  private void guarded(Rule rule, List<Rule> out, Runnable lowering) {
    context.offset = rule.offset();
    try {
      lowering.run();
    } catch (TooComplexException e) {
      context.offset = rule.offset();
      context.refuse();
      out.add(rule);
    }
  }

  private void preamble(Rule rule, Scope scope) {
    Import imported = rule.key().equals("import") ? Import.of(rule.text()) : null;
    if (imported == null) {
      if (!rule.key().equals("charset")) {
        rule(rule, scope, lowered);
      }
      return;
    }
    String layer =
        imported.layer() == null
            ? ""
            : imported.layer().isEmpty() ? "#" + rule.offset() : imported.layer();
    context.order.add(
        new SheetFacts.Mention(layer, imported.url(), imported.condition(), rule.offset()));
    String media = MediaQueries.lower(imported.media(), context);
    String twin = placement.imports().get(rule.offset());
    boolean plain =
        (!layer.isEmpty() || !imported.condition().isEmpty()) && context.lowers(Feature.LAYERS);
    if (twin == null && !plain && media.equals(imported.media())) {
      lowered.add(rule);
      return;
    }
    context.adapted = true;
    String url = imported.quotedUrl(twin);
    String inLayer =
        plain || imported.layer() == null
            ? ""
            : imported.layer().isEmpty() ? " layer" : " layer(" + layer + ")";
    String supports =
        plain || imported.condition().isEmpty() ? "" : " supports" + imported.condition();
    lowered.add(rule.with((url + inLayer + supports + " " + media).strip(), null));
  }

  /** Declarations between nested rules keep their place in the order. */
  private List<Rule> body(List<Rule> rules, Scope scope) {
    List<Rule> out = new ArrayList<>();
    for (int i = 0; i < rules.size(); ) {
      Rule first = rules.get(i);
      int start = i;
      while (i < rules.size() && rules.get(i).kind() == Rule.Kind.DECLARATION) {
        i++;
      }
      if (i == start) {
        guarded(first, out, () -> rule(first, scope, out));
        i++;
      } else if (!scope.parents().isEmpty()) {
        style(rules.subList(start, i), scope, out);
      }
    }
    return out;
  }

  private void rule(Rule rule, Scope scope, List<Rule> out) {
    boolean nested = !scope.parents().isEmpty();
    if (nested) {
      context.lowers(Feature.NESTING);
    }
    if (rule.kind() == Rule.Kind.STYLE) {
      List<Selector> own = sheet.selectors(rule.text());
      if (!own.isEmpty()) {
        styleRule(rule, own, scope, out);
      } else if (!nested) {
        out.add(rule);
      }
    } else if (rule.kind() == Rule.Kind.AT) {
      atRule(rule, scope, out);
    } else {
      if (!rule.text().startsWith("/*")) {
        context.refuse();
      }
      out.add(rule);
    }
  }

  private void styleRule(Rule rule, List<Selector> own, Scope scope, List<Rule> out) {
    ParsedSheet.Resolved full =
        scope.parents().isEmpty()
            ? new ParsedSheet.Resolved(own, rule.text())
            : sheet.nested(rule, scope.parents());
    Scope inner = new Scope(full.list(), full.text(), scope.layer());
    for (Rule it : body(rule.children(), inner)) {
      // The first rule maps to its selector, and not to its first declaration.
      out.add(
          it.offset() == rule.children().getFirst().offset()
              ? new Rule(it.kind(), it.name(), it.text(), it.body(), rule.offset())
              : it);
    }
  }

  private void atRule(Rule rule, Scope scope, List<Rule> out) {
    String name = rule.key();
    if (name.equals("layer")) {
      layer(rule, scope, out);
    } else if (GROUPS.contains(name) && rule.body() != null) {
      group(rule, scope, out);
    } else if (name.endsWith("keyframes") && rule.body() != null) {
      out.add(rule.with(rule.text(), rule.children().stream().map(this::frame).toList()));
    } else if (!name.equals("import")) {
      if (name.equals("property")) {
        registered(rule);
      } else if (name.equals("scope")) {
        context.leave(Feature.SCOPES);
      }
      out.add(rule);
    }
  }

  private void layer(Rule rule, Scope scope, List<Rule> out) {
    boolean dissolves = context.lowers(Feature.LAYERS);
    List<Rule> inner = null;
    for (List<Token> part : Tokens.split(Tokens.parse(rule.text()))) {
      String name =
          SiteFacts.within(
              scope.layer(), part.isEmpty() ? "#" + rule.offset() : Import.layerName(part));
      context.order.add(new SheetFacts.Mention(name, "", "", rule.offset()));
      if (rule.body() != null && inner == null) {
        inner = body(rule.children(), new Scope(scope.parents(), scope.written(), name));
      }
    }
    out.addAll(
        !dissolves ? List.of(rule.with(rule.text(), inner)) : inner == null ? List.of() : inner);
  }

  private void group(Rule rule, Scope scope, List<Rule> out) {
    String prelude =
        rule.key().equals("media") ? MediaQueries.lower(rule.text(), context) : rule.text();
    if (rule.key().equals("container")) {
      context.leave(Feature.CONTAINERS);
    }
    int left = context.coloursLeft;
    int tests = rule.key().equals("supports") && !prelude.startsWith("not") ? 1 : 0;
    context.featureTests += tests;
    List<Rule> inner = body(rule.children(), scope);
    context.featureTests -= tests;
    // Once all colours within are old ones, a test for new ones may pass.
    if (rule.key().equals("supports")
        && context.coloursLeft == left
        && prelude.matches("(?i)\\(color:\\s*color-mix\\([^()]*\\)\\)")) {
      prelude = declarations.value(prelude);
    }
    out.add(rule.with(prelude, inner));
  }

  private Rule frame(Rule frame) {
    List<Rule> own =
        frame.children().stream().filter(it -> it.kind() == Rule.Kind.DECLARATION).toList();
    return frame.kind() != Rule.Kind.STYLE
        ? frame
        : frame.with(frame.text(), declarations.lower(own, false).forAll());
  }

  private void registered(Rule rule) {
    Map<String, String> descriptors = new HashMap<>();
    rule.children().forEach(it -> descriptors.put(it.key(), it.text()));
    boolean inherits = descriptors.getOrDefault("inherits", "").equalsIgnoreCase("true");
    String initial = descriptors.getOrDefault("initial-value", "initial");
    if (rule.text().startsWith("--") && Tokens.parse(rule.text()).size() == 1) {
      Block block =
          declarations.lower(List.of(Rule.declaration(rule.text(), initial, rule.offset())), true);
      if (context.lowers(Feature.PROPERTIES)) {
        (inherits ? forRoot : forEveryElement).addAll(block.forAll());
      }
    }
  }

  private void style(List<Rule> given, Scope scope, List<Rule> out) {
    int offset = given.getFirst().offset();
    context.offset = offset;
    Selectors selectors = new Selectors(scope.parents(), context);
    Block block = declarations.lower(given, true);
    if (onlyScans) {
      return;
    }
    Weights gain = weights.computeIfAbsent(scope.layer(), this::weightsOf);
    boolean alike = gain.alike();
    for (Block.Audience audience : Block.AUDIENCES) {
      for (int pass = 0; pass < (alike ? 1 : 2); pass++) {
        List<Rule> lines = block.rules(audience, pass == 0, alike || pass == 1);
        if (lines.isEmpty()) {
          continue;
        }
        Specificity weight = pass == 0 ? gain.normal() : gain.reversed();
        boolean mirrored = audience == Block.Audience.RIGHT_TO_LEFT;
        boolean padded = !weight.isZero();
        context.adapted |= padded;
        List<Rule> rules = new ArrayList<>(1);
        for (String list :
            padded || mirrored || selectors.hasChanged()
                ? selectors.lists(weight, mirrored)
                : List.of(scope.written())) {
          rules.add(Rule.style(list, lines, offset));
        }
        out.addAll(
            audience == Block.Audience.WITHOUT_COMPARISONS
                ? List.of(Rule.at("supports", "not (top:min(0px,0px))", rules, offset))
                : rules);
      }
    }
  }

  private Weights weightsOf(String ownLayer) {
    String layer = placement.layerOf(ownLayer);
    Specificity normal = context.site.weightOf(layer, false, context.lacking);
    Specificity reversed = context.site.weightOf(layer, true, context.lacking);
    return new Weights(normal, reversed, normal.equals(reversed));
  }
}
