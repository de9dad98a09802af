package dev.weir.pipeline.html;

import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * An inline classic script or a handler attribute. It is lowered where it stands, so what a server
 * fills in must come through the compiler: each such expression is a made-up name meanwhile.
 *
 * @param attribute the handler's, or empty for a script's text
 */
public record Snippet(String name, Element element, String attribute) {
  private static final String HANDLER = "__weir_handler";
  private static final String BEFORE_HANDLER = "function " + HANDLER + "(event){";
  private static final String SCRIPT_URL = "javascript:";
  private static final String STAND_IN = "__weir_filled_%d_";

  /** Braces with quotes or statements in them may as well be code, or a string's text. */
  private static final Pattern FILLED_IN =
      Pattern.compile(
          "<\\?(?:=|php\\s+echo\\s).*?\\?>|<%=.*?%>|\\{\\{(?:\\s[^{};\"'`\\\\\\n]*\\s|[\\w.$|]+)}}",
          Pattern.DOTALL);

  private static final Pattern OTHER_TEMPLATE_TAG =
      Pattern.compile("<\\?php|\\{%[-\\s]|<%[-\\s]|\\{\\{\\s[^{};\\n]*\\s}}|\\{\\{[#/]\\w");

  private static final Pattern NEWER_THAN_ES5 =
      Pattern.compile(
          "=>|`|\\?\\?|\\?\\.[a-zA-Z_$(\\[]|\\b(?:let|const|class|async)\\s+[\\w$\\[{]|\\bimport\\(");

  public static List<Snippet> in(Page page) {
    List<Snippet> snippets = new ArrayList<>();
    Map<String, String> namesByCode = new HashMap<>();
    for (Element element : page.elements()) {
      if (element.name().equals("script")
          && !element.attributes().containsKey("src")
          && !element.text().isBlank()
          && new Tag(element).type() == Tag.Script.CLASSIC) {
        snippets.add(new Snippet(page.nameOf(element), element, ""));
      }
      element
          .attributes()
          .forEach(
              (attribute, place) -> {
                if (holdsCode(attribute, place.value())) {
                  // A table may have the same handler in thousands of rows.
                  String name = page.nameOf("handler", namesByCode.size() + 1);
                  String known = namesByCode.putIfAbsent(attribute + " " + place.value(), name);
                  snippets.add(new Snippet(known == null ? name : known, element, attribute));
                }
              });
    }
    return snippets;
  }

  public static boolean holdsCode(String attribute, String value) {
    return attribute.equals("href")
        ? value.regionMatches(true, 0, SCRIPT_URL, 0, SCRIPT_URL.length())
        : attribute.matches("on[a-z]{3,}") && !value.isBlank();
  }

  public InlineSource source(Page page) {
    int[] count = {0};
    String code = FILLED_IN.matcher(written()).replaceAll(_ -> STAND_IN.formatted(count[0]++));
    SourceText text = page.source();
    int start = element.textStart();
    int lead = 0;
    if (!attribute.isEmpty()) {
      start =
          Objects.requireNonNull(element.attributes().get(attribute)).start()
              + attribute.length()
              + 2;
      lead = isHandler() ? BEFORE_HANDLER.length() : -SCRIPT_URL.length();
      code = isHandler() ? BEFORE_HANDLER + code + "\n}" : code;
    }
    return new InlineSource(
        name, false, code, page.path(), text.line(start), text.column(start) - lead);
  }

  /** Whether a server writes some of its statements, so that only the server knows its code. */
  public boolean isServerWritten() {
    return OTHER_TEMPLATE_TAG.matcher(FILLED_IN.matcher(written()).replaceAll("")).find();
  }

  /** A guess, for code that does not parse until a server has written it. */
  public boolean looksNewerThanEs5() {
    return NEWER_THAN_ES5.matcher(TemplateTags.mask(written())).find();
  }

  public void replace(Tag tag, String lowered) {
    String code = attribute.isEmpty() ? PageCode.inScriptElement(lowered.strip()) : lowered.strip();
    if (isHandler()) {
      code += ";return " + HANDLER + ".apply(this,arguments)";
    } else if (!attribute.isEmpty()) {
      code = SCRIPT_URL + code.replace("%", "%25").replace("\n", "%0A");
    }
    List<String> filled = FILLED_IN.matcher(written()).results().map(MatchResult::group).toList();
    for (int i = 0; i < filled.size(); i++) {
      code = code.replace(STAND_IN.formatted(i), filled.get(i));
    }
    if (attribute.isEmpty()) {
      tag.text = code;
    } else {
      tag.with(attribute, code);
    }
  }

  private boolean isHandler() {
    return attribute.startsWith("on");
  }

  private String written() {
    if (attribute.isEmpty()) {
      return element.text();
    }
    String value = Objects.requireNonNull(element.attributes().get(attribute)).value();
    return isHandler() ? value : Urls.decode(value.substring(SCRIPT_URL.length()));
  }
}
