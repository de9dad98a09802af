package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The places in the source that the output cannot have as they are: because some stage will change
 * them, or because the printer writes them better. See {@link FunctionText}.
 */
public final class Touches {
  private int[] offsets = new int[64];
  private int count;

  /** The source's bytes, with quotes in the place of some backticks. */
  private byte @Nullable [] requoted;

  /**
   * Takes the two ends of a plain template, and says if quotes there make it a string, line breaks
   * aside.
   */
  public boolean requote(Text source, int open, int close) {
    byte[] bytes = source.bytes();
    boolean hasDouble = false;
    boolean hasSingle = false;
    for (int at = open + 1; at < close; at++) {
      hasDouble |= bytes[at] == '"';
      hasSingle |= bytes[at] == '\'';
    }
    // As a string it could be a directive.
    if ((hasDouble && hasSingle) || source.startsWith("use ", open + 1)) {
      return false;
    }
    if (requoted == null) {
      requoted = Arrays.copyOf(bytes, source.length());
    }
    requoted[open] = (byte) (hasDouble ? '\'' : '"');
    requoted[close] = requoted[open];
    return true;
  }

  /** What the printer is to copy from, as {@link Text#bytes} has it. */
  public byte[] toCopy(Text source) {
    return requoted == null ? source.bytes() : requoted;
  }

  public void add(int offset) {
    if (count == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * count);
    }
    offsets[count++] = offset;
  }

  /** Touches the functions around a node. One that a pass has made is in a touched place. */
  public void add(Node node) {
    int place = Ast.place(node);
    if (place >= 0) {
      add(place);
    }
  }

  /** Puts {@link Mark#UNTOUCHED} on those of the functions that are. */
  public void markUntouched(List<FunctionText> functions) {
    int[] sorted = Arrays.copyOf(offsets, count);
    Arrays.sort(sorted);
    for (FunctionText text : functions) {
      int found = Arrays.binarySearch(sorted, text.start);
      int next = found < 0 ? -found - 1 : found;
      if (!text.dependsOnPlace && (next == sorted.length || sorted[next] >= text.end)) {
        Mark.UNTOUCHED.put(text.function);
      }
    }
  }
}
