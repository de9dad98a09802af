package dev.weir.compiler.print;

import static dev.weir.compiler.syntax.Ast.children;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.print.Scope.Variable;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.FunctionText;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the scopes of the tree as it will be printed. */
final class Scopes {
  /** Each stands after those around it. */
  final List<Scope> all = new ArrayList<>();

  /** With the scope that each lies in. */
  final List<Folded> folds = new ArrayList<>();

  /** It {@code fitted} if no pass has given one of its names a variable of another spelling. */
  record Folded(Fold fold, Scope around, boolean fitted) {}

  /** The variables that the open scopes have used, the innermost one's last. */
  private Variable[] uses = new Variable[256];

  private int useCount;
  private int sweeps;

  /** Every name of two letters or more that a function takes its {@code name} from. */
  final Set<String> functionNames = new HashSet<>();

  boolean hasWith;
  private final boolean labelsFunctions;
  private Scope scope;
  private boolean copies = true;

  Scopes(Program program, boolean labelsFunctions) {
    this.labelsFunctions = labelsFunctions;
    scope = new Scope(program.root, null, true);
    all.add(scope);
    visitChildren(program.root);
    close();
  }

  /** The name that an anonymous function can be given in writing, or null. */
  static @Nullable String labelOf(Node function) {
    String name = Shapes.inferredName(function);
    return name != null
            && !function.isArrowFunction()
            && Shapes.isAnonymous(function)
            && !Shapes.isMethod(function.getParent())
            && Identifiers.isVariableName(name)
        ? name
        : null;
  }

  private void visit(Node node) {
    switch (node.getToken()) {
      case NAME -> {
        if (Binding.isBound(node)) {
          Variable variable = variable(node);
          variable.uses++;
          use(variable);
        }
        if (node.hasChildren()) {
          visit(node.getFirstChild());
        }
      }
      case VAR, LET, CONST -> {
        declareAll(node, node.isVar() ? scope.function : scope);
        visitChildren(node);
      }
      case IMPORT_SPEC, IMPORT_STAR -> declare(node.getLastChild(), scope);
      case FUNCTION -> visitFunction(node);
      case CLASS -> visitClass(node);
      case CATCH -> {
        declareAll(node.getFirstChild(), open(node, false));
        visit(node.getFirstChild());
        visitChildren(node.getLastChild());
        close();
      }
      case BLOCK, SWITCH_BODY, FOR, FOR_IN, FOR_OF, FOR_AWAIT_OF -> {
        boolean isStaticBlock = node.getParent().isClassMembers();
        if (isStaticBlock || isLexicalScope(node)) {
          open(node, isStaticBlock);
          visitChildren(node);
          close();
        } else {
          visitChildren(node);
        }
      }
      case PLACEHOLDER1 -> standFor(Fold.of(node));
      case WITH -> {
        hasWith = true;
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

  private static boolean isLexicalScope(Node node) {
    if (node.isBlock()) {
      return !Shapes.isCaseBody(node) && declaresLexically(node);
    }
    if (!node.isSwitchBody()) {
      return node.getFirstChild().isLet() || node.getFirstChild().isConst();
    }
    return children(node).stream().anyMatch(clause -> declaresLexically(clause.getLastChild()));
  }

  static boolean declaresLexically(Node block) {
    for (Node child = block.getFirstChild(); child != null; child = child.getNext()) {
      if (child.isLet() || child.isConst() || child.isClass() || child.isFunction()) {
        return true;
      }
    }
    return false;
  }

  /**
   * A function's own name shares the scope of its parameters, because Safari refuses a strict
   * function with a parameter of its name.
   */
  private void visitFunction(Node function) {
    Node name = function.getFirstChild();
    boolean declaration = Shapes.isStatement(function);
    if (declaration) {
      declare(name, Binding.of(name).kind == Binding.Kind.LET ? scope : scope.function);
    }
    Fold fold = Fold.at(function);
    String label = labelsFunctions ? labelOf(function) : null;
    if (fold != null && label == null && (declaration || !Binding.isBound(name))) {
      standFor(fold);
      return;
    }
    open(function, true);
    if (declaration) {
      visit(name);
    } else if (Binding.isBound(name)) {
      declare(name, scope);
    } else if (label != null) {
      noteFunctionName(label, scope);
    }
    if (fold != null) {
      standFor(fold);
    } else if (!standForText(function)) {
      visitCode(function);
    }
    close();
  }

  private void visitCode(Node function) {
    if (Mark.UNTOUCHED.isOn(function)) {
      Mark.UNTOUCHED.remove(function);
    }
    declareAll(function.getSecondChild(), scope);
    visitChildren(function.getSecondChild());
    if (function.getLastChild().isBlock()) {
      visitChildren(function.getLastChild());
    } else {
      visit(function.getLastChild());
    }
  }

  /** Lets the scope stand for all within a function that can be copied, and says if it can. */
  private boolean standForText(Node function) {
    if (!copies || !Mark.UNTOUCHED.isOn(function)) {
      return false;
    }
    FunctionText text = FunctionText.of(function);
    List<Node> captures = text.captures();
    for (Node name : captures) {
      // A loop's variable has gone into a box.
      if (!name.hasParent()) {
        return false;
      }
    }
    for (Node name : captures) {
      use(variable(name));
    }
    scope.captures = captures;
    for (String name : text.functionNames()) {
      noteFunctionName(name, scope);
    }
    return true;
  }

  private void standFor(Fold fold) {
    boolean fits = true;
    for (int i = 0; i < fold.declared.size(); i++) {
      declare(fold.declared.get(i), scope);
      fits &= isSpeltAsItWas(fold.declared.get(i));
    }
    for (int i = 0; i < fold.functionNames.size(); i++) {
      noteFunctionName(fold.functionNames.get(i), scope);
    }
    for (Node name = fold.node.getFirstChild(); name != null; name = name.getNext()) {
      Variable variable = variable(name);
      use(variable);
      String spelling = name.getString();
      fits &= variable.binding.name.equals(spelling);
      if (spelling.length() == 1) {
        scope.letterNames |= ShortNames.bit(spelling.charAt(0));
      }
    }
    folds.add(new Folded(fold, scope, fits));
  }

  static boolean isSpeltAsItWas(Node name) {
    return Binding.of(name).name.equals(name.getString());
  }

  /** Finds the scopes in a function whose text will not do after all. Those around it are named. */
  void unfold(Scope function) {
    reopen(function);
    visitCode(function.node);
    close();
  }

  /** Likewise for a fold. */
  void unfold(Folded folded) {
    Fold fold = folded.fold;
    List<Node> parts = fold.open(_ -> true);
    reopen(folded.around);
    if (fold.kind != Fold.Kind.FUNCTION) {
      parts.forEach(this::visit);
      return;
    }
    Node name = parts.getFirst().getFirstChild();
    open(parts.getFirst(), true);
    visit(name);
    visitCode(parts.getFirst());
    close();
  }

  private void reopen(Scope again) {
    copies = false;
    scope = again;
    scope.firstUse = 0;
    useCount = 0;
    for (Variable variable : again.outside) {
      variable.lastSeenIn = null;
      use(variable);
    }
  }

  private void use(Variable variable) {
    if (variable.lastSeenIn != scope) {
      variable.lastSeenIn = scope;
      if (useCount == uses.length) {
        uses = Arrays.copyOf(uses, 2 * useCount);
      }
      uses[useCount++] = variable;
    }
  }

  private void visitClass(Node type) {
    Node name = type.getFirstChild();
    if (Shapes.isStatement(type)) {
      if (Binding.of(name) != Binding.of(type)) {
        Binding.of(name).mergeInto(Binding.of(type)); // One spelling declares both.
      }
      declare(name, scope);
      visitChildren(type);
    } else {
      open(type, false);
      declareAll(name, scope);
      visitChildren(type);
      close();
    }
  }

  private void declareAll(Node declaration, Scope home) {
    Shapes.forEachTarget(declaration, name -> declare(name, home));
  }

  private void declare(Node name, Scope home) {
    Variable variable = variable(name);
    home.declare(variable);
    use(variable);
    if (variable.binding.namesFunction && !variable.binding.name.isEmpty()) {
      noteFunctionName(variable.binding.name, home);
    }
  }

  private void noteFunctionName(String name, Scope home) {
    if (name.length() == 1) {
      home.letterNames |= ShortNames.bit(name.charAt(0));
    } else {
      functionNames.add(name);
    }
  }

  private static Variable variable(Node name) {
    Binding binding = Binding.of(name);
    if (binding.note instanceof Variable known) {
      return known;
    }
    Variable variable = new Variable(binding);
    binding.note = variable;
    return variable;
  }

  private Scope open(Node node, boolean holdsVars) {
    scope = new Scope(node, scope, holdsVars);
    scope.firstUse = useCount;
    all.add(scope);
    return scope;
  }

  /**
   * Leaves what was used but not declared here to the parent. Only now are all declarations known.
   */
  private void close() {
    Scope closed = scope;
    Scope parent = closed.parent;
    int sweep = ++sweeps;
    int kept = closed.firstUse;
    for (int i = kept; i < useCount; i++) {
      Variable variable = uses[i];
      if (variable.home != closed && variable.sweep != sweep) {
        variable.sweep = sweep;
        variable.lastSeenIn = parent;
        uses[kept++] = variable;
      }
    }
    useCount = kept;
    if (labelsFunctions || closed.captures != null || !closed.declared.isEmpty()) {
      closed.outside = Arrays.copyOfRange(uses, closed.firstUse, kept);
    }
    if (parent != null) {
      parent.letterNames |= closed.letterNames;
      scope = parent;
    }
  }
}
