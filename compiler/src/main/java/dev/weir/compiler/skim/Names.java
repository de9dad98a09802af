package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.isWordPart;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Sighting;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the variables that skimmed code takes from outside. Uses are logged as they come, and each
 * scope strikes out its own when it ends, since only then are its declarations known.
 */
abstract class Names extends Cursor {
  // Kinds of declaration.
  static final int VAR = 0;
  static final int LEXICAL = 1;
  static final int PARAMETER = 2;

  // Below a word's number in the log.
  private static final int WRITTEN = 1;
  private static final int AT_ONCE = 2;
  private static final int READ_TWICE = 4;
  private static final int KEY = 8;
  private static final int CALLED = 16;
  private static final int FLAG_BITS = 5;
  private static final int FLAGS = (1 << FLAG_BITS) - 1;

  /** The group of marks for each set of flags. */
  private static final int[] MARKS = IntStream.rangeClosed(0, FLAGS).map(Names::marksOf).toArray();

  private static final int MOST_ALIASES = 4;

  /** A guess at how seldom a new word comes. */
  private static final int BYTES_PER_WORD = 512;

  private static final String[] LETTERS = Identifiers.LETTERS.split("");

  private static final Sighting.Kind[] SIGHTINGS = Sighting.Kind.values();

  /** How many functions of the skimmed code are around. */
  int functions;

  int useCount;
  int sightingCount;
  int declarationCount;

  private Word[] words = new Word[256];
  private int wordCount;

  private final Words<Word> table;

  /** Each use has its offset in the upper half. */
  private long[] log = new long[256];

  /** Whether each use so far is from outside, and can be respelt where it stands. */
  boolean flat;

  /** Threes of a word's number, a kind and a value. */
  private int[] declarations = new int[3 * 64];

  /** Threes of a kind, an offset and the value of the object. */
  private int[] sightings = new int[3 * 64];

  private String[] sightingNames = new String[64];
  private int stamp;

  /** The variables that functions may take their names from. */
  final List<String> functionNames = new ArrayList<>();

  Names(Text text, Set<Syntax> lowered) {
    super(text, lowered);
    table = new Words<>(text.length() / BYTES_PER_WORD);
    words[wordCount++] =
        new Word("", 0, Word.Role.VARIABLE); // For when the skim has been given up.
  }

  private static int marksOf(int flags) {
    return Mark.group((flags & AT_ONCE) != 0 ? Mark.USED_AT_ONCE : Mark.USED_LATER)
        | ((flags & WRITTEN) != 0 ? Mark.group(Mark.WRITTEN) : 0)
        | ((flags & READ_TWICE) != 0 ? Mark.group(Mark.READ_TWICE) : 0)
        | ((flags & KEY) != 0 ? Mark.group(Mark.USED_AS_KEY) : 0)
        | ((flags & CALLED) == 0 ? Mark.group(Mark.USED_AS_VALUE) : 0);
  }

  /** Takes the word that begins here. */
  final Word word() {
    int start = at;
    Word word = letterAt(start);
    if (word == null) {
      word = longerWord(start);
    } else {
      at = start + 1;
    }
    word.lastSeen = start;
    return word;
  }

  /** The word at a place, if it is a single letter that has been met before. */
  final @Nullable Word letterAt(int start) {
    return isWordPart(bytes[start + 1]) ? null : table.get(bytes[start]);
  }

  private Word longerWord(int start) {
    long key = skipWord();
    if (gaveUp) {
      return words[0];
    }
    Word word = table.get(bytes, start, at, key);
    return word != null ? word : add(start, key);
  }

  /** A short name besides one that is taken, which the code from a place to here lacks. */
  final String freeName(int start, String taken) {
    for (int i = 0; ; i++) {
      String name = i < LETTERS.length ? LETTERS[i] : "$" + (i - LETTERS.length);
      Word word = table.get(name);
      if ((word == null || word.lastSeen < start) && !name.equals(taken)) {
        return name;
      }
    }
  }

  final Word wordOf(int value) {
    return words[Value.detail(value)];
  }

  private Word add(int start, long key) {
    Word word = new Word(text.word(start, at), wordCount, Lookout.roleOf(bytes, start, at, key));
    table.add(bytes, start, at, key, word);
    if (wordCount == words.length) {
      words = Arrays.copyOf(words, 4 * wordCount);
    }
    words[wordCount++] = word;
    return word;
  }

  /** Logs a read of a variable, and returns its value. */
  final int use(Word word) {
    if (useCount == log.length) {
      log = Arrays.copyOf(log, 2 * useCount);
    }
    log[useCount++] =
        (long) word.lastSeen << Integer.SIZE
            | word.number << FLAG_BITS
            | (functions == 0 ? AT_ONCE : 0);
    return Value.of(Value.NAME, word.number);
  }

  /** Takes the word that {@link #letterAt} has found here. No keyword or built-in is so short. */
  final int useLetter(Word letter) {
    letter.lastSeen = at++;
    return use(letter);
  }

  /** Notes that the output repeats the last use of a variable. */
  final void readTwice() {
    log[useCount - 1] |= READ_TWICE;
  }

  /** Takes the expression that has just ended as one whose string a stage would look at. */
  final void mayBeKey(int value) {
    if (Value.kind(value) == Value.NAME) {
      log[useCount - 1] |= KEY;
    }
  }

  /** Likewise as what is called or constructed. */
  final void callee(int value) {
    if (Value.kind(value) == Value.NAME) {
      log[useCount - 1] |= CALLED;
    }
  }

  /** Takes the expression that has just ended as the target of an assignment. */
  final void write(int target) {
    if (Value.kind(target) == Value.NAME && !gaveUp) {
      log[useCount - 1] |= WRITTEN;
    } else {
      require(Value.isMember(target));
    }
  }

  /** Takes all uses from this one on as writes. */
  final void writeAll(int first) {
    for (int i = first; i < useCount; i++) {
      log[i] |= WRITTEN;
    }
  }

  /** Takes the variable's value, if it is sure to have no other before it is assigned. */
  final void declare(Word word, int kind, int value) {
    require(word.role == Word.Role.VARIABLE && (kind != VAR || functions > 0));
    if (3 * declarationCount == declarations.length) {
      declarations = Arrays.copyOf(declarations, 2 * declarations.length);
    }
    flat = false;
    int slot = 3 * declarationCount++;
    declarations[slot] = word.number;
    declarations[slot + 1] = kind;
    declarations[slot + 2] = value;
  }

  @SuppressWarnings("EnumOrdinal") // Never stored.
  final void sight(Sighting.Kind kind, String name, int offset, int object) {
    if (sightingCount == sightingNames.length) {
      sightingNames = Arrays.copyOf(sightingNames, 2 * sightingCount);
      sightings = Arrays.copyOf(sightings, 6 * sightingCount);
    }
    sightings[3 * sightingCount] = kind.ordinal();
    sightings[3 * sightingCount + 1] = offset;
    sightings[3 * sightingCount + 2] = object;
    sightingNames[sightingCount++] = name;
  }

  /** Takes a value that is looked at to see if it is there. */
  final void tested(int value) {
    if (Value.isInherited(value)) {
      noteTest(Value.detail(value) - 1);
    }
  }

  @SuppressWarnings("EnumOrdinal") // Never stored.
  private void noteTest(int sighting) {
    if (sighting < 0) {
      giveUp();
    } else {
      sightings[3 * sighting] = Sighting.Kind.TESTED_MEMBER.ordinal();
    }
  }

  /** Ends a block, given the three counts at its start. Its {@code var}s stay declared. */
  final void endBlock(int declared, int used, int sighted) {
    if (declarationCount > declared && !gaveUp) {
      endScope(declared, used, used, sighted, false);
    }
  }

  /** Likewise for a function, with the count of uses after its parameters. */
  final void endFunction(int declared, int used, int usedByParameters, int sighted) {
    if (declarationCount > declared && !gaveUp) {
      endScope(declared, used, usedByParameters, sighted, true);
    }
  }

  private void endScope(int declared, int used, int usedByParameters, int sighted, boolean whole) {
    if (stampDeclared(declared, whole)) {
      strikeUses(used, usedByParameters);
      for (int i = sighted; i < sightingCount; i++) {
        sightings[3 * i + 2] = seenFromOutside(sightings[3 * i + 2]);
      }
    }
    int kept = 3 * declared;
    for (int i = kept; !whole && i < 3 * declarationCount; i += 3) {
      if (declarations[i + 1] == VAR) {
        require(words[declarations[i]].stamp != stamp);
        declarations[kept++] = declarations[i];
        declarations[kept++] = VAR;
        declarations[kept++] = seenFromOutside(declarations[i + 2]);
      }
    }
    declarationCount = kept / 3;
  }

  /** Returns whether the scope has variables of its own. */
  private boolean stampDeclared(int first, boolean withVars) {
    stamp++;
    boolean any = false;
    for (int i = 3 * first; i < 3 * declarationCount; i += 3) {
      Word word = words[declarations[i]];
      int kind = declarations[i + 1];
      if (kind == VAR && !withVars) {
        continue;
      }
      any = true;
      if (word.stamp == stamp) {
        require(kind != LEXICAL && word.declaration != LEXICAL);
        word.value = Value.OTHER;
      } else {
        word.stamp = stamp;
        word.declaration = kind;
        word.value = declarations[i + 2];
      }
    }
    return any;
  }

  private void strikeUses(int first, int firstOfBody) {
    int kept = first;
    for (int i = first; i < useCount; i++) {
      long use = log[i];
      Word word = words[(int) use >>> FLAG_BITS];
      if (word.stamp != stamp) {
        log[kept++] = use;
      } else if (i < firstOfBody && word.declaration != PARAMETER) {
        giveUp(); // Parameters do not see the body's variables.
      } else if ((use & WRITTEN) != 0) {
        word.value = Value.OTHER;
      }
    }
    useCount = kept;
  }

  /** A value in terms of variables other than those that are stamped. */
  private int seenFromOutside(int value) {
    int seen = value;
    for (int step = 0; Value.hasWord(seen) && wordOf(seen).stamp == stamp; step++) {
      int held = step < MOST_ALIASES ? wordOf(seen).value : Value.OTHER;
      if (Value.kind(seen) == Value.NAME) {
        seen = held;
      } else {
        seen =
            Value.kind(held) == Value.NAME ? Value.of(Value.CALL, Value.detail(held)) : Value.OTHER;
      }
    }
    return seen;
  }

  /** Gives the fold what is left in the logs. */
  final void describe(Fold fold, int value) {
    stamp++;
    for (int i = 0; i < useCount; i++) {
      Mark.putAll(MARKS[(int) log[i] & FLAGS], nameIn(fold, log[i]));
    }
    fold.value = origin(value);
    if (!flat && !functionNames.isEmpty()) {
      fold.functionNames = List.copyOf(functionNames);
    }
    if (flat && fold.splices.isEmpty()) {
      int[] places = new int[useCount];
      for (int i = 0; i < useCount; i++) {
        places[i] = placeOf(log[i]);
      }
      fold.uses = places;
    }
    if (sightingCount > 0) {
      Sighting[] all = new Sighting[sightingCount];
      for (int i = 0; i < all.length; i++) {
        all[i] =
            new Sighting(
                SIGHTINGS[sightings[3 * i]],
                sightingNames[i],
                sightings[3 * i + 1],
                origin(sightings[3 * i + 2]));
      }
      fold.sightings = Arrays.asList(all);
    }
  }

  private static int placeOf(long use) {
    return (int) (use >>> Integer.SIZE);
  }

  private Node nameIn(Fold fold, long use) {
    Word word = words[(int) use >>> FLAG_BITS];
    boolean written = (use & WRITTEN) != 0;
    if (word.stamp != stamp) {
      word.stamp = stamp;
      word.read = null;
      word.write = null;
    }
    Node name = written ? word.write : word.read;
    if (name == null) {
      name = Ast.at(placeOf(use), word.name());
      fold.node.addChildToBack(name);
      if (written) {
        word.write = name;
      } else {
        word.read = name;
      }
    }
    return name;
  }

  private Sighting.@Nullable Origin origin(int value) {
    Token token =
        switch (Value.kind(value)) {
          case Value.ARRAY -> Token.ARRAYLIT;
          case Value.STRING, Value.TEMPLATE -> Token.STRINGLIT;
          case Value.NUMBER -> Token.NUMBER;
          case Value.REGEXP -> Token.REGEXP;
          case Value.NAME -> Token.NAME;
          case Value.CALL -> Token.CALL;
          case Value.NEW -> Token.NEW;
          default -> null;
        };
    return token == null
        ? null
        : new Sighting.Origin(token, Value.hasWord(value) ? wordOf(value).read : null);
  }
}
