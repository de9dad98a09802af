package dev.weir.compiler.regex;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.regex.Token.Group;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks a regular expression against the grammar, that for web browsers included. */
final class PatternParser {
  private static final String FLAGS = "dgimsuvy";

  /** The pattern or a group in it, while it is being read. Places are indexes of tokens. */
  private record Open(Group group, Mode mode, int start, int alternativeStart) {}

  private final Cursor in;
  private final int captureCount;
  private final boolean named;
  private final Set<Syntax> syntax;
  private final List<Token> tokens = new ArrayList<>();
  private final List<Open> open = new ArrayList<>();
  private final Map<String, List<Integer>> groups = new LinkedHashMap<>();
  private final Map<String, Integer> lastPlaceOfName = new HashMap<>();
  private int captures;

  static ParsedPattern parse(String pattern, String flags) {
    PatternParser parser = new PatternParser(pattern, flags);
    parser.readAll();
    return new ParsedPattern(parser.tokens, flags, parser.groups, parser.syntax);
  }

  private PatternParser(String pattern, String flags) {
    syntax = syntaxOf(flags, pattern.length() + 1);
    Mode mode = Mode.of(flags);
    open.add(new Open(Group.PLAIN, mode, 0, 0));

    // What \2 and \k mean depends on groups that may come later.
    int count = 0;
    boolean names = false;
    int classDepth = 0;
    for (int i = 0; i < pattern.length(); i += pattern.charAt(i) == '\\' ? 2 : 1) {
      char c = pattern.charAt(i);
      if (c == '[' && (classDepth == 0 || mode.sets())) {
        classDepth++;
      } else if (c == ']' && classDepth > 0) {
        classDepth--;
      } else if (c == '(' && classDepth == 0) {
        boolean name =
            pattern.startsWith("(?<", i)
                && !pattern.startsWith("=", i + 3)
                && !pattern.startsWith("!", i + 3);
        names |= name;
        count += name || !pattern.startsWith("(?", i) ? 1 : 0;
      }
    }
    captureCount = count;
    named = names;
    in = new Cursor(pattern, mode.unicode(), names);
  }

  private static Set<Syntax> syntaxOf(String flags, int offset) {
    Set<Syntax> syntax = EnumSet.noneOf(Syntax.class);
    for (int i = 0; i < flags.length(); i++) {
      char flag = flags.charAt(i);
      if (FLAGS.indexOf(flag) < 0
          || flags.indexOf(flag) < i
          || (flag == 'v' && flags.contains("u"))) {
        throw new RegexSyntaxException(offset + i, "bad flag " + flag);
      }
      switch (flag) {
        case 'd' -> syntax.add(Syntax.REGEX_INDICES);
        case 's' -> syntax.add(Syntax.REGEX_DOT_ALL);
        case 'u' -> syntax.add(Syntax.REGEX_UNICODE);
        case 'v' -> syntax.add(Syntax.REGEX_UNICODE_SETS);
        case 'y' -> syntax.add(Syntax.REGEX_STICKY);
        default -> {}
      }
    }
    return syntax;
  }

  private void readAll() {
    while (in.peek() != Cursor.END) {
      if (term()) {
        quantifier();
      }
    }
    if (open.size() > 1) {
      throw in.error("a group is not closed");
    }
    for (Token token : tokens) {
      if (token instanceof Token.NamedReference reference
          && !groups.containsKey(reference.name())) {
        throw new RegexSyntaxException(0, "no group is called " + reference.name());
      }
    }
  }

  /** Reads a token, and returns whether a quantifier may follow it. */
  private boolean term() {
    Mode mode = open.getLast().mode();
    int start = in.position();
    if (in.atAnyOf("[\\")) {
      ClassParser classes = new ClassParser(in, mode);
      if (in.peek() == '[' || classes.atEscape()) {
        CharacterClass characters = in.peek() == '[' ? classes.brackets() : classes.escape();
        if (mode.unicode() && characters.hasProperty()) {
          syntax.add(Syntax.REGEX_UNICODE_PROPERTIES);
        }
        tokens.add(new Token.Choice(characters, in.since(start), mode));
        return true;
      }
    }
    if (in.atAnyOf(mode.unicode() ? "*+?{}]" : "*+?") || (in.peek() == '{' && braces())) {
      throw new RegexSyntaxException(start, "nothing to repeat, or a lone bracket");
    }
    int c = in.next();
    if (c == ')') {
      return close(mode);
    }
    Token token =
        switch (c) {
          case '^' -> new Token.LineStart(mode);
          case '$' -> new Token.LineEnd(mode);
          case '.' -> new Token.Dot(mode);
          case '|' -> nextAlternative();
          case '(' -> group(start, mode);
          case '\\' -> escape(start, mode);
          default -> new Token.Literal(c, mode);
        };
    tokens.add(token);
    return "^$|(".indexOf(c) < 0 && !(token instanceof Token.WordBoundary);
  }

  private Token nextAlternative() {
    Open last = open.removeLast();
    open.add(new Open(last.group(), last.mode(), last.start(), tokens.size()));
    return new Token.Bar();
  }

  private boolean close(Mode mode) {
    if (open.size() == 1) {
      throw in.error("no group is open");
    }
    tokens.add(new Token.Close());
    Group group = open.removeLast().group();
    return group != Group.LOOKBEHIND && (group != Group.LOOKAHEAD || !mode.unicode());
  }

  private Token escape(int start, Mode mode) {
    if (in.eat("b") || in.eat("B")) {
      return new Token.WordBoundary(in.since(start));
    }
    if ((named || mode.unicode()) && in.eat("k<")) {
      String name = in.groupName();
      return new Token.NamedReference(name, in.since(start), mode);
    }
    if (in.atAnyOf("123456789")) {
      String digits = in.eatDigits();
      if (digits.length() < 10 && Integer.parseInt(digits) <= captureCount) {
        return new Token.NumberedReference(Integer.parseInt(digits), mode);
      }
      in.moveTo(start + 1);
    }
    return new Token.Literal(in.characterEscape(false), mode);
  }

  private Token group(int start, Mode outer) {
    Group group = Group.PLAIN;
    Mode mode = outer;
    if (!in.eat("?")) {
      captures++;
    } else if (in.eat("=") || in.eat("!")) {
      group = Group.LOOKAHEAD;
    } else if (in.eat("<=") || in.eat("<!")) {
      group = Group.LOOKBEHIND;
      syntax.add(Syntax.REGEX_LOOKBEHIND);
    } else if (in.eat("<")) {
      group = Group.NAMED;
      nameGroup(in.groupName());
    } else if (!in.eat(":")) {
      group = Group.MODIFIED;
      mode = modifiers(outer);
    }
    open.add(new Open(group, mode, tokens.size(), tokens.size()));
    return new Token.Open(group, in.since(start));
  }

  private Mode modifiers(Mode outer) {
    String added = in.eatAll("ims");
    String removed = in.eat("-") ? in.eatAll("ims") : "";
    String all = added + removed;
    if (all.isEmpty() || all.chars().distinct().count() < all.length() || !in.eat(":")) {
      throw in.error("unknown kind of group");
    }
    syntax.add(Syntax.REGEX_MODIFIERS);
    return outer.with(added, removed);
  }

  private void nameGroup(String name) {
    syntax.add(Syntax.REGEX_NAMED_GROUPS);
    Integer earlier = lastPlaceOfName.put(name, tokens.size());
    if (earlier != null) {
      if (open.stream().noneMatch(o -> o.start() <= earlier && earlier < o.alternativeStart())
          || open.stream().anyMatch(o -> o.group() == Group.NAMED && o.start() == earlier)) {
        throw in.error("two groups called " + name + " can match together");
      }
      syntax.add(Syntax.REGEX_DUPLICATE_NAMED_GROUPS);
    }
    groups.computeIfAbsent(name, _ -> new ArrayList<>()).add(++captures);
  }

  private void quantifier() {
    int start = in.position();
    if (in.eat("*") || in.eat("+") || in.eat("?") || braces()) {
      in.eat("?");
      String source = in.since(start);
      // A count with a leading zero passes for none, which errs on the safe side.
      boolean allowsNone = source.startsWith("{0") || "*?".indexOf(source.charAt(0)) >= 0;
      tokens.add(new Token.Quantifier(allowsNone, source));
    }
  }

  /** Reads {@code {1,2}} if it is there. */
  private boolean braces() {
    int start = in.position();
    if (!in.eat("{")) {
      return false;
    }
    String least = in.eatDigits();
    String most = in.eat(",") ? in.eatDigits() : "";
    if (least.isEmpty() || !in.eat("}")) {
      in.moveTo(start);
      return false;
    }
    if (!most.isEmpty() && new BigInteger(least).compareTo(new BigInteger(most)) > 0) {
      throw new RegexSyntaxException(start, "the counts are out of order");
    }
    return true;
  }
}
