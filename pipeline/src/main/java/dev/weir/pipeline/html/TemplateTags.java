package dev.weir.pipeline.html;

import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tags of server-side templates, which may hold quotes and angle brackets anywhere. */
public final class TemplateTags {
  private TemplateTags() {}

  private record Span(int start, int end) {}

  private record Kind(Pattern opener, Pattern closer) {
    Kind(String opener, String closer) {
      this(Pattern.compile(opener), Pattern.compile(closer));
    }
  }

  /** Those that neither a script nor a style sheet begins, and that may hold whole elements. */
  private static final List<Kind> KINDS =
      List.of(
          new Kind("(?i)<\\?(php\\s|=)", "\\?>|\\z"),
          new Kind("<%--", "--%>"),
          new Kind("<%(#|[-=]?\\s)", "%>"),
          new Kind("\\{\\{!?--", "--~?}}"),
          new Kind("\\{\\{![\\s<]", "}}"),
          new Kind("\\{\\{-?\\s*/\\*", "\\*/\\s*-?}}"),
          new Kind("\\{%-?\\s*comment\\b", "endcomment\\s*-?%}"),
          new Kind("\\{#(?=[-\\s<]|[\\w:]+\\s+[\\w<][^{};=]*[<#])", "#}"),
          new Kind("\\{\\*(?=[\\s<][^{]*\\*})", "\\*}"),
          new Kind("@\\*[\\s<]", "\\*@"),
          new Kind("@php\\s", "@endphp"));

  /** Where a URL's query or fragment begins, not counting those in tags; or its length. */
  public static int suffixStart(String url) {
    return Urls.suffixStart(mask(url));
  }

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
    if ((first != '<' || "?%".indexOf(second) < 0)
        && (first != '{' || "{%#*!".indexOf(second) < 0)
        && (first != '@' || "*p".indexOf(second) < 0)) {
      return -1;
    }
    for (Kind kind : KINDS) {
      Matcher opener = kind.opener().matcher(text).region(start, text.length());
      if (opener.lookingAt()) {
        Matcher closer = kind.closer().matcher(text);
        int end = closer.find(opener.end()) ? closer.end() : -1;
        if (end > 0) {
          return end;
        }
      }
    }
    if (first == '<') {
      return second == '?' ? close(text, start, "?>", 512) : close(text, start, "%>", 4096);
    }
    if (text.startsWith("{!!", start)) {
      return close(text, start, "!!}", 512);
    }
    return first == '{' && (second == '{' || second == '%')
        ? close(text, start, second == '{' ? "}}" : "%}", 512)
        : -1;
  }

  /** An opener that is only text, in a script or on the page, must not hide the markup after it. */
  private static int close(String text, int start, String closer, int reach) {
    int limit = Math.min(text.length(), start + reach);
    for (int i = start + 2; i < limit; i++) {
      if (text.startsWith(closer, i)) {
        return i + closer.length();
      }
      if (text.charAt(i) == '<'
          && (text.startsWith("/", i + 1) || text.regionMatches(true, i + 1, "script", 0, 6))) {
        break;
      }
    }
    return -1;
  }
}
