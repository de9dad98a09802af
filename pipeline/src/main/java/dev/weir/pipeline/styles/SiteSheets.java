package dev.weir.pipeline.styles;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.css.sheet.Placement;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.sheet.SiteFacts;
import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.html.Page;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.html.TemplateTags;
import dev.weir.pipeline.site.AppUrls;
import dev.weir.pipeline.site.Site;
import dev.weir.pipeline.urls.Resolved;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The style sheets of a site, scanned, in the order in which its pages load them. */
final class SiteSheets {
  /** Of the imports that are followed from one sheet. */
  static final int MOST_IMPORTS = 1000;

  final Site site;
  final Map<String, Sheet> sheets = new LinkedHashMap<>();
  private final Map<String, SheetFacts> facts = new LinkedHashMap<>();
  private final List<String> layers = new ArrayList<>();
  private final Set<String> imported = new HashSet<>();
  private final Set<String> linked = new HashSet<>();

  SiteSheets(Site site) {
    this.site = site;
    Comparator<Page> indexFirst = Comparator.comparing(page -> !page.path().equals("index.html"));
    for (Page page : site.pages().stream().sorted(indexFirst).toList()) {
      for (Tag tag : page.tags()) {
        AppUrls.Spelling url = tag.isLink("stylesheet") ? site.urls().spell(page, tag.url()) : null;
        if (url != null) {
          linked.add(url.file());
          add(url.file(), page.source().charset());
        } else if (tag.name.equals("style") && tag.original != null && isPlain(tag.text)) {
          Sheet sheet =
              Sheet.inPage(page.path(), page.source().line(tag.original.textStart()), tag.text);
          sheets.putIfAbsent(sheet.name(), sheet);
        }
      }
    }
    site.files().stream().filter(Site::isStylesheet).forEach(file -> add(file, UTF_8));
  }

  /** A style element is known by its text, which must therefore be final. */
  private boolean isPlain(String text) {
    PageOptions.PublicPath path = site.options().publicPath();
    return !text.isBlank()
        && !TemplateTags.occurInScript(text)
        && (path == null || !text.contains(path.placeholder()));
  }

  private void add(String file, Charset ofPage) {
    sheets.computeIfAbsent(file, _ -> Sheet.ofFile(file, site.bytesOf(file), ofPage));
  }

  SiteFacts scan(Function<Sheet, SheetFacts> scanner) {
    sheets.forEach((name, sheet) -> facts.put(name, scanner.apply(sheet)));
    sheets
        .values()
        .forEach(
            sheet ->
                factsOf(sheet).order().stream()
                    .map(it -> target(sheet, it))
                    .filter(Objects::nonNull)
                    .forEach(it -> imported.add(it.name())));
    roots()
        .forEach(
            sheet ->
                readLayers(
                    sheet, Placement.of(sheet.name()), new ArrayList<>(), new AtomicInteger()));
    return SiteFacts.of(facts.values(), layers);
  }

  /** Those that a page or a script may load. */
  List<Sheet> roots() {
    return sheets.values().stream()
        .filter(it -> linked.contains(it.name()) || !imported.contains(it.name()))
        .toList();
  }

  SheetFacts factsOf(Sheet sheet) {
    return Objects.requireNonNull(facts.get(sheet.name()));
  }

  /** Null unless it is an import of one of the site's sheets. */
  @Nullable Sheet target(Sheet from, SheetFacts.Mention mention) {
    Resolved resolved =
        mention.url().isEmpty() ? Resolved.NOWHERE : site.resolveUrl(from.file(), mention.url());
    return resolved.files().isEmpty() ? null : sheets.get(resolved.files().getFirst());
  }

  /** Browsers ignore an import that leads in a circle. */
  static boolean follows(Sheet target, List<Sheet> open, AtomicInteger count) {
    return !open.contains(target) && count.incrementAndGet() <= MOST_IMPORTS;
  }

  private void readLayers(Sheet sheet, Placement placement, List<Sheet> open, AtomicInteger count) {
    open.add(sheet);
    for (SheetFacts.Mention mention : factsOf(sheet).order()) {
      String layer = placement.layerOf(mention.layer());
      if (!layer.isEmpty()) {
        layers.add(layer);
      }
      Sheet target = target(sheet, mention);
      if (target != null && follows(target, open, count)) {
        readLayers(target, new Placement(target.name(), layer, "", new TreeMap<>()), open, count);
      }
    }
    open.removeLast();
  }
}
