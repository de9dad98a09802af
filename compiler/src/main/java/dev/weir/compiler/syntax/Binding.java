package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A variable. Its spelling is a wish until the print stage has resolved all conflicts. */
public final class Binding {
  /** How a variable came to be. */
  public enum Kind {
    /** Not declared in the chunk. */
    GLOBAL,
    VAR,
    PARAMETER,
    /** {@code let}, a class, a caught error or a function in a block. */
    LET,
    CONST,
    IMPORT,
    /** The name of a function expression, as seen from inside it. */
    FUNCTION_NAME,
    /** One function's {@code arguments}. */
    ARGUMENTS,
    /** A class's {@code #name}. */
    PRIVATE,
    /** Made by a pass. It gets the shortest free name. */
    GENERATED
  }

  private static final Node GENERATED_NAME = Spellings.node(Token.NAME, "*");

  public final Kind kind;
  public String name;

  /** Whether other code knows the spelling, as it does for a script's top-level variables. */
  public boolean fixed;

  /** Whether a function takes its {@code name} from the spelling. */
  public boolean namesFunction;

  /** Whether the source can give it a second value. */
  public boolean reassigned;

  /** Whether the source reads or writes it, apart from declaring it. */
  public boolean used;

  public boolean exported;

  /** For {@code arguments}, the function that it belongs to. */
  public @Nullable Node owner;

  /** What the running pass knows about the variable; a pass ignores what others left here. */
  public @Nullable Object note;

  /** The value, function or class that a declaration in the source gives it. */
  public @Nullable Node definition;

  /** For the {@link Index}. */
  int lastUse;

  private @Nullable Binding replacement;

  public Binding(Kind kind, String name) {
    this.kind = kind;
    this.name = name;
    this.fixed = kind == Kind.GLOBAL || kind == Kind.ARGUMENTS || kind == Kind.PRIVATE;
  }

  public static Binding generated() {
    return new Binding(Kind.GENERATED, "");
  }

  /**
   * The variable of a {@code NAME}, the private name of a member or an access, or the variable that
   * a function or class is declared as.
   */
  public static Binding of(Node node) {
    Binding binding = (Binding) Objects.requireNonNull(Attachments.of(node));
    while (binding.replacement != null) {
      binding = binding.replacement;
    }
    return binding;
  }

  /** Whether the node is a use of the global variable with this name. */
  public static boolean isGlobal(Node node, String name) {
    return isGlobal(node) && of(node).name.equals(name);
  }

  /** Whether the node is a use of a variable that the chunk does not declare. */
  public static boolean isGlobal(Node node) {
    return node.isName() && isBound(node) && of(node).kind == Kind.GLOBAL;
  }

  /** Whether the node is a {@code NAME} of this variable. */
  public boolean isNamedBy(Node node) {
    return node.isName() && isBound(node) && of(node) == this;
  }

  /** False for the empty {@code NAME} of an anonymous function. */
  public static boolean isBound(Node name) {
    return Attachments.of(name) != null;
  }

  public Node bind(Node node) {
    Attachments.put(node, this);
    return node;
  }

  /** A new {@code NAME} for this variable. */
  public Node ref() {
    return bind(GENERATED_NAME.cloneNode());
  }

  /** Makes every use of this variable a use of another. */
  public void mergeInto(Binding other) {
    replacement = other;
  }
}
