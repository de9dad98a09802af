package dev.weir.compiler.builtins;

import dev.weir.compiler.data.Bundled;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The specifiers by which programs import core-js and the packages that it replaced. */
public final class EntryPoints {
  private EntryPoints() {}

  /**
   * The modules that an import stands for, or null if it is not one of a polyfill. regenerator's
   * runtime stands for none, since weir has its own.
   */
  public static @Nullable List<String> modules(
      String specifier, Supplier<Map<String, List<String>>> entries) {
    String path = withoutSuffix(withoutSuffix(withoutSuffix(specifier, ".js"), "/index"), "/");
    return switch (path) {
      case "regenerator-runtime", "regenerator-runtime/runtime" -> List.of();
      case "babel-polyfill", "@babel/polyfill" -> entries.get().get("core-js/stable");
      default -> path.startsWith("core-js") ? entries.get().get(path) : null;
    };
  }

  /** The modules behind each entry point of the core-js that weir has built in. */
  public static Map<String, List<String>> builtIn() {
    return BuiltInRelease.ENTRIES;
  }

  private static final class BuiltInRelease {
    static final Map<String, List<String>> ENTRIES = new HashMap<>();

    static {
      List<String[]> rows =
          Bundled.text("builtins/entry-points.txt")
              .lines()
              .map(line -> line.split(" ", -1))
              .toList();
      String[] modules = rows.getFirst();
      for (String[] row : rows.subList(1, rows.size())) {
        ENTRIES.put(
            row[0],
            Arrays.stream(row).skip(1).map(number -> modules[Integer.parseInt(number)]).toList());
      }
    }
  }

  /** Those of the ordered modules that are wanted, less a proposal's old name for one of them. */
  public static List<String> among(List<String> ordered, Set<String> wanted) {
    List<String> chosen = ordered.stream().filter(wanted::contains).toList();
    Set<String> names = Set.copyOf(chosen);
    return chosen.stream()
        .filter(
            name -> !name.startsWith("esnext.") || !names.contains(name.replace("esnext.", "es.")))
        .toList();
  }

  private static String withoutSuffix(String text, String suffix) {
    return text.endsWith(suffix) ? text.substring(0, text.length() - suffix.length()) : text;
  }
}
