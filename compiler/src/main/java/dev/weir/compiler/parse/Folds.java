package dev.weir.compiler.parse;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.skim.Skimmer;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Folding;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets the skimmer try each construct before the parser does, and parses the folds that are opened.
 */
final class Folds implements Fold.Parser {
  private final Parser parser;
  private final Lexer lexer;
  private final @Nullable Skimmer skimmer;
  private final boolean makesMachines;
  private Predicate<Fold> mayStay = _ -> true;

  /** The fold that is being opened, which must not be made again. */
  private @Nullable Fold opening;

  /** The end of a row that could not stay. Trying each of its tails would take quadratic time. */
  private int singlyUntil;

  Folds(Parser parser, Lexer lexer, Set<Syntax> lowered, Folding folding) {
    this.parser = parser;
    this.lexer = lexer;
    makesMachines = lowered.contains(Syntax.GENERATORS);
    skimmer =
        folding == Folding.NONE
            ? null
            : new Skimmer(lexer.text, lowered, lexer.syntax, lexer.touches, folding, this);
  }

  /** With {@code commas}, it may take several operands of that operator. */
  @Nullable Node expression(boolean commas) {
    if (skimmer == null
        || mayStay == Fold.NONE
        || lexer.kind == Kind.FUNCTION
        || lexer.kind == Kind.CLASS
        || !parser.expressions.allowsIn
        || isOneToken()
        || (opening != null
            && opening.start == lexer.start
            && opening.kind != Fold.Kind.SEQUENCE)) {
      return null;
    }
    boolean async = lexer.is("async");
    Fold fold =
        commas && lexer.start >= singlyUntil && !inMachine()
            ? skimmer.sequence(lexer.start, parser.strict)
            : skimmer.expression(lexer.start, parser.strict);
    if (fold == null || !take(fold)) {
      return null;
    }
    return fold.kind == Fold.Kind.FUNCTION ? Functions.foldedArrow(fold, async) : fold.node;
  }

  @Nullable Node statement() {
    Parser.Context context = parser.context;
    // Lowering an async generator changes how it returns.
    if (skimmer == null
        || mayStay == Fold.NONE
        || isOpening(Fold.Kind.STATEMENT)
        || (context.async && context.generator)
        || inMachine()) {
      return null;
    }
    Fold fold =
        skimmer.statement(
            lexer.start,
            parser.strict,
            context.inFunction,
            context.loops > 0,
            context.switches > 0);
    if (fold == null || !take(fold)) {
      return null;
    }
    if (fold.needsSemicolon) {
      lexer.endStatement();
    }
    return fold.node;
  }

  /** The parameters and the body of a function with this context. */
  @Nullable Node function(Parser.Context context) {
    if (skimmer == null || mayStay == Fold.NONE || isOpening(Fold.Kind.FUNCTION)) {
      return null;
    }
    Fold fold =
        skimmer.function(
            lexer.start,
            parser.strict,
            context.async,
            context.generator,
            context.allowsSuperProperty,
            context.allowsSuperCall);
    return fold != null && take(fold) ? fold.node : null;
  }

  @Nullable Node methods() {
    Fold fold =
        skimmer == null || mayStay == Fold.NONE || lexer.start < singlyUntil
            ? null
            : skimmer.methods(lexer.start);
    return fold != null && take(fold) ? fold.node : null;
  }

  /** Takes the top level of a module, which no fold has around it. */
  @Nullable Node declarations() {
    Fold fold =
        skimmer == null || lexer.kind != Kind.FUNCTION ? null : skimmer.declarations(lexer.start);
    return fold != null && take(fold) ? fold.node : null;
  }

  /** A state machine takes statements and sequences apart, and changes their jumps. */
  private boolean inMachine() {
    return makesMachines && (parser.context.generator || parser.context.async);
  }

  private boolean isOneToken() {
    char next = lexer.text.charAt(lexer.position);
    return (next == ',' || next == ')')
        && lexer.kind != Kind.OPEN_PAREN
        && lexer.kind != Kind.BACKTICK;
  }

  private boolean isOpening(Fold.Kind kind) {
    return opening != null && opening.start == lexer.start && opening.kind == kind;
  }

  private boolean take(Fold fold) {
    if (!mayStay.test(fold)) {
      if (fold.kind == Fold.Kind.SEQUENCE || fold.kind == Fold.Kind.METHODS) {
        singlyUntil = fold.end;
      }
      return false;
    }
    lexer.position = fold.end;
    lexer.next();
    return true;
  }

  /** Parses a pattern, whose parts would be taken for literals. */
  Node without(Supplier<Node> code) {
    Predicate<Fold> outer = mayStay;
    mayStay = Fold.NONE;
    Node result = code.get();
    mayStay = outer;
    return result;
  }

  @Override
  public List<Node> parse(Fold fold, Predicate<Fold> staying) {
    List<Node> code = parseOnce(fold, staying);
    // A fold in parentheses has another as its whole.
    return code.size() == 1 && fold.kind == Fold.Kind.EXPRESSION && Fold.is(code.getFirst())
        ? parse(Fold.of(code.getFirst()), staying)
        : code;
  }

  /** The skimmer has checked the code, so it is parsed as if everything were allowed. */
  private List<Node> parseOnce(Fold fold, Predicate<Fold> staying) {
    Lexer.Place place = lexer.place();
    Parser.Context outerContext = parser.context;
    boolean outerStrict = parser.strict;
    boolean outerIn = parser.expressions.allowsIn;
    Predicate<Fold> outerTest = mayStay;
    Fold outerFold = opening;
    parser.context = Parser.Context.allowingAll();
    parser.strict = fold.strict;
    parser.expressions.allowsIn = true;
    mayStay = staying;
    opening = fold;
    lexer.position = fold.start;
    lexer.next();
    List<Node> code = parts(fold);
    lexer.goBackTo(place);
    parser.context = outerContext;
    parser.strict = outerStrict;
    parser.expressions.allowsIn = outerIn;
    mayStay = outerTest;
    opening = outerFold;
    singlyUntil = 0;
    return code;
  }

  private List<Node> parts(Fold fold) {
    List<Node> parts = new ArrayList<>();
    Node around = fold.node.getParent();
    do {
      parts.add(
          switch (fold.kind) {
            case EXPRESSION, SEQUENCE -> parser.expressions.assignment();
            case STATEMENT, DECLARATIONS -> parser.statements.item();
            case METHODS -> parser.members.classMember(false);
            case FUNCTION ->
                around.isArrowFunction()
                    ? parser.expressions.assignment()
                    : parser.functions.method(
                        around.isAsyncFunction(), around.isGeneratorFunction(), true);
          });
    } while (lexer.previousEnd < fold.end
        && (fold.kind != Fold.Kind.SEQUENCE || lexer.eat(Kind.COMMA)));
    return fold.kind == Fold.Kind.SEQUENCE ? List.of(Ast.sequence(parts)) : parts;
  }
}
