package dev.weir.pipeline.polyfill;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.compiler.builtins.EntryPoints;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.PolyfillImports;
import dev.weir.compiler.chunk.PolyfillImports.Mode;
import dev.weir.compiler.chunk.PolyfillImports.Supplier;
import dev.weir.config.ConfigException;
import dev.weir.config.Spelling;
import dev.weir.config.options.Options;
import dev.weir.config.options.PolyfillOptions;
import dev.weir.config.options.PolyfillOptions.Choice;
import dev.weir.config.options.PolyfillOptions.UseBuiltIns;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.config.support.Targets;
import dev.weir.config.targets.AppTargets;
import dev.weir.pipeline.lookup.Packed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The options and targets of an app, as they bear on its polyfills. */
public final class PolyfillSettings {
  static final String CUSTOM = "customPolyfills";

  private final Options options;
  private final AppTargets targets;
  private final String fingerprint;

  private PolyfillSettings(Options options, AppTargets targets) {
    this.options = options;
    this.targets = targets;
    Packed.Writer out =
        new Packed.Writer().bytes(encode(options.polyfills())).flag(options.renderLegacyChunks());
    out.flag(options.renderModernChunks())
        .text(targets.legacy().toString())
        .text(targets.modernPolyfills().toString());
    out.texts(targets.includedModules())
        .texts(targets.excludedModules())
        .text(targets.coreJs().toString());
    fingerprint = new String(out.toBytes(), ISO_8859_1);
  }

  static byte[] encode(PolyfillOptions options) {
    Packed.Writer out = new Packed.Writer();
    out.list(
        List.of(options.legacy(), options.modern()),
        choice -> out.flag(choice.detect()).texts(choice.listed()));
    out.texts(options.additionalLegacy()).texts(options.additionalModern());
    out.flag(options.externalSystemJs())
        .optional(options.useBuiltIns(), mode -> out.text(mode.name()));
    out.optional(options.coreJsVersion(), out::text).flag(options.proposals()).flag(options.pure());
    out.texts(options.useNative())
        .texts(options.usePolyfill())
        .texts(options.useFeatureDetection());
    out.list(
        options.custom().entrySet(),
        custom ->
            out.text(custom.getKey())
                .texts(custom.getValue().features())
                .list(
                    custom.getValue().packages(),
                    it -> out.text(it.packageName()).textMap(it.definitions())));
    out.flag(options.webApis().byUse())
        .list(
            options.webApis().named().entrySet(),
            named -> out.text(named.getKey()).flag(named.getValue()));
    return out.toBytes();
  }

  /**
   * Checks the options. It is quick, unless they list polyfills.
   *
   * @throws ConfigException if they name a polyfill or a package that does not exist
   */
  public static PolyfillSettings of(Options options, AppTargets targets) {
    PolyfillSettings settings = new PolyfillSettings(options, targets);
    for (Host host : List.of(Host.PAGE, Host.MODERN_PAGE)) {
      for (String name : settings.choice(host).listed()) {
        settings.listedModules(host, name);
      }
      for (String specifier : settings.additional(host)) {
        if (EntryPoints.modules(specifier, targets.coreJs()::entries) == null) {
          PackageRequest.of(options, additionalOption(host), specifier, Map.of());
        }
      }
    }
    options.polyfills().custom().keySet().forEach(settings::customPackages);
    Configurator.check(options, targets.coreJs());
    return settings;
  }

  /**
   * What the chunks of a build do with imports of polyfills: they leave them to polyfill chunks.
   */
  public PolyfillImports forBuild() {
    Map<String, List<Supplier>> custom = new HashMap<>();
    polyfills().custom().keySet().forEach(specifier -> custom.put(specifier, List.of()));
    Mode mode = polyfills().useBuiltIns() == UseBuiltIns.OFF ? Mode.HOIST_CUSTOM : Mode.HOIST;
    return new PolyfillImports(mode, List.of(), List.of(), false, custom);
  }

  /** What stand-alone files do: they import what the targets need. */
  public PolyfillImports forTranspile() {
    Map<String, List<Supplier>> custom = new HashMap<>();
    polyfills()
        .custom()
        .forEach(
            (specifier, polyfill) ->
                custom.put(
                    specifier,
                    lackingCustom(Host.PAGE, specifier).isEmpty()
                        ? List.of()
                        : polyfill.packages().stream()
                            .map(item -> new Supplier(item.packageName(), item.definitions()))
                            .toList()));
    Mode mode =
        switch (Objects.requireNonNullElse(polyfills().useBuiltIns(), UseBuiltIns.OFF)) {
          case USAGE -> Mode.USAGE;
          case ENTRY -> Mode.ENTRY;
          case OFF -> Mode.KEEP;
        };
    if (mode == Mode.KEEP && !polyfills().pure()) {
      return new PolyfillImports(mode, List.of(), List.of(), false, custom);
    }
    Set<String> available = availableModules();
    Map<Boolean, List<String>> needed =
        coreJs().modules().stream()
            .filter(available::contains)
            .filter(
                module ->
                    targets.includedModules().contains(module)
                        || !coreJs().needing(module, targets.legacy()).isEmpty())
            .collect(Collectors.partitioningBy(this::isExcluded));
    return new PolyfillImports(
        polyfills().pure() ? Mode.PURE : mode,
        needed.getOrDefault(false, List.of()),
        needed.getOrDefault(true, List.of()),
        polyfills().proposals(),
        custom);
  }

  Options options() {
    return options;
  }

  PolyfillOptions polyfills() {
    return options.polyfills();
  }

  CoreJsCompat coreJs() {
    return targets.coreJs();
  }

  Targets browsers(Host host) {
    return host.isModern() ? targets.modernPolyfills() : targets.legacy();
  }

  List<String> includedModules() {
    return targets.includedModules();
  }

  boolean isExcluded(String module) {
    return targets.excludedModules().contains(module);
  }

  /** The modules of the installed core-js or, if it is older, of {@code corejs.version}. */
  Set<String> availableModules() {
    Set<String> modules = new HashSet<>(coreJs().modulesOf(coreJs().coreJsVersion()));
    String version = polyfills().coreJsVersion();
    if (version != null) {
      modules.retainAll(new HashSet<>(coreJs().modulesOf(version)));
    }
    return modules;
  }

  Choice choice(Host host) {
    return host.isModern() ? polyfills().modern() : polyfills().legacy();
  }

  static String choiceOption(Host host) {
    return host.isModern() ? "modernPolyfills" : "polyfills";
  }

  /** Whether the user has left the host's built-ins to weir, in whole or in part. */
  boolean suppliesBuiltIns(Host host) {
    Choice choice = choice(host);
    return choice.detect() ? polyfills().useBuiltIns() != UseBuiltIns.OFF : !choice.isOff();
  }

  /** With a legacy build, the gate sees to browsers that run the modern one. */
  boolean suppliesWebApis(Host host) {
    return polyfills().webApis().byUse()
        && detectsUses(host)
        && host.isModern() != options.renderLegacyChunks();
  }

  /** Whether chunks can leave a regular expression to the polyfills. */
  public boolean suppliesPatterns() {
    return suppliesWebApis(options.renderLegacyChunks() ? Host.PAGE : Host.MODERN_PAGE)
        && polyfills().webApis().named().entrySet().stream()
            .noneMatch(
                named -> !named.getValue() && WebFeatures.named(named.getKey()).isAboutPatterns());
  }

  boolean detectsUses(Host host) {
    return choice(host).detect()
        && suppliesBuiltIns(host)
        && polyfills().useBuiltIns() != UseBuiltIns.ENTRY;
  }

  /** The modules behind {@code es/map} or {@code es.promise.finally}. */
  List<String> listedModules(Host host, String name) {
    String prefix = name.contains(".") && !name.contains("/") ? "core-js/modules/" : "core-js/";
    List<String> modules =
        EntryPoints.modules(name.startsWith("core-js") ? name : prefix + name, coreJs()::entries);
    if (modules != null) {
      return modules;
    }
    List<String> known = new ArrayList<>(coreJs().modules());
    coreJs().entries().keySet().forEach(entry -> known.add(entry.replace("core-js/", "")));
    throw options
        .origins()
        .error(
            choiceOption(host),
            name,
            "\"%s\" is no module or entry point of core-js.%s"
                .formatted(name, Spelling.suggest(name, known)));
  }

  List<String> additional(Host host) {
    if (!host.hasDocument()) {
      return List.of();
    }
    return host.isModern() ? polyfills().additionalModern() : polyfills().additionalLegacy();
  }

  static String additionalOption(Host host) {
    return host.isModern() ? "additionalModernPolyfills" : "additionalLegacyPolyfills";
  }

  /**
   * The targets that lack one of a custom polyfill's features; none if there is no such polyfill.
   */
  List<String> lackingCustom(Host host, String specifier) {
    Set<String> lacking = new TreeSet<>();
    for (String feature : customFeatures(specifier)) {
      lacking.addAll(browsers(host).lackingWholeFeature(feature));
    }
    return List.copyOf(lacking);
  }

  List<String> customFeatures(String specifier) {
    PolyfillOptions.Custom custom = polyfills().custom().get(specifier);
    return custom == null ? List.of() : custom.features();
  }

  List<PackageRequest> customPackages(String specifier) {
    return Objects.requireNonNull(polyfills().custom().get(specifier)).packages().stream()
        .map(item -> PackageRequest.of(options, CUSTOM, item.packageName(), item.definitions()))
        .toList();
  }

  /** What is lowered in packages. */
  Lowering lowering(Host host) {
    return Lowering.of(
        (host.isModern() ? targets.modernTransforms() : targets.legacyTransforms()).keySet(),
        false,
        false);
  }

  /** All that polyfill chunks depend on, besides the code of packages. */
  public String fingerprint() {
    return fingerprint;
  }
}
