package dev.weir.compiler.syntax;

import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.offset;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.syntax.Binding.Kind;
import dev.weir.compiler.syntax.Visible.Declared;
import dev.weir.compiler.syntax.Visible.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives every name its {@link Binding}, and notes the uses that are errors when they run. */
public final class Resolver {
  private static final int MAY_NEED_TREE =
      Mark.group(Mark.READ_TWICE, Mark.TAKEN_FOR_BUILT_IN, Mark.USED_AT_ONCE, Mark.WRITTEN);

  private final Program program;
  private final Index index;
  private final Index lists;
  private final FunctionText.Log log = new FunctionText.Log();
  private final Visible visible;
  private final Redeclarations redeclarations = new Redeclarations();

  /** In a fold that is opened late, what is an error when it runs is left to the engine. */
  private boolean late;

  private int loopDepth;
  private int catchDepth;

  /** How often the code at hand has used the {@code this} or {@code arguments} of its function. */
  private int contextUses;

  private boolean usesSuper;

  private @Nullable Node argumentsOwner;
  private int hoistedFunctionScope = -1;

  private Resolver(Program program, Index index) {
    this.index = index;
    lists = index.forLists();
    this.program = program;
    visible = new Visible(program, log);
  }

  /**
   * Resolves a freshly parsed program.
   *
   * @throws ChunkException if a name is declared twice, or an export or private name not at all
   */
  public static void resolve(Program program) {
    Resolver resolver = new Resolver(program, program.index());
    resolver.visible.declareBody(program.root, 0);
    if (!program.module) {
      for (Declared declared : resolver.visible.stack) {
        declared.binding.fixed = true;
        if (declared.binding.kind == Binding.Kind.LET
            || declared.binding.kind == Binding.Kind.CONST) {
          program.sharedLexicals.add(declared.binding);
        }
      }
    }
    resolver.visitChildren(program.root);
    program.mayUseThis = resolver.contextUses > 0;
    resolver.redeclarations.apply();
  }

  /** Resolves the code of a fold that was opened late. It takes the names that the fold had. */
  static void resolveOpened(Program program, Fold fold, List<Node> code, List<Node> outside) {
    Resolver resolver = new Resolver(program, program.index());
    resolver.late = true;
    resolver.visible.strict = fold.strict;
    outside.forEach(resolver.visible::know);
    for (Node part : code) {
      switch (fold.kind) {
        case FUNCTION -> resolver.visitCode(part);
        case METHODS -> resolver.visitMember(part);
        default -> resolver.visit(part);
      }
    }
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
        lists.addAccess(node);
      }
      case DELPROP -> visitDelete(node);
      case PLACEHOLDER1 -> visitFold(Fold.of(node));
      case IMPORT, NUMBER -> {}
      case THIS, NEW_TARGET -> contextUses++;
      case SUPER -> {
        contextUses++;
        usesSuper = true;
      }
      case REGEXP, STRINGLIT, TEMPLATELIT_STRING -> lists.add(node);
      case DYNAMIC_IMPORT,
          GETELEM,
          IN,
          INSTANCEOF,
          OBJECTLIT,
          OBJECT_PATTERN,
          OPTCHAIN_GETELEM,
          TYPEOF -> {
        lists.add(node);
        visitChildren(node);
      }
      default -> visitChildren(node);
    }
  }

  private void visitFold(Fold fold) {
    if (fold.kind != Fold.Kind.FUNCTION && mustOpen(fold)) {
      fold.open(_ -> true)
          .forEach(fold.kind == Fold.Kind.METHODS ? this::visitMember : this::visit);
      return;
    }
    lists.add(fold);
    fold.resolvedIn = program;
    for (int i = 0; i < fold.declared.size(); i++) {
      initialise(fold.declared.get(i));
    }
    if (!fold.functionNames.isEmpty()) {
      log.functionNames.addAll(fold.functionNames);
    }
    visitChildren(fold.node);
    contextUses += fold.dependsOnPlace ? 1 : 0;
    usesSuper |= fold.usesSuper && fold.kind == Fold.Kind.FUNCTION;
  }

  /**
   * Whether a use in it is an error when it runs, or the skimmer was wrong about what is global.
   */
  private boolean mustOpen(Fold fold) {
    if (late) {
      return false;
    }
    for (Node name = fold.node.getFirstChild(); name != null; name = name.getNext()) {
      if (!Mark.isAnyOn(MAY_NEED_TREE, name)) {
        continue;
      }
      Declared declared = visible.spellingOf(name).visible;
      if (declared == null
          ? Mark.READ_TWICE.isOn(name)
          : (Mark.TAKEN_FOR_BUILT_IN.isOn(name)
              || (Mark.USED_AT_ONCE.isOn(name) && declared.dead && declared.unit == visible.unit)
              || (Mark.WRITTEN.isOn(name) && isConstant(declared.binding)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isConstant(Binding variable) {
    return variable.kind == Kind.CONST || variable.kind == Kind.IMPORT;
  }

  private void visitChildren(Node node) {
    for (Node child = node.getFirstChild(), next; child != null; child = next) {
      next = child.getNext(); // A fold that is opened may leave its place.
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
    int height = visible.stack.size();
    int outer = visible.scope;
    visible.open();
    if (node.isCatch()) {
      Shapes.forEachTarget(node.getFirstChild(), name -> visible.declare(name, Kind.LET));
      initialise(node.getFirstChild());
      catchDepth++;
      visit(node.getLastChild());
      catchDepth--;
    } else if (node.isSwitchBody()) {
      for (Node clause = node.getFirstChild(); clause != null; clause = clause.getNext()) {
        visible.declareLexical(clause.getLastChild(), false);
      }
      visitChildren(node);
    } else if (Shapes.isForEach(node)) {
      visible.declareLexical(node, false);
      visit(node.getSecondChild());
      visit(node.getFirstChild());
      visit(node.getLastChild());
    } else {
      visible.declareLexical(node, false);
      visitChildren(node);
    }
    visible.leave(height, outer);
  }

  private void visitDeclaration(Node declaration) {
    for (Node item = declaration.getFirstChild(); item != null; item = item.getNext()) {
      Node target = item.isName() ? item : item.getFirstChild();
      Node value = item.isName() ? item.getFirstChild() : item.getSecondChild();
      if (value != null) {
        visit(value);
      }
      initialise(target);
      if (declaration.isVar()) {
        Shapes.forEachTarget(target, visible::requireNoBlockVariable);
      }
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
          Declared found = Objects.requireNonNull(visible.spellingOf(name).visible);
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
        if (target.isName() && Mark.PARENTHESISED.isOn(target)) {
          // Such a target gives no name, but it is printed without its parentheses.
          Ast.wrap(value, definition -> Ast.sequence(Ast.number(0), definition));
        } else if (target.isName()) {
          Spellings.infer(value, nameOf(target));
          Declared holder = visible.spellingOf(target).visible;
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
        Declared declared = Objects.requireNonNull(visible.spellingOf(target).visible);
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
          lists.add(target);
        }
        for (Node child = target.getFirstChild(); child != null; child = child.getNext()) {
          initialise(child);
        }
      }
    }
  }

  private void visitFunction(Node function) {
    int height = visible.stack.size();
    int outerScope = visible.scope;
    int outerHoisted = hoistedFunctionScope;
    Node name = function.getFirstChild();
    if (Shapes.isStatement(function)) {
      initialise(name);
      hoistedFunctionScope = Math.max(visible.scope, hoistedFunctionScope);
    } else if (!name.getString().isEmpty()) {
      visible.open();
      visible.declare(name, Kind.FUNCTION_NAME).binding.namesFunction = true;
    } else {
      inferName(function);
    }
    if (Binding.isBound(name)) {
      Binding.of(name).definition = function;
    }
    lists.add(FunctionText.of(function));
    Fold fold = Fold.at(function);
    if (fold != null && mustOpen(fold)) {
      fold.open(_ -> true);
    }
    visitCode(function);
    visible.leave(height, outerScope);
    hoistedFunctionScope = outerHoisted;
  }

  private void visitCode(Node function) {
    int height = visible.stack.size();
    int outerScope = visible.scope;
    Node outerUnit = visible.unit;
    Node outerArguments = argumentsOwner;
    int outerArgumentsScope = visible.argumentsScope;
    boolean outerStrict = visible.strict;
    int outerLoopDepth = loopDepth;
    Node parameters = function.getSecondChild();
    Node body = function.getLastChild();
    FunctionText text = FunctionText.of(function);
    text.enter(log, ++visible.functionDepth);
    int outerContextUses = contextUses;
    boolean outerSuper = usesSuper;
    usesSuper = false;
    visible.open();
    visible.unit = function;
    loopDepth = 0;
    visible.strict |= body.isBlock() && body.isUseStrict();
    if (!function.isArrowFunction()) {
      argumentsOwner = function;
      visible.argumentsScope = visible.scope;
    }
    int firstParameter = visible.stack.size();
    if (parameters.hasChildren()) {
      Shapes.forEachTarget(
          parameters, parameter -> visible.declare(parameter, Kind.PARAMETER).dead = true);
      initialise(parameters);
    }
    if (body.isBlock()) {
      int firstOfBody = visible.stack.size();
      if (hasOwnScope(parameters)) {
        visible.open();
      }
      visible.declareBody(body, firstParameter);
      linkBody(function, firstOfBody);
      visitChildren(body);
    } else {
      visit(body);
    }
    visible.leave(height, outerScope);
    text.leave();
    visible.functionDepth--;
    if (function.isArrowFunction()) {
      text.dependsOnPlace = contextUses > outerContextUses;
      usesSuper |= outerSuper;
    } else {
      text.dependsOnPlace = usesSuper;
      usesSuper = outerSuper;
      contextUses = outerContextUses;
    }
    visible.unit = outerUnit;
    argumentsOwner = outerArguments;
    visible.argumentsScope = outerArgumentsScope;
    visible.strict = outerStrict;
    loopDepth = outerLoopDepth;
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
    for (int i = firstOfBody; i < visible.stack.size(); i++) {
      Declared declared = visible.stack.get(i);
      Declared hidden = declared.shadowed;
      boolean hidesParameter =
          hidden != null && hidden.unit == function && hidden.binding.kind == Kind.PARAMETER;
      if (hidesParameter && declared.lexical) {
        throw Visible.declaredTwice(function, declared.spelling.text);
      }
      if (declared.binding.kind != Kind.VAR || declared.isFunction) {
        continue;
      }
      if (hidden != null && hidesParameter) {
        redeclarations.startAs(function, declared.binding, hidden.binding);
      } else if (declared.spelling.text.equals(Visible.ARGUMENTS) && !function.isArrowFunction()) {
        redeclarations.startAs(function, declared.binding, program.argumentsOf(function));
      }
    }
  }

  /**
   * A declared class has two variables: the outer one on the {@code CLASS} node, and the constant
   * that its own code sees on its {@code NAME}.
   */
  private void visitClass(Node type) {
    int height = visible.stack.size();
    int outerScope = visible.scope;
    boolean outerStrict = visible.strict;
    Node name = type.getFirstChild();
    Declared outer = Shapes.isStatement(type) ? visible.spellingOf(name).visible : null;
    visible.open();
    visible.strict = true;
    Declared inner = name.isName() ? visible.declare(name, Kind.CONST) : null;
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
        visible.declare(member, Kind.PRIVATE);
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
    visible.leave(height, outerScope);
    visible.strict = outerStrict;
    if (outer != null) {
      outer.binding.bind(type);
      outer.dead = false;
    }
  }

  private void visitMember(Node member) {
    Node outerUnit = visible.unit;
    int height = visible.stack.size();
    int outerScope = visible.scope;
    visible.unit = member;
    if (member.isBlock()) {
      visible.open();
      visible.declareBody(member, height);
      visitChildren(member);
    } else if (Fold.is(member)) {
      visit(member);
    } else {
      Node code = Shapes.isField(member) ? Shapes.fieldValue(member) : member.getLastChild();
      if (code != null) {
        visit(code);
      }
    }
    visible.leave(height, outerScope);
    visible.unit = outerUnit;
  }

  private void use(Node name) {
    String spelling = name.getString();
    if (Shapes.isPrivate(name)) {
      usePrivate(name);
      return;
    }
    Spelling word = visible.spellingOf(name);
    Declared declared = word.visible;
    if (word == visible.arguments
        && argumentsOwner != null
        && (declared == null || declared.scope < visible.argumentsScope)) {
      contextUses++;
      useArguments(name, argumentsOwner);
      return;
    }
    int home = declared == null ? 0 : declared.functionDepth;
    if (home < visible.functionDepth && word.capturedIn != visible.unit) {
      word.capturedIn = visible.unit;
      log.capture(name, home);
    }
    if (declared == null) {
      if (name.getParent().isExportSpec()) {
        throw new ChunkException(offset(name), "'" + spelling + "' is exported but not declared");
      }
      lists.addGlobal(program.global(spelling).bind(name));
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
    if (declared.dead
        && declared.unit == visible.unit
        && !name.getParent().isDelProp()
        && !Fold.is(name.getParent())
        && !late) {
      program.deadUses.add(name);
      return;
    }
    if (declared.lexical
        && declared.unit != visible.unit
        && (declared.dead || hoistedFunctionScope >= declared.scope)) {
      program.earlyUses.add(name);
    }
    if (Shapes.isTarget(name)) {
      if (isConstant(binding)) {
        if (!late) {
          program.constantWrites.add(name);
        }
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
    Declared declared = visible.spellingOf(node).visible;
    if (declared == null) {
      throw new ChunkException(offset(node), "no enclosing class declares " + node.getString());
    }
    declared.binding.bind(node);
  }
}
