package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.syntax.Rule;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import dev.weir.compiler.css.syntax.TooComplexException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lowers a row of declarations: their values, then their properties, then prefixes. */
final class Declarations {
  private static final Comparator<Block.Line> RESETS_FIRST =
      (a, b) -> Boolean.compare(Logical.resets(b), Logical.resets(a));
  private static final Pattern ONLY_WORDS = Pattern.compile("[\\w\\s%-]+");

  /** A value for the targets, and what had to stay in it. */
  private record Lowered(
      List<Token> tokens, String text, boolean compares, List<Context.Leftover> left) {}

  private final ParsedSheet sheet;
  private final Map<String, Lowered> known = new HashMap<>();

  private final @Nullable Block[] rows;

  private final Context context;
  private final Channels channels;
  private final Values values;

  Declarations(ParsedSheet sheet, Context context) {
    this.sheet = sheet;
    rows = new Block[sheet.rowCount()];

    this.context = context;
    channels = new Channels(context.site);
    values = new Values(context, channels);
  }

  String value(String text) {
    return Tokens.print(values.lower(Tokens.parse(text)));
  }

  /** Only the first use of a feature is noted, so a row that comes again need not be lowered. */
  Block lower(Item.Declared declared) {
    Block block = rows[declared.row()];
    if (block == null) {
      int mark = context.mark();
      block = lower(declared.declarations(), true, declared.shift());
      block.left = context.leftSince(mark, declared.rule().offset());
      rows[declared.row()] = block;
    } else {
      context.leaveAgain(block.left);
    }
    return block;
  }

  Block lower(List<Rule> declarations, boolean cascades) {
    return lower(declarations.stream().map(Declaration::new).toList(), cascades, 0);
  }

  private Block lower(List<Declaration> declarations, boolean cascades, int shift) {
    Block block = new Block(cascades);
    for (int i = 0; i < declarations.size(); i++) {
      Rule declaration = declarations.get(i).rule;
      context.offset = declaration.offset() + shift;
      try {
        add(declarations.get(i), declarations, block);
      } catch (TooComplexException e) {
        context.refuse();
        block.lines.add(
            new Block.Line(
                Block.Audience.ALL,
                declaration.name(),
                declaration.text(),
                false,
                declaration.offset()));
      }
    }
    if (!cascades) {
      Transforms.joinInFrame(block.lines, context);
    }
    if (context.lacks(Feature.LOGICAL) && !context.scans) {
      block.lines.sort(RESETS_FIRST);
    }

    return block;
  }

  private void add(Declaration own, List<Declaration> siblings, Block block) {
    Rule declaration = own.rule;
    String name = own.key;
    ParsedSheet.Value given = sheet.valueOf(own);
    // Old IE's filters have colours of eight digits.
    Lowered value =
        name.endsWith("filter") && declaration.text().contains("progid:")
            ? new Lowered(given.tokens(), given.text(), false, List.of())
            : lowered(given);
    Block.Line line =
        new Block.Line(
            Block.Audience.ALL,
            declaration.name(),
            value.text(),
            given.important(),
            declaration.offset());
    List<Token> tokens = value.tokens();
    if (name.startsWith("--")) {
      addCustom(name, declaration, given, tokens, line, block);
    } else {
      addFallback(name, line, given.tokens(), siblings, block);
      if (name.startsWith("transition") && transformsCascade()) {
        tokens = Transforms.inTransition(tokens);
        line = line.as(line.name(), Tokens.print(tokens));
      }
      addProperty(name, line, siblings, block);
    }
    if (value.compares()) {
      context.leave(Feature.COMPARISONS);
      addWithoutComparisons(name, line.to(Block.Audience.WITHOUT_COMPARISONS), tokens, block);
    }
  }

  private Lowered lowered(ParsedSheet.Value given) {
    if (given.plain()) {
      return new Lowered(given.tokens(), given.text(), false, List.of());
    }
    Lowered value = known.get(given.text());
    if (value != null) {
      context.leaveAgain(value.left());
      return value;
    }
    int mark = context.mark();
    List<Token> tokens = values.lower(given.tokens());
    value =
        new Lowered(
            tokens,
            Tokens.print(tokens),
            context.lacks(Feature.COMPARISONS) && Values.compares(tokens),
            context.leftSince(mark, context.offset));
    known.put(given.text(), value);
    return value;
  }

  private void addCustom(
      String name,
      Rule declaration,
      ParsedSheet.Value given,
      List<Token> lowered,
      Block.Line line,
      Block block) {
    context.define(name, given.text());
    String text = line.value();
    if (context.site.variables().containsKey(name)) {
      channels
          .companionsOf(declaration, given.tokens())
          .forEach((other, channel) -> adapt(block, List.of(line.as(other, channel))));
      text = Tokens.print(inRole(name, lowered));
      context.adapted |= !text.equals(line.value());
    }
    if (text.contains("in ") && ONLY_WORDS.matcher(text).matches()) {
      String direction = values.withoutSpace(text);
      text = direction.isEmpty() ? text : direction;
    }
    block.lines.add(line.as(line.name(), text.isEmpty() ? " " : text));
  }

  private List<Token> inRole(String variable, List<Token> value) {
    if (context.site.has(SheetFacts.Role.SCALE, variable) && context.lacks(Feature.TRANSFORMS)) {
      return Values.withoutUnit(value, "%", 0.01);
    }
    return context.site.has(SheetFacts.Role.HUE, variable) && context.lacks(Feature.COLOUR_SYNTAX)
        ? Values.withoutUnit(value, "deg", 1)
        : value;
  }

  /** For browsers without custom properties, which drop the declaration that follows. */
  private void addFallback(
      String name, Block.Line line, List<Token> given, List<Declaration> siblings, Block block) {
    if (context.lacks(Feature.VARIABLES) && Variables.occurIn(given)) {
      context.lowers(Feature.VARIABLES);
      context.leave(Feature.VARIABLES);
      given.forEach(token -> context.cast(token, SheetFacts.Role.FALLBACK));
      List<Token> fixed = Variables.withFirstValues(given, context.site);
      if (!Variables.occurIn(fixed) && !fixed.isEmpty()) {
        addProperty(name, line.as(line.name(), Tokens.print(values.lower(fixed))), siblings, block);
      }
    }
  }

  private void addWithoutComparisons(String name, Block.Line line, List<Token> value, Block block) {
    addProperty(
        name,
        line.as(line.name(), Tokens.print(Values.withoutComparisons(value))),
        List.of(),
        block);
    Token only = value.getFirst();
    List<List<Token>> parts = Tokens.split(only.inner());
    if (value.size() == 1 && parts.size() > 1 && (name.equals("width") || name.equals("height"))) {
      BiConsumer<String, List<Token>> bound =
          (prefix, limit) ->
              block.lines.add(
                  line.as(
                      prefix + name,
                      "calc(" + Tokens.print(Values.withoutComparisons(limit)) + ")"));
      switch (only.name()) {
        case "min" -> bound.accept("max-", parts.getLast());
        case "max" -> bound.accept("min-", parts.getLast());
        case "clamp" -> {
          bound.accept("min-", parts.getFirst());
          bound.accept("max-", parts.getLast());
        }
        default -> {}
      }
    }
  }

  private boolean transformsCascade() {
    return context.site.transforms() && context.lacks(Feature.TRANSFORMS);
  }

  private void adapt(Block block, List<Block.Line> lines) {
    context.adapted = true;
    block.lines.addAll(lines);
  }

  private void addProperty(String name, Block.Line line, List<Declaration> siblings, Block block) {
    List<Block.Line> physical =
        context.lacks(Feature.LOGICAL) ? Logical.lower(name, line) : List.of();
    if (!physical.isEmpty() && context.lowers(Feature.LOGICAL)) {
      physical.forEach(it -> addPrefixed(it.name(), it, siblings, block));
      return;
    }
    addAlignment(name, line, siblings, block);
    if (block.cascades && Transforms.PROPERTIES.contains(name)) {
      if (name.equals("transform")) {
        addPrefixed(name, line, siblings, block);
        if (transformsCascade()) {
          adapt(block, Transforms.cascading(name, line, context));
        }
        return;
      } else if (context.lowers(Feature.TRANSFORMS)) {
        block.lines.addAll(Transforms.cascading(name, line, context));
        return;
      }
    }
    addPrefixed(name, line, siblings, block);
  }

  private void addAlignment(String name, Block.Line line, List<Declaration> siblings, Block block) {
    switch (name) {
      case "gap", "row-gap", "column-gap" -> {
        if (siblings.stream()
            .noneMatch(it -> it.key.equals("display") && it.rule.text().contains("grid"))) {
          context.leave(Feature.FLEX_GAP);
        }
        if (context.lowers(Feature.ALIGNMENT)) {
          block.lines.add(line.as("grid-" + name, line.value()));
        }
      }
      case "place-items", "place-content", "place-self" -> {
        List<String> both = Logical.valuesOf(line);
        if (!both.isEmpty() && both.size() < 3 && context.lowers(Feature.ALIGNMENT)) {
          block.lines.add(line.as(name.replace("place", "align"), both.getFirst()));
          block.lines.add(line.as(name.replace("place", "justify"), both.getLast()));
        }
      }
      case "aspect-ratio" -> context.leave(Feature.ASPECT_RATIO);
      default -> {}
    }
  }

  /** A prefixed name that the rule has already is the author's business. */
  private void addPrefixed(String name, Block.Line line, List<Declaration> siblings, Block block) {
    for (String alias : context.aliasesOf(name)) {
      if (siblings.stream().noneMatch(it -> it.key.equals(alias)) && context.lowers(name)) {
        block.lines.add(line.as(alias, line.value()));
      }
    }
    if (context.lacksValuesOf(name)) {
      String pair = name + ":" + line.value().toLowerCase(Locale.ROOT);
      for (String alias : context.aliasesOf(pair)) {
        if (siblings.stream().noneMatch(it -> it.rule.text().startsWith(alias))
            && context.lowers(pair)) {
          block.lines.add(line.as(line.name(), alias));
        }
      }
    }
    block.lines.add(line);
  }
}
