package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.sheet.Placement;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.sheet.SiteFacts;
import dev.weir.compiler.css.sheet.Specificity;
import dev.weir.compiler.css.syntax.Rule;
import dev.weir.compiler.css.syntax.SheetPrinter;
import dev.weir.compiler.css.syntax.Tokens;
import dev.weir.compiler.css.syntax.TooComplexException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Walks the rules of a sheet. It takes them out of layers and out of each other, and hands their
 * parts to the other lowerings.
 *
 * <pre>{@code
 * @layer a { p { b {} } }  i {}   →   p b {}  i:not(#\#) {}
 * }</pre>
 */
public final class SheetLowering {

  private static final Pattern TEST_FOR_MIXES =
      Pattern.compile("(?i)\\(color:\\s*color-mix\\([^()]*\\)\\)");
  private static final Set<String> FIRST = Set.of("charset", "import", "namespace", "layer");

  /** Where a rule stands. */
  private record Scope(@Nullable Parent parent, Layer layer) {}

  /** A layer, by the sheet's own name for it, and those in it by their preludes. */
  private static final class Layer {
    final String name;
    final Map<String, Layer> inner = new HashMap<>();
    @Nullable Weights weights;

    Layer(String name) {
      this.name = name;
    }
  }

  private record Parent(Item.Style style, boolean nested) {}

  /** What the selectors of a layer gain, for normal and for important declarations. */
  private record Weights(Specificity normal, Specificity reversed, boolean alike) {}

  private final Map<String, String> media = new HashMap<>();
  private final Map<String, String> tests = new HashMap<>();
  private final Context context;
  private final Placement placement;
  private final Declarations declarations;
  private final List<Rule> forEveryElement = new ArrayList<>();
  private final List<Rule> forRoot = new ArrayList<>();
  private final SheetPrinter lowered;

  /**
   * Takes the ids of the {@link Vocabulary} that the targets lack, and each with the aliases that
   * they need.
   *
   * @param maps whether to note where each rule came from
   */
  public SheetLowering(
      ParsedSheet sheet, Set<String> lacking, SiteFacts site, Placement placement, boolean maps) {
    Item[] items = sheet.items;

    this.context =
        new Context(
            lacking,
            sheet.numberOf(lacking, placement.isUnknown()),
            site,
            placement.isUnknown(),
            maps);
    lowered = printer();
    this.placement = placement;
    this.declarations = new Declarations(sheet, context);
    int start = 0;
    while (start < items.length && isPreamble(items[start].rule())) {
      start++;
    }
    Scope top = new Scope(null, new Layer(""));
    SheetPrinter head = printer();
    for (Item item : Arrays.copyOf(items, start)) {
      context.offset = item.rule().offset();
      try {
        preamble(item, top, head);
      } catch (TooComplexException e) {
        refuse(item.rule(), head);
      }
    }
    SheetPrinter body = printer();
    add(Arrays.copyOfRange(items, start, items.length), top, body);
    List<Rule> defaults = defaults();
    lowered.append(head, 0);
    boolean conditional = !placement.condition().isEmpty();
    context.adapted |= conditional;
    if (conditional) {
      lowered.open(Rule.at("supports", "", null, 0), placement.condition());
    }
    defaults.forEach(lowered::print);
    lowered.append(body, 0);
    if (conditional) {
      lowered.close();
    }
  }

  private SheetPrinter printer() {
    return new SheetPrinter(context.maps, 256);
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
    lowered.print(Rule.at("layer", "weir", null, 0));
    return List.of(Rule.at("layer", "weir", rules, 0));
  }

  public SheetPrinter printed() {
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

  private void refuse(Rule rule, SheetPrinter out) {
    context.offset = rule.offset();
    context.refuse();
    out.print(rule);
  }

  private void preamble(Item item, Scope scope, SheetPrinter out) {
    Rule rule = item.rule();
    Import imported = rule.key().equals("import") ? Import.of(rule.text()) : null;
    if (imported == null) {
      if (!rule.key().equals("charset")) {
        rule(item, scope, out);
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
      out.print(rule);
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
    out.print(rule.with((url + inLayer + supports + " " + media).strip(), null));
  }

  private void add(Item[] items, Scope scope, SheetPrinter out) {
    for (Item item : items) {
      if (item instanceof Item.Declared declared) {
        style(declared, Objects.requireNonNull(scope.parent()), scope.layer(), out);
        continue;
      }
      try {
        rule(item, scope, out);
      } catch (TooComplexException e) {
        refuse(item.rule(), out);
      }
    }
  }

  private void rule(Item item, Scope scope, SheetPrinter out) {
    Rule rule = item.rule();
    context.offset = rule.offset();
    boolean nested = scope.parent() != null;
    if (nested) {
      context.lowers(Feature.NESTING);
    }
    if (item instanceof Item.Style style) {
      if (!style.selectors().isEmpty()) {
        add(style.body(), new Scope(new Parent(style, nested), scope.layer()), out);
      } else if (!nested) {
        out.print(rule);
      }
    } else if (item instanceof Item.Other other && rule.kind() == Rule.Kind.AT) {
      atRule(other, scope, out);
    } else if (rule.text().startsWith("/*")) {
      out.print(rule);
    } else {
      refuse(rule, out);
    }
  }

  private void atRule(Item.Other item, Scope scope, SheetPrinter out) {
    Rule rule = item.rule();
    String name = item.key();
    if (name.equals("layer")) {
      layer(item, scope, out);
    } else if (item.isGroup()) {
      group(item, scope, out);
    } else if (name.endsWith("keyframes") && rule.body() != null) {
      out.print(rule.with(rule.text(), rule.children().stream().map(this::frame).toList()));
    } else if (!name.equals("import")) {
      if (name.equals("property")) {
        registered(rule);
      } else if (name.equals("scope")) {
        context.leave(Feature.SCOPES);
      }
      out.print(rule);
    }
  }

  private void layer(Item.Other item, Scope scope, SheetPrinter out) {
    Rule rule = item.rule();
    boolean dissolves = context.lowers(Feature.LAYERS);
    Layer first = scope.layer().inner.get(rule.text());
    first = first != null ? first : mention(rule, scope.layer());
    if (rule.body() == null) {
      if (!dissolves) {
        out.print(rule);
      }
    } else if (dissolves) {
      add(item.body(), new Scope(scope.parent(), first), out);
    } else {
      enclose(item, rule.text(), new Scope(scope.parent(), first), out);
    }
  }

  /** Only its first mention ranks a layer, but each one without a name is another. */
  private Layer mention(Rule rule, Layer outer) {
    List<String> own =
        Tokens.split(Tokens.parse(rule.text())).stream()
            .map(part -> part.isEmpty() ? "" : Import.layerName(part))
            .toList();
    List<String> names =
        own.stream()
            .map(it -> SiteFacts.within(outer.name, it.isEmpty() ? "#" + rule.offset() : it))
            .toList();
    names.forEach(name -> context.order.add(new SheetFacts.Mention(name, "", "", rule.offset())));
    Layer first = new Layer(names.getFirst());
    if (!own.contains("")) {
      outer.inner.put(rule.text(), first);
    }
    return first;
  }

  private void enclose(Item.Other item, String prelude, Scope scope, SheetPrinter out) {
    out.open(item.rule(), prelude);
    try {
      add(item.body(), scope, out);
    } finally {
      out.close();
    }
  }

  private void group(Item.Other item, Scope scope, SheetPrinter out) {
    Rule rule = item.rule();
    String prelude =
        item.key().equals("media")
            ? media.computeIfAbsent(rule.text(), it -> MediaQueries.lower(it, context))
            : rule.text();
    if (item.key().equals("container")) {
      context.leave(Feature.CONTAINERS);
    }
    if (!item.key().equals("supports") || prelude.startsWith("not")) {
      enclose(item, prelude, scope, out);
      return;
    }
    int left = context.coloursLeft;
    SheetPrinter inner = printer();
    context.featureTests++;
    try {
      add(item.body(), scope, inner);
    } finally {
      context.featureTests--;
    }
    // Once all colours within are old ones, a test for new ones may pass.
    out.open(
        rule,
        context.coloursLeft == left
            ? tests.computeIfAbsent(prelude, this::withOldColours)
            : prelude);
    out.append(inner, 0);
    out.close();
  }

  private String withOldColours(String test) {
    return TEST_FOR_MIXES.matcher(test).matches() ? declarations.value(test) : test;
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

  private void style(Item.Declared declared, Parent parent, Layer layer, SheetPrinter out) {
    int offset = declared.rule().offset();
    context.offset = offset;
    Selectors selectors = parent.style().selectors().loweredFor(context);
    Block block = declarations.lower(declared);
    if (context.scans) {
      return;
    }
    if (layer.weights == null) {
      layer.weights = weightsOf(layer.name);
    }
    Weights gain = layer.weights;
    Block.Part[] parts = block.parts(gain.alike(), context.maps);
    // The first rules map to their selector, and not to their first declaration.
    Rule rule = parent.style().rule();
    int origin =
        parent.style().body()[0] instanceof Item.Declared first && first.rule().offset() == offset
            ? rule.offset()
            : offset;
    for (Block.Part part : parts) {
      Specificity weight = part.reversed() ? gain.reversed() : gain.normal();
      boolean mirrored = part.audience() == Block.Audience.RIGHT_TO_LEFT;
      boolean padded = !weight.isZero();
      context.adapted |= padded;
      boolean conditional = part.audience() == Block.Audience.WITHOUT_COMPARISONS;
      if (conditional) {
        out.open(Rule.at("supports", "", null, origin), "not (top:min(0px,0px))");
      }
      if (padded || mirrored || parent.nested() || selectors.hasChanged()) {
        selectors.print(part, weight, origin, declared.shift(), context, out);
      } else {
        out.open(Rule.style("", List.of(), origin), rule.text());
        out.append(part.text(), declared.shift());
        out.close();
      }
      if (conditional) {
        out.close();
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
