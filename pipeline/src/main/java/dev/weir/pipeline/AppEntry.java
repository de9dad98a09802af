package dev.weir.pipeline;

import static java.util.Objects.requireNonNull;

import dev.weir.event.BuildEvent;
import dev.weir.event.Problem;
import dev.weir.event.Totals;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.discover.Listing;
import dev.weir.pipeline.link.LinkedApp;
import dev.weir.pipeline.link.NewFile;
import dev.weir.pipeline.lookup.Packed;
import dev.weir.pipeline.lookup.Patch;
import dev.weir.pipeline.pages.FinishedApp;
import dev.weir.pipeline.publish.ReadyApp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An app's output as {@link AppCache} has it. A file that apps share is stored as a blob, and any
 * other as a {@link Patch} of the input that it was made from, if there is one.
 *
 * @param events those that building it gave
 */
record AppEntry(ReadyApp ready, List<BuildEvent> events) {
  static final int FORMAT = 3;

  private static final int WHOLE = 0;
  private static final int SHARED = 1;
  private static final int PATCHED = 2;
  private static final String MAP = ".map";

  /** Takes the inputs whose bytes are in the key: only those may be patched. */
  static Packed.Writer encode(FinishedApp finished, ReadyApp ready, Set<String> hashed) {
    InputFolder folder = ready.folder();
    Map<String, String> origins = originsOf(finished.linked());
    Packed.Writer out = new Packed.Writer();
    out.list(
        finished.linked().chunks(), chunk -> out.text(chunk.path()).number((int) chunk.size()));
    out.list(
        finished.output().files().entrySet(),
        file -> {
          String origin = origins.getOrDefault(file.getKey(), file.getKey());
          out.text(file.getKey());
          if (file.getValue() instanceof NewFile.Shared shared) {
            out.number(SHARED).blob(shared.blob());
          } else if (hashed.contains(origin)) {
            out.number(PATCHED).text(origin).bytes(file.getValue().storedFor(folder.read(origin)));
          } else {
            out.number(WHOLE).bytes(file.getValue().bytes());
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
    return out.texts(ready.notes());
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

  static AppEntry decode(Packed.Reader in, Listing listing) {
    Path input = listing.app().input();
    InputFolder folder = listing.folder();
    List<BuildEvent> chunks =
        in.list(_ -> new BuildEvent.ChunkReady(input, in.text(), in.number(), true));
    ReadyApp ready =
        new ReadyApp(
            listing.app(),
            folder,
            in.map(_ -> readFile(in, folder)),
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

  private static NewFile readFile(Packed.Reader in, InputFolder folder) {
    return switch (in.number()) {
      case SHARED -> new NewFile.Shared(in.blob());
      case PATCHED -> new NewFile.Patched(in.patchOf(folder.read(in.text())));
      default -> new NewFile.Whole(in.bytes());
    };
  }
}
