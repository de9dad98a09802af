package dev.weir.pipeline.pages;

import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.html.PageDraft;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.policy.Policy;
import dev.weir.pipeline.site.AppUrls;
import dev.weir.pipeline.site.AppUrls.Spelling;
import dev.weir.pipeline.site.PathTiming;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides what a page gets so that a browser runs exactly one build, in the page's order. */
final class BuildSwitch {
  private final PageDraft draft;
  private final SitePlan plan;
  private final PageOptions options;
  private final AppUrls urls;
  private final Assets assets;
  private final List<PageScript> scripts;
  private final StyleSwitch styles;

  /** Whether the page is yet to get a gate for its style sheets. */
  private boolean unstyled;

  BuildSwitch(PageDraft draft, SitePlan plan, PageOptions options, AppUrls urls, Assets assets) {
    this.draft = draft;
    this.plan = plan;
    this.options = options;
    this.urls = urls;
    this.assets = assets;
    scripts = PageScript.in(draft, urls, options);
    styles = new StyleSwitch(draft, plan.styles(), urls);
    unstyled =
        !styles.tags().isEmpty()
            || (styles.hasFiles()
                && scripts.stream().anyMatch(it -> it.url() != null || it.isModule()));
  }

  /**
   * @param gatedHandlers the elements with a handler that must not run before the gate
   */
  void apply(List<Tag> gatedHandlers, CheckedEntries checkedEntries) {
    List<PageScript> entries =
        scripts.stream().filter(script -> script.isModule() && !script.source().isEmpty()).toList();
    SitePlan.Legacy legacy = plan.legacy();
    if (!plan.modernBuild()) {
      dropModernLinks();
    }
    ModernPolyfillTags polyfills =
        new ModernPolyfillTags(draft, plan.modernPolyfills(), options, assets, checkedEntries);
    boolean polyfilled = !entries.isEmpty() && !plan.modernPolyfills().isEmpty();
    if (polyfilled) {
      polyfills.add(entries, tagsLikeTheFirstFile());
    }
    if (legacy != null) {
      addGate(legacy, gatedHandlers);
    }
    if (unstyled) {
      addGateForStyles();
    }
    if (polyfilled) {
      polyfills.pinImports(entries.getFirst().tag());
    }
  }

  private void addGate(SitePlan.Legacy legacy, List<Tag> gatedHandlers) {
    List<PageScript> held = held(legacy);
    List<PageScript> gated =
        new ArrayList<>(
            scripts.stream()
                .filter(it -> legacy.gated().contains(it.source()) && !held.contains(it))
                .toList());
    addEarlyGate(legacy, gated);
    if (held.isEmpty() && gated.isEmpty() && gatedHandlers.isEmpty()) {
      return;
    }
    AddedTags tags = tagsLikeTheFirstFile();
    GateScripts code = GateScripts.of(plan, legacy, assets, tags, checked(legacy, held));
    PageOptions.Gate form = gateForm();
    boolean choosesStyles = unstyled && !PathTiming.waits(options);
    if (choosesStyles) {
      code.choose(styles, tags);
      unstyled = false;
    }
    for (PageScript script : held) {
      String twin = twinOf(script, legacy);
      if (twin != null) {
        String query = script.url() == null ? "" : script.url().suffix();
        script
            .tag()
            .with(
                "data-weir-entry", code.name() + " " + Urls.relative(code.folder(), twin) + query);
      }
    }
    GateTags gate = new GateTags(draft, code, tags, form);
    if (PathTiming.unordered(options)) {
      gate.holdForLateGate(held, plan.modernBuild());
    } else {
      place(gate, runsOf(held), gated, gatedHandlers, choosesStyles);
    }
    if (choosesStyles && !styles.blocking().isEmpty()) {
      draft.tags().stream()
          .filter(tag -> tag.has("data-weir-gate"))
          .findFirst()
          .ifPresent(tag -> tag.with("data-weir-sheets", styles.blocking()));
    }
    draft.gate =
        new PageDraft.Gate(form, code.loaded(), !held.isEmpty() || legacy.needs().pageImports());
  }

  private void place(
      GateTags gate,
      List<List<PageScript>> runs,
      List<PageScript> gated,
      List<Tag> handlers,
      boolean choosesStyles) {
    SortedMap<Integer, Runnable> steps = new TreeMap<>();
    // A gate that waits for the public path stands as late as it can.
    Stream<PageScript> first = PathTiming.waits(options) ? Stream.empty() : firstScript().stream();
    Stream.concat(first, gated.stream())
        .forEach(
            it ->
                steps.put(
                    it.element().start(),
                    () -> gate.ensure(it.tag().before, it.element().start())));
    for (List<PageScript> run : runs) {
      steps.put(
          run.getFirst().element().start(),
          plan.modernBuild() ? () -> gate.hold(run) : () -> gate.holdAlways(run));
    }
    Tag sheet = choosesStyles ? firstSheet().orElse(null) : null;
    if (sheet != null && steps.headMap(startOf(sheet)).isEmpty()) {
      steps.put(startOf(sheet), () -> gate.ensure(sheet.before, startOf(sheet)));
    }
    if (!handlers.isEmpty()) {
      Tag handler = handlers.getFirst();
      int start = Objects.requireNonNull(handler.original).start();
      if (steps.headMap(start + 1).isEmpty()) {
        // The element may stand where no script can, as in a drawing.
        List<Tag> place =
            draft.originals.stream()
                .filter(
                    tag ->
                        tag.original != null
                            && tag.original.inHead()
                            && tag.isLive()
                            && !tag.name.equals("title")
                            && tag.original.end() <= start)
                .reduce((_, later) -> later)
                .map(tag -> tag.after)
                .orElse(handler.before);
        steps.put(start - 1, () -> gate.ensure(place, start - 1));
      }
    }
    steps.values().forEach(Runnable::run);
  }

  private void addGateForStyles() {
    Optional<Tag> first =
        Stream.concat(firstSheet().stream(), firstScript().map(PageScript::tag).stream())
            .min(Comparator.comparingInt(BuildSwitch::startOf));
    // Tags that wait for the public path keep their order, so the gate can wait with the sheets.
    Tag model =
        styles.tags().stream().filter(tag -> tag.name.equals("link")).findFirst().orElse(null);
    AppUrls.Spelling url = model == null ? null : urls.spell(draft.page, model.url());
    AddedTags tags =
        model == null || url == null
            ? tagsLikeTheFirstFile()
            : new AddedTags(draft, model, url, assets, options.inlineScripts());
    int settled = settled();
    Tag governing =
        draft.originals.stream().filter(tag -> startOf(tag) == settled).findFirst().orElse(null);
    first
        .map(tag -> tag.before)
        .orElse(governing == null ? draft.last : governing.after)
        .addFirst(styles.ownGate(tags, assets, gateForm()));
  }

  private static int startOf(Tag tag) {
    return Objects.requireNonNull(tag.original).start();
  }

  private Optional<Tag> firstSheet() {
    int after = settled();
    return styles.tags().stream().filter(tag -> startOf(tag) > after).findFirst();
  }

  private Optional<PageScript> firstScript() {
    int after = settled();
    return scripts.stream().filter(script -> script.element().start() > after).findFirst();
  }

  /** Where the last of the page's charset, base and policy stands. The gate comes after them. */
  private int settled() {
    int settled = -1;
    for (Tag tag : draft.originals) {
      boolean governs =
          tag.name.equals("base")
              || (tag.name.equals("meta") && (tag.has("charset") || tag.has("http-equiv")));
      if (governs && tag.original != null && tag.original.inHead()) {
        settled = tag.original.start();
      }
    }
    return settled;
  }

  /** The tags that have legacy files, and the deferred ones that must not overtake those. */
  private List<PageScript> held(SitePlan.Legacy legacy) {
    List<PageScript> held = new ArrayList<>();
    boolean deferring = false;
    for (PageScript script : scripts) {
      boolean follows = deferring && script.tag().isDeferred();
      if (twinOf(script, legacy) != null || follows) {
        held.add(script);
        deferring |= script.tag().isDeferred();
      }
    }
    return held;
  }

  private static @Nullable String twinOf(PageScript script, SitePlan.Legacy legacy) {
    return (script.isModule() ? legacy.chunks() : legacy.twins()).get(script.source());
  }

  private List<List<PageScript>> runsOf(List<PageScript> held) {
    List<List<PageScript>> runs = new ArrayList<>();
    PageScript previous = null;
    for (PageScript script : held) {
      // These three characters end the swallowing at that script's own end.
      if (previous == null
          || previous.tag().text.contains("-->")
          || !draft
              .page
              .source()
              .units()
              .substring(previous.element().end(), script.element().start())
              .isBlank()) {
        runs.add(new ArrayList<>());
      }
      runs.getLast().add(script);
      previous = script;
    }
    return runs;
  }

  /** A file on the page's own origin cannot wait for polyfills from the public path. */
  private void addEarlyGate(SitePlan.Legacy legacy, List<PageScript> gated) {
    List<PageScript> early =
        gated.stream()
            .filter(it -> it.url() != null && PathTiming.loadsAtOnce(options, it.tag()))
            .toList();
    if (!early.isEmpty() && !legacy.polyfills().isEmpty()) {
      PageScript first = early.getFirst();
      AddedTags tags =
          new AddedTags(draft, first.tag(), Objects.requireNonNull(first.url()), assets, false);
      new GateTags(
              draft, GateScripts.early(plan, legacy, assets, tags), tags, PageOptions.Gate.FILE)
          .ensure(first.tag().before, first.element().start());
    }
    if (!legacy.needs().pageImports()) {
      gated.removeAll(early);
    }
  }

  /** The legacy twins of all that the page checks are checked too. */
  private Set<String> checked(SitePlan.Legacy legacy, List<PageScript> held) {
    Set<String> checked = new TreeSet<>(legacy.twins().values());
    held.stream()
        .map(script -> twinOf(script, legacy))
        .filter(Objects::nonNull)
        .forEach(checked::add);
    for (Tag tag : draft.originals) {
      Spelling url = tag.has("integrity") ? urls.spell(draft.page, tag.url()) : null;
      if (url != null && legacy.chunks().containsKey(url.file())) {
        checked.add(legacy.chunks().get(url.file()));
      }
    }
    return checked;
  }

  private PageOptions.Gate gateForm() {
    boolean hashesOnly =
        draft.originals.stream()
            .filter(Policy::isPolicy)
            .anyMatch(meta -> new Policy(meta).blocksTags());
    return hashesOnly && options.inlineScripts() && !assets.areEmbedded()
        ? PageOptions.Gate.HASHES
        : options.gate();
  }

  /** Removes what only modules need, and what a page opened from disk cannot use. */
  private void dropModernLinks() {
    for (Tag tag : draft.originals) {
      Spelling url = tag.url().isEmpty() ? null : urls.spell(draft.page, tag.url());
      if (url == null) {
        continue;
      }
      if (tag.isLink("modulepreload")
          || ((tag.isLink("preload") || tag.isLink("prefetch"))
              && plan.legacyChunks().containsKey(url.file()))) {
        tag.removed = true;
      } else if (url.prefix().startsWith(".")
          && !Urls.isExternal(AppUrls.baseOf(draft.page))
          && (tag.name.equals("script") || tag.isLink("stylesheet"))) {
        tag.attributes.remove("crossorigin");
      }
    }
  }

  /** Modules are the best model: a classic script may be served apart from the bundler's files. */
  private AddedTags tagsLikeTheFirstFile() {
    return scripts.stream()
        .filter(
            it -> it.url() != null && (it.isModule() || !PathTiming.loadsAtOnce(options, it.tag())))
        .min(Comparator.comparing(script -> !script.isModule()))
        .map(
            it ->
                new AddedTags(
                    draft,
                    it.tag(),
                    Objects.requireNonNull(it.url()),
                    assets,
                    options.inlineScripts()))
        .orElseGet(
            () ->
                new AddedTags(
                    draft,
                    new Tag("script"),
                    urls.spellLike(draft.page),
                    assets,
                    options.inlineScripts()));
  }
}
