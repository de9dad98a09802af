package dev.weir.pipeline.polyfill;

import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.Candidates;
import dev.weir.compiler.builtins.EntryPoints;
import dev.weir.compiler.chunk.Use;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Chooses the core-js modules of one polyfill chunk, and remembers why. */
final class Selection {
  static final String LOADER = "SystemJS";

  private static final List<String> FOR_LOADER = List.of("es.array.iterator", "es.promise");

  /** What core-js's entry points bring along, though these built-ins work without it. */
  private static final Map<String, Set<String>> COMPANIONS =
      Map.of(
          "JSON.stringify", Set.of("es.date.to-iso-string", "es.date.to-json"),
          "Promise", Set.of("es.aggregate-error"),
          "Symbol", Set.of("es.array.concat"),
          "URL",
              Set.of(
                  "web.url-search-params.delete",
                  "web.url-search-params.has",
                  "web.url-search-params.size"));

  private final Host host;
  private final PolyfillSettings settings;
  private final Candidates candidates;
  private final WebSelection web;
  private final boolean hasIterators;
  private final Set<String> available;
  private final NewerModules newer;
  private final Set<String> forced = new HashSet<>();
  private final Map<String, List<String>> browsers = new HashMap<>();
  private final Map<String, Set<String>> reasons = new HashMap<>();
  private final Map<String, Set<String>> excluded = new TreeMap<>();

  Selection(Host host, Demand demand, PackageScript packages, PolyfillSettings settings) {
    this.host = host;
    this.settings = settings;
    available = settings.availableModules();
    newer = new NewerModules(settings.coreJs(), available);
    settings.polyfills().usePolyfill().forEach(name -> forced.add(Configurator.key(name)));
    Set<String> uses = demand.uses(Use.Kind.PLAIN, Use.Kind.GUARDED);
    Set<String> named = new HashSet<>(uses);
    packages.uses().values().forEach(named::addAll);
    candidates = new Candidates(named);
    hasIterators =
        named.stream()
            .anyMatch(
                use -> use.equals(Candidates.ITERATOR_PASSED_ON) || use.startsWith("Iterator"));
    web = new WebSelection(host, demand, packages, settings);
    web.polyfills()
        .forEach(
            (polyfill, features) ->
                polyfill
                    .builtIns()
                    .forEach(
                        use ->
                            features.forEach(
                                it -> web.reasons(it).forEach(reason -> addUse(use, reason)))));

    if (settings.detectsUses(host)) {
      uses.forEach(use -> addUse(use, use));
      newer.undetectable().forEach(module -> addIfNeeded(module, "a core-js newer than weir"));
      packages.uses().forEach((name, own) -> own.forEach(use -> addUse(use, name)));
    }
    if (settings.suppliesBuiltIns(host)) {
      if (settings.choice(host).detect()) {
        demand.helperUses().forEach(use -> addUse(use, use));
      }
      if (host.loadsModules()) {
        FOR_LOADER.forEach(module -> addIfNeeded(module, LOADER));
        if (forced.contains(Configurator.key("Promise"))) {
          add("es.promise", LOADER);
        }
      }
      settings.includedModules().forEach(module -> add(module, "include"));
    }
    for (String name : settings.choice(host).listed()) {
      settings.listedModules(host, name).forEach(m -> add(m, PolyfillSettings.choiceOption(host)));
    }
    for (String specifier : settings.additional(host)) {
      entryModules(specifier).forEach(m -> add(m, PolyfillSettings.additionalOption(host)));
    }
    for (String specifier : demand.uses(Use.Kind.IMPORTED)) {
      entryModules(specifier).forEach(module -> addIfNeeded(module, specifier));
    }
  }

  /** The chosen modules, in core-js's order. */
  List<String> modules() {
    return EntryPoints.among(settings.coreJs().modules(), reasons.keySet());
  }

  boolean supplies(BuiltIn builtIn) {
    return reasons.containsKey(builtIn.mainModule())
        || (newer.hasPromoted(builtIn) && settings.detectsUses(host));
  }

  /** The uses, imports, packages and options that call for a chosen module. */
  List<String> reasons(String module) {
    return List.copyOf(reasons.getOrDefault(module, Set.of()));
  }

  /** The modules that {@code exclude} has kept out, with what called for them. */
  Map<String, Set<String>> excluded() {
    return excluded;
  }

  List<String> browsersNeeding(String module) {
    return browsers.computeIfAbsent(
        module, _ -> settings.coreJs().needing(module, settings.browsers(host)));
  }

  /** Whether an option asks for a chosen module, where no use does. */
  boolean isAskedFor(String module) {
    return !forced.isEmpty()
        || reasons(module).stream()
            .anyMatch(
                reason ->
                    reason.equals("include")
                        || reason.equals(PolyfillSettings.choiceOption(host))
                        || reason.equals(PolyfillSettings.additionalOption(host)));
  }

  WebSelection web() {
    return web;
  }

  Candidates candidates() {
    return candidates;
  }

  private List<String> entryModules(String specifier) {
    return Objects.requireNonNullElse(
        EntryPoints.modules(specifier, settings.coreJs()::entries), List.of());
  }

  private void addUse(String use, String reason) {
    for (BuiltIn builtIn : candidates.of(use)) {
      if (Candidates.isVague(use) && builtIn.owner().equals("Iterator") && !hasIterators) {
        continue;
      }
      List<String> modules =
          newer.hasPromoted(builtIn)
              ? NewerModules.promoted(builtIn)
              : builtIn.modules(settings.polyfills().proposals());
      modules.stream()
          .filter(module -> !onlyComesAlong(module, builtIn))
          .forEach(module -> addIfNeeded(module, reason));
      if (!forced.isEmpty() && forced.contains(Configurator.key(builtIn.name()))) {
        add(builtIn.mainModule(), reason);
      }
    }
  }

  private static boolean onlyComesAlong(String module, BuiltIn builtIn) {
    return !module.equals(builtIn.mainModule())
        && COMPANIONS.getOrDefault(builtIn.name(), Set.of()).contains(module);
  }

  private void addIfNeeded(String module, String reason) {
    if (available.contains(module) && !browsersNeeding(module).isEmpty()) {
      add(module, reason);
    }
  }

  private void add(String module, String reason) {
    if (available.contains(module)) {
      (settings.isExcluded(module) ? excluded : reasons)
          .computeIfAbsent(module, _ -> new TreeSet<>())
          .add(reason);
    }
  }
}
