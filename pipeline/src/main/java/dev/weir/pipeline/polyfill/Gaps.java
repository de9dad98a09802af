package dev.weir.pipeline.polyfill;

import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.chunk.Use;
import dev.weir.config.support.FeatureSupport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds what an app relies on, a target lacks and nothing supplies. */
final class Gaps {
  private static final int BROWSERS_SHOWN = 4;

  /** A use, and the warning for it. */
  record Gap(String use, String message) {}

  private final Host host;
  private final Demand demand;
  private final Selection selection;
  private final PackageScript packages;
  private final PolyfillSettings settings;
  private final Set<String> defined;

  Gaps(
      Host host,
      Demand demand,
      Selection selection,
      PackageScript packages,
      PolyfillSettings settings) {
    this.host = host;
    this.demand = demand;
    this.selection = selection;
    this.packages = packages;
    this.settings = settings;
    defined = demand.uses(Use.Kind.DEFINED);
  }

  List<Gap> find() {
    List<Gap> gaps = new ArrayList<>();
    // Where there is a legacy build, its warnings cover the browsers of the modern one.
    if (host.isModern() && settings.options().renderLegacyChunks()) {
      return gaps;
    }
    if (!host.isModern() && !settings.suppliesBuiltIns(host)) {
      allLeftOut().ifPresent(gaps::add);
    }
    selection.excluded().forEach((module, uses) -> exclusion(module, uses).ifPresent(gaps::add));
    for (String use : demand.uses(Use.Kind.PLAIN)) {
      selection.candidates().likely(use).stream()
          .limit(1)
          .filter(builtIn -> !isSupplied(builtIn))
          .forEach(builtIn -> gap(use, builtIn).ifPresent(gaps::add));
    }
    return gaps;
  }

  /** One warning for all, since the user may load polyfills that weir cannot see. */
  private Optional<Gap> allLeftOut() {
    Set<String> uses = new LinkedHashSet<>(host.loadsModules() ? List.of("Promise") : List.of());
    uses.addAll(demand.uses(Use.Kind.PLAIN));
    uses.addAll(demand.helperUses());
    List<BuiltIn> lacking =
        uses.stream()
            .flatMap(use -> selection.candidates().likely(use).stream().limit(1))
            .filter(
                it ->
                    !it.stableModules().isEmpty()
                        && !defined.contains(it.name())
                        && !selection.supplies(it)
                        && !packages.supplies(it)
                        && !lacking(it).isEmpty())
            .distinct()
            .toList();
    return lacking.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Gap(
                "",
                "polyfills are off, but the legacy build needs %s, of which %s lacks at least the first; turn them on, or have the page load its own"
                    .formatted(
                        shown(lacking.stream().map(BuiltIn::name).toList()),
                        lacking(lacking.getFirst()).getFirst())));
  }

  private Optional<Gap> exclusion(String module, Set<String> reasons) {
    return reasons.stream()
        .filter(reason -> !demand.chunksWith(reason).isEmpty())
        .filter(reason -> !selection.candidates().of(reason).isEmpty())
        .max(Comparator.comparing(use -> isMainModuleOf(use, module)))
        .map(
            use ->
                new Gap(
                    use,
                    "%s is used here, and needs %s in %s, but \"exclude\" leaves that out"
                        .formatted(use, module, shown(selection.browsersNeeding(module)))));
  }

  private boolean isMainModuleOf(String use, String module) {
    return selection.candidates().of(use).stream()
        .anyMatch(builtIn -> builtIn.mainModule().equals(module));
  }

  private boolean isSupplied(BuiltIn builtIn) {
    if (defined.contains(builtIn.name())
        || (builtIn.name().startsWith(BuiltIn.NEW) && defined.contains(builtIn.owner()))
        || selection.supplies(builtIn)
        || selection.web().supplies(builtIn)
        || packages.supplies(builtIn)) {
      return true;
    }
    String module = builtIn.mainModule();
    return !builtIn.stableModules().isEmpty()
        && (!settings.suppliesBuiltIns(host) || settings.isExcluded(module));
  }

  private Optional<Gap> gap(String use, BuiltIn builtIn) {
    List<String> lacking = new ArrayList<>(lacking(builtIn));
    BuiltIn owner = builtIn.isGlobal() ? null : BuiltIns.named(builtIn.owner());
    if (builtIn.stableModules().isEmpty()) {
      // Whoever lacks the class gets its members with it, or hears of the class alone.
      lacking.removeAll(owner == null ? List.of() : lacking(owner));
    } else if (selection.browsersNeeding(builtIn.mainModule()).isEmpty()) {
      lacking.clear();
    }
    return lacking.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Gap(
                use,
                "%s is missing in %s; %s"
                    .formatted(builtIn.name(), shown(lacking), wayOut(builtIn))));
  }

  private List<String> lacking(BuiltIn builtIn) {
    return FeatureSupport.exists(builtIn.mdnId())
        ? settings.browsers(host).lackingFeature(builtIn.mdnId())
        : List.of();
  }

  private String wayOut(BuiltIn builtIn) {
    for (String specifier : settings.polyfills().custom().keySet()) {
      if (settings.customFeatures(specifier).contains(builtIn.mdnId())) {
        return "import \"" + specifier + "\" to get its polyfill";
      }
    }
    if (!builtIn.stableModules().isEmpty()) {
      if (!settings.availableModules().contains(builtIn.mainModule())) {
        return "a newer core-js has it";
      }
      return settings.choice(host).detect()
          ? "import \"core-js/modules/%s\"".formatted(builtIn.mainModule())
          : "add \"%s\" to \"%s\""
              .formatted(builtIn.mainModule(), PolyfillSettings.choiceOption(host));
    }
    if (!builtIn.proposalModules().isEmpty()) {
      return "it is a proposal, which \"corejs\": {\"proposals\": true} supplies";
    }
    if (builtIn.mdnId().startsWith("javascript.") && !builtIn.owner().equals("Intl")) {
      return "core-js cannot supply it, so test for it before use or drop these targets";
    }
    return "test for it before use, or add a polyfill with \"%s\""
        .formatted(
            host.hasDocument() ? PolyfillSettings.additionalOption(host) : PolyfillSettings.CUSTOM);
  }

  private static String shown(List<String> browsers) {
    int more = browsers.size() - BROWSERS_SHOWN;
    return more <= 1
        ? String.join(", ", browsers)
        : String.join(", ", browsers.subList(0, BROWSERS_SHOWN)) + " and " + more + " more";
  }
}
