package dev.weir.pipeline.pages;

import dev.weir.config.PageOptions;
import dev.weir.config.PageOptions.PublicPath;
import dev.weir.pipeline.pages.AppUrls.Spelling;
import dev.weir.pipeline.script.Code;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** Collects the files that a {@link SitePlan} changes. */
final class SiteWriter {
  private final SitePlan plan;
  private final PageOptions options;
  private final AppUrls urls;
  private final Function<String, byte[]> reader;
  private final Assets assets;
  private final CheckedEntries checkedEntries;
  private final List<PageDraft> drafts = new ArrayList<>();
  private final Map<String, byte[]> pages = new TreeMap<>();
  private final Set<String> cspHashes = new TreeSet<>();
  private final Set<PageWarning> warnings;

  SiteWriter(
      SitePlan plan,
      PageOptions options,
      AppUrls urls,
      Function<String, byte[]> reader,
      List<PageWarning> earlier) {
    this.reader = reader;
    this.plan = plan;
    this.options = options;
    this.urls = urls;
    this.assets = new Assets(plan.written());
    this.checkedEntries = new CheckedEntries(assets, urls, reader);
    this.warnings = new LinkedHashSet<>(earlier);
  }

  void stylesheet(String file) {
    PublicPath path = options.publicPath();
    if (path == null) {
      return;
    }
    SourceText source = SourceText.of(reader.apply(file));
    String message =
        "\""
            + path.placeholder()
            + "\" stays here, because it does not begin a url() or an @import";
    String css =
        Stylesheet.relativise(
            source,
            path.placeholder(),
            Urls.relative(file, ""),
            position -> warnings.add(new PageWarning(file, source.line(position), message)));
    if (!css.equals(source.units())) {
      assets.put(file, source.toBytes(css));
    }
  }

  void page(Page page, List<Snippet> snippets) {
    begin(new PageDraft(page, false), snippets);
  }

  void serverTags(ServerEntry entry) {
    begin(new PageDraft(entry.asPage(urls.baseForServers()), true), List.of());
  }

  /** Finishes the pages and manifests, which hold the hashes of all else. */
  SiteOutput finish(List<Manifest> manifests) {
    checkedEntries.write();
    for (PageDraft draft : drafts) {
      String units = complete(draft);
      SourceText source = draft.page.source();
      if (draft.fragment || !units.equals(source.units())) {
        pages.put(draft.page.path(), source.toBytes(units));
      }
    }
    for (Manifest manifest : manifests) {
      manifest.withLegacyChunks(plan, assets).ifPresent(json -> pages.put(manifest.path(), json));
    }
    return new SiteOutput(assets.own(), pages, List.copyOf(cspHashes), List.copyOf(warnings));
  }

  private void begin(PageDraft draft, List<Snippet> snippets) {
    IdentityHashMap<Element, Tag> tags = new IdentityHashMap<>();
    for (Tag tag : draft.originals) {
      tags.put(tag.original, tag);
      if (tag.script() == Tag.Script.MODULE && tag.original != null && !tag.has("src")) {
        String code = plan.inlineCode().get(draft.page.nameOf(tag.original));
        if (code != null) {
          code = PageCode.inScriptElement(code);
          tag.text = draft.page.source().canEncode(code) ? code : Code.ascii(code);
        }
      }
    }
    List<Tag> gatedHandlers = new ArrayList<>();
    for (Snippet snippet : snippets) {
      Tag tag = Objects.requireNonNull(tags.get(snippet.element()));
      lower(snippet, tag, draft.page);
      if (tag.script() == Tag.Script.NONE
          && plan.legacy() != null
          && plan.legacy().gated().contains(snippet.name())) {
        gatedHandlers.add(tag);
      }
    }
    new BuildSwitch(draft, plan, options, urls, assets).apply(gatedHandlers, checkedEntries);
    drafts.add(draft);
  }

  private void lower(Snippet snippet, Tag tag, Page page) {
    String code = plan.inlineCode().get(snippet.name());
    if (code != null && !snippet.isServerWritten()) {
      snippet.replace(tag, code);
    } else if (code != null || (snippet.isServerWritten() && snippet.looksNewerThanEs5())) {
      warnings.add(
          page.warning(
              tag,
              "a server writes part of this code, so weir cannot lower it; keep it to ES5, or move it"
                  + " to a file and pass the values in a data attribute"));
    }
  }

  private String complete(PageDraft draft) {
    draft.tags().forEach(tag -> updateIntegrity(draft.page, tag));
    List<Tag> beforePublicPath = draft.tags();
    if (options.publicPath() != null) {
      new PublicPathTags(draft, options.publicPath(), () -> ownOrigin(draft), warnings::add)
          .apply();
    }
    // A script that has become a call is still checked against the policy when it runs.
    Set<Tag> tags = new LinkedHashSet<>(beforePublicPath);
    tags.addAll(draft.tags());
    PolicyUpdate policies = new PolicyUpdate(draft, tags, plan, urls, assets);
    cspHashes.addAll(policies.reportedHashes());
    policies.apply(warnings::add);
    return Markup.render(draft);
  }

  private AddedTags ownOrigin(PageDraft draft) {
    Spelling spelling = urls.spellOnOwnOrigin(draft.page);
    return new AddedTags(draft, new Tag("script"), spelling, assets, options.inlineScripts());
  }

  private void updateIntegrity(Page page, Tag tag) {
    if (tag.script() == Tag.Script.IMPORT_MAP) {
      tag.text = ImportMap.withIntegrity(tag.text, (url, old) -> integrity(page, url, old));
    } else if (!tag.get("integrity").isBlank()) {
      tag.with("integrity", integrity(page, tag.url(), tag.get("integrity")));
    }
  }

  private String integrity(Page page, String url, String old) {
    String file = urls.fileNamed(page, url, assets.own().keySet());
    byte[] bytes = file == null ? null : assets.get(file);
    return bytes == null ? old : Integrity.like(old, bytes);
  }
}
