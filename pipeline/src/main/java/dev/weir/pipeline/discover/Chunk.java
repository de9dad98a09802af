package dev.weir.pipeline.discover;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.lookup.CompiledChunk;
import dev.weir.pipeline.pages.InlineSource;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A script file or code in a page, and the forms of it that have been compiled so far. */
public final class Chunk {
  /** The parser's limit, applied before a file is read into memory. */
  private static final long LARGEST_MEGABYTES = 64;

  private static final byte[] MAP_COMMENT = "sourceMappingURL=".getBytes(ISO_8859_1);

  private final InputFolder folder;
  private final String path;
  private final Charset charset;
  private final @Nullable InlineSource inline;
  private final Map<Form, CompiledChunk> forms = new EnumMap<>(Form.class);
  private byte @Nullable [] file;
  private byte @Nullable [] text;
  private boolean transpiled;

  /** The charset applies if the file has no byte-order mark and is not valid UTF-8. */
  Chunk(InputFolder folder, String path, Charset charset) {
    this.charset = charset;
    this.folder = folder;
    this.path = path;
    this.inline = null;
  }

  Chunk(InputFolder folder, InlineSource inline) {
    this.folder = folder;
    this.path = inline.name();
    this.inline = inline;
    this.charset = UTF_8;
  }

  public String path() {
    return path;
  }

  public boolean isInline() {
    return inline != null;
  }

  /** Whether it is an inline classic script or a handler, of which most need nothing from weir. */
  public boolean isSnippet() {
    return inline != null && !inline.module();
  }

  /** Known without reading it. */
  public long size() {
    return inline == null ? folder.size(path) : inline.code().length();
  }

  /** The bytes as the bundler wrote them. */
  public synchronized byte[] file() {
    if (size() > LARGEST_MEGABYTES << 20) {
      throw new BuildException(
          Problem.of(
              folder.root().resolve(path),
              "is larger than the limit of "
                  + LARGEST_MEGABYTES
                  + " MB. Have the bundler split it."));
    }
    if (file == null) {
      file = inline == null ? folder.read(path) : inline.code().getBytes(UTF_8);
    }
    return file;
  }

  /** The text, in UTF-8. */
  public synchronized byte[] text() {
    if (text == null) {
      text = ScriptText.of(file());
      if (!charset.equals(UTF_8) && !ScriptText.isUtf8(text)) {
        text = new String(text, charset).getBytes(UTF_8);
      }
    }
    return text;
  }

  public synchronized @Nullable CompiledChunk as(Form form) {
    return forms.get(form);
  }

  /** Whether any form of it had to be compiled in this build. */
  public synchronized boolean transpiled() {
    return transpiled;
  }

  synchronized void add(Form form, CompiledChunk result) {
    Form found = result.facts().module() ? Form.MODULE : Form.SCRIPT;
    forms.put(form == Form.UNKNOWN ? found : form, result);
    transpiled |= !result.cached();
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
