package dev.weir.pipeline.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.pipeline.lookup.CompiledChunk;
import dev.weir.pipeline.lookup.Edit;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Replacements in compiled code, by position. They do not overlap, and their text is ASCII. */
final class Edits {
  private final List<Edit> edits = new ArrayList<>();

  void replace(int start, int end, String text) {
    edits.add(new Edit(start, end, text));
  }

  /** The edited code. Positions count UTF-16 units, so only in ASCII do they count bytes too. */
  NewFile applyTo(CompiledChunk compiled) {
    tidy();
    if (compiled.ascii() || edits.isEmpty()) {
      return new NewFile.Patched(compiled.edited(edits));
    }
    String text = new String(compiled.code(), UTF_8);
    StringBuilder edited = new StringBuilder();
    int done = 0;
    for (Edit edit : edits) {
      edited.append(text, done, edit.start()).append(edit.text());
      done = edit.end();
    }
    return new NewFile.Whole(edited.append(text, done, text.length()).toString().getBytes(UTF_8));
  }

  /** Moves the code offsets of mappings to where the edits put them. */
  int[] shift(int[] mappings) {
    tidy();
    int[] shifted = Arrays.copyOf(mappings, mappings.length);
    int passed = 0;
    int growth = 0;
    for (int i = 0; i < shifted.length; i += 2) {
      while (passed < edits.size() && edits.get(passed).end() <= mappings[i]) {
        growth += edits.get(passed++).growth();
      }
      int limit = passed < edits.size() ? edits.get(passed).start() : Integer.MAX_VALUE;
      shifted[i] = Math.min(mappings[i], limit) + growth;
    }
    return shifted;
  }

  /** Adds all that {@link #shift} depends on to a hash. */
  void identify(MessageDigest hash) {
    ByteBuffer shape =
        ByteBuffer.allocate(Integer.BYTES * (3 * edits.size() + 1)).putInt(edits.size());
    edits.forEach(
        edit -> shape.putInt(edit.start()).putInt(edit.end()).putInt(edit.text().length()));
    hash.update(shape.array());
  }

  /** Several imports of one file may have become a single literal. */
  private void tidy() {
    edits.sort(null);
    for (int i = edits.size() - 1; i > 0; i--) {
      if (edits.get(i).start() == edits.get(i - 1).start()) {
        edits.remove(i);
      }
    }
  }
}
