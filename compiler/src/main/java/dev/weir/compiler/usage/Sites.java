package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.builtins.Candidates;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.chunk.Use;
import dev.weir.compiler.skim.Skimmer;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Index;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.usage.Site.Action;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds every place where a chunk has to do with a built-in, and sums them up as uses. */
final class Sites {
  private static final Set<Syntax> ITERATING =
      Set.of(Syntax.FOR_OF, Syntax.SPREAD, Syntax.DESTRUCTURING);

  private static final Comparator<Site> BY_OFFSET = (a, b) -> a.offset() - b.offset();

  private Sites() {}

  static List<Site> in(Program program, boolean legacyBuild) {
    Index index = program.index();
    revealKeys(index);
    BundledCoreJs.reveal(program);
    index.settle();
    List<Site> sites = new Idioms(program, legacyBuild).sites();
    GlobalPaths paths = new GlobalPaths(index, sites);
    index.globals().forEach(paths::start);
    InheritedMembers members = new InheritedMembers(paths, sites);
    members.addAll(index);
    SightedSites.addAll(index.folds(), paths, members, sites);
    BundledCoreJs.addSites(program, sites);
    sites.removeIf(
        site ->
            site.name().equals(BuiltIns.JSON_PARSE)
                && Shapes.isCallee(site.node())
                && site.node().getParent().hasTwoChildren()
                && !site.node().getNext().isSpread());
    // Syntax that is not lowered needs these as much as the helpers would.
    if (!Collections.disjoint(program.syntax, ITERATING)) {
      sites.add(new Site(BuiltIns.ITERATION, program.root, Action.MENTIONS));
    }
    if (program.syntax.contains(Syntax.ASYNC_FUNCTIONS)) {
      sites.add(new Site("Promise", program.root, Action.MENTIONS));
    }
    return sites;
  }

  /** A variable that holds a string such as "at" may be a key, or an argument that tells. */
  private static void revealKeys(Index index) {
    List<Node> strings = index.all(Token.STRINGLIT);
    // The list grows as folds are opened.
    for (int i = 0; i < strings.size(); i++) {
      if (strings.get(i).getParent().isName() && Skimmer.isKey(strings.get(i).getString())) {
        revealUses(strings.get(i), index);
      }
    }
  }

  private static void revealUses(Node value, Index index) {
    Variable variable = value.getParent().isName() ? Variable.of(value.getParent()) : null;
    if (variable != null && variable.onlyValue() == value) {
      index.reveal(variable.binding(), Mark.USED_AS_KEY).forEach(read -> revealUses(read, index));
    }
  }

  /** At most one use of each kind for a name, sorted by name. */
  static List<Use> summarise(List<Site> sites, Index index) {
    Map<String, List<Site>> byName = new HashMap<>();
    Map<String, List<Site>> tests = new HashMap<>();
    for (Site site : sites) {
      byName.computeIfAbsent(site.name(), _ -> new ArrayList<>()).add(site);
      if (site.action() == Action.TESTS) {
        for (String subject : site.subjectsOfTest()) {
          tests.computeIfAbsent(subject, _ -> new ArrayList<>()).add(site);
        }
      }
    }
    List<Use> uses = new ArrayList<>();
    for (List<Site> own : new TreeMap<>(byName).values()) {
      addUses(own, tests.getOrDefault(own.getFirst().subject(), List.of()), index, uses);
    }
    return uses;
  }

  private static void addUses(List<Site> sites, List<Site> tests, Index index, List<Use> uses) {
    sites.sort(BY_OFFSET);
    boolean mayBeGuarded = !tests.isEmpty() && Candidates.mayBeGuarded(sites.getFirst().name());
    Guard guard = new Guard(index, mayBeGuarded ? tests : List.of());
    Site plain = null;
    Site tested = null;
    Site defined = null;
    Site other = null;
    for (Site site : sites) {
      if (site.action() == Action.DEFINES) {
        defined = defined == null ? site : defined;
      } else if (site.action() == Action.TESTS && mayBeGuarded) {
        tested = tested == null ? site : tested;
      } else if (plain == null && site.action() == Action.RELIES && !isGuarded(site, guard)) {
        plain = site;
      } else if (other == null) {
        other = site;
      }
    }
    if (plain != null) {
      uses.add(use(plain, Use.Kind.PLAIN));
    }
    Site guarded =
        plain == null && other != null && (tested == null || other.offset() < tested.offset())
            ? other
            : tested;
    if (guarded != null) {
      uses.add(use(guarded, Use.Kind.GUARDED));
    }
    if (defined != null) {
      uses.add(use(defined, Use.Kind.DEFINED));
    }
  }

  private static boolean isGuarded(Site site, Guard guard) {
    Fold fold = site.fold();
    if (fold != null) {
      return guard.hasTests()
          && ((!fold.isOpen() && guard.covers(site.node()))
              || guard.covers(fold.reveal(site.offset())));
    }
    // Whether a class can be constructed is found out by trying.
    if (site.name().startsWith(BuiltIn.NEW)) {
      for (Node around = site.node(); !around.isFunction() && around.hasParent(); ) {
        around = around.getParent();
        if (around.isTry()) {
          return true;
        }
      }
    }
    return guard.covers(site.node());
  }

  private static Use use(Site site, Use.Kind kind) {
    return new Use(site.name(), kind, Math.max(0, site.offset()));
  }
}
