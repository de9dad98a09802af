package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.builtins.Candidates;
import dev.weir.compiler.chunk.PatternUses;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Spellings;
import dev.weir.compiler.usage.Site.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what a browser must have where no name shows it, by the shape of the code. */
final class Idioms {
  private static final Pattern FLAGS =
      Pattern.compile("d?g?i?m?s?[uv]?y?|[gim]{0,3}[su]{1,2}[gim]{0,3}");
  private static final Set<String> MAKE_ITERATORS = Set.of("entries", "keys", "values", "matchAll");

  private final Program program;
  private final boolean legacyBuild;
  private final List<Site> sites = new ArrayList<>();
  private final List<Node> calls = new ArrayList<>();
  private final List<Node> possibleFlags = new ArrayList<>();
  private boolean readsSource;
  private boolean buildsPatterns;
  private boolean computesFlags;

  Idioms(Program program, boolean legacyBuild) {
    this.program = program;
    this.legacyBuild = legacyBuild;
  }

  /** Sees a node before its children, when its variables are not yet known. */
  void see(Node node) {
    switch (node.getToken()) {
      case CALL, NEW, OPTCHAIN_CALL -> {
        Node callee = node.getFirstChild();
        if (callee.isName() ? Binding.isGlobal(callee, "RegExp") : isTelling(callee)) {
          calls.add(node);
        }
      }
      case GETPROP, OPTCHAIN_GETPROP -> access(node);
      case STRINGLIT -> text(node, node.getString());
      case TEMPLATELIT_STRING -> text(node, Spellings.raw(node).replace("\\\\", "\\"));
      case FUNCTION -> {
        if (node.isGeneratorFunction()) {
          add(Candidates.ITERATOR_PASSED_ON, node, Action.MENTIONS);
        }
      }
      default -> {}
    }
  }

  List<Site> sites() {
    calls.forEach(this::call);
    if (computesFlags) {
      possibleFlags.forEach(this::flags);
    }
    program.reusesPatterns = readsSource && buildsPatterns;
    return sites;
  }

  private static boolean isTelling(Node callee) {
    if (!callee.isGetProp() && !callee.isOptChainGetProp()) {
      return callee.isGetElem()
          && callee.getLastChild().isGetProp()
          && callee.getLastChild().getString().equals("iterator");
    }
    return switch (callee.getString()) {
      case "addEventListener", "createElement", "defineProperty", "RegExp" -> true;
      default -> MAKE_ITERATORS.contains(callee.getString());
    };
  }

  private void call(Node call) {
    Node callee = call.getFirstChild();
    Node first = callee.getNext();
    Node second = first == null ? null : first.getNext();
    Node third = second == null ? null : second.getNext();
    switch (callee.isName() ? "RegExp" : callee.isGetElem() ? "values" : callee.getString()) {
      case "RegExp" -> pattern(call, first, second);
      case "addEventListener" -> {
        if (third != null && !third.isTrue() && !third.isFalse() && !third.isNot()) {
          add("listener options", call, Action.RELIES);
        }
      }
      case "createElement" -> {
        if (first != null && "template".equals(Positions.constant(first))) {
          add("template element", call, Action.RELIES);
        }
      }
      case "defineProperty" -> {
        if (second != null && "name".equals(Positions.constant(second))) {
          add("defining a name", call, Action.RELIES);
        }
      }
      default -> {
        Node parent = call.getParent();
        boolean consumed =
            parent.isSpread()
                || parent.isForOf()
                || Binding.isGlobal(callee.getFirstChild(), "Object");
        if (!consumed) {
          add(Candidates.ITERATOR_PASSED_ON, call, Action.MENTIONS);
        }
      }
    }
  }

  private void pattern(Node call, @Nullable Node pattern, @Nullable Node flags) {
    if (pattern == null || isSettled(call)) {
      return;
    }
    buildsPatterns = true;
    readsSource |= Positions.behindAliases(pattern).isRegExp();
    add(PatternUses.AT_RUN_TIME, call, Action.RELIES);
    if (flags != null && flags.isStringLit()) {
      flags(flags);
    } else {
      computesFlags |= flags != null;
    }
  }

  /**
   * A constant pattern in a {@code try} asks the engine. With a Unicode flag, it is lowered as a
   * literal is.
   */
  private static boolean isSettled(Node call) {
    Node pattern = call.getSecondChild();
    Node last = call.getLastChild();
    if (pattern == null || !pattern.isStringLit() || !last.isStringLit()) {
      return false;
    }
    return Shapes.isTried(call) || (last != pattern && last.getString().matches(".*[uv].*"));
  }

  private void flags(Node literal) {
    PatternUses.inFlags(literal.getString()).forEach(use -> add(use, literal, Action.RELIES));
  }

  private void text(Node node, String text) {
    Node parent = node.getParent();
    if (node.isStringLit()
        && text.length() < 5
        && !text.isEmpty()
        && "dgimsuvy".indexOf(text.charAt(0)) >= 0
        && !parent.isRegExp()
        && FLAGS.matcher(text).matches()) {
      possibleFlags.add(node);
    }
    boolean telling =
        text.length() > 2
            && (text.contains("(?") || text.contains("\\p{") || text.contains("\\P{"));
    if (telling
        && !parent.isRegExp()
        && !((parent.isCall() || parent.isNew())
            && Binding.isGlobal(parent.getFirstChild(), "RegExp")
            && isSettled(parent))) {
      PatternUses.inText(text).forEach(use -> add(use, node, Action.RELIES));
    }
  }

  private void access(Node node) {
    switch (node.getString()) {
      case "source" -> readsSource = true;
      case "resolve" -> {
        if (node.getFirstChild().getToken() == Token.IMPORT_META) {
          add("import.meta.resolve", node, Positions.isTested(node) ? Action.TESTS : Action.RELIES);
        }
      }
      case "href" -> {
        if (legacyBuild && node.isGetProp() && !Shapes.isTarget(node) && findsOwnFile(node)) {
          Mark.JOINED_URL.put(node);
        }
      }
      default -> {}
    }
  }

  /** As for an asset, and in Vite's preload helper. Those need no class for URLs. */
  private boolean findsOwnFile(Node href) {
    Node made = href.getFirstChild();
    if (!made.isNew()
        || !made.hasXChildren(3)
        || !Binding.isGlobal(made.getFirstChild(), "URL")
        || made.getSecondChild().isSpread()) {
      return false;
    }
    Node base = made.getLastChild();
    return base.isGetProp()
        ? base.getFirstChild().getToken() == Token.IMPORT_META
        : base.isName()
            && made.getSecondChild().isName()
            && (href.getParent().isReturn() || href.getParent().isFunction())
            && program.source.contains("vite:preloadError");
  }

  private void add(String name, Node node, Action action) {
    sites.add(new Site(name, node, action));
  }
}
