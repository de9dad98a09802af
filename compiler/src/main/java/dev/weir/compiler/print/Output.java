package dev.weir.compiler.print;

import static dev.weir.compiler.syntax.Ast.offset;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.chunk.OffsetPairs;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.FunctionText;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Lexical;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Splice;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Touches;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The text so far: spacing, escapes and positions. */
final class Output {
  private static final char[] HEX = "0123456789abcdef".toCharArray();

  /** A shorter copy takes no more room than saying where it is from. */
  private static final int SHORTEST_ANCHORED = 8;

  private final Text text;
  final Set<Syntax> syntax = EnumSet.noneOf(Syntax.class);
  final Set<Style> style;
  final boolean readable;
  private final boolean maps;
  private final boolean ascii;
  private final Text source;
  private final Touches touches;
  private final Map<Integer, List<Printed.Range>> references = new HashMap<>();
  private final OffsetPairs mappings = new OffsetPairs();
  private final OffsetPairs anchors = new OffsetPairs();
  private int copied;
  private int pendingOffset = -1;
  private int regexEnd = -1;
  private int depth;

  Output(Set<Style> style, Program program) {
    source = program.source;
    touches = program.touches;
    this.style = style;
    readable = style.contains(Style.READABLE);
    maps = style.contains(Style.MAPPINGS);
    ascii = style.contains(Style.ASCII);
    text = Text.toWrite(source.length() + source.length() / 4 + 512);
  }

  Printed finish() {
    return new Printed(
        text,
        mappings.toArray(),
        copied > text.length() / 2 ? anchors.toArray() : new int[0],
        references,
        syntax);
  }

  int length() {
    return text.length();
  }

  /** Maps the next token to the node. Of nodes that start together, the innermost wins. */
  void map(Node node) {
    if (maps && offset(node) >= 0) {
      pendingOffset = offset(node);
    }
  }

  private void startToken() {
    if (pendingOffset >= 0) {
      mappings.add(text.length(), pendingOffset);
      pendingOffset = -1;
    }
  }

  /** Whether a function is printed by {@link #copy}. */
  static boolean isCopied(Node function) {
    return Mark.UNTOUCHED.isOn(function) || Fold.at(function) != null;
  }

  /** Adds the text of a fold, or of a function. */
  void copy(Node code) {
    Fold fold = Fold.at(code);
    int start = fold == null ? FunctionText.of(code).start : fold.start;
    int end = fold == null ? FunctionText.of(code).end : fold.end;
    if (Identifiers.isPart(source.charAt(start))) {
      separateWord();
    }
    startToken();
    int from = start;
    if (fold != null && !fold.splices.isEmpty()) {
      for (Splice splice : fold.splices) {
        copy(from, splice.start());
        if (maps) {
          mappings.add(text.length(), splice.start());
        }
        text.append(splice.text());
        from = splice.end();
      }
    }
    copy(from, end);
  }

  private void copy(int start, int end) {
    int from = start;
    // Such code has characters beyond ASCII only in strings, and never after a backslash.
    for (int at = source.nextWide(from, end); at < end; at = source.nextWide(from, end)) {
      copyAscii(from, at);
      char wide = source.charAt(at);
      if (mayStayUnescaped(wide)) {
        text.append(wide);
      } else {
        appendShortEscape(wide);
      }
      from = at + 1;
    }
    copyAscii(from, end);
  }

  private void copyAscii(int start, int end) {
    if (end - start >= SHORTEST_ANCHORED) {
      anchors.add(text.length(), source.byteOffset(start));
    }
    if (maps && end > start) {
      mappings.add(text.length(), start);
      mappings.add(text.length() + end - 1 - start, end - 1);
    }
    copied += end - start;
    text.appendAscii(touches.toCopy(source), start, end);
  }

  private boolean mayStayUnescaped(char c) {
    return !ascii && c > 0xa0 && c != '\u2028' && c != '\u2029' && !Character.isSurrogate(c);
  }

  private void appendShortEscape(char c) {
    if (c < 256) {
      text.append("\\x").append(HEX[c >> 4]).append(HEX[c & 15]);
    } else {
      appendEscape(text, c);
    }
  }

  char last() {
    return text.isEmpty() ? '\n' : text.charAt(text.length() - 1);
  }

  void add(char punctuation) {
    startToken();
    text.append(punctuation);
  }

  void add(String punctuation) {
    startToken();
    text.append(punctuation);
  }

  /** Adds an operator, apart from one that it would merge with or turn into a comment. */
  void operator(String symbol) {
    char first = symbol.charAt(0);
    char last = last();
    if ((first == last && (first == '+' || first == '-' || first == '/'))
        || (first == '!' && last == '<')
        || (first == '>' && last == '-')) {
      text.append(' ');
    }
    add(symbol);
  }

  /** Adds a keyword, a number or an ASCII name. */
  void word(String word) {
    separateWord();
    add(word);
  }

  /** Likewise a stretch of the source. */
  void word(int start, int end) {
    separateWord();
    startToken();
    text.appendAscii(source.bytes(), start, end);
  }

  private void separateWord() {
    int length = text.length();
    byte last = length == 0 ? 0 : text.bytes()[length - 1];
    if (last < 0 || Lexical.isWordPart(last) || length == regexEnd) {
      text.append(' ');
    }
  }

  void name(String name) {
    if (name.length() == 1 && name.charAt(0) < 128) {
      separateWord();
      add(name.charAt(0));
      return;
    }
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 128) {
        word(ascii ? escapeName(name) : name);
        return;
      }
    }
    word(name);
  }

  /** A letter that ES5 cannot have in a name is spelt out, the same way in every script. */
  private String escapeName(String name) {
    Text escaped = new Text(name.length());
    name.codePoints()
        .forEach(
            c -> {
              if (c < 128) {
                escaped.append((char) c);
              } else if (Identifiers.isEs5Part(c)) {
                appendEscape(escaped, (char) c);
              } else {
                escaped
                    .append(style.contains(Style.ES5_NAMES) ? "$u" : "\\u{")
                    .append(Integer.toHexString(c));
                escaped.append(style.contains(Style.ES5_NAMES) ? '$' : '}');
              }
            });
    return escaped.toString();
  }

  void string(Node literal) {
    int start = text.length();
    string(literal.getString());
    if (Mark.REFERENCE.isOn(literal)) {
      references
          .computeIfAbsent(offset(literal), key -> new ArrayList<>())
          .add(new Printed.Range(start, text.length()));
    }
  }

  void string(String value) {
    char quote = value.indexOf('"') >= 0 && value.indexOf('\'') < 0 ? '\'' : '"';
    add(quote);
    escape(value, quote);
    text.append(quote);
  }

  /** Adds the inside of a string or a template. */
  void escape(String value, char quote) {
    int run = 0;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      boolean plain =
          c < 127
              ? c >= ' '
                  && c != quote
                  && c != '\\'
                  && ((c != '$' && c != '/') || !isDelicate(value, i, quote))
              : mayStayUnescaped(c);
      if (!plain) {
        text.append(value, run, i);
        run = i + 1;
        switch (c) {
          case '\n' -> text.append("\\n");
          case '\r' -> text.append("\\r");
          case '\t' -> text.append("\\t");
          default -> {
            if (c >= ' ' && c < 127) {
              text.append('\\').append(c);
            } else {
              appendShortEscape(c);
            }
          }
        }
      }
    }
    text.append(value, run, value.length());
  }

  /** Whether a dollar would start a substitution, or a slash end a script element. */
  private static boolean isDelicate(String value, int i, char quote) {
    return value.charAt(i) == '$'
        ? quote == '`' && value.startsWith("{", i + 1)
        : value.regionMatches(true, i - 1, "</script", 0, 8);
  }

  void regex(String pattern, String flags) {
    if (last() == '<' && pattern.regionMatches(true, 0, "script", 0, 6)) {
      text.append(' ');
    }
    operator("/");
    boolean escaped = false;
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c >= 128 && ascii) {
        if (escaped) {
          text.dropLast();
        }
        appendEscape(text, c);
      } else {
        text.append(c);
      }
      escaped = !escaped && c == '\\';
    }
    text.append('/').append(flags);
    regexEnd = text.length();
  }

  void comment(String comment) {
    for (int i = 0; i < comment.length(); i++) {
      char c = comment.charAt(i);
      if (c >= 128 && ascii) {
        appendEscape(text, c);
      } else {
        text.append(c);
      }
    }
    text.append('\n');
  }

  private static void appendEscape(Text into, char c) {
    into.append("\\u").append(HEX[c >> 12]).append(HEX[(c >> 8) & 15]);
    into.append(HEX[(c >> 4) & 15]).append(HEX[c & 15]);
  }

  void space() {
    if (readable) {
      text.append(' ');
    }
  }

  void comma() {
    add(',');
    space();
  }

  void newline() {
    if (readable && text.length() > 0) {
      text.append('\n').append("  ".repeat(Math.min(depth, 40)));
    }
  }

  void indent(int change) {
    depth += change;
  }

  void openBrace() {
    add('{');
    depth++;
  }

  void closeBrace() {
    depth--;
    if (last() != '{') {
      newline();
    }
    add('}');
  }
}
