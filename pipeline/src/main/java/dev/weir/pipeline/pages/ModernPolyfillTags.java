package dev.weir.pipeline.pages;

import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.html.PageCode;
import dev.weir.pipeline.html.PageDraft;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.html.TemplateTags;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.site.AppUrls;
import dev.weir.pipeline.site.PathTiming;
import dev.weir.pipeline.urls.Urls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the modern polyfills run before a page's modules. */
record ModernPolyfillTags(
    PageDraft draft,
    List<String> polyfills,
    PageOptions options,
    Assets assets,
    CheckedEntries checkedEntries) {

  void add(List<PageScript> entries, AddedTags tags) {
    PageScript previous = null;
    for (PageScript entry : entries) {
      // A template may leave out the earlier entries.
      if (previous == null
          || draft.page.hasTemplateTags(
              /* start= */ previous.element().end(), /* end= */ entry.element().start())) {
        polyfills.forEach(
            file -> entry.tag().before.add(tags.module(file).with("data-weir-modern", "")));
      }
      if (entry.tag().has("async") || PathTiming.unordered(options)) {
        importFirst(entry, tags);
      }
      previous = entry;
    }
  }

  /**
   * A browser may fetch a module again, unchecked, when it is imported after its check has failed.
   */
  void pinImports(Tag firstEntry) {
    Map<String, String> pinned = new LinkedHashMap<>();
    for (Tag tag : draft.tags()) {
      if (tag.has("data-weir-modern") && tag.has("integrity")) {
        pinned.put(tag.url(), Code.string(tag.get("integrity")));
      }
    }
    // Elsewhere the page already ran imports that nothing had pinned.
    boolean pinnedBefore =
        draft.originals.stream()
            .anyMatch(
                tag ->
                    AddedTags.pinsImports(tag)
                        || (tag.script() == Tag.Script.MODULE && !tag.has("src")));
    if (!pinned.isEmpty() && pinnedBefore && options.inlineScripts()) {
      Tag map = draft.newScript().with("type", "importmap").with("data-weir-pins", "");
      map.text = "{\"integrity\":" + PageCode.object(pinned) + "}";
      firstEntry.before.addFirst(map);
    }
  }

  /** An entry that may run at any time imports them ahead of its own imports. */
  private void importFirst(PageScript entry, AddedTags tags) {
    Tag tag = entry.tag();
    AppUrls.Spelling url = entry.url();
    StringBuilder code = new StringBuilder();
    if (url == null) {
      polyfills.forEach(file -> code.append(importOf(tags.url(file))));
      tag.text = code + (tag.text.startsWith("#!") ? "//" : "") + tag.text;
      return;
    }
    polyfills.forEach(file -> code.append(importOf(Urls.relative(url.file(), file))));
    if (!tag.get("integrity").isBlank()) {
      checkedEntries.beginWith(url.file(), code.toString());
      return;
    }
    String query = TemplateTags.occurIn(url.suffix()) ? "" : url.suffix();
    code.append(importOf(Urls.relative(url.file(), url.file()) + query));
    String stem = Urls.name(url.file()).replaceFirst("\\.\\w+$", "") + "-guarded";
    String wrapper = assets.add(Urls.folder(url.file()), stem, code.toString());
    tag.before.addFirst(
        new Tag("link")
            .with("rel", "modulepreload")
            .with("href", url.of(url.file()) + query)
            .like(tag, "crossorigin", "referrerpolicy", "nonce", "fetchpriority"));
    tags.check(tag.with("src", url.of(wrapper) + url.suffix()), wrapper);
  }

  private static String importOf(String specifier) {
    return "import" + PageCode.string(specifier) + ";";
  }
}
