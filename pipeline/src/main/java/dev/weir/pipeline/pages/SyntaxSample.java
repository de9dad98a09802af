package dev.weir.pipeline.pages;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.pipeline.script.BrowserScripts;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A classic script that fails in browsers which lack some of the given syntax. */
final class SyntaxSample {
  /** Only modules can hold these, so they are tested by syntax that no browser had earlier. */
  static final Map<Syntax, Syntax> STAND_INS =
      Map.of(
          Syntax.EXPORT_NAMESPACE_FROM, Syntax.PRIVATE_METHODS,
          Syntax.QUOTED_MODULE_NAMES, Syntax.PRIVATE_IN,
          Syntax.TOP_LEVEL_AWAIT, Syntax.PRIVATE_IN,
          Syntax.IMPORT_META, Syntax.DYNAMIC_IMPORT);

  private static final Map<Syntax, String> SNIPPETS = readSnippets();

  private SyntaxSample() {}

  /** Empty if every browser that has modules has all of the syntax. */
  static String of(Set<Syntax> used) {
    Set<Syntax> syntax = EnumSet.noneOf(Syntax.class);
    syntax.addAll(used);
    used.forEach(feature -> syntax.add(STAND_INS.getOrDefault(feature, feature)));
    StringBuilder code = new StringBuilder(syntax.contains(Syntax.HASHBANG) ? "#!\n" : "");
    if (syntax.contains(Syntax.JSON_STRINGS)) {
      code.append("void \"\u2028\";");
    }
    syntax.forEach(feature -> code.append(SNIPPETS.getOrDefault(feature, "")));
    return code.toString();
  }

  private static Map<Syntax, String> readSnippets() {
    Map<Syntax, String> snippets = new EnumMap<>(Syntax.class);
    List<String> lines = BrowserScripts.text("gate/samples.js").lines().toList();
    for (int i = 1; i < lines.size(); i++) {
      if (!lines.get(i).startsWith("//")) {
        snippets.put(Syntax.valueOf(lines.get(i - 1).substring("// ".length())), lines.get(i));
      }
    }
    return snippets;
  }
}
