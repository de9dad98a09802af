package dev.weir.pipeline.polyfill;

import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.chunk.Use;
import dev.weir.config.support.FeatureSupport;
import dev.weir.config.support.Targets;
import dev.weir.pipeline.polyfill.SplitPolyfills.Check;
import dev.weir.pipeline.polyfill.SplitPolyfills.Conditions;
import dev.weir.pipeline.polyfill.SplitPolyfills.File;
import dev.weir.pipeline.polyfill.SplitPolyfills.Forecast;
import dev.weir.pipeline.polyfill.WebFeatures.Feature;
import dev.weir.pipeline.polyfill.WebFeatures.Kind;
import dev.weir.pipeline.script.BrowserScripts;
import dev.weir.pipeline.script.Code;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Splits the polyfills of an app's pages into files, each with the checks that call for it. */
final class Splitting {
  private static final List<Age> AGES = List.of(Age.values());
  private static final String STEM = "weir-polyfills-";

  /** Browsers with modules have URLs. core-js's are 20 kB, and mend only rare cases there. */
  private static final Set<String> TOO_LARGE = Set.of("web.url", "web.url-search-params");

  /** A check, and the row of the support data that says who fails it; empty if there is none. */
  private record Need(String code, String supportId, boolean insecure) {
    static Need of(Feature feature) {
      return new Need(feature.check(), feature.supportId(), feature.insecure());
    }

    static Need of(String path) {
      BuiltIn builtIn = BuiltIns.atPath(path);
      return new Need(Code.string(path), builtIn == null ? "" : builtIn.mdnId(), false);
    }

    boolean failsIn(Targets browsers) {
      return FeatureSupport.exists(supportId) && !browsers.lackingFeature(supportId).isEmpty();
    }

    Check check() {
      return new Check(
          code, insecure || !FeatureSupport.exists(supportId) || failsIn(Age.RECENT.first()));
    }
  }

  private final Assembly pages;
  private final Selection selection;
  private final PolyfillSettings settings;
  private final Requirements required;
  private final List<List<String>> modules;
  private final List<Set<Need>> ofAges =
      AGES.stream().<Set<Need>>map(_ -> new LinkedHashSet<>()).toList();
  private final Map<String, Set<Need>> ofWebFiles = new LinkedHashMap<>();
  private final Set<Need> ofOwn = new LinkedHashSet<>();
  private final Set<Need> forModernChunks = new LinkedHashSet<>();
  private final Set<Need> forTheseFiles = new LinkedHashSet<>();

  private Splitting(Assembly pages, Requirements required) {
    this.pages = pages;
    this.required = required;
    selection = pages.selection();
    settings = pages.settings();
    modules = AGES.stream().map(this::modulesFor).toList();
  }

  static SplitPolyfills of(Assembly pages, Selection workers, Requirements required) {
    Splitting splitting = new Splitting(pages, required);
    splitting.sortNeedsOfPages();
    splitting.addNeedsOf(workers);
    return splitting.files();
  }

  private List<String> modulesFor(Age age) {
    return selection.modules().stream()
        .filter(
            module ->
                selection.isAskedFor(module)
                    ? !settings.polyfills().usePolyfill().isEmpty() || needs(age, module)
                    : !TOO_LARGE.contains(module) && needs(age, module))
        .toList();
  }

  private boolean needs(Age age, String module) {
    return !settings.coreJs().needing(module, age.first()).isEmpty();
  }

  private void sortNeedsOfPages() {
    for (String path : required.builtIns()) {
      BuiltIn builtIn = BuiltIns.atPath(path);
      place(Need.of(path), builtIn == null ? "" : builtIn.mainModule());
    }
    WebSelection web = selection.web();
    web.polyfills()
        .forEach(
            (polyfill, features) ->
                features.forEach(
                    it ->
                        ofWebFiles
                            .computeIfAbsent(polyfill.file(), _ -> new LinkedHashSet<>())
                            .add(Need.of(it))));
    used(Kind.FAULT, selection).forEach(fault -> place(Need.of(fault), fault.remedy()));
    used(Kind.ONLY_IN_LEGACY, selection)
        .forEach(
            feature ->
                (feature.name().equals("URL") ? forTheseFiles : forModernChunks)
                    .add(Need.of(feature)));
    if (required.sharedAwait()) {
      forModernChunks.add(Need.of(WebFeatures.named("shared top-level await")));
    }
  }

  private void addNeedsOf(Selection workers) {
    required.workerBuiltIns().forEach(path -> forModernChunks.add(Need.of(path)));
    Stream.of(
            workers.web().polyfills().values().stream().flatMap(List::stream),
            used(Kind.FAULT, workers),
            used(Kind.ONLY_IN_LEGACY, workers))
        .flatMap(features -> features)
        .forEach(feature -> forModernChunks.add(Need.of(feature)));
  }

  private static Stream<Feature> used(Kind kind, Selection realm) {
    return WebFeatures.ALL.stream()
        .filter(feature -> feature.kind() == kind && !realm.web().usesOf(feature).isEmpty())
        .filter(feature -> kind != Kind.FAULT || !realm.reasons(feature.remedy()).isEmpty());
  }

  /** Who fails the check needs the last file that has the module, at the least. */
  private void place(Need need, String module) {
    int age = AGES.size() - 1;
    while (age >= 0 && !modules.get(age).contains(module)) {
      age--;
    }
    if (age >= 0) {
      ofAges.get(age).add(need);
    } else if (!selection.reasons(module).isEmpty()) {
      forTheseFiles.add(need);
    } else if (!pages.packages().code().isEmpty()) {
      ofOwn.add(need);
    }
  }

  /** By MDN's notes of partial support, for the built-ins that the app names outright. */
  private int faultyUntil() {
    List<BuiltIn> relied =
        pages.demand().uses(Use.Kind.PLAIN).stream()
            .map(BuiltIns::named)
            .filter(it -> it != null && FeatureSupport.exists(it.mdnId()))
            .toList();
    int last = -1;
    for (int age = 0; age < AGES.indexOf(Age.RECENT); age++) {
      Targets first = AGES.get(age).first();
      for (BuiltIn builtIn : relied) {
        boolean partly =
            !first
                .lackingFeature(builtIn.mdnId())
                .equals(first.lackingWholeFeature(builtIn.mdnId()));
        last = partly && modules.get(age).contains(builtIn.mainModule()) ? age : last;
      }
    }
    return last;
  }

  private SplitPolyfills files() {
    List<File> ages = new ArrayList<>();
    for (int age = 0; age < AGES.size(); age++) {
      // Ages that need the same share a file.
      String year = AGES.get(modules.indexOf(modules.get(age))).year();
      ages.add(file(year, pages.coreJs(modules.get(age)), ofAges.get(age)));
    }
    List<File> web = new ArrayList<>();
    ofWebFiles.forEach(
        (name, needs) ->
            web.add(
                file(
                    name,
                    selection.web().script(polyfill -> polyfill.file().equals(name)),
                    needs)));
    Merged loader = Merged.join(pages.helpers(), pages.ownPackages(), pages.loader());
    int faultyUntil = faultyUntil();
    Targets targets = settings.browsers(pages.host());
    List<Forecast> forecasts = new ArrayList<>();
    targets
        .oldest()
        .forEach(
            (engine, version) ->
                forecasts.add(
                    forecast(
                        targets.name(engine),
                        new Targets(List.of(), new TreeMap<>(Map.of(engine, version))),
                        ages,
                        faultyUntil)));
    return new SplitPolyfills(
        ages,
        faultyUntil,
        web,
        file("own", pages.ownPackages(), ofOwn),
        new File("weir-loader-legacy", loader.script(), namesIn(loader), List.of()),
        new Conditions(checks(forModernChunks), checks(forTheseFiles)),
        forecasts);
  }

  private static File file(String name, Merged content, Set<Need> needs) {
    Merged leave =
        content.script().bytes().length == 0
            ? Merged.NONE
            : Merged.of("", BrowserScripts.text("gate/leave.js"), List.of());
    return new File(
        STEM + name, Merged.join(leave, content).script(), namesIn(content), checks(needs));
  }

  private static List<String> namesIn(Merged content) {
    return content.pieces().stream().map(Merged.Piece::name).toList();
  }

  private static List<Check> checks(Set<Need> needs) {
    return needs.stream().map(Need::check).distinct().toList();
  }

  /** What {@code gate/files.js} will decide. */
  private Forecast forecast(String name, Targets browser, List<File> ages, int faultyUntil) {
    Predicate<Set<Need>> fails = needs -> needs.stream().anyMatch(need -> need.failsIn(browser));
    int age = (int) AGES.stream().takeWhile(it -> it.isReachedBy(browser)).count() - 1;
    if (age < 0 || fails.test(forTheseFiles)) {
      return new Forecast(name, true, true, List.of());
    }
    boolean mend = age <= faultyUntil;
    for (int older = 0; older < AGES.size(); older++) {
      if (fails.test(ofAges.get(older))) {
        mend = true;
        age = Math.min(age, older);
      }
    }
    boolean legacy =
        !settings.options().renderModernChunks()
            || fails.test(forModernChunks)
            || required.syntax().stream()
                .anyMatch(syntax -> !browser.lackingSyntax(syntax.id()).isEmpty());
    List<String> stems =
        new ArrayList<>(
            ofWebFiles.entrySet().stream()
                .filter(file -> fails.test(file.getValue()))
                .map(file -> STEM + file.getKey())
                .toList());
    boolean own =
        !legacy
            && !pages.packages().code().isEmpty()
            && (mend || !stems.isEmpty() || fails.test(ofOwn));
    if (mend || legacy || own) {
      stems.addFirst(ages.get(age).stem());
    }
    if (own || legacy) {
      stems.add(own ? STEM + "own" : "weir-loader-legacy");
    }
    return new Forecast(name, legacy, false, stems);
  }
}
