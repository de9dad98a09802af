package dev.weir.compiler.skim;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Spellings;
import org.jspecify.annotations.Nullable;

/** The spelling of a variable or a keyword. A chunk has one of each. */
final class Word {
  /** What a word means at the start of an expression or a statement. */
  enum Role {
    VARIABLE,
    BUILT_IN,
    /** It cannot stand there, or is left to the parser. */
    STOP,
    // Words that are spelt as their names.
    ARGUMENTS,
    ASYNC,
    AWAIT,
    BREAK,
    CLASS,
    CONST,
    CONTINUE,
    DELETE,
    DO,
    FALSE,
    FOR,
    FUNCTION,
    IF,
    LET,
    NEW,
    NULL,
    RETURN,
    SUPER,
    SWITCH,
    THIS,
    THROW,
    TRUE,
    TRY,
    TYPEOF,
    UNDEFINED,
    VAR,
    VOID,
    WHILE,
    YIELD
  }

  final String text;

  final int number;
  final Role role;

  /** Where it was met last. */
  int lastSeen;

  /** The scope or fold that the fields below are about. */
  int stamp;

  int declaration;
  int value;
  @Nullable Node read;
  @Nullable Node write;

  private @Nullable Node model;

  Word(String text, int number, Role role) {
    this.text = text;
    this.number = number;
    this.role = role;
  }

  /** A new child for a fold. */
  Node name() {
    if (model == null) {
      model = Spellings.node(Token.NAME, text);
      if (role != Role.VARIABLE) {
        Mark.TAKEN_FOR_BUILT_IN.put(model);
      }
    }
    return model.cloneNode();
  }
}
