package dev.weir.pipeline.pages;

import dev.weir.config.options.PageOptions;
import dev.weir.config.options.PageOptions.PublicPath;
import dev.weir.pipeline.html.Element;
import dev.weir.pipeline.html.Markup;
import dev.weir.pipeline.html.Page;
import dev.weir.pipeline.html.PageCode;
import dev.weir.pipeline.html.PageDraft;
import dev.weir.pipeline.html.PageWarning;
import dev.weir.pipeline.html.Snippet;
import dev.weir.pipeline.html.SourceText;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.link.NewFile;
import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.manifest.Manifest;
import dev.weir.pipeline.manifest.ServerEntry;
import dev.weir.pipeline.policy.Integrity;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.site.AppUrls;
import dev.weir.pipeline.site.AppUrls.Spelling;
import dev.weir.pipeline.site.ImportMap;
import dev.weir.pipeline.site.Site;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Collects the files that a {@link SitePlan} changes. */
final class SiteWriter {
  private final SitePlan plan;
  private final PageOptions options;
  private final AppUrls urls;
  private final Assets assets;
  private final CheckedEntries checkedEntries;
  private final List<PageDraft> drafts = new ArrayList<>();
  private final Map<String, byte[]> pages = new TreeMap<>();
  private final Set<String> cspHashes = new TreeSet<>();
  private final Set<PageWarning> warnings;

  private SiteWriter(Site site, SitePlan plan) {
    this.plan = plan;
    options = site.options();
    urls = site.urls();
    assets = new Assets(plan, options);
    checkedEntries = new CheckedEntries(assets, urls, site::bytesOf);
    warnings = new LinkedHashSet<>(site.warnings());
  }

  /** Rewrites the pages, style sheets and manifests. The warnings of reading them come with it. */
  static SiteOutput write(Site site, SitePlan plan) {
    SiteWriter writer = new SiteWriter(site, plan);
    site.files().stream()
        .filter(Site::isStylesheet)
        .forEach(file -> writer.stylesheet(file, () -> site.bytesOf(file), true));
    plan.styleFiles().forEach(writer::legacySheet);
    site.pages().forEach(page -> writer.begin(new PageDraft(page, false), site.snippetsOf(page)));
    site.serverEntries().forEach(writer::serverTags);
    if (!plan.legacyChunks().isEmpty()
        && site.warnings().isEmpty()
        && writer.drafts.stream().allMatch(it -> it.gate == null)
        && site.manifests().isEmpty()) {
      writer.warnings.add(
          new PageWarning(
              "",
              0,
              "no page loads the legacy build, so old browsers will not get it; if a server writes the pages, name its entry chunks in \"entries\""));
    }
    return writer.finish(site.manifests());
  }

  private void legacySheet(String path, NewFile file) {
    assets.put(path, file);
    if (Site.isStylesheet(path)) {
      stylesheet(path, file::bytes, false);
    }
  }

  private void stylesheet(String file, Supplier<byte[]> bytes, boolean warns) {
    PublicPath path = options.publicPath();
    if (path == null) {
      return;
    }
    SourceText source = SourceText.of(bytes.get());
    String message =
        "\""
            + path.placeholder()
            + "\" stays here, because it does not begin a url() or an @import";
    String css =
        Stylesheet.relativise(
            source,
            path.placeholder(),
            Urls.relative(file, ""),
            position -> {
              if (warns) {
                warnings.add(new PageWarning(file, source.line(position), message));
              }
            });
    if (!css.equals(source.units())) {
      assets.put(file, source.toBytes(css));
    }
  }

  private void serverTags(ServerEntry entry) {
    begin(new PageDraft(entry.asPage(urls.baseForServers()), true), List.of());
  }

  /** Finishes the pages and manifests, which hold the hashes of all else. */
  private SiteOutput finish(List<Manifest> manifests) {
    checkedEntries.write();
    for (PageDraft draft : drafts) {
      String units = complete(draft);
      SourceText source = draft.page.source();
      if (draft.fragment || !units.equals(source.units())) {
        pages.put(draft.page.path(), source.toBytes(units));
      }
    }
    for (Manifest manifest : manifests) {
      new LegacyManifest(manifest, plan, assets)
          .write()
          .ifPresent(json -> pages.put(manifest.path(), json));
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
    if (assets.areEmbedded()) {
      EmbeddedFiles.addTo(draft, plan, assets);
    }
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
