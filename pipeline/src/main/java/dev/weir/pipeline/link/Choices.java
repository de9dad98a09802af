package dev.weir.pipeline.link;

import static java.util.Objects.requireNonNull;

import dev.weir.pipeline.explain.Reasons;
import dev.weir.pipeline.polyfill.Polyfills;
import dev.weir.pipeline.polyfill.SplitPolyfills;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The files among which the gate chooses.
 *
 * @param paths by their stems; an empty file has none
 */
public record Choices(SplitPolyfills split, Map<String, String> paths) {

  /**
   * Names the files, by their contents alone, so that apps can share them.
   *
   * @param loader the path of that file, which is the app's own
   */
  static Choices of(SplitPolyfills split, String folder, List<String> loader, boolean modernBuild) {
    Map<String, String> paths = new TreeMap<>();
    shareable(split)
        .forEach(
            file ->
                paths.computeIfAbsent(
                    file.stem(),
                    stem -> Draft.nameOf(folder + marked(stem, modernBuild), file.script())));
    loader.forEach(path -> paths.put(split.loader().stem(), path));
    return new Choices(split, Collections.unmodifiableMap(paths));
  }

  /** Where there is only a legacy build, the name of every script says so. */
  public static String marked(String stem, boolean modernBuild) {
    return modernBuild || stem.endsWith("-legacy") ? stem : stem + "-legacy";
  }

  /** The files that name nothing of the app, by path. */
  public Map<String, NewFile> shareable() {
    Map<String, NewFile> files = new TreeMap<>();
    shareable(split)
        .forEach(
            file ->
                files.put(
                    requireNonNull(paths.get(file.stem())), new NewFile.Shared(file.script())));
    return files;
  }

  private static Stream<SplitPolyfills.File> shareable(SplitPolyfills split) {
    return Stream.of(split.ages(), split.web(), List.of(split.own()))
        .flatMap(List::stream)
        .filter(file -> file.code().length > 0);
  }

  /**
   * What each target fetches.
   *
   * @param whole the file with all polyfills, if there is one
   */
  List<Reasons.Download> downloads(List<String> whole, Output scripts) {
    Map<String, List<String>> parts = new HashMap<>();
    Stream.concat(shareable(split), Stream.of(split.loader()))
        .filter(file -> paths.containsKey(file.stem()))
        .forEach(file -> parts.put(paths.get(file.stem()), file.parts()));
    whole.forEach(
        path ->
            parts.put(
                path,
                requireNonNull(scripts.polyfills().get(path)).parts().stream()
                    .map(Polyfills.Part::name)
                    .toList()));
    List<Reasons.Download> downloads = new ArrayList<>();
    for (SplitPolyfills.Forecast forecast : split.forecasts()) {
      List<String> files =
          forecast.whole()
              ? whole
              : forecast.stems().stream().map(paths::get).filter(Objects::nonNull).toList();
      downloads.add(
          new Reasons.Download(
              forecast.target(),
              forecast.legacy(),
              files.stream()
                  .map(
                      path ->
                          new Reasons.File(
                              path,
                              requireNonNull(scripts.files().get(path)).length(),
                              requireNonNull(parts.get(path))))
                  .toList()));
    }
    return downloads;
  }
}
