package dev.weir.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.sourcemap.Lines;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.discover.ScriptText;
import dev.weir.pipeline.explain.Reasons;
import dev.weir.pipeline.polyfill.Polyfills;
import dev.weir.pipeline.urls.Urls;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives the causes of an app's polyfills their lines and columns, for which it reads their chunks.
 */
final class PartPlaces {
  private final Map<String, List<Part>> polyfills = new LinkedHashMap<>();
  private final InputFolder folder;
  private final Map<String, Lines> lines = new HashMap<>();

  PartPlaces(InputFolder folder, Map<String, List<Polyfills.Part>> parts) {
    this.folder = folder;
    Map<Polyfills.Cause, Part.Cause> causes = new HashMap<>();
    parts.forEach(
        (path, inFile) ->
            polyfills.put(
                path,
                inFile.stream()
                    .map(
                        part ->
                            new Part(
                                part.name(),
                                part.bytes(),
                                part.browsers(),
                                part.causes().stream()
                                    .map(cause -> causes.computeIfAbsent(cause, this::placed))
                                    .toList()))
                    .toList()));
  }

  /** The parts of each file that holds some. */
  Map<String, List<Part>> polyfills() {
    return polyfills;
  }

  /** Their parts are those of the pages' file with all polyfills. */
  List<Download> downloads(List<Reasons.Download> downloads) {
    List<Part> ofPages =
        polyfills.entrySet().stream()
            .filter(file -> Urls.name(file.getKey()).matches("polyfills-legacy-\\w+\\.js"))
            .flatMap(file -> file.getValue().stream())
            .toList();
    return downloads.stream()
        .map(
            it ->
                new Download(
                    it.target(),
                    it.legacy(),
                    it.files().stream()
                        .map(
                            file ->
                                new Download.File(
                                    file.path(),
                                    file.bytes(),
                                    ofPages.stream()
                                        .filter(part -> file.parts().contains(part.name()))
                                        .toList()))
                        .toList()))
        .toList();
  }

  private Part.Cause placed(Polyfills.Cause cause) {
    List<String> places =
        IntStream.range(0, cause.chunks().size())
            .mapToObj(i -> place(cause.chunks().get(i), cause.offsets().get(i)))
            .toList();
    return new Part.Cause(cause.reason(), cause.chunks(), places);
  }

  private String place(String chunk, int offset) {
    if (offset < 0 || !folder.has(chunk)) {
      return chunk;
    }
    Lines own =
        lines.computeIfAbsent(
            chunk, _ -> new Lines(new String(ScriptText.of(folder.read(chunk)), UTF_8)));
    int line = own.line(offset);
    return chunk + ":" + (line + 1) + ":" + (offset - own.start(line) + 1);
  }
}
