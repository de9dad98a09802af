package dev.weir.compiler.usage;

import dev.weir.compiler.builtins.Candidates;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Sighting;
import dev.weir.compiler.usage.Site.Action;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes sites of what folds have sighted. Of equal sightings only the first can become a use,
 * unless a test may guard it.
 */
final class SightedSites {
  private final InheritedMembers members;
  private final List<Site> sites;
  private final Set<String> testedSubjects = new HashSet<>();
  private final List<Test> vagueTests = new ArrayList<>();
  private final Map<String, Site> relied = new HashMap<>();
  private final Map<String, Site> mentioned = new HashMap<>();

  private record Test(Fold fold, Sighting member) {}

  private SightedSites(InheritedMembers members, List<Site> sites) {
    this.members = members;
    this.sites = sites;
  }

  /** Adds to the sites of the tree. */
  static void addAll(
      List<Fold> folds, GlobalPaths paths, InheritedMembers members, List<Site> sites) {
    SightedSites sighted = new SightedSites(members, sites);
    sighted.findTests(folds);
    paths.addFoldedCalls(sighted.testedSubjects);
    folds.forEach(sighted::addUses);
    sites.addAll(sighted.relied.values());
    sighted.addVagueTests();
    sites.addAll(sighted.mentioned.values());
  }

  private void findTests(List<Fold> folds) {
    for (Fold fold : folds) {
      for (Sighting it : fold.sightings) {
        if (it.kind() == Sighting.Kind.TESTED_MEMBER && InheritedMembers.isVague(it)) {
          vagueTests.add(new Test(fold, it));
          testedSubjects.add(it.name());
        } else if (it.kind() == Sighting.Kind.TESTED_MEMBER) {
          members.addRevealed(fold, it);
        }
      }
    }
    for (Site site : sites) {
      if (site.action() == Action.TESTS) {
        testedSubjects.addAll(site.subjectsOfTest());
      }
    }
  }

  private void addUses(Fold fold) {
    for (Sighting it : fold.sightings) {
      switch (it.kind()) {
        case CALLED_MEMBER, READ_MEMBER -> members.addSighted(fold, it, this);
        case BUILT_IN -> add(it.name(), Action.RELIES, fold, it);
        default -> {}
      }
    }
  }

  /** Most are of a {@code name} or a {@code size}, and have nothing to guard. */
  private void addVagueTests() {
    if (vagueTests.isEmpty()) {
      return;
    }
    Set<String> toGuard = new HashSet<>();
    for (Site site : sites) {
      if (site.action() == Action.RELIES
          && testedSubjects.contains(site.subject())
          && Candidates.mayBeGuarded(site.name())) {
        toGuard.add(site.subject());
      }
    }
    for (Test test : vagueTests) {
      if (toGuard.contains(test.member.name())) {
        members.addRevealed(test.fold, test.member);
      } else {
        members.addSighted(test.fold, test.member, this);
      }
    }
  }

  void add(String name, Action action, Fold fold, Sighting sighting) {
    Map<String, Site> firsts = action == Action.RELIES ? relied : mentioned;
    Site first = firsts.get(name);
    if (first == null || sighting.offset() < first.offset()) {
      Site site = Site.sighted(name, action, fold, sighting);
      if (action == Action.RELIES && testedSubjects.contains(site.subject())) {
        sites.add(site);
      } else {
        firsts.put(name, site);
      }
    }
  }
}
