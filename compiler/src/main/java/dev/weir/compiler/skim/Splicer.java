package dev.weir.compiler.skim;

import dev.weir.compiler.syntax.Splice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lowers the commonest new operators in the text of a function, which then needs no tree. Nothing
 * of the function runs between setting a temporary and reading it, so two serve all its uses.
 *
 * <pre>
 * a.b?.c       (t = a.b) === null || t === void 0 ? void 0 : t.c
 * a.b.c?.(d)   (t = (u = a.b).c) === null || t === void 0 ? void 0 : t.call(u, d)
 * a ?? b       a !== null && a !== void 0 ? a : b
 * a.b ||= c    (u = a).b || (u.b = c)
 * catch {}     catch (t) {}
 * </pre>
 */
final class Splicer {
  // The temporaries, until the fold's end shows which names are free.
  static final String VALUE = "\1";
  static final String OBJECT = "\2";

  /** Whether the chunk may be spliced at all. */
  boolean enabled;

  /** Whether the code at hand is also in a function's body, which can have temporaries. */
  boolean allowed;

  /** The temporaries of that function, as its {@code var} lists them. */
  String declared = "";

  private Edit[] edits = new Edit[16];
  private int count;

  /** A construct is edited after its parts, so at one place later openings go first. */
  private record Edit(int start, int end, String text, int order) implements Comparable<Edit> {
    @Override
    public int compareTo(Edit other) {
      return start == other.start ? order - other.order : start - other.start;
    }
  }

  int count() {
    return count;
  }

  /** Forgets all but the first edits. */
  void keepOnly(int first) {
    count = first;
  }

  private void add(int start, int end, String text, int order) {
    if (count == edits.length) {
      edits = Arrays.copyOf(edits, 2 * count);
    }
    edits[count++] = new Edit(start, end, text, order);
  }

  private void open(int at, String text) {
    add(at, at, text, -1 - count);
  }

  private void replace(int start, int end, String text) {
    add(start, end, text, count);
  }

  private void close(int at, String text) {
    replace(at, at, text);
  }

  void enclose(int start, int end) {
    open(start, "(");
    close(end, ")");
  }

  /** Puts an expression's value in a temporary, and returns that. */
  String keep(int start, int end, String temporary) {
    if (!declared.contains(temporary)) {
      declared = declared.isEmpty() ? temporary : VALUE + "," + OBJECT;
    }
    open(start, "(" + temporary + "=");
    close(end, ")");
    return temporary;
  }

  /** Takes the stretch of a function's body, with its braces if it has them. */
  void declareIn(int start, int end, boolean braced) {
    if (braced) {
      close(end - 1, ";var " + declared);
    } else {
      open(start, "{var " + declared + ";return ");
      close(end, "}");
    }
  }

  /**
   * Tests the value before an optional link, and starts anew from it where the link goes on.
   *
   * @return what {@link #endChain} needs if this is the last such link
   */
  int optionalLink(int question, int goesOn, String value) {
    open(goesOn, value);
    replace(question, goesOn, "===null||" + value + "===void 0||");
    return count - 1;
  }

  void endChain(int lastLink) {
    Edit test = edits[lastLink];
    String text = test.text.substring(0, test.text.length() - "||".length()) + "?void 0:";
    edits[lastLink] = new Edit(test.start, test.end, text, test.order);
  }

  /** Gives a call its {@code this}. */
  void callOn(String object, int parenthesis, boolean hasArguments) {
    replace(parenthesis, parenthesis + 1, ".call(" + object + (hasArguments ? "," : ""));
  }

  void coalesce(int operator, String left) {
    replace(operator, operator + "??".length(), orElse(left));
  }

  void coalescingAssignment(int operator, String value, String target) {
    replace(operator, operator + "??=".length(), orElse(value) + target + "=");
  }

  private static String orElse(String value) {
    return "!==null&&" + value + "!==void 0?" + value + ":";
  }

  /** Takes {@code ||=} or {@code &&=}, and the end of what is assigned. */
  void logicalAssignment(int operator, String target, int end) {
    replace(operator + "||".length(), operator + "||=".length(), "(" + target + "=");
    close(end, ")");
  }

  /** Takes a template that is to become a string. */
  void escapeLineBreaks(byte[] text, int start, int end) {
    for (int at = start; at < end; at++) {
      if (text[at] == '\n') {
        replace(at, at + 1, "\\n");
      }
    }
  }

  void nameCaughtError(int brace) {
    close(brace, "(" + VALUE + ")");
  }

  /** The edits in the order of the text, given two names that no variable there has. */
  List<Splice> finish(String value, String object) {
    Arrays.sort(edits, 0, count);
    List<Splice> splices = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      Edit edit = edits[i];
      String text = edit.text.replace(VALUE, value).replace(OBJECT, object);
      splices.add(new Splice(edit.start, edit.end, text));
    }
    return splices;
  }
}
