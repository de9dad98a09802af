package dev.weir.config.options;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the app is deployed.
 *
 * @param base the URL at which the folder is served; unset means that it is inferred
 * @param entries entry chunks, relative to the app's folder, for an app with no pages
 * @param lowerInPlace whether classic scripts are lowered for all browsers, and get no twins
 * @param css whether style sheets get legacy twins
 * @param stableNames modules whose legacy chunks can also be had under a name with no hash
 */
public record PageOptions(
    @Nullable String base,
    @Nullable PublicPath publicPath,
    boolean inlineScripts,
    List<String> entries,
    @Nullable PassThrough passThrough,
    Gate gate,
    boolean lowerInPlace,
    @Nullable SharedPolyfills sharedPolyfills,
    boolean css,
    List<String> stableNames) {

  /**
   * Where the polyfills of several apps lie together.
   *
   * @param url at which the folder is served; it ends in a slash
   */
  public record SharedPolyfills(Path dir, String url) {}

  /** How the gate gets into pages. */
  public enum Gate {
    FILE,
    INLINE,
    /** Inline, and it runs its files as inline scripts, for a policy that allows only hashes. */
    HASHES,
    /** Inline, and the page holds its files and the legacy chunks too. */
    EMBEDDED
  }

  /** A base that is known only when the page loads. */
  public record PublicPath(
      String placeholder, String expression, Html html, List<ScriptFilter> excludeScripts) {

    /** Whether the tag with this {@code src} is to be left alone. */
    public boolean excludes(String src) {
      return excludeScripts.stream().anyMatch(filter -> filter.matches(src));
    }
  }

  /** What becomes of the placeholder in pages. */
  public sealed interface Html {
    /** {@code true}: tags load from the expression. */
    record Dynamic() implements Html {}

    /** {@code false}: it stays. */
    record Untouched() implements Html {}

    /** A string takes its place. */
    record Replaced(String replacement) implements Html {}

    /** Calls to the user's own functions are written at the user's placeholders. */
    record Calls(
        String functionNameAddLinkTag,
        String addLinkTagsPlaceholder,
        String functionNameAddScriptTag,
        String addScriptTagsPlaceholder)
        implements Html {}
  }

  /** Text that a {@code src} contains, or a pattern that is found in it. */
  public record ScriptFilter(String text, boolean regex) {
    public boolean matches(String src) {
      return regex ? Pattern.compile(text).matcher(src).find() : src.contains(text);
    }
  }

  /** Imports that are left for the page's import map to resolve. */
  public record PassThrough(List<String> libs, List<String> excludeExtensions, boolean showLog) {
    public static final List<String> DEFAULT_EXCLUDE_EXTENSIONS =
        List.of(
            ".css", ".scss", ".sass", ".less", ".styl", ".png", ".jpg", ".jpeg", ".gif", ".svg",
            ".webp", ".woff", ".woff2", ".ttf", ".eot", ".json", ".html");

    /** Whether the specifier is {@code LIB/…}, and has no excluded extension. */
    public boolean matches(String specifier) {
      return libs.stream().anyMatch(lib -> specifier.startsWith(lib + "/"))
          && excludeExtensions.stream().noneMatch(specifier::endsWith);
    }
  }
}
