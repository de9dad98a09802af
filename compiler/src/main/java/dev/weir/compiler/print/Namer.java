package dev.weir.compiler.print;

import static dev.weir.compiler.print.Scopes.isSpeltAsItWas;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.print.Scope.Variable;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.ByName;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives every variable its spelling, from the outside in. A variable keeps the author's name unless
 * its scope needs another variable of that name; those that name functions have first choice.
 */
public final class Namer {
  private static final Comparator<Variable> MOST_USED_FIRST = (a, b) -> b.uses - a.uses;

  private final Program program;
  private final Scopes scopes;
  private final boolean shortensAll;
  private final boolean shortensVariables;
  private final boolean mayMeetOldWebKit;

  /** Whether to write out the names that newer engines infer for functions. */
  private final boolean labelsFunctions;

  private final ShortNames shortNames = new ShortNames();
  private final ByName<Claim> claims = new ByName<>();

  /**
   * Whether code may look names up at run time, so that generated ones must be unlike any other.
   */
  private final boolean distinctive;

  private int distinctiveCount;
  private String chunkName = "";

  /** Which variable has a spelling in the scope being named. Claims of other scopes are stale. */
  private static final class Claim {
    Scope scope;
    @Nullable Binding binding;

    Claim(Scope scope) {
      this.scope = scope;
    }
  }

  private Namer(Program program, Layout layout, Set<Syntax> lowered) {
    this.program = program;
    labelsFunctions = lowered.contains(Syntax.FUNCTION_NAME) && layout != Layout.SHORT_NAMES;
    mayMeetOldWebKit = Syntax.mayMeetOldWebKit(lowered);
    scopes = new Scopes(program, labelsFunctions);
    distinctive = layout == Layout.READABLE || scopes.hasWith || program.usesGlobal("eval");
    shortensAll = layout == Layout.SHORT_NAMES && !distinctive;
    shortensVariables = layout == Layout.OPTIMISED && !distinctive;
  }

  public static void name(Program program, Layout layout, Set<Syntax> lowered) {
    new Namer(program, layout, lowered).nameAll();
  }

  /** Both lists grow where text will not do after all. */
  private void nameAll() {
    int named = 0;
    int checked = 0;
    while (named < scopes.all.size() || checked < scopes.folds.size()) {
      if (named < scopes.all.size()) {
        name(scopes.all.get(named++));
      } else {
        Scopes.Folded folded = scopes.folds.get(checked++);
        if (!fitsText(folded)) {
          scopes.unfold(folded);
        }
      }
    }
  }

  private boolean fitsText(Scopes.Folded folded) {
    Fold fold = folded.fold();
    if (mayMeetOldWebKit && fold.repeatsOwnName(program.source)) {
      return false;
    }
    if (folded.fitted() && !folded.around().respells) {
      return true;
    }
    for (int i = 0; i < fold.declared.size(); i++) {
      if (!isSpeltAsItWas(fold.declared.get(i))) {
        return false;
      }
    }
    for (Node name = fold.node.getFirstChild(); name != null; name = name.getNext()) {
      if (!isSpeltAsItWas(name)) {
        return FoldNames.respell(fold, program.source);
      }
    }
    return true;
  }

  private void name(Scope scope) {
    scope.respells = scope.parent != null && scope.parent.respells;
    String label = labelsFunctions && scope.node.isFunction() ? Scopes.labelOf(scope.node) : null;
    if (scope.captures != null && !fitsText(scope.node, scope.captures, label)) {
      scopes.unfold(scope);
    }
    if (label != null || !scope.declared.isEmpty()) {
      if (scope.parent == null) {
        program.reserved.forEach(it -> claim(it.name, scope, it));
      }
      for (Variable variable : scope.outside) {
        claim(variable.binding.name, scope, variable.binding);
      }
      nameDeclared(scope, label);
    }
  }

  /** Whether all names from outside are spelt as they were, and no parameter as the function. */
  private static boolean fitsText(Node function, List<Node> captures, @Nullable String label) {
    for (Node name : captures) {
      if (!isSpeltAsItWas(name)) {
        return false;
      }
    }

    Node name = function.getFirstChild();
    String own = Binding.isBound(name) ? Binding.of(name).name : label;
    return own == null || !Shapes.hasParameter(function, own);
  }

  private void nameDeclared(Scope scope, @Nullable String label) {
    List<Variable> unnamed = new ArrayList<>();
    for (Variable variable : scope.declared) {
      if (variable.binding.fixed) {
        claim(variable.binding.name, scope, variable.binding);
      }
    }
    keepNames(scope, true, unnamed);
    if (label != null) {
      Binding name = new Binding(Binding.Kind.FUNCTION_NAME, label);
      if (claim(label, scope, name) || isHeldByFunctionItself(label, scope)) {
        name.bind(scope.node.getFirstChild());
      }
    }
    keepNames(scope, false, unnamed);
    unnamed.sort(MOST_USED_FIRST);
    int next = 0;
    for (Variable variable : unnamed) {
      Binding binding = variable.binding;
      String wish = binding.name;
      scope.respells |= !wish.isEmpty();
      do {
        binding.name =
            distinctive || isShared(scope) ? distinctiveName(scope, wish) : shortNames.get(next++);
      } while (isFunctionName(binding.name, scope) || !claim(binding.name, scope, binding));
    }
  }

  private void keepNames(Scope scope, boolean ofFunctions, List<Variable> unnamed) {
    for (Variable variable : scope.declared) {
      Binding binding = variable.binding;
      if (binding.fixed || binding.namesFunction != ofFunctions) {
        continue;
      }
      boolean keeps =
          !shortensAll
              && !isShared(scope)
              && (ofFunctions || !shortensVariables)
              && !binding.name.isEmpty()
              && (claim(binding.name, scope, binding)
                  || (binding.kind == Binding.Kind.FUNCTION_NAME
                      && isHeldByFunctionItself(binding.name, scope)));
      if (!keeps) {
        unnamed.add(variable);
      }
    }
  }

  /** In {@code var f = function f() { f() }} it does not matter which {@code f} is called. */
  private boolean isHeldByFunctionItself(String name, Scope scope) {
    Binding holder = Objects.requireNonNull(claims.get(name)).binding;
    return Binding.isBound(scope.node) && Binding.of(scope.node) == holder && !holder.reassigned;
  }

  /** A script's top level is shared with every other script of the page. */
  private boolean isShared(Scope scope) {
    return scope.parent == null && !program.module;
  }

  private String distinctiveName(Scope scope, String wish) {
    if (isShared(scope) && chunkName.isEmpty()) {
      chunkName = Integer.toUnsignedString(program.source.toString().hashCode(), 36);
    }
    String owner = isShared(scope) ? chunkName : wish;
    return "_" + owner + "$" + Integer.toString(distinctiveCount++, 36);
  }

  private boolean isFunctionName(String name, Scope scope) {
    if (shortensAll) {
      return false;
    }
    return name.length() == 1
        ? (scope.letterNames & ShortNames.bit(name.charAt(0))) != 0
        : scopes.functionNames.contains(name);
  }

  private boolean claim(String name, Scope scope, Binding binding) {
    Claim claim = claims.get(name);
    if (claim == null) {
      claim = new Claim(scope);
      claims.put(name, claim);
    } else if (claim.scope == scope) {
      return false;
    }
    claim.scope = scope;
    claim.binding = binding;
    return true;
  }
}
