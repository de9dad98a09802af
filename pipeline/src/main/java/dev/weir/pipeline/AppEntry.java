package dev.weir.pipeline;

import static java.util.Objects.requireNonNull;

import dev.weir.event.BuildEvent;
import dev.weir.event.Problem;
import dev.weir.event.Totals;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.discover.Listing;
import dev.weir.pipeline.link.LinkedApp;
import dev.weir.pipeline.link.NewFile;
import dev.weir.pipeline.link.Output;
import dev.weir.pipeline.lookup.Packed;
import dev.weir.pipeline.lookup.Patch;
import dev.weir.pipeline.pages.FinishedApp;
import dev.weir.pipeline.publish.ReadyApp;
import java.nio.BufferUnderflowException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * An app's output as {@link AppCache} has it. Each file is stored as a {@link Patch} of the input
 * that it was made from, or else of the largest polyfill chunk, of which the others are parts.
 *
 * @param events those that building it gave
 */
record AppEntry(ReadyApp ready, List<BuildEvent> events) {
  static final int FORMAT = 2;

  private static final String NO_ORIGIN = "";
  private static final String MAP = ".map";

  /** Takes the inputs whose bytes are in the key: only those may be patched. */
  static byte[] encode(FinishedApp finished, ReadyApp ready, Set<String> hashed) {
    InputFolder folder = ready.folder();
    Map<String, String> origins = originsOf(finished.linked());
    byte[] polyfills = largestPolyfills(finished.output());
    UnaryOperator<byte[]> ofPolyfills = Patch.from(polyfills);
    Packed.Writer out = new Packed.Writer().bytes(polyfills);
    out.list(
        finished.linked().chunks(), chunk -> out.text(chunk.path()).number((int) chunk.size()));
    out.list(
        finished.output().files().entrySet(),
        file -> {
          String origin = origins.getOrDefault(file.getKey(), file.getKey());
          out.text(file.getKey());
          if (hashed.contains(origin)) {
            out.text(origin).bytes(file.getValue().storedFor(folder.read(origin)));
          } else {
            out.text(NO_ORIGIN).bytes(ofPolyfills.apply(file.getValue().bytes()));
          }
        });
    out.texts(ready.pages());
    Totals totals = ready.totals();
    out.number((int) totals.sourceBytes())
        .number((int) totals.legacyBytes())
        .number((int) totals.polyfillBytes());
    out.texts(ready.cspHashes());
    out.list(
        ready.warnings(),
        it ->
            out.text(folder.root().relativize(requireNonNull(it.file())).toString())
                .number(it.line())
                .number(it.column())
                .text(it.message())
                .text(it.excerpt()));
    return out.texts(ready.notes()).toBytes();
  }

  /** The input of each legacy chunk and sheet, and of their maps. */
  private static Map<String, String> originsOf(LinkedApp app) {
    List<Map<String, String>> twins = new ArrayList<>(List.of(app.legacyPaths()));
    if (app.pages() != null) {
      app.pages().plan().styles().sets().forEach(set -> twins.add(set.paths()));
    }
    Map<String, String> origins = new HashMap<>();
    for (Map<String, String> paths : twins) {
      paths.forEach(
          (origin, twin) -> {
            origins.put(twin, origin);
            if (app.output().files().containsKey(twin + MAP)) {
              origins.put(twin + MAP, origin + MAP);
            }
          });
    }
    return origins;
  }

  private static byte[] largestPolyfills(Output output) {
    return output.polyfills().keySet().stream()
        .map(path -> requireNonNull(output.files().get(path)).bytes())
        .max(Comparator.comparingInt(bytes -> bytes.length))
        .orElse(new byte[0]);
  }

  /** Empty if the bytes are damaged. */
  static Optional<AppEntry> decode(byte[] bytes, Listing listing) {
    try {
      return Optional.of(read(new Packed.Reader(bytes), listing));
    } catch (BufferUnderflowException | IndexOutOfBoundsException damaged) {
      return Optional.empty();
    }
  }

  private static AppEntry read(Packed.Reader in, Listing listing) {
    Path input = listing.app().input();
    InputFolder folder = listing.folder();
    byte[] polyfills = in.bytes();
    Function<String, byte[]> base =
        origin -> origin.equals(NO_ORIGIN) ? polyfills : folder.read(origin);
    List<BuildEvent> chunks =
        in.list(_ -> new BuildEvent.ChunkReady(input, in.text(), in.number(), true));
    ReadyApp ready =
        new ReadyApp(
            listing.app(),
            folder,
            in.map(_ -> new NewFile.Patched(in.patchOf(base.apply(in.text())))),
            Set.copyOf(in.texts()),
            new Totals(chunks.size(), 0, in.number(), in.number(), in.number(), 0),
            in.texts(),
            in.list(
                _ ->
                    new Problem(
                        folder.root().resolve(in.text()),
                        in.number(),
                        in.number(),
                        in.text(),
                        in.text())),
            in.texts(),
            Map.of());
    List<BuildEvent> events = new ArrayList<>();
    events.add(new BuildEvent.AppStarted(input, chunks.size(), ready.totals().sourceBytes()));
    listing.warnings().forEach(warning -> events.add(new BuildEvent.Warned(warning)));
    events.addAll(chunks);
    return new AppEntry(ready, events);
  }
}
