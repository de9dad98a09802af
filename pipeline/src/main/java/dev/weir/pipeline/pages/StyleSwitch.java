package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.html.PageDraft;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.policy.Integrity;
import dev.weir.pipeline.script.BrowserScripts;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.site.AppUrls;
import dev.weir.pipeline.styles.StylePlan;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the scripts that give a page its legacy style sheets, one for each set of them. */
final class StyleSwitch {
  /**
   * In characters. Up to this, all pages share the rules for all style elements, and so their gate.
   */
  private static final int MOST_SHARED = 100_000;

  private final PageDraft draft;
  private final StylePlan plan;
  private final AppUrls urls;
  private final List<Tag> switched;

  StyleSwitch(PageDraft draft, StylePlan plan, AppUrls urls) {
    this.draft = draft;
    this.plan = plan;
    this.urls = urls;
    switched =
        plan.sets().isEmpty() ? List.of() : draft.originals.stream().filter(this::hasTwin).toList();
  }

  /** The page's own links and style elements. */
  List<Tag> tags() {
    return switched;
  }

  private boolean hasTwin(Tag tag) {
    return tag.isLive()
        && (tag.name.equals("style")
            ? plan.sets().getFirst().inline().containsKey(StylePlan.keyOf(tag.text))
            : fileOf(tag) != null);
  }

  /** Whether a script could load a sheet that has a twin. */
  boolean hasFiles() {
    return plan.sets().stream().anyMatch(set -> !set.paths().isEmpty());
  }

  /** The files that hold up the first paint. */
  String blocking() {
    return tags().stream()
        .filter(
            tag ->
                tag.get("media").matches("(?i)|all|screen")
                    && !tag.isLink("alternate")
                    && !tag.has("disabled"))
        .map(this::fileOf)
        .filter(Objects::nonNull)
        .map(Urls::encode)
        .collect(Collectors.joining(" "));
  }

  /** An expression that gives the gate the files to load: none, or the one for this browser. */
  String choice(String gate, String folder, AddedTags tags, UnaryOperator<String> adder) {
    StringBuilder choice = new StringBuilder("function(){return");
    for (StylePlan.Twins set : plan.sets()) {
      String file = adder.apply(script(set, gate, folder, tags));
      choice
          .append("!(self.CSS&&CSS.supports&&")
          .append(String.join("&&", set.checks()))
          .append(")?[")
          .append(file)
          .append("]:");
    }
    return choice + "[]}";
  }

  private String script(StylePlan.Twins set, String gate, String folder, AddedTags tags) {
    Map<String, String> twins = new TreeMap<>();
    set.paths()
        .forEach(
            (file, twin) ->
                twins.put(
                    Urls.encode(file),
                    Code.array(List.of(Urls.encode(Urls.name(twin)), tags.integrityOf(twin)))));
    boolean shared =
        set.inline().values().stream().flatMap(List::stream).mapToInt(String::length).sum()
            <= MOST_SHARED;
    Set<String> own =
        tags().stream().map(tag -> StylePlan.keyOf(tag.text)).collect(Collectors.toSet());
    Map<String, String> inline = new TreeMap<>();
    set.inline()
        .forEach(
            (key, rules) -> {
              if (shared || own.contains(key)) {
                inline.put(key, Code.array(rules));
              }
            });
    return BrowserScripts.call(
        "gate/styles.js",
        Code.string(gate),
        Code.string(Urls.relative(folder + "gate", "")),
        Code.object(twins),
        Code.object(inline),
        Code.string(set.padding()));
  }

  private @Nullable String fileOf(Tag tag) {
    AppUrls.Spelling url = tag.isLink("stylesheet") ? urls.spell(draft.page, tag.url()) : null;
    return url != null && plan.sets().stream().anyMatch(set -> set.paths().containsKey(url.file()))
        ? url.file()
        : null;
  }

  /** A gate that does nothing else, for a page that has no other before its first paint. */
  Tag ownGate(AddedTags tags, Assets assets, PageOptions.Gate form) {
    List<String> files = new ArrayList<>();
    String folder =
        Urls.folder(plan.sets().getFirst().paths().keySet().stream().findFirst().orElse(""));
    String name = "__weir_" + Integrity.shortHash(plan.sets().toString().getBytes(UTF_8));
    String choice =
        choice(
            name,
            folder,
            tags,
            code -> {
              files.add(assets.add(folder, "weir-styles-legacy", code));
              return Code.array(
                  List.of(Urls.name(files.getLast()), tags.integrityOf(files.getLast())));
            });
    String code =
        BrowserScripts.call(
            "gate/styles-gate.js", Code.string(name), choice, GateScripts.loaderOf(form));
    Tag gate = tags.fromFile(code, folder, "weir-gate");
    if (form != PageOptions.Gate.FILE) {
      gate =
          draft
              .newScript()
              .like(gate, "crossorigin", "referrerpolicy")
              .with("data-weir-src", gate.url());
      gate.text = code;
    }
    PageDraft.Gate other = draft.gate;
    files.addAll(other == null ? List.of() : other.files());
    draft.gate = new PageDraft.Gate(form, files, other != null && other.loadsChunks());
    return gate.with("data-weir-sheets", blocking());
  }
}
