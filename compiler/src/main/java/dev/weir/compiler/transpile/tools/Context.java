package dev.weir.compiler.transpile.tools;

import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Ast.undefined;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What every lowering of one chunk needs: the settings, helpers and temporary variables. */
public final class Context {
  public final Program program;
  public final boolean loose;
  public final boolean spec;

  /** The helpers in use, by name. */
  public final Map<String, Binding> helpers = new TreeMap<>();

  /** Built-ins that lowered code uses directly. */
  public final Set<String> builtIns = new TreeSet<>();

  public final Temporaries temporaries;
  public final Set<Syntax> lowered;

  public Context(Program program, Set<Syntax> lowered, Lowering lowering) {
    this.program = program;
    this.lowered = lowered;
    loose = lowering.loose();
    spec = lowering.spec();
    temporaries = new Temporaries(program.root);
  }

  public boolean lowers(Syntax syntax) {
    return lowered.contains(syntax);
  }

  /** Also true for code that a state machine must be able to stop in the middle of. */
  public boolean lowers(Syntax syntax, Node code) {
    return lowers(syntax)
        || (lowers(Syntax.GENERATORS)
            && (Shapes.runs(code, Token.YIELD)
                || (lowers(Syntax.ASYNC_FUNCTIONS) && Shapes.runs(code, Token.AWAIT))));
  }

  public boolean lowersAsync(Node function) {
    return function.isAsyncFunction()
        && lowers(
            function.isGeneratorFunction() ? Syntax.ASYNC_GENERATORS : Syntax.ASYNC_FUNCTIONS);
  }

  public boolean becomesMachine(Node function) {
    return function.isGeneratorFunction()
        && !function.isAsyncFunction()
        && lowers(Syntax.GENERATORS);
  }

  public Node helper(String name, Node... arguments) {
    return helper(name, Arrays.asList(arguments));
  }

  public Node helper(String name, List<Node> arguments) {
    return call(helpers.computeIfAbsent(name, key -> Binding.generated()).ref(), arguments);
  }

  public Node global(String name) {
    return program.global(name).ref();
  }

  /** {@code value === null || value === undefined}; {@code ==} is also true of document.all. */
  public Node isNullish(Temporaries.Kept value) {
    return loose
        ? new Node(Token.EQ, value.first(), new Node(Token.NULL))
        : new Node(
            Token.OR,
            new Node(Token.SHEQ, value.first(), new Node(Token.NULL)),
            new Node(Token.SHEQ, value.again(), undefined()));
  }

  /** Makes sure that a detached function or class keeps the name that its old place gave it. */
  public Node keepName(Node value) {
    String name = Shapes.isAnonymous(value) ? Shapes.inferredName(value) : null;
    if (name == null || loose) {
      return value;
    }
    boolean getsLabel =
        value.isClass()
            ? lowers(Syntax.CLASSES)
            : lowers(Syntax.FUNCTION_NAME)
                && Identifiers.isVariableName(name)
                && (!value.isArrowFunction() || lowers(Syntax.ARROW_FUNCTIONS));
    return getsLabel ? value : helper("named", value, string(name));
  }

  /** The name by which a function can refer to itself; it gets one if it has none. */
  public Binding ownName(Node function) {
    Node name = function.getFirstChild();
    if (!Binding.isBound(name)) {
      String inferred = Objects.requireNonNullElse(Shapes.inferredName(function), "");
      Binding own =
          new Binding(
              Binding.Kind.FUNCTION_NAME, Identifiers.isVariableName(inferred) ? inferred : "");
      own.namesFunction = true;
      own.bind(name);
    }
    return Binding.of(name);
  }

  /** Whether the place is in strict code, leaving aside that classes are. */
  public boolean isStrict(Node place) {
    if (program.module || program.root.isUseStrict()) {
      return true;
    }
    for (Node around = place; around != null; around = around.getParent()) {
      if (around.isBlock() && around.isUseStrict()) {
        return true;
      }
    }
    return false;
  }
}
