package dev.weir.pipeline.pages;

import static java.util.stream.Collectors.joining;

import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.polyfill.Age;
import dev.weir.pipeline.polyfill.SplitPolyfills;
import dev.weir.pipeline.polyfill.SplitPolyfills.Check;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the gate checks, and which files it then loads, as code. {@code gate/files.js} reads it. */
final class GatePlan {
  /** Throwing from the getter keeps the worker from being made. Trusted Types came later. */
  private static final Check MODULE_WORKERS =
      new Check(
          "function(r){try{self.trustedTypes?r=1:new Worker(\"\",{get type(){throw r=1}})}finally{return r}}",
          true);

  private static final Check NEVER = new Check("Boolean", true);

  private final SitePlan.Legacy legacy;
  private final SplitPolyfills split;
  private final AddedTags tags;
  private final List<String> starter;
  private final List<Check> runs;
  private final boolean embedded;
  private final Map<String, String> sharedUrls = new HashMap<>();

  /** Takes the file that starts the legacy build, if this gate has one. */
  GatePlan(
      SitePlan plan, SitePlan.Legacy legacy, Assets assets, AddedTags tags, List<String> starter) {
    this.legacy = legacy;
    this.split = legacy.choices().split();
    this.tags = tags;
    this.starter = starter;
    embedded = assets.areEmbedded();
    runs =
        new ArrayList<>(plan.modernBuild() ? split.conditions().forModernChunks() : List.of(NEVER));
    if (legacy.needs().moduleWorkers()) {
      runs.add(MODULE_WORKERS);
    }
    PageOptions.SharedPolyfills shared = assets.shared();
    if (shared != null) {
      legacy
          .choices()
          .shareable()
          .keySet()
          .forEach(path -> sharedUrls.put(path, shared.url() + Urls.name(path)));
    }
  }

  /** The checks by which a browser lacks nothing. Being recent vouches for most of the others. */
  String current() {
    Stream<Check> ofFiles =
        Stream.of(split.ages(), split.web(), List.of(split.own()))
            .flatMap(List::stream)
            .flatMap(file -> file.checks().stream());
    Stream<Check> all =
        Stream.of(runs.stream(), split.conditions().forTheseFiles().stream(), ofFiles)
            .flatMap(checks -> checks);
    return checks(
        Stream.concat(
                Stream.of(new Check(Code.string(Age.RECENT.probe()), true)),
                all.filter(Check::recent))
            .toList());
  }

  /** The files for a browser without modules. */
  String oldest() {
    return list(Stream.concat(legacy.polyfills().stream(), starter.stream()).map(this::file));
  }

  String whole() {
    Stream<String> loader = Stream.ofNullable(legacy.choices().paths().get(split.loader().stem()));
    Map<String, String> members = new LinkedHashMap<>();
    members.put("runs", checks(runs));
    members.put("split", checks(embedded ? List.of(NEVER) : split.conditions().forTheseFiles()));
    members.put("probes", Code.array(Stream.of(Age.values()).skip(1).map(Age::probe).toList()));
    members.put("faultyUntil", String.valueOf(split.faultyUntil()));
    members.put("ages", list(split.ages().stream().map(this::group)));
    members.put("web", list(split.web().stream().map(this::group)));
    members.put("own", group(split.own()));
    members.put("legacy", list(Stream.concat(loader, starter.stream()).map(this::file)));
    members.put("oldest", oldest());
    // Old WebKit reads modules in the page's encoding, and legacy chunks are ASCII.
    members.put("legacyIfLacking", tags.isInUtf8() ? "0" : "1");
    return Code.object(members);
  }

  List<String> files() {
    return Stream.of(
            legacy.polyfills(),
            embedded ? List.<String>of() : legacy.choices().paths().values(),
            starter)
        .flatMap(Collection::stream)
        .toList();
  }

  /** Its URL from the gate's folder and, if the page uses that, its integrity. */
  String file(String path) {
    String url =
        sharedUrls.getOrDefault(
            path, Urls.relative(legacy.folder(), path).replaceFirst("^\\./", ""));
    String integrity = tags.integrityOf(path);
    return Code.array(integrity.isEmpty() ? List.of(url) : List.of(url, integrity));
  }

  private String group(SplitPolyfills.File file) {
    String path = legacy.choices().paths().get(file.stem());
    return "[" + checks(file.checks()) + (path == null ? "" : "," + file(path)) + "]";
  }

  private static String checks(List<Check> checks) {
    return list(checks.stream().map(Check::code).distinct());
  }

  private static String list(Stream<String> items) {
    return items.collect(joining(",", "[", "]"));
  }
}
