package dev.weir.compiler.regex;

/** A place in a pattern, with the reading of single characters and their escapes. */
final class Cursor {
  static final int END = -1;
  static final String SYNTAX_CHARACTERS = "^$\\.*+?()[]{}|/";

  private final String text;
  private final boolean unicode;
  private final boolean namedGroups;
  private int position;

  Cursor(String text, boolean unicode, boolean namedGroups) {
    this.text = text;
    this.unicode = unicode;
    this.namedGroups = namedGroups;
  }

  int position() {
    return position;
  }

  void moveTo(int place) {
    position = place;
  }

  String since(int start) {
    return text.substring(start, position);
  }

  int peek() {
    return peek(0);
  }

  int peek(int ahead) {
    return position + ahead < text.length() ? text.charAt(position + ahead) : END;
  }

  boolean atAnyOf(String characters) {
    return characters.indexOf(peek()) >= 0;
  }

  boolean at(String expected) {
    return text.startsWith(expected, position);
  }

  boolean eat(String expected) {
    boolean found = at(expected);
    position += found ? expected.length() : 0;
    return found;
  }

  String eatAll(String characters) {
    int start = position;
    while (atAnyOf(characters)) {
      position++;
    }
    return since(start);
  }

  String eatDigits() {
    return eatAll("0123456789");
  }

  /** The next code point or, without the Unicode flags, code unit. */
  int next() {
    return next(unicode);
  }

  private int next(boolean pairs) {
    if (peek() == END) {
      throw error("it ends too early");
    }
    int c = pairs ? text.codePointAt(position) : text.charAt(position);
    position += Character.charCount(c);
    return c;
  }

  RegexSyntaxException error(String problem) {
    return new RegexSyntaxException(position, problem);
  }

  /** Reads the character that an escape stands for; the backslash has been read. */
  int characterEscape(boolean inClass) {
    int c = next();
    return switch (c) {
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'v' -> 0x0b;
      case 'b' -> '\b';
      case 'c' -> controlEscape(inClass);
      case 'x' -> orIdentity(hex(2), c);
      case 'u' -> orIdentity(unicodeEscape(unicode), c);
      case '0', '1', '2', '3', '4', '5', '6', '7' -> octalEscape(c - '0');
      default -> {
        boolean valid =
            unicode
                ? SYNTAX_CHARACTERS.indexOf(c) >= 0 || (inClass && c == '-')
                : c != 'k' || !namedGroups;
        if (!valid) {
          throw error("unknown escape");
        }
        yield c;
      }
    };
  }

  private int orIdentity(int value, int letter) {
    if (value < 0 && unicode) {
      throw error("incomplete escape");
    }
    return value < 0 ? letter : value;
  }

  private int controlEscape(boolean inClass) {
    int lower = peek() | 0x20;
    if ((lower >= 'a' && lower <= 'z') || (inClass && !unicode && atAnyOf("0123456789_"))) {
      return next() % 32;
    }
    // The backslash stands for itself, and the c is read again.
    position--;
    return orIdentity(-1, '\\');
  }

  private int octalEscape(int first) {
    if (unicode && (first > 0 || atAnyOf("0123456789"))) {
      throw error("octal escape, or reference to a missing group");
    }
    int value = first;
    for (int more = first < 4 ? 2 : 1; more > 0 && atAnyOf("01234567"); more--) {
      value = 8 * value + next() - '0';
    }
    return value;
  }

  /** Returns -1, and stays in place, if the digits are not there. */
  private int hex(int digits) {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      int digit = peek(i) < 0x80 ? Character.digit(peek(i), 16) : -1;
      if (digit < 0) {
        return -1;
      }
      value = 16 * value + digit;
    }
    position += digits;
    return value;
  }

  private int unicodeEscape(boolean full) {
    if (full && eat("{")) {
      int value = hex(1);
      while (value >= 0 && value <= Character.MAX_CODE_POINT && peek() != '}') {
        int digit = hex(1);
        value = digit < 0 ? -1 : 16 * value + digit;
      }
      return value <= Character.MAX_CODE_POINT && eat("}") ? value : -1;
    }
    int unit = hex(4);
    int afterUnit = position;
    if (full && CodePoints.LEADS.contains(unit) && eat("\\u")) {
      int trail = hex(4);
      if (CodePoints.TRAILS.contains(trail)) {
        return Character.toCodePoint((char) unit, (char) trail);
      }
      position = afterUnit;
    }
    return unit;
  }

  /** Reads a group's name and the closing angle bracket. */
  String groupName() {
    StringBuilder name = new StringBuilder();
    do {
      int c = eat("\\u") ? unicodeEscape(true) : next(true);
      if (!isNameCharacter(c, name.isEmpty())) {
        throw error("bad group name");
      }
      name.appendCodePoint(c);
    } while (!eat(">"));
    return name.toString();
  }

  private static boolean isNameCharacter(int c, boolean first) {
    if (c == '$' || c == '_' || (!first && (c == 0x200c || c == 0x200d))) {
      return true;
    }
    return first
        ? Character.isUnicodeIdentifierStart(c)
        : Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
  }
}
