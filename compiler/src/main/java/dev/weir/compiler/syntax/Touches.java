package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The places in the source that the output cannot have as they are: because some stage will change
 * them, or because the printer writes them better. See {@link FunctionText}.
 */
public final class Touches {
  private int[] offsets = new int[64];
  private int count;
  private final BitSet backticks = new BitSet();

  /** Takes the two ends of a plain template, and says if double quotes there make it a string. */
  public boolean requote(Text source, int open, int close) {
    // As a string it could be a directive.
    if (source.indexOf("\"", open, close) >= 0 || source.startsWith("use ", open + 1)) {
      return false;
    }
    backticks.set(open);
    backticks.set(close);
    return true;
  }

  /** Where a copy must have double quotes, counted from its start. */
  public BitSet quotesIn(int start, int end) {
    return backticks.isEmpty() ? backticks : backticks.get(start, end);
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
