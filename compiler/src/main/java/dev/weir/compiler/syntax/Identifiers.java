package dev.weir.compiler.syntax;

import java.util.Set;

/** Which spellings are identifiers. */
public final class Identifiers {
  /** The names of one letter. Frequent ones come first, which compresses better. */
  public static final String LETTERS = "etnrioasculdfphmgvybwxkzjqETNRIOASCULDFPHMGVYBWXKZJQ_$";

  private static final Set<String> RESERVED =
      Set.of(
          ("arguments await break case catch class const continue debugger default delete do else"
                  + " enum eval export extends false finally for function if implements import in"
                  + " instanceof interface let new null package private protected public return"
                  + " static super switch this throw true try typeof var void while with yield")
              .split(" "));
  private static final int NON_JOINER = 0x200c;
  private static final int JOINER = 0x200d;

  private Identifiers() {}

  public static boolean isStart(int c) {
    if (c < 128) {
      return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '$' || c == '_';
    }
    // What this JDK does not know may be a letter in a newer Unicode.
    return Character.isUnicodeIdentifierStart(c) || !Character.isDefined(c);
  }

  public static boolean isPart(int c) {
    return c < 128 ? c >= 0 && Lexical.isWordPart((byte) c) : isOtherPart(c);
  }

  private static boolean isOtherPart(int c) {
    return isStart(c)
        || c == NON_JOINER
        || c == JOINER
        || (Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
  }

  /** ES5 goes by general categories, and knows nothing beyond the basic plane. */
  public static boolean isEs5Part(int c) {
    int type = Character.getType(c);
    return c < 128
        || (c <= 0xffff
            && (Character.isLetterOrDigit(c)
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK));
  }

  /** Whether every engine takes the text after a dot. */
  public static boolean isAsciiName(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 128 || !Lexical.isWordPart((byte) c)) {
        return false;
      }
    }
    return !text.isEmpty() && isStart(text.charAt(0));
  }

  /** Whether the text can name a variable in strict code. */
  public static boolean isVariableName(String text) {
    return isAsciiName(text) && !RESERVED.contains(text);
  }
}
