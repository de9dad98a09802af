package dev.weir.pipeline.discover;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.html.InlineSource;
import dev.weir.storage.Key;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The text of a chunk, read when it is first asked for. */
final class ChunkText {
  /** The parser's limit, applied before a file is read into memory. */
  private static final long LARGEST_MEGABYTES = 64;

  private final InputFolder folder;
  private final String path;
  private final Charset charset;
  private final @Nullable InlineSource inline;
  private byte @Nullable [] file;
  private byte @Nullable [] text;

  ChunkText(InputFolder folder, String path, Charset charset, @Nullable InlineSource inline) {
    this.folder = folder;
    this.path = path;
    this.charset = charset;
    this.inline = inline;
  }

  long size() {
    return inline == null ? folder.size(path) : inline.code().length();
  }

  synchronized byte[] file() {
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

  /** Whether the text is a file's bytes as they are. */
  private boolean isFile() {
    return inline == null && text() == file();
  }

  Key hash() {
    return isFile() ? folder.hash(path) : Key.hashing(text());
  }

  synchronized byte[] text() {
    if (text == null) {
      text = ScriptText.of(file());
      if (!charset.equals(UTF_8) && !ScriptText.isUtf8(text)) {
        text = new String(text, charset).getBytes(UTF_8);
      }
    }
    return text;
  }
}
