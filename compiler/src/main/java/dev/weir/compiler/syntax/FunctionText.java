package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A function as it stands in the source: an arrow whole, any other from its parameters on. Most of
 * a bundle is minified code that the targets can run, so passes skip a function that nothing
 * touches, and the printer copies it. Its tree stays, for when a name from outside has been
 * respelt.
 */
public final class FunctionText {
  public final Node function;
  public final int start;
  public final int end;

  /** Whether it has a {@code super}, or an arrow's {@code this}, which lowerings outside change. */
  boolean dependsOnPlace;

  private @Nullable Log log;
  private int depth;
  private int firstCapture;
  private int captureEnd;
  private int firstName;
  private int nameEnd;

  /** What the functions of a chunk take from outside, and the names that they give to functions. */
  static final class Log {
    /** A use of a variable, and how many functions lie around its declaration. */
    private record Capture(Node name, int depth) {}

    private final List<Capture> captures = new ArrayList<>();
    final List<String> functionNames = new ArrayList<>();

    void capture(Node name, int depth) {
      captures.add(new Capture(name, depth));
    }
  }

  private FunctionText(Node function, int start, int end) {
    this.function = function;
    this.start = start;
    this.end = end;
  }

  public static void note(Node function, int start, int end) {
    Attachments.put(function.getSecondChild(), new FunctionText(function, start, end));
  }

  /** Takes a function of the source. */
  public static FunctionText of(Node function) {
    return (FunctionText) Objects.requireNonNull(Attachments.of(function.getSecondChild()));
  }

  public boolean holds(int offset) {
    return offset >= start && offset < end;
  }

  void enter(Log into, int ownDepth) {
    log = into;
    depth = ownDepth;
    firstCapture = into.captures.size();
    firstName = into.functionNames.size();
  }

  void leave() {
    captureEnd = log().captures.size();
    nameEnd = log().functionNames.size();
  }

  /** At least one use of each variable from outside. */
  public List<Node> captures() {
    List<Node> names = new ArrayList<>();
    for (int i = firstCapture; i < captureEnd; i++) {
      Log.Capture capture = log().captures.get(i);
      if (capture.depth() < depth) {
        names.add(capture.name());
      }
    }
    return names;
  }

  /** Those of its variables that a function takes its {@code name} from. */
  public List<String> functionNames() {
    return log().functionNames.subList(firstName, nameEnd);
  }

  private Log log() {
    return Objects.requireNonNull(log);
  }
}
