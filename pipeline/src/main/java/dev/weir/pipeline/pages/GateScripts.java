package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.merge.BrowserNeeds;
import dev.weir.pipeline.policy.Integrity;
import dev.weir.pipeline.script.BrowserScripts;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Writes the scripts of an app's gate for one page. Pages that are alike get the same files. */
final class GateScripts {
  /** Throwing from the getter keeps the worker from being made. Trusted Types came later. */
  private static final String MODULE_WORKERS =
      "(self.trustedTypes||function(){try{new Worker(\"\",{get type(){throw h}})}catch(e){return e===h}}())";

  private final SitePlan plan;
  private final SitePlan.Legacy legacy;
  private final Assets assets;
  private final AddedTags tags;
  private final String name;
  private final String sample;
  private final List<String> legacyFiles;
  private final List<String> polyfillFiles = new ArrayList<>();

  private GateScripts(
      SitePlan plan,
      SitePlan.Legacy legacy,
      Assets assets,
      AddedTags tags,
      String name,
      String sample) {
    this.plan = plan;
    this.legacy = legacy;
    this.assets = assets;
    this.tags = tags;
    this.name = name;
    this.sample = sample;
    legacyFiles = new ArrayList<>(legacy.polyfills());
    if (legacy.polyfillsOnly().length > 0) {
      String code =
          BrowserScripts.text("gate/leave.js") + new String(legacy.polyfillsOnly(), UTF_8);
      polyfillFiles.add(assets.add(legacy.folder(), "weir-polyfills", code));
    }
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
    GateScripts gate = new GateScripts(plan, legacy, assets, tags, nameOf(legacy), sample);
    String start =
        BrowserScripts.call(
            "gate/start.js",
            Code.string(gate.name),
            Code.object(gate.integrities(checked)),
            String.valueOf(legacy.needs().pageImports()));
    gate.legacyFiles.add(assets.add(legacy.folder(), "weir-start-legacy", start));
    return gate;
  }

  /** A gate that only loads polyfills, for a script that runs before the public path is known. */
  static GateScripts early(SitePlan plan, SitePlan.Legacy legacy, Assets assets, AddedTags tags) {
    return new GateScripts(plan, legacy, assets, tags, nameOf(legacy) + "_early", "");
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

  /** The files that the gate may load. */
  List<String> loaded() {
    return Stream.concat(legacyFiles.stream(), polyfillFiles.stream()).toList();
  }

  String gate(boolean byHash) {
    String loader = byHash ? BrowserScripts.text("gate/load-by-hash.js") : "0";
    return BrowserScripts.call("gate/gate.js", Code.string(name), plan(sample), loader);
  }

  /** The gate for tags that the page's own function adds. */
  String lateGate() {
    String test = hasTest() ? file(assets.add(folder(), "weir-syntax", test())) : "0";
    return BrowserScripts.call("gate/late-gate.js", Code.string(name), plan(""), test);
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

  private String plan(String testedInFrame) {
    BrowserNeeds needs = legacy.needs();
    List<String> conditions = new ArrayList<>();
    if (!needs.workerBuiltIns().isEmpty()) {
      conditions.add(Code.array(needs.workerBuiltIns()) + ".every(h)");
    }
    if (!tags.isInUtf8() && !needs.builtIns().isEmpty()) {
      // Old WebKit reads modules in the page's encoding, and legacy chunks are ASCII.
      conditions.add(Code.array(needs.builtIns()) + ".every(h)");
    }
    if (needs.moduleWorkers()) {
      conditions.add(MODULE_WORKERS);
    }
    String runs =
        !plan.modernBuild() ? "0" : conditions.isEmpty() ? "1" : String.join("&&", conditions);
    return "{runs:function(h){return %s},sample:%s,builtIns:%s,polyfills:%s,legacy:%s}"
        .formatted(
            runs,
            Code.string(testedInFrame),
            Code.array(needs.builtIns()),
            files(polyfillFiles),
            files(legacyFiles));
  }

  private String files(List<String> files) {
    return files.stream().map(this::file).collect(joining(",", "[", "]"));
  }

  /** Its URL from the gate's folder and, if the page uses that, its integrity. */
  private String file(String path) {
    String url = Urls.relative(folder(), path).replaceFirst("^\\./", "");
    String integrity = tags.integrityOf(path);
    return Code.array(integrity.isEmpty() ? List.of(url) : List.of(url, integrity));
  }

  private Map<String, String> integrities(Set<String> checked) {
    Map<String, String> values = new TreeMap<>();
    for (String path : checked) {
      String integrity = tags.integrityOf(path);
      if (!integrity.isEmpty()) {
        values.put(Urls.relative(folder(), path), Code.string(integrity));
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
