package dev.weir.compiler.regex;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.config.data.Digest;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** A batch of expressions for an engine to run before and after lowering. */
final class Comparison {
  private final StringJoiner cases = new StringJoiner(",\n", "[", "]");

  void add(String pattern, String flags, Set<Syntax> syntax, List<String> subjects) {
    String lowered;
    try {
      LoweredRegex result = RegexLowering.lower(pattern, flags, syntax);
      StringJoiner groups = new StringJoiner(",", "{", "}");
      result.groups().forEach((name, numbers) -> groups.add(quoted(name) + ":" + numbers));
      lowered =
          "{pattern:%s,flags:%s,groups:%s}"
              .formatted(quoted(result.pattern()), quoted(result.flags()), groups);
    } catch (RegexSyntaxException e) {
      lowered = "null";
    }
    cases.add(
        "{pattern:%s,flags:%s,lowered:%s,subjects:%s}"
            .formatted(
                quoted(pattern),
                quoted(flags),
                lowered,
                subjects.stream().map(Comparison::quoted).toList()));
  }

  /** A script that leaves a list of differences in {@code found}. */
  String script() {
    return Digest.text("/dev/weir/compiler/regex/compare.js")
        + "\nvar found = differences("
        + cases
        + ");\n";
  }

  private static String quoted(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (char c : JsonStringEncoder.getInstance().quoteAsString(text)) {
      out.append(c < 0x80 ? String.valueOf(c) : "\\u%04x".formatted((int) c));
    }
    return out.append('"').toString();
  }
}
