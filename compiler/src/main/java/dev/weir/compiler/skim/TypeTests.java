package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.endsExpression;

import dev.weir.compiler.syntax.Lexical;
import dev.weir.compiler.syntax.Text;
import java.util.List;

/** Finds the uses of {@code typeof} that need not know polyfilled symbols. */
final class TypeTests {
  private static final List<String> COMPARISONS = List.of("===", "!==", "==", "!=", "<", ">");

  private TypeTests() {}

  /** Whether all that follows is a comparison with a type that no symbol, real or not, has. */
  static boolean rulesOutSymbols(Text text, int operandEnd) {
    for (String comparison : COMPARISONS) {
      if (text.startsWith(comparison, operandEnd)) {
        return isOtherType(text, operandEnd + comparison.length());
      }
    }
    return false;
  }

  private static boolean isOtherType(Text text, int open) {
    byte[] bytes = text.bytes();
    if (bytes[open] != '"' && bytes[open] != '\'' && bytes[open] != '`') {
      return false;
    }
    int close = Lexical.wordEnd(bytes, open + 1);
    byte next = bytes[close + 1];
    return bytes[close] == bytes[open]
        && !text.startsWith("symbol", open + 1)
        && !text.startsWith("object", open + 1)
        && (endsExpression(next)
            || next == '&'
            || next == '|'
            || (next == '?' && bytes[close + 2] != '.'));
  }
}
