package dev.weir.compiler.css.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rules of a sheet in one pass, and recovers from errors as CSS Syntax 3 says. It drops
 * comments, and the pieces that all browsers drop.
 */
public final class SheetParser {
  /** Blocks that are nested more deeply are kept as text. */
  public static final int DEEPEST = 64;

  private static final String TELLING = "\"'()/;[\\]{}";

  /** The ASCII characters that open, close or end nothing. */
  private static final boolean[] PLAIN = new boolean[128];

  static {
    for (int c = 0; c < PLAIN.length; c++) {
      PLAIN[c] = TELLING.indexOf(c) < 0;
    }
  }

  private final String css;
  private final char[] chars;
  private int position;

  private SheetParser(String css) {
    this.css = css;
    chars = css.toCharArray();
  }

  public static List<Rule> parse(String css) {
    // A last backslash would escape whatever is printed after it.
    int end = css.length();
    while (end > 0 && css.charAt(end - 1) == '\\') {
      end--;
    }
    return new SheetParser((css.length() - end) % 2 == 1 ? css + "\ufffd" : css).rules(0);
  }

  private List<Rule> rules(int depth) {
    List<Rule> rules = new ArrayList<>();
    while (position < css.length()) {
      char c = chars[position];
      int start = position;
      if (Characters.isSpace(c) || (c == ';' && depth > 0)) {
        position++;
      } else if (c == '}' && depth > 0) {
        position++;
        break;
      } else if (c == '/' && css.startsWith("/*", start)) {
        position = Characters.commentEnd(css, start);
        if (depth == 0 && css.startsWith("/*!", start) && css.indexOf("*/", start + 2) >= 0) {
          rules.add(new Rule(Rule.Kind.KEPT, "", css.substring(start, position), null, start));
        }
      } else if (depth == 0 && (css.startsWith("<!--", start) || css.startsWith("-->", start))) {
        position += c == '<' ? 4 : 3;
      } else {
        Rule rule = rule(depth);
        if (rule != null) {
          rules.add(rule);
        }
      }
    }
    return rules;
  }

  private @Nullable Rule rule(int depth) {
    int start = position;
    boolean at = css.charAt(start) == '@' && Characters.nameEnd(css, start + 1) > start + 1;
    int nameEnd = nameEnd(at ? start + 1 : start);
    String stops = depth > 0 ? "{;}" : at ? "{;" : "{";
    if (!at && depth > 0 && nameEnd > start) {
      position = nameEnd;
      skipBlanks();
      if (Characters.at(css, position) == ':') {
        position++;
        String name = css.substring(start, nameEnd);
        String value = until(name.startsWith("--") ? ";}" : stops);
        if (Characters.at(css, position) != '{') {
          return Rule.declaration(name, value, start);
        }
      }
    }
    position = at ? nameEnd : start;
    String prelude = until(stops);
    String name = at ? css.substring(start + 1, nameEnd) : "";
    if (Characters.at(css, position) != '{') {
      position += Characters.at(css, position) == ';' ? 1 : 0;
      return at ? Rule.at(name, prelude, null, start) : null;
    }
    position++;
    if (depth >= DEEPEST) {
      String block = until("}");
      position = Math.min(position + 1, css.length());
      return new Rule(
          Rule.Kind.KEPT,
          name,
          (at ? "@" + name + "/**/" : "") + prelude + "{" + block + "}",
          null,
          start);
    }
    return new Rule(at ? Rule.Kind.AT : Rule.Kind.STYLE, name, prelude, rules(depth + 1), start);
  }

  private int nameEnd(int start) {
    int end = start;
    while (end < chars.length && Characters.isName(chars[end])) {
      end++;
    }
    return end < chars.length && chars[end] == '\\' ? Characters.nameEnd(css, end) : end;
  }

  private void skipBlanks() {
    while (position < css.length()) {
      if (chars[position] == '/' && css.startsWith("/*", position)) {
        position = Characters.commentEnd(css, position);
      } else if (Characters.isSpace(chars[position])) {
        position++;
      } else {
        return;
      }
    }
  }

  /**
   * The trimmed text up to one of the stops, outside brackets. What the input leaves open is
   * closed.
   */
  private String until(String stops) {
    skipBlanks();
    int start = position;
    int end = plainEnd(start, stops);
    if (end >= 0) {
      position = end;
      while (end > start && Characters.isSpace(chars[end - 1])) {
        end--;
      }
      return new String(chars, start, end - start);
    }
    end = start;
    StringBuilder closers = new StringBuilder(0);
    while (position < css.length()) {
      char c = css.charAt(position);
      if (Characters.isName(c) || Characters.isEscape(css, position)) {
        int nameEnd = Characters.nameEnd(css, position);
        int urlEnd = Characters.urlEnd(css, position, nameEnd);
        position = urlEnd < 0 ? nameEnd : pastCloser(urlEnd, ')', closers);
      } else if (Characters.isSpace(c) || css.startsWith("/*", position)) {
        skipBlanks();
        continue;
      } else if (closers.isEmpty() && stops.indexOf(c) >= 0) {
        break;
      } else if (c == '"' || c == '\'') {
        position = pastCloser(Characters.stringEnd(css, position), c, closers);
      } else {
        position += c == '\\' ? 2 : 1;
        if (c == '(' || c == '[' || c == '{') {
          closers.append(Token.closerOf(c));
        } else if (!closers.isEmpty() && closers.charAt(closers.length() - 1) == c) {
          closers.setLength(closers.length() - 1);
        }
      }
      end = position;
    }
    return closers.isEmpty()
        ? css.substring(start, end)
        : css.substring(start, end) + closers.reverse();
  }

  /**
   * The stop, if the text has no string, escape, comment, URL or odd bracket before it; else -1.
   */
  private int plainEnd(int start, String stops) {
    int depth = 0;
    for (int i = start; i < chars.length; i++) {
      char c = chars[i];
      if (c >= PLAIN.length || PLAIN[c]) {
        continue;
      }
      if (c == '(' && (i == start || (chars[i - 1] | 0x20) != 'l')) {
        depth++;
      } else if (c == ')' && depth > 0) {
        depth--;
      } else if (c != '/' || css.startsWith("/*", i)) {
        return depth == 0 && stops.indexOf(c) >= 0 ? i : -1;
      }
    }
    return -1;
  }

  private int pastCloser(int end, char closer, StringBuilder closers) {
    if (end < css.length()) {
      return end + 1;
    }
    closers.append(closer);
    return end;
  }
}
