package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.selector.Nesting;
import dev.weir.compiler.css.selector.Selector;
import dev.weir.compiler.css.selector.SelectorParser;
import dev.weir.compiler.css.syntax.Rule;
import dev.weir.compiler.css.syntax.SheetParser;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rules of a sheet. Each selector list and value is read once, however often it stands there.
 */
public final class ParsedSheet {
  /** The value of a declaration, without its {@code !important}. */
  record Value(List<Token> tokens, String text, boolean important) {}

  /** The selectors of a rule, with its parents in them. */
  record Resolved(List<Selector> list, String text) {}

  final List<Rule> rules;
  private final IdentityHashMap<Rule, Resolved> nested = new IdentityHashMap<>();
  private final Map<String, List<Selector>> selectors = new HashMap<>();
  private final Map<String, Value> values = new HashMap<>();

  public ParsedSheet(String css) {
    rules = SheetParser.parse(css);
  }

  List<Selector> selectors(String text) {
    return selectors.computeIfAbsent(text, SelectorParser::parse);
  }

  Resolved nested(Rule rule, List<Selector> parents) {
    return nested.computeIfAbsent(
        rule,
        _ -> {
          List<Selector> list = Nesting.resolve(selectors(rule.text()), parents);
          return new Resolved(list, Selector.print(list));
        });
  }

  Value value(String text) {
    return values.computeIfAbsent(text, ParsedSheet::read);
  }

  private static Value read(String text) {
    List<Token> all = Tokens.parse(text);
    List<Token> given = withoutImportance(all);
    return new Value(given, Tokens.print(given), given.size() < all.size());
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
