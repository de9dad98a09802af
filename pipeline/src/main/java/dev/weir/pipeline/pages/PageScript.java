package dev.weir.pipeline.pages;

import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.html.Element;
import dev.weir.pipeline.html.PageDraft;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.site.AppUrls;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A script tag of a page, and the code that it runs.
 *
 * @param source a file of the app or the name of an {@code InlineSource}; empty if it is neither
 * @param url null unless it loads a file of the app
 */
record PageScript(Tag tag, String source, AppUrls.@Nullable Spelling url) {
  /** Those that weir may touch, in the page's order. */
  static List<PageScript> in(PageDraft draft, AppUrls urls, PageOptions options) {
    List<PageScript> scripts = new ArrayList<>();
    for (Tag tag : draft.originals) {
      boolean runs = tag.script() == Tag.Script.MODULE || tag.script() == Tag.Script.CLASSIC;
      PageOptions.PublicPath path = options.publicPath();
      if (!runs || tag.original == null || (path != null && isLeftAlone(tag, path))) {
        continue;
      }
      AppUrls.Spelling url = tag.has("src") ? urls.spell(draft.page, tag.url()) : null;
      boolean inline = !tag.has("src") && !tag.text.isBlank();
      String source = url != null ? url.file() : inline ? draft.page.nameOf(tag.original) : "";
      scripts.add(new PageScript(tag, source, url));
    }
    return scripts;
  }

  /** An excluded module that keeps its placeholder does not load, nor would tags modelled on it. */
  private static boolean isLeftAlone(Tag tag, PageOptions.PublicPath path) {
    return tag.has("src")
        && path.excludes(tag.url())
        && (tag.script() == Tag.Script.CLASSIC || tag.url().contains(path.placeholder()));
  }

  boolean isModule() {
    return tag.script() == Tag.Script.MODULE;
  }

  Element element() {
    return Objects.requireNonNull(tag.original);
  }
}
