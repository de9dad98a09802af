package dev.weir.pipeline.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.chunk.Reference;
import dev.weir.pipeline.discover.Link;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.urls.UrlPaths;
import dev.weir.pipeline.urls.Urls;
import org.jspecify.annotations.Nullable;

/** Points the literals in a chunk's code at other files. */
final class References {
  private final Unit unit;
  private final Edits edits = new Edits();
  private @Nullable String code;

  References(Unit unit) {
    this.unit = unit;
  }

  Edits edits() {
    return edits;
  }

  /** Makes an import relative, which holds wherever the folder is served, and on disk. */
  void importFrom(Link link, String path) {
    Reference reference = link.reference();
    if (reference.start() >= 0) {
      String url = Urls.encode(UrlPaths.relative(unit.path(), path));
      edits.replace(
          reference.start(), reference.end(), Code.string(url.concat(link.resolved().suffix())));
    }
  }

  /**
   * Swaps the last name in a URL for that of a file beside it. The rest must stay: weir does not
   * know what it is relative to, and a public path may have taken the place of its beginning.
   */
  void rename(Link link, String path) {
    Reference reference = link.reference();
    if (reference.start() < 0) {
      return;
    }
    if (reference.holdsCode()) {
      edits.replace(reference.start(), reference.end(), Code.string(Urls.encode(Urls.name(path))));
      return;
    }
    String url = UrlPaths.withoutSuffix(reference.specifier());
    String suffix = UrlPaths.suffix(reference.specifier());
    String oldEnd = Urls.name(url).concat(suffix);
    String newName = Urls.encode(Urls.name(path));
    int start = reference.end() - 1 - oldEnd.length();
    if (!link.isPreload() && start > reference.start() && code().startsWith(oldEnd, start)) {
      edits.replace(start, reference.end() - 1 - suffix.length(), newName);
    } else {
      edits.replace(
          reference.start(),
          reference.end(),
          Code.string(Urls.folder(url).concat(newName).concat(suffix)));
    }
  }

  private String code() {
    if (code == null) {
      code = new String(unit.compiled().code(), unit.compiled().ascii() ? ISO_8859_1 : UTF_8);
    }
    return code;
  }
}
