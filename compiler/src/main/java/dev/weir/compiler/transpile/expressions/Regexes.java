package dev.weir.compiler.transpile.expressions;

import static dev.weir.compiler.syntax.Ast.node;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.PatternUses;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.regex.LoweredRegex;
import dev.weir.compiler.regex.RegexLowering;
import dev.weir.compiler.regex.RegexSyntaxException;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Spellings;
import dev.weir.compiler.transpile.tools.Context;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Puts rewritten regular expressions into the tree.
 *
 * <pre>
 * /(?&lt;a&gt;.)/s             namedGroups(/([^])/, ["a", 1])
 * /(?&lt;=a)b/              new RegExp("(?&lt;=a)b", ""), for the fallback to run
 * /a/y                   new RegExp("a", "y")
 * RegExp("\\p{AHex}", "u")   RegExp("[0-9A-Fa-f]", "")
 * </pre>
 */
public final class Regexes {
  private static final Set<String> ONLY_MATCHING =
      Set.of("exec", "match", "matchAll", "replace", "replaceAll", "search", "split", "test");

  private final Context context;
  private final boolean fallback;

  /** With {@code fallback}, polyfills give {@code RegExp} all that the targets lack. */
  public Regexes(Context context, boolean fallback) {
    this.fallback = fallback;
    this.context = context;
  }

  public void literal(Node literal) {
    if (Mark.OLD_PATTERN.isOn(literal)) {
      return;
    }
    LoweredRegex regex;
    try {
      regex =
          RegexLowering.lower(
              literal.getFirstChild().getString(),
              literal.getLastChild().getString(),
              context.lowered);
    } catch (RegexSyntaxException e) {
      throw new ChunkException(offset(literal) + 1 + e.offset(), String.valueOf(e.getMessage()));
    }
    Node value = literal;
    boolean atRunTime =
        isLeftToRunTime(regex)
            || (fallback
                && context.program.reusesPatterns
                && changes(regex, literal)
                && mayBeReused(literal));
    if (atRunTime || regex.constructed()) {
      Node construction = node(Token.NEW, takeChildren(literal));
      construction.addChildToFront(context.global("RegExp"));
      value = replace(literal, construction);
    }
    if (atRunTime) {
      leaveToRunTime(regex, value);
    } else {
      apply(regex, value);
    }
  }

  /** What cannot be lowered gets a warning, unless there is a fallback. */
  private boolean isLeftToRunTime(LoweredRegex regex) {
    return fallback && !regex.warnings().isEmpty();
  }

  private static boolean changes(LoweredRegex regex, Node literal) {
    return !regex.pattern().equals(literal.getFirstChild().getString())
        || !regex.flags().equals(literal.getLastChild().getString());
  }

  /** A lowered literal's {@code source} would mean something else in another pattern. */
  private static boolean mayBeReused(Node literal) {
    Node parent = literal.getParent();
    Node method =
        parent.isCall() && parent.getSecondChild() == literal ? parent.getFirstChild() : parent;
    return !method.isGetProp() || !ONLY_MATCHING.contains(method.getString());
  }

  private void leaveToRunTime(LoweredRegex regex, Node call) {
    context.program.syntax.addAll(regex.syntax());
    context.builtIns.add(PatternUses.AT_RUN_TIME);
    context.builtIns.addAll(PatternUses.inText(call.getSecondChild().getString()));
    context.builtIns.addAll(PatternUses.inFlags(call.getLastChild().getString()));
  }

  /**
   * Bundlers turn literals with Unicode flags into calls of {@code RegExp} for older targets. A
   * call inside {@code try} is left alone: it asks whether the engine can.
   */
  public void call(Node call) {
    if (!callsWithUnicodeFlag(call) || Shapes.isTried(call)) {
      return;
    }
    String flags = call.getLastChild().getString();
    boolean sets = flags.contains("v");
    Node pattern = call.getSecondChild();
    if (pattern.isStringLit()) {
      try {
        LoweredRegex regex = RegexLowering.lower(pattern.getString(), flags, context.lowered);
        if (isLeftToRunTime(regex) || (fallback && context.program.reusesPatterns)) {
          leaveToRunTime(regex, call);
        } else {
          apply(regex, call);
        }
      } catch (RegexSyntaxException e) {
        context.program.warn(call, e.getMessage() + "; this throws if it runs");
      }
    } else if (!fallback
        && context.lowers(sets ? Syntax.REGEX_UNICODE_SETS : Syntax.REGEX_UNICODE)) {
      context.program.warn(
          call,
          "a pattern built at run time cannot be lowered: this throws if it runs in a target without the "
              + (sets ? "v" : "u")
              + " flag; write it as a literal");
    }
  }

  public static boolean callsWithUnicodeFlag(Node call) {
    Node flags = call.getLastChild();
    return flags.isStringLit()
        && call.hasXChildren(3)
        && Binding.isGlobal(call.getFirstChild(), "RegExp")
        && (flags.getString().contains("u") || flags.getString().contains("v"));
  }

  /** Whether a literal is valid, and has nothing that ES5 lacks. */
  public static boolean isOld(Node literal) {
    return RegexLowering.isOld(
        literal.getFirstChild().getString(), literal.getLastChild().getString());
  }

  /** The value's last two children are the pattern and the flags. */
  private void apply(LoweredRegex regex, Node value) {
    context.program.syntax.addAll(regex.syntax());
    context.builtIns.addAll(regex.builtIns());
    regex.warnings().forEach(warning -> context.program.warn(value, warning));
    if (!regex.syntax().isEmpty()) {
      Spellings.respell(value.getLastChild().getPrevious(), regex.pattern());
      Spellings.respell(value.getLastChild(), regex.flags());
    }
    Node groups = new Node(Token.ARRAYLIT);
    for (Map.Entry<String, List<Integer>> group : regex.groups().entrySet()) {
      for (int number : group.getValue()) {
        groups.addChildToBack(string(group.getKey()));
        groups.addChildToBack(number(number));
      }
    }
    if (groups.hasChildren()) {
      wrap(value, plain -> context.helper("namedGroups", plain, groups));
    }
  }
}
