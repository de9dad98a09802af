package dev.weir.pipeline.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** The tags of server-side templates, which may hold quotes and angle brackets anywhere. */
public final class TemplateTags {
  private TemplateTags() {}

  private record Span(int start, int end) {}

  public static boolean occurIn(String text) {
    return !find(text).isEmpty();
  }

  /** Whether a script is certain to be filled in by a server. Double braces are also Vue's. */
  public static boolean occurInScript(String code) {
    return List.of("<?php", "<?=", "<%= ", "{% ").stream().anyMatch(code::contains);
  }

  /** The text with each tag blanked out, so that an HTML parser sees the markup around it. */
  static String mask(String text) {
    List<Span> spans = find(text);
    if (spans.isEmpty()) {
      return text;
    }
    char[] masked = text.toCharArray();
    for (Span span : spans) {
      // Spaces keep a head from ending early, but would end an unquoted attribute value.
      char before = span.start() == 0 ? ' ' : masked[span.start() - 1];
      char filler = before <= ' ' || before == '>' || before == '"' || before == '\'' ? ' ' : '_';
      Arrays.fill(masked, span.start(), span.end(), filler);
    }
    return new String(masked);
  }

  /** Converts the tags and the text between them, each in its own way. */
  public static String convert(
      String text, UnaryOperator<String> tag, UnaryOperator<String> between) {
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (Span span : find(text)) {
      out.append(between.apply(text.substring(done, span.start())));
      out.append(tag.apply(text.substring(span.start(), span.end())));
      done = span.end();
    }
    return out.append(between.apply(text.substring(done))).toString();
  }

  private static List<Span> find(String text) {
    List<Span> spans = new ArrayList<>();
    int i = 0;
    while (i + 1 < text.length()) {
      int end = end(text, i);
      if (end > 0) {
        spans.add(new Span(i, end));
      }
      i = Math.max(end, i + 1);
    }
    return spans;
  }

  private static int end(String text, int start) {
    char first = text.charAt(start);
    char second = text.charAt(start + 1);
    if (first == '<' && second == '?') {
      boolean php = text.startsWith("php", start + 2) || text.startsWith("=", start + 2);
      return close(text, start, "?>", php ? 1 << 16 : 512, php);
    }
    if (first == '<' && second == '%') {
      return close(text, start, "%>", 4096, false);
    }
    if (first == '{' && (second == '{' || second == '%')) {
      return close(text, start, second == '{' ? "}}" : "%}", 512, false);
    }
    return -1;
  }

  /** An opener that is only text, in a script or on the page, must not hide the markup after it. */
  private static int close(String text, int start, String closer, int reach, boolean certain) {
    int limit = Math.min(text.length(), start + reach);
    for (int i = start + 2; i < limit; i++) {
      if (text.startsWith(closer, i)) {
        return i + closer.length();
      }
      if (!certain
          && text.charAt(i) == '<'
          && (text.startsWith("/", i + 1) || text.regionMatches(true, i + 1, "script", 0, 6))) {
        break;
      }
    }
    return -1;
  }
}
