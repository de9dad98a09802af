package dev.weir.pipeline.site;

import dev.weir.config.options.PageOptions;
import dev.weir.config.options.PageOptions.Html;
import dev.weir.config.options.PageOptions.PublicPath;
import dev.weir.pipeline.html.Tag;

/** When tags load in a page whose public path is known only at run time. */
public final class PathTiming {
  private PathTiming() {}

  /** Whether the user's own function adds the scripts, which may then run in any order. */
  public static boolean unordered(PageOptions options) {
    return options.publicPath() != null && options.publicPath().html() instanceof Html.Calls;
  }

  /** Whether tags with the placeholder load only once a script has found the path. */
  public static boolean waits(PageOptions options) {
    return unordered(options)
        || (options.publicPath() != null && options.publicPath().html() instanceof Html.Dynamic);
  }

  /** Whether a tag loads its file before others that wait for the path, or is to be left alone. */
  public static boolean loadsAtOnce(PageOptions options, Tag tag) {
    PublicPath path = options.publicPath();
    return path != null
        && (path.excludes(tag.url())
            || (waits(options) && !tag.url().contains(path.placeholder())));
  }
}
