package dev.weir.pipeline.styles;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.css.SheetCompiler;
import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.sheet.Placement;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.sheet.SiteFacts;
import dev.weir.compiler.css.sheet.Vocabulary;
import dev.weir.compiler.sourcemap.SourceMap;
import dev.weir.config.options.Options;
import dev.weir.config.support.Targets;
import dev.weir.pipeline.lookup.Blob;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.site.Site;
import dev.weir.pipeline.urls.UrlPaths;
import dev.weir.pipeline.urls.Urls;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The styles stage: scans an app's sheets, joins their facts, and lowers each for each {@link
 * Generation}.
 */
public final class LegacySheets {

  private final SiteSheets sheets;
  private final SheetCache cache;
  private final SheetMaps maps;
  private final SiteFacts facts;
  private final List<Generation> generations;
  private final SheetCauses causes;
  private final Map<String, Blob> files = new TreeMap<>();

  private LegacySheets(
      SiteSheets sheets, Path root, Options options, Targets targets, SheetCache cache) {
    this.sheets = sheets;
    this.cache = cache;
    maps = new SheetMaps(sheets.site, options.transform().sourcemap());
    causes = new SheetCauses(root, targets);
    generations = cache.generationsOf(targets);
    facts = sheets.scan(sheet -> cache.scan(sheet, generations.getFirst()));
    sheets.sheets.values().forEach(sheet -> causes.used(sheet, sheets.factsOf(sheet).used()));
  }

  public static StylePlan of(
      Site site, Path root, Options options, Targets targets, SheetCache cache) {
    if (!options.renderLegacyChunks()
        || !options.pages().css()
        || (site.pages().isEmpty() && site.serverEntries().isEmpty())) {
      return StylePlan.NONE;
    }
    SiteSheets sheets = new SiteSheets(site);
    return sheets.sheets.isEmpty()
        ? StylePlan.NONE
        : new LegacySheets(sheets, root, options, targets, cache).plan();
  }

  private StylePlan plan() {
    List<String> tested = causes.usedIds().stream().filter(Generation::isTested).toList();
    List<StylePlan.Twins> sets = new ArrayList<>();
    for (int i = 0; i < generations.size(); i++) {
      Set<String> newer = i + 1 < generations.size() ? generations.get(i + 1).lacking() : Set.of();
      List<String> own =
          tested.stream()
              .filter(generations.get(i).lacking()::contains)
              .filter(id -> !newer.contains(id))
              .toList();
      if (!own.isEmpty()) {
        sets.add(twins(generations.get(i), checksOf(own)));
      }
    }
    if (sets.isEmpty()) {
      sheets.sheets.values().forEach(sheet -> causes.left(sheet, sheets.factsOf(sheet).left()));
    }
    return new StylePlan(sets, files, causes.reasons(), causes.warnings());
  }

  private static List<String> checksOf(List<String> ids) {
    List<Vocabulary.Entry> entries = ids.stream().map(Vocabulary::of).toList();
    String conditions =
        entries.stream()
            .filter(Vocabulary.Entry::hasCondition)
            .map(Vocabulary.Entry::test)
            .collect(Collectors.joining(" and "));
    Stream<String> code =
        entries.stream().filter(it -> !it.hasCondition()).map(Vocabulary.Entry::test);
    return Stream.concat(
            code,
            conditions.isEmpty()
                ? Stream.empty()
                : Stream.of("CSS.supports(" + Code.string(conditions) + ")"))
        .toList();
  }

  private StylePlan.Twins twins(Generation generation, List<String> checks) {
    Map<String, String> paths = new TreeMap<>();
    Map<String, List<String>> inline = new TreeMap<>();
    for (Sheet sheet : sheets.roots()) {
      SheetCache.Twin lowered =
          lower(
              sheet,
              generation,
              Placement.of(sheet.name()),
              new ArrayList<>(),
              new AtomicInteger());
      if (lowered.text() != null && sheet.inline()) {
        inline.put(sheet.name(), SheetCompiler.rulesOf(new String(lowered.text().bytes(), UTF_8)));
      } else if (lowered.text() != null) {
        paths.put(sheet.file(), write(sheet, lowered.text(), lowered.mappings()));
      }
    }
    return new StylePlan.Twins(
        checks, paths, inline, facts.weightOf("", false, generation.lacking()).padding());
  }

  /** An imported sheet gets a twin for each layer that it is imported into. */
  private SheetCache.Twin lower(
      Sheet sheet,
      Generation generation,
      Placement placement,
      List<Sheet> open,
      AtomicInteger count) {
    open.add(sheet);
    boolean dissolves = generation.lacking().contains(Feature.LAYERS.name());
    for (SheetFacts.Mention mention : sheets.factsOf(sheet).order()) {
      Sheet target = sheets.target(sheet, mention);
      if (target != null && SiteSheets.follows(target, open, count)) {
        String condition =
            Stream.of(placement.condition(), mention.condition())
                .filter(it -> dissolves && !it.isEmpty())
                .collect(Collectors.joining(" and "));
        SheetCache.Twin inner =
            lower(
                target,
                generation,
                new Placement(
                    target.name(), placement.layerOf(mention.layer()), condition, new TreeMap<>()),
                open,
                count);
        if (inner.text() != null) {
          placement
              .imports()
              .put(
                  mention.offset(),
                  Urls.encode(Urls.name(write(target, inner.text(), inner.mappings()))));
        }
      }
    }
    open.removeLast();
    SheetCache.Twin lowered =
        cache.lower(sheet, generation, facts, placement, maps.isWanted(sheet));
    causes.left(sheet, lowered.left());
    return lowered;
  }

  /** Beside the original, so that its URLs hold. */
  private String write(Sheet sheet, Blob text, int[] mappings) {
    byte[] map = maps.isWanted(sheet) ? maps.of(sheet, text.bytes(), mappings) : null;
    Blob named = map == null ? text : joined(text, "mapped");
    String stem = UrlPaths.withoutExtension(sheet.file());
    String path = stem + "-legacy-" + named.hash().toShortString() + ".css";
    if (map == null) {
      files.put(path, text);
    } else {
      String name = Urls.name(path);
      files.put(path + ".map", new Blob(SourceMap.named(name, map)));
      files.put(path, joined(text, "/*# sourceMappingURL=" + Urls.encode(name) + ".map */\n"));
    }
    return path;
  }

  private static Blob joined(Blob start, String ascii) {
    return new Blob(
        ByteBuffer.allocate(start.bytes().length + ascii.length())
            .put(start.bytes())
            .put(ascii.getBytes(UTF_8))
            .array());
  }
}
