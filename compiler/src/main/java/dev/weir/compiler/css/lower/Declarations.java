package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.syntax.Rule;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import dev.weir.compiler.css.syntax.TooComplexException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** Lowers a row of declarations: their values, then their properties, then prefixes. */
final class Declarations {
  private static final Pattern ONLY_WORDS = Pattern.compile("[\\w\\s%-]+");

  private final Context context;
  private final Channels channels;
  private final Values values;

  Declarations(Context context) {
    this.context = context;
    channels = new Channels(context.site);
    values = new Values(context, channels);
  }

  String value(String text) {
    return Tokens.print(values.lower(Tokens.parse(text)));
  }

  Block lower(List<Rule> declarations, boolean cascades) {
    Block block = new Block(cascades);
    for (Rule declaration : declarations) {
      context.offset = declaration.offset();
      try {
        add(declaration, declarations, block);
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
    block.lines.sort(Comparator.comparing(line -> !Logical.resets(line)));
    return block;
  }

  private void add(Rule declaration, List<Rule> siblings, Block block) {
    String name = declaration.key();
    List<Token> all = Tokens.parse(declaration.text());
    List<Token> given = withoutImportance(all);
    Block.Line line =
        new Block.Line(
            Block.Audience.ALL,
            declaration.name(),
            "",
            given.size() < all.size(),
            declaration.offset());
    // Old IE's filters have colours of eight digits.
    List<Token> value =
        name.endsWith("filter") && declaration.text().contains("progid:")
            ? given
            : values.lower(given);
    if (name.startsWith("--")) {
      channels
          .companionsOf(declaration, given)
          .forEach((other, text) -> adapt(block, List.of(line.as(other, text))));
      block.lines.add(line.as(line.name(), custom(name, given, value)));
    } else {
      addFallback(name, line, given, siblings, block);
      if (name.startsWith("transition") && transformsCascade()) {
        value = Transforms.inTransition(value);
      }
      addProperty(name, line.as(line.name(), Tokens.print(value)), siblings, block);
    }
    if (context.lacks(Feature.COMPARISONS) && Values.compares(value)) {
      context.leave(Feature.COMPARISONS);
      addWithoutComparisons(name, line.to(Block.Audience.WITHOUT_COMPARISONS), value, block);
    }
  }

  private static List<Token> withoutImportance(List<Token> all) {
    if (all.isEmpty() || !all.getLast().isWord("important")) {
      return all;
    }
    List<Token> before = Tokens.trim(all.subList(0, all.size() - 1));
    return !before.isEmpty() && before.getLast().is('!')
        ? Tokens.trim(before.subList(0, before.size() - 1))
        : all;
  }

  private String custom(String name, List<Token> given, List<Token> lowered) {
    context.define(name, Tokens.print(given));
    List<Token> value = lowered;
    if (context.site.has(SheetFacts.Role.SCALE, name) && context.lacks(Feature.TRANSFORMS)) {
      value = Values.withoutUnit(value, "%", 0.01);
    } else if (context.site.has(SheetFacts.Role.HUE, name)
        && context.lacks(Feature.COLOUR_SYNTAX)) {
      value = Values.withoutUnit(value, "deg", 1);
    }
    String text = Tokens.print(value);
    context.adapted |= !value.equals(lowered);
    if (text.contains("in ") && ONLY_WORDS.matcher(text).matches()) {
      String direction = values.withoutSpace(text);
      return direction.isEmpty() ? text : direction;
    }
    return text.isEmpty() ? " " : text;
  }

  /** For browsers without custom properties, which drop the declaration that follows. */
  private void addFallback(
      String name, Block.Line line, List<Token> given, List<Rule> siblings, Block block) {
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

  private void addProperty(String name, Block.Line line, List<Rule> siblings, Block block) {
    List<Block.Line> physical = Logical.lower(name, line);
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

  private void addAlignment(String name, Block.Line line, List<Rule> siblings, Block block) {
    switch (name) {
      case "gap", "row-gap", "column-gap" -> {
        if (siblings.stream()
            .noneMatch(it -> it.key().equals("display") && it.text().contains("grid"))) {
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
  private void addPrefixed(String name, Block.Line line, List<Rule> siblings, Block block) {
    for (String alias : context.aliasesOf(name)) {
      if (siblings.stream().noneMatch(it -> it.key().equals(alias)) && context.lowers(name)) {
        block.lines.add(line.as(alias, line.value()));
      }
    }
    String pair = name + ":" + line.value().toLowerCase(Locale.ROOT);
    for (String alias : context.aliasesOf(pair)) {
      if (siblings.stream().noneMatch(it -> it.text().startsWith(alias)) && context.lowers(pair)) {
        block.lines.add(line.as(line.name(), alias));
      }
    }
    block.lines.add(line);
  }
}
