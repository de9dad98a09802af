package dev.weir.compiler.chunk;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The names under which a chunk's uses tell of patterns that {@code RegExp} gets at run time. */
public final class PatternUses {
  /** The others matter only in an app that has this one. */
  public static final String AT_RUN_TIME = "RegExp at run time";

  /** Begins the use of one property, such as <code>\\p{L}</code>. Alone, it stands for any. */
  public static final String PROPERTY = "\\p{";

  private static final Pattern PROPERTY_ESCAPE = Pattern.compile("\\\\[pP]\\{([\\w=]+})?");
  private static final Map<String, Pattern> GROUPS =
      Map.of(
          "lookbehind", Pattern.compile("\\(\\?<[=!]"),
          "named groups", Pattern.compile("\\(\\?<(?![=!])"),
          "duplicate group names", Pattern.compile("\\(\\?<(\\w{1,40}>).{0,2000}\\(\\?<\\1"),
          "modifiers", Pattern.compile("\\(\\?(?:[ims]{1,3}|[ims]{0,2}-[ims]{1,3}):"));

  private PatternUses() {}

  /** Takes the character after a parenthesis and a question mark. */
  public static boolean isOldGroup(char kind) {
    return kind == ':' || kind == '=' || kind == '!';
  }

  public static boolean isFlag(int letter) {
    return letter == 'g' || letter == 'i' || letter == 'm' || isNewFlag(letter);
  }

  public static boolean isNewFlag(int letter) {
    return letter == 'd' || letter == 's' || letter == 'u' || letter == 'v' || letter == 'y';
  }

  /** What a text calls for if it is a pattern, or a part of one. */
  public static Set<String> inText(String text) {
    Set<String> uses = new TreeSet<>();
    GROUPS.forEach(
        (name, pattern) -> {
          if (pattern.matcher(text).find()) {
            uses.add(name);
          }
        });
    PROPERTY_ESCAPE
        .matcher(text)
        .results()
        .forEach(
            escape ->
                uses.addAll(
                    List.of(
                        "Unicode properties", PROPERTY + Objects.toString(escape.group(1), ""))));
    return uses;
  }

  public static List<String> inFlags(String flags) {
    return flags
        .chars()
        .filter(PatternUses::isNewFlag)
        .mapToObj(flag -> (char) flag + " flag")
        .toList();
  }
}
