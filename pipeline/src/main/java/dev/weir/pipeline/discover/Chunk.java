package dev.weir.pipeline.discover;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.chunk.Reference;
import dev.weir.event.Problem;
import dev.weir.pipeline.html.InlineSource;
import dev.weir.pipeline.lookup.CompiledChunk;
import dev.weir.storage.Key;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A script file or code in a page, and the forms of it that have been compiled. */
public final class Chunk {
  private static final byte[] MAP_COMMENT = "sourceMappingURL=".getBytes(ISO_8859_1);

  private final InputFolder folder;
  private final String path;
  private final @Nullable InlineSource inline;
  private final ChunkText source;
  private boolean inString;
  private @Nullable Problem fault;
  private final Map<Form, CompiledChunk> forms = new EnumMap<>(Form.class);

  /** The charset applies if the file has no byte-order mark and is not valid UTF-8. */
  Chunk(InputFolder folder, String path, Charset charset) {
    this(folder, path, null, new ChunkText(folder, path, charset, null));
  }

  Chunk(InputFolder folder, InlineSource inline) {
    this(folder, inline.name(), inline, new ChunkText(folder, inline.name(), UTF_8, inline));
  }

  private Chunk(InputFolder folder, String path, @Nullable InlineSource inline, ChunkText source) {
    this.folder = folder;
    this.path = path;
    this.inline = inline;
    this.source = source;
  }

  public String path() {
    return path;
  }

  public boolean isInline() {
    return inline != null;
  }

  /** Whether a page holds it, and not a file or another chunk's string. */
  public boolean isInPage() {
    return inline != null && !inString;
  }

  /** Why no form of it could be compiled, if that was no error. */
  public @Nullable Problem fault() {
    return forms.isEmpty() ? fault : null;
  }

  /** Whether it is an inline classic script or a handler, of which most need nothing from weir. */
  public boolean isSnippet() {
    return inline != null && !inline.module() && !inString;
  }

  /** Known without reading it. */
  public long size() {
    return source.size();
  }

  /** The bytes as the bundler wrote them. */
  public byte[] file() {
    return source.file();
  }

  /** The text, in UTF-8. */
  public byte[] text() {
    return source.text();
  }

  /** That of the text. */
  public Key hash() {
    return source.hash();
  }

  public @Nullable CompiledChunk as(Form form) {
    return forms.get(form);
  }

  public List<CompiledChunk> forms() {
    return List.copyOf(forms.values());
  }

  /** Whether any form of it had to be compiled in this build. */
  public boolean transpiled() {
    return forms.values().stream().anyMatch(form -> !form.cached());
  }

  /** A copy that has one more form. */
  Chunk with(Form form, CompiledChunk result) {
    Form found = result.facts().module() ? Form.MODULE : Form.SCRIPT;
    Chunk copy = copy();
    copy.forms.put(form == Form.UNKNOWN ? found : form, result);
    return copy;
  }

  Chunk with(Problem found) {
    Chunk copy = copy();
    copy.fault = found;
    return copy;
  }

  private Chunk copy() {
    Chunk copy = new Chunk(folder, path, inline, source);
    copy.forms.putAll(forms);
    copy.inString = inString;
    copy.fault = fault;
    return copy;
  }

  /** The worker whose code is one of this chunk's strings. */
  Chunk ofString(String name, Reference code) {
    Problem place = problem(code.sourceStart() + 1, "");
    String file = inline == null ? path : inline.page();
    Chunk worker =
        new Chunk(
            folder,
            new InlineSource(name, false, code.specifier(), file, place.line(), place.column()));
    worker.inString = true;
    return worker;
  }

  /** A problem at an offset in the text, placed in the file or in the page that holds it. */
  public Problem problem(int offset, String message) {
    Problem place = ScriptText.problem(folder.root().resolve(path), text(), offset, message);
    if (inline == null) {
      return place;
    }
    return new Problem(
        folder.root().resolve(inline.page()),
        place.line() + inline.line() - 1,
        place.column() + (place.line() == 1 ? inline.column() - 1 : 0),
        message,
        place.excerpt());
  }

  /** Whether the text has the given one in it. */
  public boolean mentions(String part) {
    return ScriptText.contains(text(), part);
  }

  /** A guess that reads only the end of the text. The compiled chunk knows better. */
  boolean seemsToHaveMap() {
    if (inline != null) {
      return false;
    }
    if (folder.has(path + ".map")) {
      return true;
    }
    byte[] bytes = text();
    int start = bytes.length;
    while (start > 0 && bytes[start - 1] <= ' ') {
      start--;
    }
    while (start > 0 && bytes[start - 1] > ')') {
      start--;
    }
    int end = Math.min(bytes.length, start + MAP_COMMENT.length);
    return Arrays.equals(bytes, start, end, MAP_COMMENT, 0, MAP_COMMENT.length);
  }
}
