package dev.weir.pipeline.polyfill;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.chunk.PatternUses;
import dev.weir.compiler.chunk.Use;
import dev.weir.pipeline.polyfill.Merged.Piece;
import dev.weir.pipeline.polyfill.WebFeatures.Feature;
import dev.weir.pipeline.polyfill.WebFeatures.Kind;
import dev.weir.pipeline.polyfill.WebFeatures.Polyfill;
import dev.weir.pipeline.script.BrowserScripts;
import dev.weir.pipeline.script.Code;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses what one realm gets beyond core-js, and remembers why. */
final class WebSelection {
  private final Host host;
  private final PolyfillSettings settings;
  private final Set<String> relied;
  private final Set<String> mentioned;
  private final Map<Feature, Set<String>> reasons = new HashMap<>();

  WebSelection(Host host, Demand demand, PackageScript packages, PolyfillSettings settings) {
    this.host = host;
    this.settings = settings;
    relied = demand.uses(Use.Kind.PLAIN);
    relied.addAll(demand.helperUses());
    mentioned = demand.uses(Use.Kind.GUARDED);
    mentioned.addAll(relied);
    if (!settings.suppliesWebApis(host)) {
      if (settings.suppliesBuiltIns(host)) {
        // Vite's own code relies on it.
        Feature events = WebFeatures.named("Event constructor");
        add(events, usesOf(events));
      }
      return;
    }
    for (Feature feature : WebFeatures.ALL) {
      if (feature.kind() != Kind.POLYFILL) {
        continue;
      }
      if (settings.polyfills().webApis().named().getOrDefault(feature.name(), false)) {
        add(feature, List.of("webApis"));
      }
      if (!isTheUsers(feature, packages)) {
        add(feature, usesOf(feature));
      }
    }
  }

  /** The app's uses that call for a feature. */
  List<String> usesOf(Feature feature) {
    WebFeatures.Triggers triggers = feature.triggers();
    if (!triggers.with().isEmpty() && among(triggers.with(), mentioned).findAny().isEmpty()) {
      return List.of();
    }
    return Stream.concat(among(triggers.relied(), relied), among(triggers.mentioned(), mentioned))
        .distinct()
        .toList();
  }

  /** A member also counts on an object whose class is not known. */
  private static Stream<String> among(List<String> names, Set<String> uses) {
    return names.stream()
        .flatMap(
            name ->
                name.contains(BuiltIn.PROTOTYPE)
                    ? Stream.of(name, name.substring(name.lastIndexOf('.')))
                    : Stream.of(name))
        .filter(uses::contains);
  }

  /** The user's own polyfill runs later, and would stand back for weir's. */
  private static boolean isTheUsers(Feature feature, PackageScript packages) {
    return feature.triggers().relied().stream()
        .limit(1)
        .anyMatch(
            name -> {
              BuiltIn builtIn = BuiltIns.named(name);
              return builtIn != null
                  && (builtIn.isInherited()
                      ? packages.features().contains("api." + name.replace(BuiltIn.PROTOTYPE, "."))
                      : packages.supplies(builtIn));
            });
  }

  private void add(Feature feature, List<String> why) {
    Polyfill polyfill = feature.polyfill();
    if (why.isEmpty()
        || !settings.polyfills().webApis().named().getOrDefault(feature.name(), true)
        || (polyfill.forPages() && !host.hasDocument())
        || (lacking(feature).isEmpty() && !feature.insecure())) {
      return;
    }
    reasons.computeIfAbsent(feature, _ -> new TreeSet<>()).addAll(why);
    polyfill.needs().forEach(needed -> add(WebFeatures.named(needed), why));
  }

  private List<String> lacking(Feature feature) {
    return settings.browsers(host).lackingFeature(feature.supportId());
  }

  /** The chosen features by their polyfills, in the order in which those must run. */
  Map<Polyfill, List<Feature>> polyfills() {
    return WebFeatures.ALL.stream()
        .filter(reasons::containsKey)
        .collect(Collectors.groupingBy(Feature::polyfill, LinkedHashMap::new, Collectors.toList()));
  }

  Set<String> reasons(Feature feature) {
    return reasons.getOrDefault(feature, Set.of());
  }

  /**
   * Whether a chosen feature is the built-in, or brings it along as {@code CSS.escape} does {@code
   * CSS}.
   */
  boolean supplies(BuiltIn builtIn) {
    String name = builtIn.name().replace(BuiltIn.NEW, "");
    return reasons.keySet().stream()
        .flatMap(feature -> feature.triggers().relied().stream())
        .map(use -> use.replace(BuiltIn.NEW, ""))
        .anyMatch(
            use ->
                use.equals(name)
                    || (use.startsWith(name + ".") && !use.contains(BuiltIn.PROTOTYPE)));
  }

  /** Some of the polyfills, each of which runs only where its checks fail. */
  Merged script(Predicate<Polyfill> wanted) {
    StringBuilder code = new StringBuilder();
    List<Piece> pieces = new ArrayList<>();
    polyfills()
        .forEach(
            (polyfill, features) -> {
              if (wanted.test(polyfill)) {
                String checks = features.stream().map(Feature::check).collect(joining(","));
                String piece = "u([" + checks + "],function(){" + codeOf(polyfill) + "});";
                code.append(piece);
                pieces.add(
                    new Piece(
                        features.stream().map(Feature::name).collect(joining(", ")),
                        piece.getBytes(UTF_8).length,
                        features.stream()
                            .flatMap(it -> lacking(it).stream())
                            .distinct()
                            .sorted()
                            .toList(),
                        features.stream().flatMap(it -> reasons(it).stream()).distinct().toList()));
              }
            });
    String script =
        code.isEmpty()
            ? ""
            : "(function(u){" + code + "})(" + BrowserScripts.text("polyfills/unless.js") + ");\n";
    return Merged.of(script, pieces);
  }

  private String codeOf(Polyfill polyfill) {
    if (!polyfill.file().equals("unicode")) {
      return polyfill.code();
    }
    Map<String, String> table = new TreeMap<>();
    boolean named = relied.stream().anyMatch(use -> use.startsWith(PatternUses.PROPERTY));
    ChunkCompiler.unicodeProperties(named ? relied : List.of(PatternUses.PROPERTY))
        .forEach((names, bounds) -> table.put(names, Code.string(bounds)));
    return polyfill.code() + "(" + Code.object(table) + ")";
  }
}
