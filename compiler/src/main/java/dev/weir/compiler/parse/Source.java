package dev.weir.compiler.parse;

import static dev.weir.compiler.syntax.Lexical.isNewline;

import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Touches;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The characters of a chunk, and what lies between its tokens. */
class Source {
  private static final String SOURCE_MAP = " sourceMappingURL=";

  final Text text;
  final byte[] bytes;

  final int length;
  final boolean module;
  final Set<Syntax> syntax = EnumSet.noneOf(Syntax.class);
  final Touches touches = new Touches();
  private final Set<Syntax> lowered;
  int position;
  boolean newlineBefore;

  private final Set<String> licences = new LinkedHashSet<>();
  private String hashbang = "";
  private String sourceMapUrl = "";

  Source(Text text, boolean module, Set<Syntax> lowered) {
    this.lowered = lowered;
    this.text = text;
    this.module = module;
    length = text.length();
    bytes = text.bytes();
    position = text.charAt(0) == '\ufeff' ? 1 : 0;
    if (text.startsWith("#!", position)) {
      int start = position;
      skipLine();
      hashbang = text.subSequence(start, position);
      syntax.add(Syntax.HASHBANG);
    }
  }

  /** Takes an offset within the construct. */
  final void uses(Syntax used, int offset) {
    syntax.add(used);
    changesWith(used, offset);
  }

  final void changesWith(Syntax lowering, int offset) {
    if (lowered.contains(lowering)) {
      touches.add(offset);
    }
  }

  /** Minifiers write most strings so. Takes the offsets of its backticks. */
  final void usesPlainTemplate(int open, int close) {
    syntax.add(Syntax.TEMPLATE_LITERALS);
    if (lowered.contains(Syntax.TEMPLATE_LITERALS) && !touches.requote(text, open, close)) {
      touches.add(open);
    }
  }

  Program.Comments comments() {
    return new Program.Comments(hashbang, List.copyOf(licences), sourceMapUrl);
  }

  final void skipSpaceAndComments() {
    newlineBefore = false;
    int start = position;
    char c = text.charAt(start);
    if (c > ' ' && c < 128 && c != '/' && (module || (c != '<' && c != '-'))) {
      return;
    }
    skipAll();
    boolean needed =
        position == start + 1
            && c == ' '
            && start > 0
            && Identifiers.isPart(text.charAt(start - 1))
            && Identifiers.isPart(text.charAt(position));
    if (position > start && !needed) {
      touches.add(start);
    }
  }

  private void skipAll() {
    boolean first = position == 0;
    while (true) {
      char c = text.charAt(position);
      if (c == ' ') {
        position++;
      } else if (c == '/'
          && (text.charAt(position + 1) == '/' || text.charAt(position + 1) == '*')) {
        skipComment();
      } else if (c > ' ' && c < 128) {
        if (module || !isHtmlComment(c, first)) {
          return;
        }
        skipLine();
      } else if (isNewline(c)) {
        newlineBefore = true;
        position++;
      } else if (isSpace(c)) {
        position++;
      } else {
        return;
      }
    }
  }

  private static boolean isSpace(char c) {
    return c == '\t'
        || c == 0x0b
        || c == '\f'
        || c == '\ufeff'
        || Character.getType(c) == Character.SPACE_SEPARATOR;
  }

  private boolean isHtmlComment(char c, boolean first) {
    return (c == '<' && text.startsWith("<!--", position))
        || (c == '-' && (newlineBefore || first) && text.startsWith("-->", position));
  }

  private void skipLine() {
    while (position < length && !isNewline(text.charAt(position))) {
      position++;
    }
  }

  private void skipComment() {
    int start = position;
    int end;
    if (text.charAt(start + 1) == '/') {
      skipLine();
      end = position;
    } else {
      end = text.indexOf("*/", start + 2, length);
      if (end < 0) {
        throw new ChunkException(start, "this comment never ends");
      }
      for (int i = start; i < end && !newlineBefore; i++) {
        newlineBefore = isNewline(text.charAt(i));
      }
      position = end + 2;
    }
    char lead = text.charAt(start + 2);
    if ((lead == '#' || lead == '@') && text.startsWith(SOURCE_MAP, start + 3)) {
      sourceMapUrl = text.subSequence(start + 3 + SOURCE_MAP.length(), end).strip();
    } else if (lead == '!'
        || text.indexOf("@license", start, end) >= 0
        || text.indexOf("@preserve", start, end) >= 0) {
      licences.add(text.subSequence(start, position).replace("\r\n", "\n"));
    }
  }
}
