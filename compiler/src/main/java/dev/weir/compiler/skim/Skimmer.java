package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.endsExpression;
import static dev.weir.compiler.syntax.Lexical.isWordPart;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Folding;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Touches;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@link Fold}s. Each method tries the code at an offset, and returns null if the parser must
 * read it. All that was given up is remembered, so that no part is tried at every level around it.
 */
public final class Skimmer extends Statements {
  /** A shorter expression costs less as a tree. */
  private static final int SHORTEST = 10;

  private static final Syntax[] SYNTAX = Syntax.values();

  private final Set<Syntax> used;
  private final Fold.Parser parser;
  private long reported;

  /**
   * Starts on a chunk.
   *
   * @param used gets the syntax of what is folded
   */
  public Skimmer(
      Text text,
      Set<Syntax> lowered,
      Set<Syntax> used,
      Touches touches,
      Folding folding,
      Fold.Parser parser) {
    super(text, lowered, touches, folding == Folding.SPLICES);
    this.used = used;
    this.parser = parser;
  }

  /** Whether stages go by the text of this string where a variable holds it. */
  public static boolean isKey(String text) {
    return Identifiers.isAsciiName(text)
        && Lookout.isMember(text.getBytes(US_ASCII), 0, text.length());
  }

  /** An expression without commas. An arrow gives a fold of the kind for functions. */
  public @Nullable Fold expression(int start, boolean inStrictCode) {
    if (refusedExpressions.get(start)) {
      return null;
    }
    begin(start, inStrictCode);
    return expressionFold(start, assignment());
  }

  /** As many expressions of a list with the comma operator as can be. */
  public @Nullable Fold sequence(int start, boolean inStrictCode) {
    if (refusedExpressions.get(start)) {
      return null;
    }
    begin(start, inStrictCode);
    int first = assignment();
    if (bytes[at] != ',' || Value.isInherited(first) || strays > 0) {
      return expressionFold(start, first);
    }
    int firstEnd = at;
    for (Progress done = progress(); eat(','); done = progress()) {
      if (refusedExpressions.get(at)
          || Value.isInherited(assignment())
          || !endsExpression(bytes[at])
          || strays > 0) {
        goBackTo(done);
        break;
      }
    }
    return at == firstEnd
        ? expressionFold(start, first)
        : finish(Fold.Kind.SEQUENCE, start, Value.OTHER);
  }

  private @Nullable Fold expressionFold(int start, int value) {
    Fold fold = null;
    if (value == Value.ARROW && endsExpression(bytes[at])) {
      fold = finish(Fold.Kind.FUNCTION, start, Value.OTHER);
    } else if (Value.canBeFold(value) && at - start >= SHORTEST && endsExpression(bytes[at])) {
      fold = finish(Fold.Kind.EXPRESSION, start, value);
    }
    if (fold == null) {
      refusedExpressions.set(start);
    }
    return fold;
  }

  /** The flags say what it may leave by a jump. */
  public @Nullable Fold statement(
      int start, boolean inStrictCode, boolean inFunction, boolean inLoop, boolean inSwitch) {
    if (refusedStatements.get(start)) {
      return null;
    }
    begin(start, inStrictCode);
    allowsReturn = inFunction;
    loops = inLoop ? 1 : 0;
    switches = inSwitch ? 1 : 0;
    statement();
    // An else may follow after white space.
    require(isWordPart(bytes[at]) || "}([{!".indexOf(bytes[at]) >= 0);
    if (needsSemicolon && !gaveUp && bytes[at - 1] == ';') {
      at--;
    }
    Fold fold = finish(Fold.Kind.STATEMENT, start, Value.OTHER);
    if (fold != null) {
      fold.needsSemicolon = needsSemicolon;
    }
    return fold;
  }

  /** A function that is no arrow, from its parameters on. */
  public @Nullable Fold function(
      int start,
      boolean inStrictCode,
      boolean isAsync,
      boolean isGenerator,
      boolean isMethod,
      boolean callsSuper) {
    if (refusedFunctions.get(start)) {
      return null;
    }
    begin(start, inStrictCode);
    ownersInRoot = 1;
    function(
        (isAsync ? ASYNC : 0)
            | (isGenerator ? GENERATOR : 0)
            | (isMethod ? METHOD : 0)
            | (callsSuper ? DERIVED_CONSTRUCTOR : 0));
    return finish(Fold.Kind.FUNCTION, start, Value.OTHER);
  }

  /** As many methods of a class as can be. */
  public @Nullable Fold methods(int start) {
    if (lowers(Syntax.CLASSES)) {
      return null;
    }
    begin(start, true);
    while (bytes[at] != '}' && !refusedMembers.get(at)) {
      Progress done = progress();
      classMember(false, true);
      if (gaveUp || strays > 0) {
        goBackTo(done);
        refusedMembers.set(at);
      }
    }
    return at == start ? null : finish(Fold.Kind.METHODS, start, Value.OTHER);
  }

  /** As many of a module's function declarations as can be. */
  public @Nullable Fold declarations(int start) {
    begin(start, true);
    List<Node> names = new ArrayList<>();
    for (Progress done = progress(); eat("function"); done = progress()) {
      Word name = word();
      require(name.role == Word.Role.VARIABLE && !refusedFunctions.get(at));
      afterName(name, 0);
      if (gaveUp || strays > 0) {
        goBackTo(done);
        break;
      }
      names.add(Ast.at(done.at + "function ".length(), name.name()));
    }
    Fold fold = names.isEmpty() ? null : finish(Fold.Kind.DECLARATIONS, start, Value.OTHER);
    if (fold != null) {
      fold.declared = names;
    }
    return fold;
  }

  private record Progress(int at, int uses, int sightings, int strays, int splices, long syntax) {}

  private Progress progress() {
    return new Progress(at, useCount, sightingCount, strays, splicer.count(), syntax);
  }

  private void goBackTo(Progress done) {
    gaveUp = false;
    declarationCount = 0;
    at = done.at;
    useCount = done.uses;
    sightingCount = done.sightings;
    strays = done.strays;
    splicer.keepOnly(done.splices);
    syntax = done.syntax;
  }

  private void begin(int start, boolean inStrictCode) {
    at = start;
    strict = inStrictCode;
    gaveUp = false;
    declarationCount = 0;
    useCount = 0;
    sightingCount = 0;
    strays = 0;
    syntax = 0;
    splicer.keepOnly(0);
    ownersInRoot = 0;
    dependsOnPlace = false;
    needsEscapes = false;
    flat = true;
    functionNames.clear();
    usesSuper = false;
  }

  private @Nullable Fold finish(Fold.Kind kind, int start, int value) {
    if (gaveUp || strays > 0) {
      return null;
    }
    Fold fold = new Fold(kind, start, at, strict, parser);
    if (splicer.count() > 0) {
      String first = freeName(start, "");
      fold.splices = splicer.finish(first, freeName(start, first));
    }
    describe(fold, value);
    fold.dependsOnPlace = dependsOnPlace;
    fold.usesSuper = usesSuper;

    if (needsEscapes || !fold.splices.isEmpty()) {
      touches.add(start);
    }
    for (long bits = syntax & ~reported; bits != 0; bits &= bits - 1) {
      used.add(SYNTAX[Long.numberOfTrailingZeros(bits)]);
    }
    reported |= syntax;
    return fold;
  }
}
