package dev.weir.pipeline.pages;

import dev.weir.pipeline.html.SourceText;
import java.util.function.IntConsumer;

/** Makes the URLs in a style sheet that begin with a placeholder relative. */
final class Stylesheet {
  private static final String CHARSET_RULE = "@charset \"";

  private final String units;
  private final String css;
  private final String placeholder;
  private final String root;
  private final StringBuilder out = new StringBuilder();
  private int copied;

  private Stylesheet(SourceText source, String placeholder, String root) {
    this.units = source.units();
    this.css = source.withoutTrailBytes();
    this.placeholder = source.toUnits(placeholder);
    this.root = root;
  }

  /**
   * Replaces the placeholder in {@code url()}, {@code @import} and {@code image-set()}.
   *
   * @param root the URL of the app's folder, relative to the style sheet
   * @param leftOver told the position of each placeholder that is no URL's start, comments apart
   */
  static String relativise(
      SourceText source, String placeholder, String root, IntConsumer leftOver) {
    String units = source.units();
    int end = units.startsWith(CHARSET_RULE) ? units.indexOf('"', CHARSET_RULE.length()) : -1;
    SourceText declared =
        end < 0 ? source : source.declaring(units.substring(CHARSET_RULE.length(), end));
    return new Stylesheet(declared, placeholder, root).scan(leftOver);
  }

  private String scan(IntConsumer leftOver) {
    // Strings are URLs in url() and @import, and directly inside image-set().
    boolean urlExpected = false;
    int depth = 0;
    int imageSetDepth = -1;
    int i = 0;
    while (i < css.length()) {
      char c = css.charAt(i);
      if (css.startsWith("/*", i)) {
        int close = css.indexOf("*/", i + 2);
        i = close < 0 ? css.length() : close + 2;
      } else if (c <= ' ') {
        i++;
      } else if (c == '"' || c == '\'') {
        i = value(i + 1, c, urlExpected || depth == imageSetDepth, leftOver) + 1;
        urlExpected = false;
      } else if (urlExpected && css.charAt(previous(i)) == '(') {
        i = value(i, ')', true, leftOver);
        urlExpected = false;
      } else {
        if (css.startsWith(placeholder, i)) {
          leftOver.accept(i);
        }
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        urlExpected = endsWith(i, "url(") || endsWith(i, "@import");
        if (endsWith(i, "image-set(")) {
          imageSetDepth = depth;
        } else if (depth < imageSetDepth) {
          imageSetDepth = -1;
        }
        i += c == '\\' ? 2 : 1;
      }
    }
    return out.append(units, copied, units.length()).toString();
  }

  /** Handles a string or an unquoted URL, and returns the position of its closer. */
  private int value(int start, char closer, boolean url, IntConsumer leftOver) {
    int i = start;
    while (i < css.length() && css.charAt(i) == ' ') {
      i++;
    }
    if (url && css.startsWith(placeholder, i)) {
      out.append(units, copied, i).append(root);
      i += placeholder.length();
      copied = !placeholder.endsWith("/") && css.startsWith("/", i) ? i + 1 : i;
    }
    while (i < css.length() && css.charAt(i) != closer && css.charAt(i) != '\n') {
      if (css.startsWith(placeholder, i)) {
        leftOver.accept(i);
      }
      i += css.charAt(i) == '\\' ? 2 : 1;
    }
    return i;
  }

  private int previous(int position) {
    int i = position - 1;
    while (i > 0 && css.charAt(i) <= ' ') {
      i--;
    }
    return i;
  }

  private boolean endsWith(int last, String word) {
    return css.regionMatches(true, last + 1 - word.length(), word, 0, word.length());
  }
}
