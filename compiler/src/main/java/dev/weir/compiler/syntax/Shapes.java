package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Questions about a node and its place in the tree. */
public final class Shapes {
  private Shapes() {}

  public static boolean isPattern(Node node) {
    return node.isArrayPattern() || node.isObjectPattern();
  }

  public static boolean isDeclaration(Node node) {
    return node.isVar() || node.isLet() || node.isConst();
  }

  public static boolean isMemberAccess(Node node) {
    return node.isGetProp() || node.isGetElem();
  }

  public static boolean isOptionalChain(Node node) {
    return node.isOptChainGetProp() || node.isOptChainGetElem() || node.isOptChainCall();
  }

  public static boolean isLoop(Node node) {
    return switch (node.getToken()) {
      case FOR, FOR_IN, FOR_OF, FOR_AWAIT_OF, WHILE, DO -> true;
      default -> false;
    };
  }

  /** Whether statements of the same function can stand inside the node. */
  public static boolean holdsStatements(Node node) {
    return switch (node.getToken()) {
      case BLOCK, IF, TRY, CATCH, SWITCH, SWITCH_BODY, CASE, DEFAULT_CASE, LABEL, WITH -> true;
      default -> isLoop(node);
    };
  }

  /** A loop that assigns to its first child: for-in, for-of or for-await. */
  public static boolean isForEach(Node node) {
    return node.isForIn() || node.isForOf() || node.isForAwaitOf();
  }

  public static Node loopBody(Node loop) {
    return loop.isDo() ? loop.getFirstChild() : loop.getLastChild();
  }

  /** The statement with all the labels that stand before it. */
  public static Node withLabels(Node statement) {
    while (statement.getParent().isLabel()) {
      statement = statement.getParent();
    }
    return statement;
  }

  /** Whether a function or class is a declaration rather than an expression. */
  public static boolean isStatement(Node node) {
    Node parent = node.getParent();
    return parent != null && (parent.isBlock() || parent.isScript());
  }

  /** Whether a block only groups the statements of a {@code case}, and so is no scope. */
  public static boolean isCaseBody(Node block) {
    return block.getParent().isCase() || block.getParent().isDefaultCase();
  }

  /** Whether a block is all the code of a script, a function or a class's static block. */
  public static boolean isBody(Node block) {
    return block.isScript() || block.getParent().isFunction() || block.getParent().isClassMembers();
  }

  public static boolean isField(Node member) {
    return member.isMemberFieldDef() || member.isComputedFieldDef();
  }

  public static boolean isComputed(Node member) {
    return member.isComputedProp() || member.isComputedFieldDef();
  }

  public static boolean isGetter(Node member) {
    return member.isGetterDef() || member.getBooleanProp(Node.COMPUTED_PROP_GETTER);
  }

  public static boolean isSetter(Node member) {
    return member.isSetterDef() || member.getBooleanProp(Node.COMPUTED_PROP_SETTER);
  }

  /** Whether a member of a class or an object literal is a method, a getter or a setter. */
  public static boolean isMethod(Node member) {
    return member.isMemberFunctionDef()
        || member.isGetterDef()
        || member.isSetterDef()
        || (member.isComputedProp()
            && (member.getBooleanProp(Node.COMPUTED_PROP_METHOD)
                || isGetter(member)
                || isSetter(member)));
  }

  public static boolean isConstructor(Node member) {
    return member.isMemberFunctionDef()
        && !member.isStaticMember()
        && member.getString().equals("constructor");
  }

  /** Whether a member or an access has a {@code #name}. */
  public static boolean isPrivate(Node node) {
    return Mark.PRIVATE.isOn(node);
  }

  /** A field's initial value, or null. */
  public static @Nullable Node fieldValue(Node field) {
    return field.isComputedFieldDef() ? field.getSecondChild() : field.getFirstChild();
  }

  /** Whether the node is a function or class that takes its name from where it stands. */
  public static boolean isAnonymous(Node node) {
    return (node.isFunction() && !Binding.isBound(node.getFirstChild()))
        || (node.isClass() && node.getFirstChild().isEmpty());
  }

  /** The name that an anonymous function or class took from its place in the source, or null. */
  @SuppressWarnings(
      "deprecation") // Closure keeps it for source maps, which are not made that way here.
  public static @Nullable String inferredName(Node node) {
    return node.getOriginalName();
  }

  /** Whether the source has this spelling among the function's parameters. */
  public static boolean hasParameter(Node function, String name) {
    return !name.isEmpty()
        && function.getSecondChild().hasChildren()
        && contains(function.getSecondChild(), it -> it.isName() && it.getString().equals(name));
  }

  /** Whether the node is what a call calls, or what {@code new} constructs. */
  public static boolean isInvoked(Node node) {
    Node parent = node.getParent();
    return parent != null
        && (parent.isCall() || parent.isOptChainCall() || parent.isNew())
        && parent.getFirstChild() == node;
  }

  /** Whether a call or a tagged template takes its {@code this} from the node. */
  public static boolean isCallee(Node node) {
    Node parent = node.getParent();
    return (parent.isCall() || parent.isOptChainCall() || parent.isTaggedTemplateLit())
        && parent.getFirstChild() == node;
  }

  public static boolean isAssignment(Node node) {
    return isAssignment(node.getToken());
  }

  public static boolean isAssignment(Token token) {
    return switch (token) {
      case ASSIGN,
          ASSIGN_ADD,
          ASSIGN_SUB,
          ASSIGN_MUL,
          ASSIGN_DIV,
          ASSIGN_MOD,
          ASSIGN_EXPONENT,
          ASSIGN_BITAND,
          ASSIGN_BITOR,
          ASSIGN_BITXOR,
          ASSIGN_LSH,
          ASSIGN_RSH,
          ASSIGN_URSH,
          ASSIGN_AND,
          ASSIGN_OR,
          ASSIGN_COALESCE ->
          true;
      default -> false;
    };
  }

  /** Whether a name or a member access is written to, also by a pattern that declares it. */
  public static boolean isTarget(Node node) {
    Node parent = node.getParent();
    return switch (parent.getToken()) {
      case INC, DEC, ARRAY_PATTERN, ITER_REST, OBJECT_REST -> true;
      case DEFAULT_VALUE, FOR_IN, FOR_OF, FOR_AWAIT_OF -> parent.getFirstChild() == node;
      case STRING_KEY -> parent.getParent().isObjectPattern();
      case PLACEHOLDER1 -> Mark.WRITTEN.isOn(node);
      case COMPUTED_PROP -> parent.getParent().isObjectPattern() && parent.getLastChild() == node;
      default -> parent.getFirstChild() == node && isAssignment(parent);
    };
  }

  /**
   * WebKit before Safari 10 refuses {@code new function(){…}().a = b}, for the operators in the
   * body.
   */
  public static boolean beginsTarget(Node function) {
    Node whole = function;
    while (whole.getPrevious() == null
        && (whole.getParent().isCall()
            || whole.getParent().isNew()
            || isMemberAccess(whole.getParent()))) {
      whole = whole.getParent();
    }
    return whole != function && isTarget(whole);
  }

  /** Whether nothing reads the expression's value. */
  public static boolean isUnused(Node value) {
    Node parent = value.getParent();
    return switch (parent.getToken()) {
      case EXPR_RESULT, VOID -> true;
      case COMMA -> parent.getFirstChild() == value || isUnused(parent);
      case AND, OR, COALESCE, HOOK -> parent.getFirstChild() != value && isUnused(parent);
      case FOR -> parent.getSecondChild() != value;
      default -> false;
    };
  }

  /** A primitive whose evaluation does nothing. */
  public static boolean isConstant(Node value) {
    return switch (value.getToken()) {
      case NUMBER, STRINGLIT, TRUE, FALSE, NULL -> true;
      case VOID, NOT, NEG -> isConstant(value.getFirstChild());
      default -> false;
    };
  }

  /** Visits what a declaration, a parameter list or a pattern writes to. */
  public static void forEachTarget(Node node, Consumer<Node> action) {
    switch (node.getToken()) {
      case VAR, LET, CONST, PARAM_LIST, ARRAY_PATTERN, OBJECT_PATTERN -> {
        for (Node child = node.getFirstChild(); child != null; ) {
          Node next = child.getNext();
          forEachTarget(child, action);
          child = next;
        }
      }
      case DESTRUCTURING_LHS, DEFAULT_VALUE, ITER_REST, OBJECT_REST, STRING_KEY ->
          forEachTarget(node.getFirstChild(), action);
      case COMPUTED_PROP -> forEachTarget(node.getLastChild(), action);
      case EMPTY -> {}
      default -> action.accept(node);
    }
  }

  /** Whether the subtree has a matching node anywhere. */
  public static boolean contains(Node node, Predicate<Node> matches) {
    if (matches.test(node)) {
      return true;
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      if (contains(child, matches)) {
        return true;
      }
    }
    return false;
  }

  /** The matching nodes of a subtree, in the order of the code. */
  public static List<Node> all(Node code, Predicate<Node> matches) {
    List<Node> found = new ArrayList<>();
    collect(code, matches, found);
    return found;
  }

  private static void collect(Node node, Predicate<Node> matches, List<Node> found) {
    if (matches.test(node)) {
      found.add(node);
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      collect(child, matches, found);
    }
  }

  /** Whether the subtree has a node of this kind outside all nested functions. */
  public static boolean runs(Node node, Token token) {
    if (node.getToken() == token) {
      return true;
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      if (!child.isFunction() && runs(child, token)) {
        return true;
      }
    }
    return false;
  }

  /** The uses of {@code this}, {@code super} and {@code new.target} that belong to the code. */
  public static List<Node> contextUses(Node code) {
    List<Node> uses = new ArrayList<>();
    collectContextUses(code, fold -> fold.dependsOnPlace, uses);
    return uses;
  }

  /** Only those of {@code super}, for which fewer folds are opened. */
  public static List<Node> superUses(Node code) {
    List<Node> uses = new ArrayList<>();
    collectContextUses(code, fold -> fold.usesSuper, uses);
    uses.removeIf(use -> !use.isSuper());
    return uses;
  }

  private static void collectContextUses(Node node, Predicate<Fold> opens, List<Node> uses) {
    switch (node.getToken()) {
      case THIS, SUPER, NEW_TARGET -> uses.add(node);
      case CLASS_MEMBERS -> {
        for (Node member = node.getFirstChild(); member != null; member = member.getNext()) {
          if (isComputed(member)) {
            collectContextUses(member.getFirstChild(), opens, uses);
          }
        }
      }
      default -> {
        if (node.isFunction() && !node.isArrowFunction()) {
          return;
        }
        Fold fold = Fold.at(node);
        if (fold != null && opens.test(fold)) {
          collectContextUses(fold.open(opens.negate()).getFirst(), opens, uses);
        } else if (fold == null) {
          for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
            collectContextUses(child, opens, uses);
          }
        }
      }
    }
  }

  /** Whether its own function catches what it throws. */
  public static boolean isTried(Node code) {
    for (Node around = code;
        around.hasParent() && !around.isFunction();
        around = around.getParent()) {
      if (around.getParent().isTry() && around.getPrevious() == null) {
        return true;
      }
    }
    return false;
  }

  /** Whether the node reads the global, alone or as in {@code self.name}. */
  public static boolean namesGlobal(Node node, String name) {
    return Binding.isGlobal(node, name)
        || ((node.isGetProp() || node.isOptChainGetProp())
            && node.getString().equals(name)
            && Binding.isGlobal(node.getFirstChild()));
  }
}
