package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.isWordPart;
import static dev.weir.compiler.syntax.Lexical.isWordStart;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Lexical;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Touches;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Skims statements and declarations. */
abstract class Statements extends Definitions {
  /** In place of the kind of declaration that a function would be: nothing may be declared. */
  private static final int NO_DECLARATIONS = -1;

  /** Where statements begin that were given up. */
  final BitSet refusedStatements = new BitSet();

  final List<Word> labels = new ArrayList<>();

  /** How many of each are around in the function at hand. */
  int loops;

  int switches;
  boolean allowsReturn;

  /** Whether the last statement ended with a semicolon that only ends it, or lacked one. */
  boolean needsSemicolon;

  private int firstLabel;

  Statements(Text text, Set<Syntax> lowered, Touches touches, boolean maySplice) {
    super(text, lowered, touches, maySplice);
  }

  @Override
  final void body() {
    int outerLoops = loops;
    int outerSwitches = switches;
    int outerLabel = firstLabel;
    loops = 0;
    switches = 0;
    firstLabel = labels.size();
    expect('{');
    int afterDirective = Lexical.useStrictEnd(text, at);
    strict |= afterDirective >= 0 && (bytes[afterDirective] == ';' || bytes[afterDirective] == '}');
    while (!eat('}') && !gaveUp) {
      item(VAR);
    }
    loops = outerLoops;
    switches = outerSwitches;
    firstLabel = outerLabel;
  }

  /** The body of a branch or a loop. */
  final void statement() {
    item(NO_DECLARATIONS);
  }

  /** Takes what a function would be declared as here. */
  private void item(int functionKind) {
    int start = at;
    enter();
    if (isWordStart(bytes[at]) && (isWordPart(bytes[at + 1]) || bytes[at + 1] == ':')) {
      worded(start, functionKind);
    } else if (bytes[at] == '{') {
      block();
    } else if (eat(';')) {
      needsSemicolon = false;
    } else {
      expression();
      end();
    }
    leave();
    if (gaveUp) {
      refusedStatements.set(start);
    }
  }

  private void worded(int start, int functionKind) {
    Word word = word();
    switch (word.role) {
      case IF -> ifStatement();
      case RETURN -> returnStatement();
      case FOR -> forStatement();
      case VAR, LET, CONST -> {
        require(word.role == Word.Role.VAR || functionKind != NO_DECLARATIONS);
        declaration(word.role, false);
        end();
      }
      case FUNCTION -> functionDeclaration(functionKind, 0);
      case CLASS -> classDeclaration(functionKind);
      case WHILE, DO, SWITCH, TRY, THROW, BREAK, CONTINUE -> rarer(word.role);
      default -> {
        if (word.role == Word.Role.ASYNC && eatAfterSpace("function")) {
          functionDeclaration(functionKind, ASYNC);
        } else if (word.role == Word.Role.VARIABLE && eat(':')) {
          labels.add(word);
          statement();
          labels.removeLast();
        } else if (!gaveUp) {
          at = start;
          expression();
          end();
        }
      }
    }
  }

  private boolean eatAfterSpace(String keyword) {
    skipSpace();
    return eat(keyword);
  }

  private void rarer(Word.Role keyword) {
    skipSpace();
    switch (keyword) {
      case WHILE -> {
        condition();
        loopBody();
      }
      case DO -> {
        loopBody();
        require(eat("while"));
        condition();
        end();
      }
      case SWITCH -> switchStatement();
      case TRY -> tryStatement();
      case THROW -> {
        expression();
        end();
      }
      default -> jump(keyword == Word.Role.BREAK);
    }
  }

  private void end() {
    require(eat(';') || bytes[at] == '}');
    needsSemicolon = true;
  }

  private void block() {
    int declared = declarationCount;
    int used = useCount;
    int sighted = sightingCount;
    blockItems();
    endBlock(declared, used, sighted);
  }

  private void blockItems() {
    expect('{');
    while (!eat('}') && !gaveUp) {
      item(LEXICAL);
    }
    needsSemicolon = false;
  }

  /** In a sloppy block a function is two variables, which is left to the parser. */
  private void functionDeclaration(int kind, int bits) {
    require(
        kind == VAR
            || (kind == LEXICAL
                && strict
                && !lowers(Syntax.BLOCK_SCOPED_FUNCTIONS)
                && !lowers(Syntax.BLOCK_SCOPING)));
    skipSpace();
    namedFunction(kind, bits);
  }

  private void classDeclaration(int functionKind) {
    require(functionKind != NO_DECLARATIONS && !lowers(Syntax.BLOCK_SCOPING));
    skipSpace();
    className();
    classTail(eatAfterSpace("extends"));
  }

  /** Returns whether it may be the target of a loop: one variable or pattern, with no value. */
  private boolean declaration(Word.Role keyword, boolean inLoopHead) {
    int kind = keyword == Word.Role.VAR ? VAR : LEXICAL;
    if (kind == LEXICAL) {
      uses(Syntax.BLOCK_SCOPING);
    }
    skipSpace();
    boolean first = inLoopHead;
    do {
      Word name = isWordStart(bytes[at]) ? word() : null;
      if (name == null) {
        target(kind);
      }
      boolean valued = eat('=');
      int value = valued ? valueOf(name) : Value.OTHER;
      if (name != null) {
        usedAsKey(value);
        require(value != Value.ITERATOR); // Its uses may tell.
        declare(name, kind, kind == VAR && (loops > 0 || inLoopHead) ? Value.OTHER : value);
      }
      if (first && !valued && bytes[at] != ',' && bytes[at] != ';') {
        return true;
      }
      require(valued || (name != null && keyword != Word.Role.CONST));
      first = false;
    } while (eat(','));
    return false;
  }

  private void condition() {
    expect('(');
    tested(expression());
    expect(')');
  }

  /** A chain of {@code else if} is read in a loop, as the parser does. */
  private void ifStatement() {
    do {
      condition();
      statement();
      if (!eat("else")) {
        return;
      }
    } while (eat("if"));
    statement();
  }

  private void returnStatement() {
    require(allowsReturn || functions > 0);
    skipSpace();
    if (bytes[at] != ';' && bytes[at] != '}') {
      expression();
    }
    end();
  }

  private void loopBody() {
    loops++;
    statement();
    loops--;
  }

  private void forStatement() {
    int declared = declarationCount;
    int used = useCount;
    int sighted = sightingCount;
    expect('(');
    if (!loopStart()) {
      expect(';');
      if (bytes[at] != ';') {
        expression();
      }
      expect(';');
      if (bytes[at] != ')') {
        expression();
      }
    } else if (eatAfterSpace("of")) {
      uses(Syntax.FOR_OF);
      consumed(assignment());
    } else {
      require(eat("in"));
      expression();
    }
    expect(')');
    loopBody();
    endBlock(declared, used, sighted);
  }

  /** Returns whether it was a target. Any other {@code in} there is left to the parser. */
  private boolean loopStart() {
    int start = at;
    int ins = inOperators;
    Word word = isWordStart(bytes[at]) ? word() : null;
    Word.Role role = word == null ? Word.Role.STOP : word.role;
    if (role == Word.Role.VAR || role == Word.Role.LET || role == Word.Role.CONST) {
      if (declaration(role, true)) {
        return true;
      }
    } else if (word != null && role == Word.Role.VARIABLE && bytes[at] == ' ') {
      write(use(word));
      return true;
    } else if (bytes[start] != ';' && !gaveUp) {
      at = start;
      expression();
    }
    require(inOperators == ins);
    return false;
  }

  private void jump(boolean breaks) {
    boolean hasTarget = loops > 0 || (breaks && switches > 0);
    if (isWordStart(bytes[at])) {
      hasTarget = labels.lastIndexOf(word()) >= firstLabel && (hasTarget || breaks);
    }
    require(hasTarget);
    end();
  }

  private void tryStatement() {
    block();
    boolean catches = eat("catch");
    if (catches) {
      int declared = declarationCount;
      int used = useCount;
      int sighted = sightingCount;
      if (eat('(')) {
        declare(word(), LEXICAL, Value.OTHER);
        expect(')');
      } else if (splices(Syntax.OPTIONAL_CATCH_BINDING)) {
        splicer.nameCaughtError(at);
      }
      blockItems();
      endBlock(declared, used, sighted);
    }
    if (eat("finally")) {
      block();
    } else {
      require(catches);
    }
  }

  private void switchStatement() {
    expect('(');
    expression();
    expect(')');
    expect('{');
    int declared = declarationCount;
    int used = useCount;
    int sighted = sightingCount;
    switches++;
    boolean hasDefault = false;
    for (boolean first = true; !eat('}') && !gaveUp; first = false) {
      if (eat("case")) {
        expression();
        expect(':');
      } else if (!hasDefault && eat("default")) {
        hasDefault = true;
        expect(':');
      } else {
        require(!first);
        item(LEXICAL);
      }
    }
    switches--;
    endBlock(declared, used, sighted);
    needsSemicolon = false;
  }
}
