package dev.weir.pipeline.polyfill;

import dev.weir.compiler.chunk.ChunkException;
import dev.weir.config.ConfigException;
import dev.weir.config.data.Digest;
import dev.weir.config.json.TextFile;
import dev.weir.config.support.CoreJsCompat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** core-js's CommonJS files, numbered in the order of their names, and each minified once. */
final class CoreJsFiles {
  /**
   * One file.
   *
   * @param variable holds its exports
   * @param code strict-mode statements, which must follow those of the files that it requires
   */
  record File(String variable, List<Integer> requires, String code) {}

  private final List<String> names;
  private final IntFunction<File> reader;
  private final Map<Integer, File> files = new ConcurrentHashMap<>();

  private CoreJsFiles(List<String> names, IntFunction<File> reader) {
    this.names = names;
    this.reader = reader;
  }

  static CoreJsFiles of(CoreJsCompat coreJs) {
    return coreJs.ownCoreJs().map(CoreJsFiles::installed).orElseGet(CoreJsFiles::builtIn);
  }

  /** The number of a file such as {@code modules/es.map}; negative if there is none. */
  int number(String name) {
    return Collections.binarySearch(names, name);
  }

  File file(int number) {
    return files.computeIfAbsent(number, reader::apply);
  }

  private static CoreJsFiles builtIn() {
    List<String[]> rows =
        Scripts.resource("core-js-files.tsv").lines().map(line -> line.split("\t", 4)).toList();
    return new CoreJsFiles(
        rows.stream().map(row -> row[0]).toList(),
        number -> {
          String[] row = rows.get(number);
          return new File(
              row[1], Digest.cells(row[2]).stream().map(Integer::valueOf).toList(), row[3]);
        });
  }

  private static CoreJsFiles installed(Path root) {
    List<String> names = new ArrayList<>(List.of("configurator"));
    for (String folder : List.of("internals", "modules")) {
      try (Stream<Path> listing = Files.list(root.resolve(folder))) {
        listing
            .map(file -> folder + "/" + file.getFileName())
            .filter(name -> name.endsWith(".js"))
            .forEach(name -> names.add(name.substring(0, name.length() - ".js".length())));
      } catch (IOException e) {
        throw damaged(root.resolve(folder), "it cannot be read");
      }
    }
    Collections.sort(names);
    Pattern require = Pattern.compile("require\\('\\.\\.?/([^']+?)(?:\\.js)?'\\)");
    return new CoreJsFiles(
        names,
        number -> read(root.resolve(names.get(number) + ".js"), variable(number), names, require));
  }

  private static String variable(int number) {
    return "$$" + Integer.toString(number, Character.MAX_RADIX);
  }

  private static File read(Path path, String variable, List<String> names, Pattern require) {
    List<Integer> requires = new ArrayList<>();
    String body =
        require
            .matcher(TextFile.read(path))
            .replaceAll(
                call -> {
                  int number = Collections.binarySearch(names, call.group(1));
                  if (number < 0) {
                    throw damaged(path, call.group() + " leads nowhere");
                  }
                  requires.add(number);
                  return Matcher.quoteReplacement(variable(number));
                });
    try {
      String function =
          "function (module) { var exports = module.exports;" + body + "\nreturn module.exports }";
      return new File(
          variable,
          requires,
          Scripts.minify("var " + variable + " = (" + function + ")({exports: {}})") + ";");
    } catch (ChunkException e) {
      throw damaged(path, e.getMessage());
    }
  }

  private static ConfigException damaged(Path path, @Nullable String problem) {
    return new ConfigException(TextFile.name(path), problem + ". Install core-js again.");
  }
}
