package dev.weir.compiler.skim;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Spellings;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The spelling of a variable or a keyword. A chunk has one of each. */
final class Word {
  private static final Map<String, Role> RESERVED = new HashMap<>();

  static {
    for (Role role : EnumSet.range(Role.ARGUMENTS, Role.YIELD)) {
      RESERVED.put(role.name().toLowerCase(Locale.ROOT), role);
    }
    for (String word :
        ("case catch debugger default else enum export extends finally implements import in"
                + " instanceof interface package private protected public static using with")
            .split(" ", -1)) {
      RESERVED.put(word, Role.STOP);
    }
  }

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

  Word(String text, int number) {
    this.text = text;

    this.number = number;
    Role reserved = text.length() > 1 ? RESERVED.get(text) : null;
    role = reserved == null ? Lookout.roleOf(text) : reserved;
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
