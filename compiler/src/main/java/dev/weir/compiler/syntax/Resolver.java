package dev.weir.compiler.syntax;

import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.offset;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.syntax.Binding.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives every name its {@link Binding}, and notes the uses that are errors when they run.
 *
 * <p>On entering a scope its declarations are pushed over those that they shadow, so a look-up is
 * one hash probe at any depth.
 */
public final class Resolver {
  private static final String ARGUMENTS = "arguments";

  private final Program program;
  private final Index index;
  private final FunctionText.Log log = new FunctionText.Log();
  private final Map<String, Spelling> spellings = new HashMap<>();
  private final Spelling arguments = new Spelling(ARGUMENTS);
  private final List<Declared> stack = new ArrayList<>();
  private final Redeclarations redeclarations = new Redeclarations();
  private int scope;
  private int scopeCount;
  private boolean strict;
  private int loopDepth;
  private int catchDepth;
  private int functionDepth;

  /** How often the code at hand has used the {@code this} or {@code arguments} of its function. */
  private int contextUses;

  private boolean usesSuper;

  /** The code that runs in one go: a function, a field's value or the chunk. */
  private Node unit;

  private @Nullable Node argumentsOwner;
  private int argumentsScope;
  private int hoistedFunctionScope = -1;

  private static final class Spelling {
    final String text;
    @Nullable Declared visible;

    /** The last unit that took it from outside. */
    @Nullable Node capturedIn;

    Spelling(String text) {
      this.text = text;
    }
  }

  private static final class Declared {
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

  private Resolver(Program program, Index index) {
    this.index = index;
    this.program = program;
    spellings.put(ARGUMENTS, arguments);
    this.unit = program.root;
    this.strict = program.module || program.root.isUseStrict();
  }

  /**
   * Resolves a freshly parsed program.
   *
   * @throws ChunkException if a name is declared twice, or an export or private name not at all
   */
  public static void resolve(Program program) {
    Resolver resolver = new Resolver(program, program.index());
    resolver.declareBody(program.root, 0);
    if (!program.module) {
      for (Declared declared : resolver.stack) {
        declared.binding.fixed = true;
        if (declared.binding.kind == Binding.Kind.LET
            || declared.binding.kind == Binding.Kind.CONST) {
          program.sharedLexicals.add(declared.binding);
        }
      }
    }
    resolver.visitChildren(program.root);
    resolver.redeclarations.apply();
  }

  /** Resolves an expression that will be put into the program. All its free names are globals. */
  public static void resolveAsGlobalCode(Program program, Node expression) {
    Resolver resolver = new Resolver(program, new Index());
    resolver.visit(expression);
    resolver.redeclarations.apply();
  }

  private void visit(Node node) {
    switch (node.getToken()) {
      case NAME -> use(node);
      case VAR, LET, CONST -> visitDeclaration(node);
      case FUNCTION -> visitFunction(node);
      case CLASS -> visitClass(node);
      case BLOCK -> {
        if (Shapes.isCaseBody(node)) {
          visitChildren(node);
        } else {
          visitScope(node);
        }
      }
      case SWITCH_BODY, CATCH -> visitScope(node);
      case FOR, FOR_IN, FOR_OF, FOR_AWAIT_OF, WHILE, DO -> {
        loopDepth++;
        visitScope(node);
        loopDepth--;
      }
      case GETPROP, OPTCHAIN_GETPROP -> {
        visit(node.getFirstChild());
        if (Shapes.isPrivate(node)) {
          usePrivate(node);
        }
        index.addAccess(node);
      }
      case DELPROP -> visitDelete(node);
      case IMPORT, NUMBER -> {}
      case THIS, NEW_TARGET -> contextUses++;
      case SUPER -> {
        contextUses++;
        usesSuper = true;
      }
      case REGEXP, STRINGLIT, TEMPLATELIT_STRING -> index.add(node);
      case DYNAMIC_IMPORT,
          GETELEM,
          IN,
          INSTANCEOF,
          OBJECTLIT,
          OBJECT_PATTERN,
          OPTCHAIN_GETELEM,
          TYPEOF -> {
        index.add(node);
        visitChildren(node);
      }
      default -> visitChildren(node);
    }
  }

  private void visitChildren(Node node) {
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      visit(child);
    }
  }

  /** What is no reference must not become one, as {@code this} does when it is lowered. */
  private void visitDelete(Node deletion) {
    Node operand = deletion.getFirstChild();
    visit(operand);
    if (!operand.isName() && !Shapes.isMemberAccess(operand) && !Shapes.isOptionalChain(operand)) {
      deletion.setToken(Token.COMMA);
      deletion.addChildToBack(new Node(Token.TRUE));
    }
  }

  private void visitScope(Node node) {
    int height = stack.size();
    int outer = scope;
    scope = ++scopeCount;
    if (node.isCatch()) {
      Shapes.forEachTarget(node.getFirstChild(), name -> declare(name, Kind.LET));
      initialise(node.getFirstChild());
      catchDepth++;
      visit(node.getLastChild());
      catchDepth--;
    } else if (node.isSwitchBody()) {
      for (Node clause = node.getFirstChild(); clause != null; clause = clause.getNext()) {
        declareLexical(clause.getLastChild(), false);
      }
      visitChildren(node);
    } else if (Shapes.isForEach(node)) {
      declareLexical(node, false);
      visit(node.getSecondChild());
      visit(node.getFirstChild());
      visit(node.getLastChild());
    } else {
      declareLexical(node, false);
      visitChildren(node);
    }
    leave(height, outer);
  }

  private void visitDeclaration(Node declaration) {
    for (Node item = declaration.getFirstChild(); item != null; item = item.getNext()) {
      Node target = item.isName() ? item : item.getFirstChild();
      Node value = item.isName() ? item.getFirstChild() : item.getSecondChild();
      if (value != null) {
        visit(value);
      }
      initialise(target);
      if (value != null && target.isName()) {
        Binding.of(target).definition = value;
      }
      if (value != null && target.isName() && Shapes.isAnonymous(value)) {
        Spellings.infer(Binding.of(target).bind(value), nameOf(target));
        Binding.of(target).namesFunction = true;
      }
    }
    if (catchDepth > 0 && declaration.isVar()) {
      checkCaughtNames(declaration);
    }
  }

  private void checkCaughtNames(Node declaration) {
    List<Binding> set = new ArrayList<>();
    List<Binding> declared = new ArrayList<>();
    Shapes.forEachTarget(
        declaration,
        name -> {
          Declared found = Objects.requireNonNull(spellingOf(name).visible);
          set.add(found.binding);
          while (found.binding.kind == Kind.LET && found.shadowed != null) {
            found = found.shadowed;
          }
          declared.add(found.binding);
        });
    if (!set.equals(declared)) {
      redeclarations.separate(declaration, declared);
    }
  }

  /** Records the name that an anonymous function or class gets, before any pass moves it. */
  private void inferName(Node value) {
    Node parent = value.getParent();
    switch (parent.getToken()) {
      case ASSIGN, ASSIGN_AND, ASSIGN_OR, ASSIGN_COALESCE, DEFAULT_VALUE -> {
        Node target = parent.getFirstChild();
        if (target.isName() && !Mark.PARENTHESISED.isOn(target)) {
          Spellings.infer(value, nameOf(target));
          Declared holder = spellingOf(target).visible;
          if (holder != null) {
            holder.binding.namesFunction = true;
          }
        }
      }
      case STRING_KEY -> {
        if (!parent.getString().equals("__proto__")) {
          Spellings.infer(value, parent.getString());
        }
      }
      case MEMBER_FIELD_DEF, MEMBER_FUNCTION_DEF -> Spellings.infer(value, parent.getString());
      default -> {}
    }
  }

  private static String nameOf(Node name) {
    return name.getString().equals(Program.DEFAULT_EXPORT) ? "default" : name.getString();
  }

  /** Visits what a declaration or parameter binds, in the order in which it runs. */
  private void initialise(Node target) {
    switch (target.getToken()) {
      case NAME -> {
        Declared declared = Objects.requireNonNull(spellingOf(target).visible);
        declared.binding.bind(target);
        declared.binding.reassigned |=
            declared.initialised || (loopDepth > 0 && declared.binding.kind == Kind.VAR);
        declared.initialised = true;
        declared.dead = false;
      }
      case DEFAULT_VALUE -> {
        visit(target.getLastChild());
        initialise(target.getFirstChild());
      }
      case COMPUTED_PROP -> {
        visit(target.getFirstChild());
        initialise(target.getLastChild());
      }
      default -> {
        if (target.isObjectPattern()) {
          index.add(target);
        }
        for (Node child = target.getFirstChild(); child != null; child = child.getNext()) {
          initialise(child);
        }
      }
    }
  }

  private void visitFunction(Node function) {
    int height = stack.size();
    int outerScope = scope;
    Node outerUnit = unit;
    Node outerArguments = argumentsOwner;
    int outerArgumentsScope = argumentsScope;
    boolean outerStrict = strict;
    int outerLoopDepth = loopDepth;
    int outerHoisted = hoistedFunctionScope;
    Node name = function.getFirstChild();
    Node parameters = name.getNext();
    Node body = function.getLastChild();
    if (Shapes.isStatement(function)) {
      initialise(name);
      hoistedFunctionScope = Math.max(scope, hoistedFunctionScope);
    } else if (!name.getString().isEmpty()) {
      scope = ++scopeCount;
      declare(name, Kind.FUNCTION_NAME).binding.namesFunction = true;
    } else {
      inferName(function);
    }
    if (Binding.isBound(name)) {
      Binding.of(name).definition = function;
    }
    FunctionText text = FunctionText.of(function);
    index.functions().add(text);
    text.enter(log, ++functionDepth);
    int outerContextUses = contextUses;
    boolean outerSuper = usesSuper;
    usesSuper = false;
    scope = ++scopeCount;
    unit = function;
    loopDepth = 0;
    strict |= body.isBlock() && body.isUseStrict();
    if (!function.isArrowFunction()) {
      argumentsOwner = function;
      argumentsScope = scope;
    }
    int firstParameter = stack.size();
    if (parameters.hasChildren()) {
      Shapes.forEachTarget(parameters, parameter -> declare(parameter, Kind.PARAMETER).dead = true);
      initialise(parameters);
    }
    if (body.isBlock()) {
      int firstOfBody = stack.size();
      if (hasOwnScope(parameters)) {
        scope = ++scopeCount;
      }
      declareBody(body, firstParameter);
      linkBody(function, firstOfBody);
      visitChildren(body);
    } else {
      visit(body);
    }
    leave(height, outerScope);
    text.leave();
    functionDepth--;
    if (function.isArrowFunction()) {
      text.dependsOnPlace = contextUses > outerContextUses;
      usesSuper |= outerSuper;
    } else {
      text.dependsOnPlace = usesSuper;
      usesSuper = outerSuper;
      contextUses = outerContextUses;
    }
    unit = outerUnit;
    argumentsOwner = outerArguments;
    argumentsScope = outerArgumentsScope;
    strict = outerStrict;
    loopDepth = outerLoopDepth;
    hoistedFunctionScope = outerHoisted;
  }

  /** Parameters that run code have variables apart from the body's. */
  private static boolean hasOwnScope(Node parameters) {
    for (Node item = parameters.getFirstChild(); item != null; item = item.getNext()) {
      if (!item.isName()) {
        return true;
      }
    }
    return false;
  }

  /** A {@code var} of the body starts as the parameter, or the {@code arguments}, that it hides. */
  private void linkBody(Node function, int firstOfBody) {
    for (int i = firstOfBody; i < stack.size(); i++) {
      Declared declared = stack.get(i);
      Declared hidden = declared.shadowed;
      boolean hidesParameter =
          hidden != null && hidden.unit == function && hidden.binding.kind == Kind.PARAMETER;
      if (hidesParameter && declared.lexical) {
        throw declaredTwice(function, declared.spelling.text);
      }
      if (declared.binding.kind != Kind.VAR || declared.isFunction) {
        continue;
      }
      if (hidden != null && hidesParameter) {
        redeclarations.startAs(function, declared.binding, hidden.binding);
      } else if (declared.spelling.text.equals(ARGUMENTS) && !function.isArrowFunction()) {
        redeclarations.startAs(function, declared.binding, program.argumentsOf(function));
      }
    }
  }

  /**
   * A declared class has two variables: the outer one on the {@code CLASS} node, and the constant
   * that its own code sees on its {@code NAME}.
   */
  private void visitClass(Node type) {
    int height = stack.size();
    int outerScope = scope;
    boolean outerStrict = strict;
    Node name = type.getFirstChild();
    Declared outer = Shapes.isStatement(type) ? spellingOf(name).visible : null;
    scope = ++scopeCount;
    strict = true;
    Declared inner = name.isName() ? declare(name, Kind.CONST) : null;
    if (inner != null) {
      inner.dead = true;
      inner.binding.definition = type;
      inner.binding.namesFunction = true;
    } else {
      inferName(type);
    }
    visit(name.getNext());
    List<Node> members = children(type.getLastChild());
    for (Node member : members) {
      if (Shapes.isPrivate(member)) {
        declare(member, Kind.PRIVATE);
      }
    }
    for (Node member : members) {
      if (Shapes.isComputed(member)) {
        visit(member.getFirstChild());
      }
    }
    if (inner != null) {
      inner.dead = false;
    }
    members.forEach(this::visitMember);
    leave(height, outerScope);
    strict = outerStrict;
    if (outer != null) {
      outer.binding.bind(type);
      outer.dead = false;
    }
  }

  private void visitMember(Node member) {
    Node outerUnit = unit;
    int height = stack.size();
    int outerScope = scope;
    unit = member;
    if (member.isBlock()) {
      scope = ++scopeCount;
      declareBody(member, height);
      visitChildren(member);
    } else {
      Node code = Shapes.isField(member) ? Shapes.fieldValue(member) : member.getLastChild();
      if (code != null) {
        visit(code);
      }
    }
    leave(height, outerScope);
    unit = outerUnit;
  }

  private void use(Node name) {
    String spelling = name.getString();
    if (Shapes.isPrivate(name)) {
      usePrivate(name);
      return;
    }
    Spelling word = spellingOf(name);
    Declared declared = word.visible;
    if (word == arguments
        && argumentsOwner != null
        && (declared == null || declared.scope < argumentsScope)) {
      contextUses++;
      useArguments(name, argumentsOwner);
      return;
    }
    int home = declared == null ? 0 : declared.functionDepth;
    if (home < functionDepth && word.capturedIn != unit) {
      word.capturedIn = unit;
      log.capture(name, home);
    }
    if (declared == null) {
      if (name.getParent().isExportSpec()) {
        throw new ChunkException(offset(name), "'" + spelling + "' is exported but not declared");
      }
      index.addGlobal(program.global(spelling).bind(name));
      return;
    }
    Binding binding = declared.binding;
    binding.bind(name);
    binding.used = true;
    index.addUse(name, binding);
    if (name.getParent().isExportSpec()) {
      binding.exported = true;
      return;
    }
    if (declared.dead && declared.unit == unit && !name.getParent().isDelProp()) {
      program.deadUses.add(name);
      return;
    }
    if (declared.lexical
        && declared.unit != unit
        && (declared.dead || hoistedFunctionScope >= declared.scope)) {
      program.earlyUses.add(name);
    }
    if (Shapes.isTarget(name)) {
      if (binding.kind == Kind.CONST || binding.kind == Kind.IMPORT) {
        program.constantWrites.add(name);
      } else {
        binding.reassigned = true;
      }
    }
  }

  /** Once it is assigned, it is a variable like any other, which closures share. */
  private void useArguments(Node name, Node function) {
    Binding own = program.argumentsOf(function);
    own.bind(name);
    if (Shapes.isTarget(name)) {
      redeclarations.copyArguments(function, own);
    }
  }

  private void usePrivate(Node node) {
    Declared declared = spellingOf(node).visible;
    if (declared == null) {
      throw new ChunkException(offset(node), "no enclosing class declares " + node.getString());
    }
    declared.binding.bind(node);
  }

  private void declareBody(Node body, int firstParameter) {
    declareLexical(body, true);
    List<Node> blockFunctions = new ArrayList<>();
    declareVars(body, blockFunctions);
    for (Node function : blockFunctions) {
      hoistBlockFunction(function, body, firstParameter);
    }
  }

  private void declareLexical(Node parent, boolean isBody) {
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
            Declared function = declare(child.getFirstChild(), isBody ? Kind.VAR : Kind.LET);
            function.binding.namesFunction = true;
            function.binding.reassigned |= function.binding.kind == Kind.PARAMETER;
            function.isFunction = true;
          }
        }
        case IMPORT -> {
          for (Node item : children(child.getFirstChild())) {
            declare(item.getLastChild(), Kind.IMPORT);
          }
        }
        default -> {}
      }
    }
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

  private Declared declare(Node name, Kind kind) {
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

  private Spelling spellingOf(Node name) {
    Spelling spelling = spellings.get(name.getString());
    if (spelling == null) {
      spelling = new Spelling(name.getString());
      spellings.put(spelling.text, spelling);
    }
    return spelling;
  }

  private static ChunkException declaredTwice(Node place, String name) {
    return new ChunkException(offset(place), "'" + name + "' is already declared");
  }

  private void leave(int height, int outerScope) {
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
