package dev.weir.pipeline.script;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;

/** Values as JavaScript, in ASCII and safe in any script element. */
public final class Code {
  private Code() {}

  public static String string(String text) {
    return '"' + unquoted(text) + '"';
  }

  /** What stands between the quotes of a string. */
  public static String unquoted(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (c < ' ' || c == '<' || c > '~') {
        out.append(escape(c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  public static String array(Collection<String> texts) {
    return texts.stream().map(Code::string).collect(joining(",", "[", "]"));
  }

  /** An object literal whose values are given as code. */
  public static String object(Map<String, ?> members) {
    return members.entrySet().stream()
        .map(member -> string(member.getKey()) + ":" + member.getValue())
        .collect(joining(",", "{", "}"));
  }

  /** The same code, with escapes for all that is beyond ASCII. */
  public static String ascii(String code) {
    StringBuilder out = new StringBuilder();
    code.chars().forEach(c -> out.append(c > '~' ? escape((char) c) : Character.toString(c)));
    return out.toString();
  }

  private static String escape(char c) {
    return "\\u" + HexFormat.of().toHexDigits(c);
  }
}
