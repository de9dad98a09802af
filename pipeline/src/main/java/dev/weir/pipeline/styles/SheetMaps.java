package dev.weir.pipeline.styles;

import dev.weir.compiler.sourcemap.BrokenMapException;
import dev.weir.compiler.sourcemap.InputMap;
import dev.weir.compiler.sourcemap.SourceMap;
import dev.weir.pipeline.site.Site;
import dev.weir.pipeline.urls.Urls;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a twin a source map, if its original has one or the options ask for it. */
record SheetMaps(Site site, @Nullable Boolean asked) {
  boolean isWanted(Sheet sheet) {
    return !sheet.inline() && (asked != null ? asked : sheet.mapUrl() != null);
  }

  /** An unnamed map, for a file beside the sheet. */
  byte[] of(Sheet sheet, byte[] rules, int[] mappings) {
    String url = sheet.mapUrl();
    SourceMap map =
        new SourceMap(new String(rules, StandardCharsets.UTF_8), mappings, sheet.text());
    List<String> files = url != null ? site.resolveUrl(sheet.file(), url).files() : List.of();
    try {
      if (!files.isEmpty()) {
        String way =
            Urls.folder(Urls.relative(sheet.file(), files.getFirst())).replaceFirst("^\\./", "");
        return map.through(InputMap.parse(site.bytesOf(files.getFirst()), way));
      }
      return toSheet(map, sheet);
    } catch (BrokenMapException e) {
      return toSheet(map, sheet);
    }
  }

  private static byte[] toSheet(SourceMap map, Sheet sheet) {
    return map.toInput(Urls.encode(Urls.name(sheet.file())));
  }
}
