package dev.weir.compiler.css.selector;

import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import dev.weir.compiler.css.syntax.TooComplexException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads lists of selectors. */
public final class SelectorParser {
  private static final Set<String> LISTS = Set.of(":is", ":where", ":not", ":has");
  private static final Set<String> OLD_ELEMENTS =
      Set.of(":before", ":after", ":first-line", ":first-letter");
  private static final int MOST_COMPOUNDS = 256;
  private static final Pattern OPEN_ESCAPE = Pattern.compile("\\\\\\p{XDigit}{1,6}$");

  private final List<Token> tokens;
  private int index;

  private SelectorParser(List<Token> tokens) {
    this.tokens = tokens;
  }

  /** Empty if one of them is invalid. */
  public static List<Selector> parse(String text) {
    return list(Tokens.parse(text), false);
  }

  private static List<Selector> list(List<Token> tokens, boolean forgiving) {
    List<Selector> list = new ArrayList<>();
    for (List<Token> part : Tokens.split(tokens)) {
      Selector selector = new SelectorParser(part).complex();
      if (selector != null) {
        list.add(selector);
      } else if (!forgiving) {
        return List.of();
      }
    }
    return list;
  }

  private @Nullable Selector complex() {
    Selector selector = null;
    for (int count = 0; index < tokens.size(); count++) {
      if (count > MOST_COMPOUNDS) {
        throw new TooComplexException();
      }
      char combinator = ' ';
      for (; index < tokens.size() && endsCompound(tokens.get(index)); index++) {
        if (!tokens.get(index).isBlank()) {
          if (combinator != ' ') {
            return null;
          }
          combinator = tokens.get(index).text().charAt(0);
        }
      }
      List<Simple> compound = new ArrayList<>();
      while (index < tokens.size() && !endsCompound(tokens.get(index))) {
        Token token = tokens.get(index++);
        if (!token.isBlank()) {
          Simple simple = simple(token);
          if (simple == null || (simple.kind() == Simple.Kind.TYPE && !compound.isEmpty())) {
            return null;
          }
          compound.add(simple);
        }
      }
      if (compound.isEmpty()) {
        return null;
      }
      selector = new Selector(selector, combinator, compound);
    }
    return selector;
  }

  private static boolean endsCompound(Token token) {
    return token.kind() == Token.Kind.SPACE || token.is('>') || token.is('+') || token.is('~');
  }

  private @Nullable Simple simple(Token token) {
    if (token.is(':')) {
      return pseudo();
    } else if (token.is('.')) {
      return index < tokens.size() && tokens.get(index).kind() == Token.Kind.WORD
          ? plain("." + tokens.get(index++).text(), Simple.Kind.CLASS)
          : null;
    } else if (token.is('&')) {
      return plain("&", Simple.Kind.PARENT);
    } else if (token.kind() == Token.Kind.HASH) {
      return plain(token.text(), Simple.Kind.ID);
    } else if (token.text().equals("[")) {
      return plain(token.toString(), Simple.Kind.CLASS);
    } else if (token.kind() != Token.Kind.WORD && !token.is('*') && !token.is('|')) {
      return null;
    }
    String text = token.text();
    text += !token.is('|') && take('|') ? "|" : "";
    return plain(
        text.endsWith("|") && index < tokens.size() ? text + tokens.get(index++) : text,
        Simple.Kind.TYPE);
  }

  private @Nullable Simple pseudo() {
    boolean element = take(':');
    Token token = index < tokens.size() ? tokens.get(index++) : null;
    if (token == null || (token.kind() != Token.Kind.WORD && token.kind() != Token.Kind.FUNCTION)) {
      return null;
    }
    String name = ":" + token.name();
    if (LISTS.contains(name) && token.hasInner() && !element) {
      boolean forgiving = name.equals(":is") || name.equals(":where");
      List<Selector> arguments = list(token.inner(), forgiving);
      return arguments.isEmpty() && !forgiving ? null : Simple.list(name, arguments);
    }
    return new Simple(
        (element ? "::" : ":") + token,
        element || OLD_ELEMENTS.contains(name) ? Simple.Kind.ELEMENT : Simple.Kind.CLASS,
        name,
        List.of());
  }

  private boolean take(char mark) {
    boolean found = index < tokens.size() && tokens.get(index).is(mark);
    index += found ? 1 : 0;
    return found;
  }

  /** An escape at the end would take a combinator's space for its own. */
  private static Simple plain(String text, Simple.Kind kind) {
    boolean open = text.indexOf('\\') >= 0 && OPEN_ESCAPE.matcher(text).find();
    return new Simple(open ? text + " " : text, kind, "", List.of());
  }
}
