package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.chunk.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A parsed chunk, and what the stages have learnt about it. */
public final class Program {
  /** The variable that holds an anonymous default export. Names with a star are generated. */
  public static final String DEFAULT_EXPORT = "*default";

  public final Text source;

  public final Node root;
  public final boolean module;

  /** Whether it builds patterns at run time, perhaps from the sources of its literals. */
  public boolean reusesPatterns;

  /** False if its top level has no {@code this}. */
  public boolean mayUseThis;

  /** The syntax that the source uses. */
  public final Set<Syntax> syntax;

  public final Comments comments;
  public final Touches touches;
  private Index index = new Index();
  public final List<Warning> warnings = new ArrayList<>();

  /** Uses of a variable that always come before its declaration has run. */
  public final List<Node> deadUses = new ArrayList<>();

  /** Uses inside functions that may be called before the variable's declaration has run. */
  public final List<Node> earlyUses = new ArrayList<>();

  /** A script's top-level {@code let}, {@code const} and classes, which other scripts see. */
  public final List<Binding> sharedLexicals = new ArrayList<>();

  /** Assignments to constants and imports. */
  public final List<Node> constantWrites = new ArrayList<>();

  /** Names of functions in sloppy blocks, with the {@code var} that each also assigns. */
  public final Map<Node, Binding> sloppyBlockFunctions = new LinkedHashMap<>();

  /** Globals whose spellings no top-level variable may have, though no code uses them. */
  public final List<Binding> reserved = new ArrayList<>();

  /** Calls that sloppy code assigns to, which is an error only when it runs. */
  public final List<Node> assignedCalls = new ArrayList<>();

  /** Strings that hold the code of a worker, which the legacy build loads from a file. */
  public final List<Node> inlineWorkers = new ArrayList<>();

  /** Once lowering has begun, does to the tree of an opened {@link Fold} what its splices did. */
  public Consumer<Node> lowerOpened = _ -> {};

  private final Map<String, Binding> globals = new HashMap<>();
  private final Map<Node, Binding> arguments = new HashMap<>();

  /** The comments that outlive parsing; absent ones are empty. */
  public record Comments(String hashbang, List<String> licences, String sourceMapUrl) {}

  public Program(
      Text source,
      Node root,
      boolean module,
      Set<Syntax> syntax,
      Comments comments,
      Touches touches) {
    this.touches = touches;
    this.source = source;
    this.root = root;
    this.module = module;
    this.syntax = syntax;
    this.comments = comments;
  }

  /** For the stages before lowering. After that it is empty. */
  public Index index() {
    return index;
  }

  /** Lowering outdates it, and it would keep what is replaced in memory. */
  public void dropIndex() {
    index = Index.none();
  }

  /** The global variable of that name, whatever the chunk's own variables are called. */
  public Binding global(String name) {
    return globals.computeIfAbsent(name, key -> new Binding(Binding.Kind.GLOBAL, key));
  }

  /** Whether the source, or code added since, uses the global. */
  public boolean usesGlobal(String name) {
    return globals.containsKey(name);
  }

  /** A function's own {@code arguments}. An arrow has one only if it is lowered. */
  public Binding argumentsOf(Node function) {
    Binding binding = arguments.get(function);
    if (binding == null) {
      binding = new Binding(Binding.Kind.ARGUMENTS, "arguments");
      binding.owner = function;
      arguments.put(function, binding);
    }
    return binding;
  }

  /** Whether the function's code so far reads its {@code arguments}. */
  public boolean usesArgumentsOf(Node function) {
    return arguments.containsKey(function);
  }

  public void warn(Node node, String message) {
    warnings.add(new Warning(Math.max(0, Ast.offset(node)), message));
  }
}
