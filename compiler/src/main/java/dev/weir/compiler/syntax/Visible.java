package dev.weir.compiler.syntax;

import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.offset;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.syntax.Binding.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The variables that are in scope as the {@link Resolver} walks. On entering a scope its
 * declarations are pushed over those that they shadow, so a look-up is one hash probe at any depth.
 */
final class Visible {
  static final String ARGUMENTS = "arguments";

  final List<Declared> stack = new ArrayList<>();
  final Spelling arguments = new Spelling(ARGUMENTS);

  /** The number of the innermost scope. Later ones have higher numbers. */
  int scope;

  /** That of the nearest function that has {@code arguments}. */
  int argumentsScope;

  int functionDepth;
  boolean strict;

  /** The code that runs in one go: a function, a field's value or the chunk. */
  Node unit;

  private final Program program;
  private final FunctionText.Log log;
  private final ByName<Spelling> spellings = new ByName<>();
  private int scopeCount;

  static final class Spelling {
    final String text;
    @Nullable Declared visible;

    /** The last unit that took it from outside. */
    @Nullable Node capturedIn;

    Spelling(String text) {
      this.text = text;
    }
  }

  static final class Declared {
    final Spelling spelling;
    final Binding binding;
    final @Nullable Declared shadowed;
    final int scope;
    final Node unit;
    boolean lexical;
    boolean dead;
    boolean initialised;
    boolean isFunction;
    int functionDepth;

    Declared(
        Spelling spelling, Binding binding, @Nullable Declared shadowed, int scope, Node unit) {
      this.spelling = spelling;
      this.binding = binding;
      this.shadowed = shadowed;
      this.scope = scope;
      this.unit = unit;
    }
  }

  Visible(Program program, FunctionText.Log log) {
    this.program = program;
    this.log = log;
    unit = program.root;
    strict = program.module || program.root.isUseStrict();
    spellings.put(ARGUMENTS, arguments);
  }

  void open() {
    scope = ++scopeCount;
  }

  void declareBody(Node body, int firstParameter) {
    declareLexical(body, true);
    List<Node> blockFunctions = new ArrayList<>();
    declareVars(body, blockFunctions);
    for (Node function : blockFunctions) {
      hoistBlockFunction(function, body, firstParameter);
    }
  }

  void declareLexical(Node parent, boolean isBody) {
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      switch (child.getToken()) {
        case LET, CONST -> {
          Kind kind = child.isLet() ? Kind.LET : Kind.CONST;
          Shapes.forEachTarget(child, name -> declareDead(name, kind));
        }
        case CLASS -> {
          if (Shapes.isStatement(child)) {
            declareDead(child.getFirstChild(), Kind.LET).binding.namesFunction = true;
          }
        }
        case FUNCTION -> {
          if (Shapes.isStatement(child)) {
            declareFunction(child.getFirstChild(), isBody ? Kind.VAR : Kind.LET);
          }
        }
        case PLACEHOLDER1 ->
            Fold.of(child).declared.forEach(name -> declareFunction(name, Kind.VAR));
        case IMPORT -> {
          for (Node item : children(child.getFirstChild())) {
            declare(item.getLastChild(), Kind.IMPORT);
          }
        }
        default -> {}
      }
    }
  }

  private void declareFunction(Node name, Kind kind) {
    Declared function = declare(name, kind);
    function.binding.namesFunction = true;
    function.binding.reassigned |= function.binding.kind == Kind.PARAMETER;
    function.isFunction = true;
  }

  private void declareVars(Node parent, List<Node> blockFunctions) {
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      switch (child.getToken()) {
        case VAR -> Shapes.forEachTarget(child, name -> declare(name, Kind.VAR));
        case FUNCTION -> {
          boolean plain = !child.isGeneratorFunction() && !child.isAsyncFunction();
          if (!strict && plain && parent.isBlock() && !Shapes.isBody(parent)) {
            blockFunctions.add(child);
          }
        }
        default -> {
          if (Shapes.holdsStatements(child)) {
            declareVars(child, blockFunctions);
          }
        }
      }
    }
  }

  /** In sloppy code a function in a block is also a {@code var}, unless that name is taken. */
  private void hoistBlockFunction(Node function, Node body, int firstParameter) {
    Node name = function.getFirstChild();
    String spelling = name.getString();
    for (Node around = function.getParent(); around != body; around = around.getParent()) {
      if (declaresLexically(around.getParent(), spelling, body)) {
        return;
      }
    }
    for (Declared declared : stack.subList(firstParameter, stack.size())) {
      if (declared.binding.kind == Kind.PARAMETER && declared.spelling.text.equals(spelling)) {
        return;
      }
    }
    if (spelling.equals(ARGUMENTS) && argumentsScope == scope) {
      return;
    }
    Binding variable = declare(name, Kind.VAR).binding;
    variable.reassigned = true;
    program.sloppyBlockFunctions.put(name, variable);
  }

  private static boolean declaresLexically(Node parent, String spelling, Node body) {
    List<Node> names = new ArrayList<>();
    for (Node child : children(parent)) {
      if (child.isLet() || child.isConst() || (parent.isCatch() && Shapes.isPattern(child))) {
        Shapes.forEachTarget(child, names::add);
      } else if ((child.isClass() || (child.isFunction() && parent != body))
          && Shapes.isStatement(child)) {
        names.add(child.getFirstChild());
      }
    }
    return names.stream().anyMatch(name -> name.getString().equals(spelling));
  }

  private Declared declareDead(Node name, Kind kind) {
    Declared earlier = spellingOf(name).visible;
    if (earlier != null && earlier.scope == scope) {
      throw declaredTwice(name, name.getString());
    }
    Declared declared = declare(name, kind);
    declared.lexical = true;
    declared.dead = true;
    return declared;
  }

  Declared declare(Node name, Kind kind) {
    String spelling = name.getString();
    Spelling word = spellingOf(name);
    Declared declared = word.visible;
    if (declared == null || declared.scope != scope) {
      // A function that a lowering adds would hide a variable of this name.
      boolean respelt = word == arguments && unit != program.root && kind != Kind.FUNCTION_NAME;
      Binding binding =
          spelling.charAt(0) == '*'
              ? Binding.generated()
              : new Binding(kind, respelt ? "_" + spelling : spelling);
      declared = new Declared(word, binding, declared, scope, unit);
      declared.functionDepth = functionDepth;
      word.visible = declared;
      stack.add(declared);
    } else if (declared.lexical || kind == Kind.IMPORT || declared.binding.kind == Kind.IMPORT) {
      throw declaredTwice(name, name.getString());
    }
    declared.binding.bind(name);
    return declared;
  }

  /** A {@code var} cannot rise through a block that has a variable of its name. */
  void requireNoBlockVariable(Node name) {
    Declared nearest = Objects.requireNonNull(spellingOf(name).visible);
    if (nearest.lexical || (nearest.isFunction && nearest.binding.kind == Kind.LET)) {
      throw declaredTwice(name, name.getString());
    }
  }

  /** Puts the variable of a resolved name in scope. */
  void know(Node name) {
    Binding binding = Binding.of(name);
    if (binding.kind != Kind.GLOBAL) {
      Spelling word = spellingOf(name);
      word.visible = new Declared(word, binding, null, -1, unit);
    }
  }

  Spelling spellingOf(Node name) {
    Spelling spelling = spellings.get(name.getString());
    if (spelling == null) {
      spelling = new Spelling(name.getString());
      spellings.put(spelling.text, spelling);
    }
    return spelling;
  }

  static ChunkException declaredTwice(Node place, String name) {
    return new ChunkException(offset(place), "'" + name + "' is already declared");
  }

  void leave(int height, int outerScope) {
    while (stack.size() > height) {
      Declared declared = stack.removeLast();
      declared.spelling.visible = declared.shadowed;
      if (declared.binding.namesFunction) {
        log.functionNames.add(declared.binding.name);
      }
    }
    scope = outerScope;
  }
}
