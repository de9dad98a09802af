package dev.weir.pipeline.html;

import static java.util.stream.Collectors.joining;

import dev.weir.pipeline.script.Code;
import java.util.Map;

/** Code that stands in a page, where a server may still fill in template tags. */
public final class PageCode {
  private PageCode() {}

  /** A string that leaves template tags for the server. */
  public static String string(String text) {
    return '"' + TemplateTags.convert(text, tag -> tag, Code::unquoted) + '"';
  }

  /** An object literal from its keys, which may hold template tags, and the code of its values. */
  public static String object(Map<String, String> members) {
    return members.entrySet().stream()
        .map(member -> string(member.getKey()) + ":" + member.getValue())
        .collect(joining(",", "{", "}"));
  }

  /** The user's expression in parentheses, safe in any script element and any encoding. */
  public static String operand(String expression) {
    String lineEnd = expression.contains("//") ? "\n" : "";
    return "(" + Code.ascii(inScriptElement(expression)) + lineEnd + ")";
  }

  /** Code with the same meaning that cannot end the element around it. */
  public static String inScriptElement(String code) {
    return code.replaceAll("(?i)<(/script)", "<\\\\$1")
        .replace("<!--", "\\x3C!--")
        .replace("\r\n", "\n");
  }
}
