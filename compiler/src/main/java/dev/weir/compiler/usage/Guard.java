package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.builtins.Candidates;
import dev.weir.compiler.syntax.Index;
import dev.weir.compiler.syntax.Mark;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The code that a chunk's tests for one built-in decide over. Which branch is the safe one is not
 * asked: an author who wrote the test has thought of both.
 */
final class Guard {
  /** How many variables and functions a test's result, or a guard, is followed through. */
  private static final int MOST_STEPS = 3;

  private final Index index;
  private final Set<Node> regions = new HashSet<>();
  private final Set<Variable> followed = new HashSet<>();

  /** Keeps a long chain of tests from being climbed once for each. */
  private final Set<Node> climbed = new HashSet<>();

  private List<Site> unfollowed;
  private boolean everywhere;
  private boolean mayEscape;

  Guard(Index index, List<Site> tests) {
    this.index = index;
    unfollowed = tests;
  }

  /** Following a test opens folds, so it waits until there is something to guard. */
  private void followTests() {
    unfollowed.forEach(this::addTest);
    unfollowed = List.of();
  }

  private void addTest(Site test) {
    // A test of an unknown object's member is as likely to be about an option of that name.
    mayEscape = !Candidates.isVague(test.name());
    spread(test.node(), test.node().isIn(), 0);
  }

  boolean hasTests() {
    followTests();
    return everywhere || !regions.isEmpty();
  }

  boolean covers(Node node) {
    return hasTests() && (everywhere || covers(node, 0, new HashSet<>()));
  }

  private boolean covers(Node node, int steps, Set<Variable> seen) {
    for (Node around = node; around != null; around = around.getParent()) {
      if (regions.contains(around)) {
        return true;
      }
      Variable name = around.isFunction() || around.isClass() ? Variable.naming(around) : null;
      if (name != null && steps < MOST_STEPS && seen.add(name)) {
        List<Node> reads = name.reads(index);
        if (!reads.isEmpty() && reads.stream().allMatch(read -> covers(read, steps + 1, seen))) {
          regions.add(around);
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Goes up from an expression that depends on the test, to all that it decides.
   *
   * @param flag whether its value is a yes or no, rather than the built-in or a stand-in
   */
  private void spread(Node node, boolean flag, int steps) {
    if (!climbed.add(node)) {
      return;
    }
    Node parent = node.getParent();
    boolean first = parent.getFirstChild() == node;
    switch (parent.getToken()) {
      case TYPEOF, NOT, EQ, NE, SHEQ, SHNE, LT, GT -> spread(parent, true, steps);
      case AND, OR, COALESCE -> {
        if (first) {
          regions.add(node.getNext());
        }
        spread(parent, flag, steps);
      }
      case OPTCHAIN_GETPROP, OPTCHAIN_GETELEM, OPTCHAIN_CALL -> {
        if (first) {
          addFollowing(node);
          spread(parent, flag, steps);
        }
      }
      case COMMA, CALL -> {
        if (!first && Positions.isTested(parent)) {
          spread(parent, flag, steps);
        } else if (!first && Variable.receiving(parent) != null) {
          store(parent, flag, steps);
        }
      }
      case HOOK, WHILE -> {
        if (first) {
          addFollowing(node);
        }
      }
      case IF -> {
        addFollowing(node);
        if (leaves(node.getNext()) || leaves(parent.getLastChild())) {
          addFollowing(parent);
        }
      }
      case NAME, ASSIGN, STRING_KEY -> store(node, flag, steps);
      case RETURN, FUNCTION -> returned(parent, flag, steps);
      default -> {}
    }
  }

  private void addFollowing(Node node) {
    for (Node next = node.getNext(); next != null && regions.add(next); next = next.getNext()) {
      // Statements after an earlier exit are in already.
    }
  }

  private static boolean leaves(Node branch) {
    Node last = branch.isBlock() && branch.hasChildren() ? branch.getLastChild() : branch;
    return last.isReturn() || last.isThrow() || last.isBreak() || last.isContinue();
  }

  private void store(Node value, boolean flag, int steps) {
    Variable variable = toFollow(Variable.receiving(value), flag, steps);
    if (variable != null) {
      // To call it decides nothing.
      for (Node read : index.reveal(variable.binding(), Mark.USED_AS_VALUE)) {
        if (read.hasParent()) {
          spread(read, flag, steps + 1);
        }
      }
    }
  }

  private void returned(Node from, boolean flag, int steps) {
    Node function = from;
    while (!function.isFunction() && function.getParent() != null) {
      function = function.getParent();
    }
    if (!function.isFunction() || !flag) {
      return;
    }
    if (isCallee(function)) {
      spread(function.getParent(), true, steps + 1);
      return;
    }
    Variable name = toFollow(Variable.naming(function), true, steps);
    for (Node callee : name == null ? List.<Node>of() : index.reveal(name.binding(), false)) {
      if (isCallee(callee)) {
        spread(callee.getParent(), true, steps + 1);
      }
    }
  }

  private static boolean isCallee(Node node) {
    return node.getParent().isCall() && node.getParent().getFirstChild() == node;
  }

  /** A flag that goes into a property, or out of a method, may be read anywhere. */
  private @Nullable Variable toFollow(@Nullable Variable variable, boolean flag, int steps) {
    everywhere |= mayEscape && variable == null && flag && steps == 0;
    return variable != null && steps < MOST_STEPS && followed.add(variable) ? variable : null;
  }
}
