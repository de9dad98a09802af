package dev.weir.pipeline.styles;

import dev.weir.compiler.sourcemap.BrokenMapException;
import dev.weir.compiler.sourcemap.InputMap;
import dev.weir.compiler.sourcemap.SourceMap;
import dev.weir.pipeline.site.Site;
import dev.weir.pipeline.urls.Urls;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives a twin a source map, if its original has one or the options ask for it. */
record SheetMaps(Site site, @Nullable Boolean asked) {
  private static final String MARK = "/*# sourceMappingURL=";
  private static final Pattern COMMENT = Pattern.compile("/\\*# sourceMappingURL=(\\S+?)\\s*\\*/");

  /** An unnamed map, for a file beside the sheet; or null. */
  byte @Nullable [] of(Sheet sheet, byte[] rules, int[] mappings) {
    // Searching forwards is many times faster, and most sheets have none.
    int last = sheet.text().contains(MARK) ? sheet.text().lastIndexOf(MARK) : -1;
    Matcher comment = COMMENT.matcher(sheet.text());
    boolean named = last >= 0 && comment.find(last);
    if (asked != null ? !asked : !named) {
      return null;
    }

    SourceMap map =
        new SourceMap(new String(rules, StandardCharsets.UTF_8), mappings, sheet.text());
    List<String> files =
        named ? site.resolveUrl(sheet.file(), comment.group(1)).files() : List.of();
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
