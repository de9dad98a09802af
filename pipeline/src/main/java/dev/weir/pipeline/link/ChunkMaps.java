package dev.weir.pipeline.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.sourcemap.BrokenMapException;
import dev.weir.compiler.sourcemap.InputMap;
import dev.weir.compiler.sourcemap.SourceMap;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.lookup.CompiledChunk;
import dev.weir.pipeline.lookup.Edit;
import dev.weir.pipeline.lookup.Patch;
import dev.weir.pipeline.urls.UrlPaths;
import dev.weir.pipeline.urls.Urls;
import dev.weir.storage.BuildId;
import dev.weir.storage.Key;
import dev.weir.storage.Store;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives a finished chunk its source map, in the manner in which its input had one. */
final class ChunkMaps {
  private static final String COMMENT = "\n//# sourceMappingURL=";

  private final InputFolder folder;
  private final @Nullable Boolean asked;
  private final BiFunction<String, String, @Nullable String> resolver;
  private final Store store;
  private final IdentityHashMap<Chunk, String> debugIds = new IdentityHashMap<>();

  /**
   * A chunk's code, with the comment that names its map.
   *
   * @param beside the map's file, and warnings of the compiler and about the map
   */
  record Finished(NewFile code, Output beside) {
    Output at(String path) {
      Output file = Output.file(path, code);
      return beside.isEmpty() ? file : Output.all(List.of(beside, file));
    }
  }

  /**
   * Prepares for one app.
   *
   * @param asked the {@code sourcemap} option
   * @param resolver gives the file that a URL in a given file names, if there is one
   */
  ChunkMaps(
      InputFolder folder,
      @Nullable Boolean asked,
      BiFunction<String, String, @Nullable String> resolver,
      Store store) {
    this.store = store;
    this.folder = folder;
    this.asked = asked;
    this.resolver = resolver;
  }

  /** Adds all by which a map bears on a chunk's own bytes to the hash in its name. */
  void identify(Chunk chunk, CompiledChunk compiled, Draft draft) {
    String url = compiled.facts().sourceMapUrl();
    draft.dependsOn(debugId(chunk, url));
    if (url.isEmpty() && !Boolean.TRUE.equals(asked)) {
      return;
    }
    draft.dependsOn(asked + (url.startsWith("data:") ? "inline" : "linked"));
    if (url.startsWith("data:")) {
      draft.inputs().update(chunk.text());
    } else if (asked == null) {
      draft.dependsOn(String.valueOf(mapFile(chunk, url) != null));
    }
  }

  Finished finish(Chunk chunk, CompiledChunk compiled, Edits edits, String path) {
    List<Output> beside =
        new ArrayList<>(List.of(LinkWarnings.ofCompiler(chunk, compiled.facts())));
    NewFile code = withMap(chunk, compiled, edits, path, beside::add);
    beside.removeIf(Output::isEmpty);
    return new Finished(code, beside.isEmpty() ? Output.NONE : Output.all(beside));
  }

  private NewFile withMap(
      Chunk chunk, CompiledChunk compiled, Edits edits, String path, Consumer<Output> beside) {
    NewFile code = edits.applyTo(compiled);
    String url = compiled.facts().sourceMapUrl();
    String oldId = chunk.isInline() && path.equals(chunk.path()) ? "" : debugId(chunk, url);
    String id = "";
    if (!oldId.isEmpty()) {
      byte[] bytes = code.bytes();
      id = DebugIds.after(oldId, path, bytes);
      code = new NewFile.Whole(DebugIds.stamp(bytes, oldId, id));
    }
    boolean forced = Boolean.TRUE.equals(asked);
    if (Boolean.FALSE.equals(asked) || (chunk.isInline() && path.equals(chunk.path()))) {
      return code;
    }
    boolean inline = url.startsWith("data:");
    String file = inline ? null : mapFile(chunk, url);
    if (!inline && file == null) {
      if (!url.isEmpty()) {
        beside.accept(warning(chunk.path(), "its source map, " + url + ", is not in the folder"));
      }
      if (!forced) {
        return code;
      }
    }
    String name = Urls.name(path);
    byte[] opening = SourceMap.opening(name, id).getBytes(UTF_8);
    Patch json =
        compose(chunk, compiled, edits, code, file, beside)
            .edited(List.of(new Edit(0, 1, new String(opening, ISO_8859_1))));
    if (inline) {
      return append(
          code,
          "data:application/json;charset=utf-8;base64,"
              + Base64.getEncoder().encodeToString(json.apply()));
    }
    beside.accept(Output.file(path + ".map", new NewFile.Patched(json)));
    return url.isEmpty() && !forced ? code : append(code, Urls.encode(name) + ".map");
  }

  private String debugId(Chunk chunk, String mapUrl) {
    return debugIds.computeIfAbsent(
        chunk,
        _ -> DebugIds.in(chunk.text(), !mapUrl.isEmpty() || folder.has(chunk.path() + ".map")));
  }

  /** Composing takes longer than all the rest of a warm build, so its result is cached too. */
  private Patch compose(
      Chunk chunk,
      CompiledChunk compiled,
      Edits edits,
      NewFile code,
      @Nullable String file,
      Consumer<Output> beside) {
    byte[] input = file == null ? null : folder.read(file);
    String way = file == null ? "./" : Urls.folder(UrlPaths.relative(chunk.path(), file));
    String url = compiled.facts().sourceMapUrl();
    boolean composed = input != null || url.startsWith("data:");
    String ownUrl = Urls.encode(Urls.name(chunk.path()));
    MessageDigest hash = Key.newDigest();
    hash.update(("map " + BuildId.VALUE + " " + (composed ? way : ownUrl) + "\0").getBytes(UTF_8));
    compiled.identify(hash);
    edits.identify(hash);
    hash.update(chunk.hash().bytes());
    Key key = Key.of(file == null ? hash.digest() : hash.digest(folder.hash(file).bytes()));
    byte[] base = input == null ? chunk.text() : input;
    Optional<Patch> known = store.get(key).flatMap(stored -> Patch.ofStored(base, stored));
    if (known.isPresent()) {
      return known.get();
    }
    SourceMap map =
        new SourceMap(
            new String(code.bytes(), UTF_8),
            edits.shift(compiled.mappings()),
            new String(chunk.text(), UTF_8));
    try {
      byte[] unnamed =
          composed
              ? map.through(
                  InputMap.parse(
                      input == null ? decode(url) : input,
                      way.startsWith("./") ? way.substring(2) : way))
              : map.toInput(ownUrl);
      Patch patch = Patch.between(base, unnamed);
      if (store.keeps()) {
        store.put(key, patch.stored());
      }
      return patch;
    } catch (BrokenMapException e) {
      beside.accept(
          warning(
              file == null ? chunk.path() : file,
              "the source map cannot be read: "
                  + e.getMessage()
                  + ". The new map ends at the chunk"));
      return Patch.between(base, map.toInput(ownUrl));
    }
  }

  /** With no comment, a map may lie beside its chunk all the same, for error trackers alone. */
  private @Nullable String mapFile(Chunk chunk, String url) {
    String named = url.isEmpty() ? null : resolver.apply(chunk.path(), url);
    String file = named == null ? chunk.path() + ".map" : named;
    return folder.has(file) ? file : null;
  }

  private static byte[] decode(String dataUrl) throws BrokenMapException {
    int comma = dataUrl.indexOf(',');
    String data = Urls.decode(dataUrl.substring(comma + 1));
    try {
      return dataUrl.startsWith(";base64", comma - ";base64".length())
          ? Base64.getMimeDecoder().decode(data)
          : data.getBytes(UTF_8);
    } catch (IllegalArgumentException e) {
      throw new BrokenMapException("it is not base 64");
    }
  }

  private Output warning(String file, String message) {
    return Output.warning(folder.root().resolve(file), message);
  }

  private static NewFile append(NewFile code, String url) {
    return code.plus(COMMENT + url + "\n");
  }

  static byte[] concat(byte[] code, String more) {
    byte[] tail = more.getBytes(UTF_8);
    byte[] whole = Arrays.copyOf(code, code.length + tail.length);
    System.arraycopy(tail, 0, whole, code.length, tail.length);
    return whole;
  }
}
