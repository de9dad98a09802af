package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.merge.BrowserNeeds;
import dev.weir.pipeline.policy.Integrity;
import dev.weir.pipeline.script.BrowserScripts;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.urls.Urls;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Writes the scripts of an app's gate for one page. Pages that are alike get the same files. */
final class GateScripts {
  private final SitePlan.Legacy legacy;
  private final Assets assets;
  private final String name;
  private final String sample;
  private final GatePlan plan;
  private String styles = "0";
  private final Set<String> ownFiles = new LinkedHashSet<>();

  private GateScripts(
      SitePlan.Legacy legacy, Assets assets, String name, String sample, GatePlan plan) {
    this.legacy = legacy;
    this.assets = assets;
    this.name = name;
    this.sample = sample;
    this.plan = plan;
  }

  /**
   * A gate with all three verdicts.
   *
   * @param checked the legacy files whose integrity is checked, if the page uses integrity
   */
  static GateScripts of(
      SitePlan plan, SitePlan.Legacy legacy, Assets assets, AddedTags tags, Set<String> checked) {
    Set<Syntax> syntax = EnumSet.noneOf(Syntax.class);
    syntax.addAll(legacy.needs().syntax());
    if (legacy.needs().moduleWorkers()) {
      // Chrome read a worker's type for years before it honoured it, which came with this syntax.
      syntax.add(Syntax.OPTIONAL_CHAINING);
    }
    String sample = plan.modernBuild() ? SyntaxSample.of(syntax) : "";
    String name = nameOf(legacy);
    String start =
        BrowserScripts.call(
            "gate/start.js",
            Code.string(name),
            Code.object(integrities(checked, legacy, tags)),
            String.valueOf(legacy.needs().pageImports()),
            legacy.twins().isEmpty() ? "0" : BrowserScripts.text("gate/twins.js"));
    List<String> starter = List.of(assets.add(legacy.folder(), "weir-start-legacy", start));
    return new GateScripts(
        legacy, assets, name, sample, new GatePlan(plan, legacy, assets, tags, starter));
  }

  /** A gate that only loads polyfills, for a script that runs before the public path is known. */
  static GateScripts early(SitePlan plan, SitePlan.Legacy legacy, Assets assets, AddedTags tags) {
    return new GateScripts(
        legacy,
        assets,
        nameOf(legacy) + "_early",
        "",
        new GatePlan(plan, legacy, assets, tags, List.of()));
  }

  /** Has the gate choose the style sheets too. */
  void choose(StyleSwitch sheets, AddedTags tags) {
    styles = sheets.choice(name, folder(), tags, code -> add("weir-styles-legacy", code));
  }

  /** The global that tells this app's gate and tags from those of another on the same page. */
  String name() {
    return name;
  }

  String folder() {
    return legacy.folder();
  }

  boolean hasTest() {
    return !sample.isEmpty();
  }

  /** The files that the gate may load, once its tags have been made. */
  List<String> loaded() {
    return Stream.concat(plan.files().stream(), ownFiles.stream()).toList();
  }

  /** How a gate runs its files where it cannot write tags for them, as code. */
  static String loaderOf(PageOptions.Gate form) {
    return switch (form) {
      case FILE, INLINE -> "0";
      case HASHES -> BrowserScripts.text("gate/load-by-hash.js");
      case EMBEDDED -> BrowserScripts.text("gate/load-embedded.js");
    };
  }

  String gate(PageOptions.Gate form) {
    String chooser =
        BrowserScripts.call("gate/choose.js", Code.string(name), plan.whole(), Code.string(sample));
    return BrowserScripts.call(
        "gate/gate.js",
        Code.string(name),
        plan.current(),
        hasTest() ? "1" : "0",
        "[" + add("weir-choose", chooser) + "]",
        plan.oldest(),
        loaderOf(form),
        styles);
  }

  /** The gate for tags that the page's own function adds. */
  String lateGate() {
    return BrowserScripts.call(
        "gate/late-gate.js",
        Code.string(name),
        plan.whole(),
        hasTest() ? add("weir-syntax", test()) : "0");
  }

  /** What a further tag of an inline gate runs. */
  String again() {
    return name + "()";
  }

  /** Tells the gate if it has got to its end. */
  String test() {
    BrowserNeeds needs = legacy.needs();
    String options = needs.syntax().contains(Syntax.IMPORT_ATTRIBUTES) ? ",o" : "";
    String importer =
        "self.__weir_import=(u,b,o)=>import(/^\\.{0,2}\\//.test(u)?new URL(u,b).href:u"
            + options
            + ");";
    return sample + (needs.pageImports() ? importer : "") + "self." + name + "&&" + name + "(1)";
  }

  private String add(String stem, String code) {
    String path = assets.add(folder(), stem, code);
    ownFiles.add(path);
    return plan.file(path);
  }

  private static Map<String, String> integrities(
      Set<String> checked, SitePlan.Legacy legacy, AddedTags tags) {
    Map<String, String> values = new TreeMap<>();
    for (String path : checked) {
      String integrity = tags.integrityOf(path);
      if (!integrity.isEmpty()) {
        values.put(Urls.relative(legacy.folder(), path), Code.string(integrity));
      }
    }
    return values;
  }

  private static String nameOf(SitePlan.Legacy legacy) {
    String identity =
        legacy.polyfills() + " " + legacy.standIns() + new TreeSet<>(legacy.needs().syntax());
    return "__weir_" + Integrity.shortHash(identity.getBytes(UTF_8));
  }
}
