package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.builtins.Candidates;
import dev.weir.compiler.chunk.PatternUses;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Index;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Sighting;
import dev.weir.compiler.syntax.Spellings;
import dev.weir.compiler.usage.Site.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what a browser must have where no name shows it, by the shape of the code. */
final class Idioms {
  private static final Pattern FLAGS =
      Pattern.compile("d?g?i?m?s?[uv]?y?|[gim]{0,3}[su]{1,2}[gim]{0,3}");
  private static final List<String> TELLING_METHODS =
      List.of(
          "addEventListener",
          "createElement",
          "defineProperty",
          "RegExp",
          "entries",
          "keys",
          "values",
          "matchAll");

  private final Program program;
  private final boolean legacyBuild;
  private final List<Site> sites = new ArrayList<>();

  private boolean readsSource;
  private boolean buildsPatterns;
  private boolean computesFlags;

  Idioms(Program program, boolean legacyBuild) {
    this.program = program;
    this.legacyBuild = legacyBuild;
  }

  List<Site> sites() {
    Index index = program.index();
    readsSource = !index.accesses("source").isEmpty();
    index.accesses("resolve").forEach(this::resolve);
    index.accesses("href").forEach(this::href);
    index.globals("RegExp").forEach(this::callee);
    TELLING_METHODS.forEach(name -> index.accesses(name).forEach(this::callee));
    for (Node key : index.accesses("iterator")) {
      if (key.isGetProp() && key.getParent().isGetElem() && key.getNext() == null) {
        callee(key.getParent());
      }
    }
    index.folds().forEach(this::sightedCalls);
    if (buildsPatterns) {
      index.folds().forEach(this::sighted);
    }
    for (Node literal : index.all(Token.STRINGLIT)) {
      text(literal, literal.getString());
    }
    for (Node part : index.all(Token.TEMPLATELIT_STRING)) {
      text(part, Spellings.raw(part).replace("\\\\", "\\"));
    }
    if (program.syntax.contains(Syntax.GENERATORS)
        || program.syntax.contains(Syntax.ASYNC_GENERATORS)) {
      index.functions().stream()
          .map(text -> text.function)
          .filter(Node::isGeneratorFunction)
          .forEach(function -> add(Candidates.ITERATOR_PASSED_ON, function, Action.MENTIONS));
    }
    program.reusesPatterns = readsSource && buildsPatterns;
    return sites;
  }

  private void sightedCalls(Fold fold) {
    for (Sighting it : fold.sightings) {
      if (it.kind() == Sighting.Kind.ITERATOR) {
        sites.add(Site.sighted(it.name(), Action.MENTIONS, fold, it));
      } else if (it.kind() == Sighting.Kind.PATTERN) {
        buildsPatterns = true;
        readsSource |= it.object() != null && isPattern(it.object());
        sites.add(Site.sighted(it.name(), Action.RELIES, fold, it));
      }
    }
  }

  private static boolean isPattern(Sighting.Origin value) {
    Node held = InheritedMembers.valueOf(value);
    return (held == null ? value.token() : held.getToken()) == Token.REGEXP;
  }

  private void sighted(Fold fold) {
    for (Sighting it : fold.sightings) {
      readsSource |= it.kind() == Sighting.Kind.SOURCE;
      if (computesFlags && it.kind() == Sighting.Kind.FLAGS && FLAGS.matcher(it.name()).matches()) {
        PatternUses.inFlags(it.name())
            .forEach(use -> sites.add(Site.sighted(use, Action.RELIES, fold, it)));
      }
    }
  }

  private void callee(Node node) {
    if (Shapes.isInvoked(node)) {
      call(node.getParent());
    }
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
          add(Candidates.LISTENER_OPTIONS, call, Action.RELIES);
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
    if (computesFlags
        && node.isStringLit()
        && text.length() < 5
        && !text.isEmpty()
        && PatternUses.isFlag(text.charAt(0))
        && FLAGS.matcher(text).matches()) {
      flags(node);
    }
    if (mayBeNewPattern(text)
        && !((parent.isCall() || parent.isNew())
            && Binding.isGlobal(parent.getFirstChild(), "RegExp")
            && isSettled(parent))) {
      PatternUses.inText(text).forEach(use -> add(use, node, Action.RELIES));
    }
  }

  /** Whether it has a new kind of group, or a property escape. */
  private static boolean mayBeNewPattern(String text) {
    for (int i = 1; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c == '?'
              && text.charAt(i - 1) == '('
              && i + 1 < text.length()
              && !PatternUses.isOldGroup(text.charAt(i + 1)))
          || (c == '{' && text.regionMatches(true, i - 2, "\\p", 0, 2))) {
        return true;
      }
    }
    return false;
  }

  private void resolve(Node access) {
    if (access.getFirstChild().getToken() == Token.IMPORT_META) {
      add("import.meta.resolve", access, Positions.isTested(access) ? Action.TESTS : Action.RELIES);
    }
  }

  private void href(Node access) {
    if (legacyBuild && access.isGetProp() && !Shapes.isTarget(access) && findsOwnFile(access)) {
      program.touches.add(Mark.JOINED_URL.put(access));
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
