package dev.weir.pipeline.link;

import dev.weir.event.Problem;
import dev.weir.pipeline.polyfill.Polyfills;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a step adds to an app. Each step gives its own, and {@link #all} joins them.
 *
 * @param files those that are new or changed, by path
 * @param polyfills what is in each of those that holds some
 * @param notes what the options asked to be told
 */
public record Output(
    Map<String, NewFile> files,
    Map<String, Polyfills> polyfills,
    List<Problem> warnings,
    List<String> notes) {
  public static final Output NONE = of(Map.of());

  public static Output files(Map<String, byte[]> files) {
    Map<String, NewFile> whole = new TreeMap<>();
    files.forEach((path, bytes) -> whole.put(path, new NewFile.Whole(bytes)));
    return of(whole);
  }

  public static Output of(Map<String, NewFile> files) {
    return new Output(files, Map.of(), List.of(), List.of());
  }

  public static Output file(String path, byte[] bytes) {
    return file(path, new NewFile.Whole(bytes));
  }

  static Output file(String path, NewFile file) {
    return of(Map.of(path, file));
  }

  public static Output warnings(List<Problem> warnings) {
    return new Output(Map.of(), Map.of(), warnings, List.of());
  }

  public static Output warning(Path file, String message) {
    return warnings(List.of(Problem.of(file, message)));
  }

  static Output polyfills(String path, NewFile file, Polyfills contents) {
    return new Output(Map.of(path, file), Map.of(path, contents), List.of(), List.of());
  }

  static Output note(String text) {
    return new Output(Map.of(), Map.of(), List.of(), List.of(text));
  }

  boolean isEmpty() {
    return files.isEmpty() && warnings.isEmpty() && notes.isEmpty();
  }

  /** Where two have a file of one name, the later counts. */
  public static Output all(List<Output> outputs) {
    Map<String, NewFile> files = new TreeMap<>();
    Map<String, Polyfills> polyfills = new TreeMap<>();
    Set<Problem> warnings = new LinkedHashSet<>();
    Set<String> notes = new TreeSet<>();
    for (Output output : outputs) {
      files.putAll(output.files);
      polyfills.putAll(output.polyfills);
      warnings.addAll(output.warnings);
      notes.addAll(output.notes);
    }
    return new Output(
        Collections.unmodifiableMap(files),
        Collections.unmodifiableMap(polyfills),
        List.copyOf(warnings),
        List.copyOf(notes));
  }
}
