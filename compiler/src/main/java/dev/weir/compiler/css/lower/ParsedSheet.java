package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.selector.Nesting;
import dev.weir.compiler.css.selector.Selector;
import dev.weir.compiler.css.selector.SelectorParser;
import dev.weir.compiler.css.syntax.Rule;
import dev.weir.compiler.css.syntax.SheetParser;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import dev.weir.compiler.css.syntax.TooComplexException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A sheet as {@link Item}s. Each selector list and value is read once, however often it stands
 * there.
 */
public final class ParsedSheet {
  /**
   * The value of a declaration, without its {@code !important}. A plain one is the same for any
   * targets.
   */
  record Value(List<Token> tokens, String text, boolean important, boolean plain) {}

  private static final Set<String> GROUPS =
      Set.of("layer", "media", "supports", "container", "starting-style");

  private static final Item[] NONE = {};

  final Item[] items;
  private final String css;
  private final Map<String, Item.Declared> rows = new HashMap<>();
  private final Map<String, List<Selector>> nestedSelectors = new HashMap<>();

  private final Map<String, Value> values = new HashMap<>();

  private @Nullable Set<String> lastLacking;
  private int targets;

  public ParsedSheet(String css) {
    this.css = css;
    items = items(SheetParser.parse(css), null);
  }

  /** Tells sets of targets apart. A scan must see all anew, so it always gets a new number. */
  int numberOf(Set<String> lacking, boolean scans) {
    if (scans || !lacking.equals(lastLacking)) {
      lastLacking = lacking;
      targets++;
    }
    return targets;
  }

  /** How many different rows of declarations it has. */
  int rowCount() {
    return rows.size();
  }

  /** Declarations between nested rules keep their place in the order. */
  private Item[] items(List<Rule> rules, @Nullable Nesting parents) {
    Item[] out = new Item[rules.size()];
    int count = 0;
    for (int i = 0; i < rules.size(); ) {
      int start = i;
      while (i < rules.size() && rules.get(i).kind() == Rule.Kind.DECLARATION) {
        i++;
      }
      if (i == start) {
        out[count++] = item(rules.get(i++), parents);
      } else if (parents != null) {
        out[count++] = declared(rules.subList(start, i));
      }
    }
    return count == out.length ? out : Arrays.copyOf(out, count);
  }

  private Item item(Rule rule, @Nullable Nesting parents) {
    if (rule.kind() != Rule.Kind.STYLE) {
      String key = rule.key();
      boolean isGroup = rule.kind() == Rule.Kind.AT && rule.body() != null && GROUPS.contains(key);
      return new Item.Other(rule, key, isGroup, isGroup ? items(rule.children(), parents) : NONE);
    }
    try {
      List<Selector> list =
          parents == null
              ? SelectorParser.parse(rule.text())
              : parents.resolve(
                  nestedSelectors.computeIfAbsent(rule.text(), SelectorParser::parse));
      return new Item.Style(
          rule,
          new Selectors.Source(Examined.all(list)),
          list.isEmpty() ? NONE : items(rule.children(), new Nesting(list)));
    } catch (TooComplexException e) {
      return new Item.Refused(rule);
    }
  }

  private Item declared(List<Rule> declarations) {
    Rule first = declarations.getFirst();
    Rule last = declarations.getLast();
    String text = css.substring(first.offset(), last.offset()) + last.name() + ':' + last.text();
    Item.Declared earlier = rows.get(text);
    if (earlier != null) {
      return new Item.Declared(
          first, earlier.row(), earlier.declarations(), first.offset() - earlier.rule().offset());
    }
    List<Declaration> own = new ArrayList<>(declarations.size());
    for (int i = 0; i < declarations.size(); i++) {
      own.add(new Declaration(declarations.get(i)));
    }
    Item.Declared declared = new Item.Declared(first, rows.size(), own, 0);
    rows.put(text, declared);
    return declared;
  }

  Value valueOf(Declaration declaration) {
    if (declaration.value == null) {
      declaration.value = values.computeIfAbsent(declaration.rule.text(), ParsedSheet::read);
    }
    return declaration.value;
  }

  private static Value read(String text) {
    List<Token> all = Tokens.parse(text);
    List<Token> given = withoutImportance(all);
    return new Value(given, Tokens.print(given), given.size() < all.size(), Values.isPlain(given));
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
}
