package dev.weir.compiler.parse;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.statement;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Folding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Resolver;
import dev.weir.compiler.syntax.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Parses all of today's JavaScript. The parts of the grammar reach each other through it. */
public final class Parser {
  /** How deep brackets, statements and functions may nest. */
  public static final int MAX_NESTING = 10_000;

  /** How deep the tree may get in all, since every link of a chain such as a+b+c adds a level. */
  public static final int MAX_DEPTH = 250_000;

  /** The longest source, in characters. */
  public static final int MAX_LENGTH = 64 << 20;

  final Lexer lexer;
  final Expressions expressions;
  final Primaries primaries;
  final Patterns patterns;
  final Functions functions;
  final Members members;
  final Statements statements;
  final ModuleItems moduleItems;
  final Folds folds;

  Context context;
  boolean strict;
  private final Node root = at(0, new Node(Token.SCRIPT));
  private int nesting;
  private int links;

  /** What the enclosing function allows. */
  static final class Context {
    boolean inFunction;
    boolean async;
    boolean generator;
    boolean allowsNewTarget;
    boolean allowsSuperProperty;
    boolean allowsSuperCall;
    boolean topLevel;
    int loops;
    int switches;
    final List<String> labels = new ArrayList<>(0);

    static Context allowingAll() {
      Context context = new Context();
      context.inFunction = true;
      context.loops = 1;
      return context;
    }
  }

  private Parser(Text source, boolean module, Set<Syntax> lowered, Folding folding) {
    if (source.length() > MAX_LENGTH) {
      throw new ChunkException(0, "the file is over the limit of 64 MB for a chunk; split it");
    }
    lexer = new Lexer(source, module, lowered);
    context = new Context();
    context.topLevel = true;
    context.async = module;
    strict = module;
    expressions = new Expressions(this, lexer);
    primaries = new Primaries(this, lexer);
    patterns = new Patterns(this, lexer);
    functions = new Functions(this, lexer);
    members = new Members(this, lexer);
    statements = new Statements(this, lexer);
    moduleItems = new ModuleItems(this, lexer);
    folds = new Folds(this, lexer, lowered, folding);
    lexer.next();
  }

  /**
   * Parses a chunk and resolves its names.
   *
   * @throws ChunkException at the first syntax error
   */
  public static Program parse(String source, Role role) {
    return parse(Text.of(source), role, Set.of(), Folding.NONE);
  }

  /** Also notes the syntax that is to be lowered among the program's touches. */
  public static Program parse(Text source, Role role, Set<Syntax> lowered, Folding folding) {
    Function<Boolean, Parser> parsed = module -> new Parser(source, module, lowered, folding).run();
    Parser parser =
        role == Role.DETECT ? parseEither(source, parsed) : parsed.apply(role == Role.MODULE);
    Lexer lexer = parser.lexer;
    Program program =
        new Program(
            source, parser.root, lexer.module, lexer.syntax, lexer.comments(), lexer.touches);
    program.assignedCalls.addAll(parser.patterns.assignedCalls);
    Resolver.resolve(program);
    return program;
  }

  /**
   * Parses one expression for use in a program. Its free names are globals and it has no positions.
   *
   * @throws ChunkException if the text is anything else
   */
  public static Node parseExpression(Program program, String source) {
    Parser parser = new Parser(Text.of(source), false, Set.of(), Folding.NONE);
    Node holder = statement(parser.expressions.expression());
    if (parser.lexer.kind != Kind.END) {
      throw parser.lexer.expected("the end of the expression");
    }
    Resolver.resolveAsGlobalCode(program, holder);
    program.syntax.addAll(parser.lexer.syntax);
    forgetPositions(holder);
    return holder.removeFirstChild();
  }

  private static void forgetPositions(Node node) {
    Mark.note(node.setLinenoCharno(-1, -1), 0);
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      forgetPositions(child);
    }
  }

  /** Tries the likelier reading first, since a chunk's exports come at its very end. */
  private static Parser parseEither(Text source, Function<Boolean, Parser> parsed) {
    boolean moduleFirst = source.contains("export");
    ChunkException first = null;
    try {
      Parser parser = parsed.apply(moduleFirst);
      if (!moduleFirst || parser.metModuleSyntax()) {
        return parser;
      }
    } catch (ChunkException e) {
      first = e;
    }
    try {
      return parsed.apply(!moduleFirst);
    } catch (ChunkException second) {
      throw first != null && first.offset() >= second.offset() ? first : second;
    }
  }

  private boolean metModuleSyntax() {
    for (Node item = root.getLastChild(); item != null; item = item.getPrevious()) {
      if (item.isImport() || item.isExport()) {
        return true;
      }
    }
    return lexer.syntax.contains(Syntax.IMPORT_META)
        || lexer.syntax.contains(Syntax.TOP_LEVEL_AWAIT);
  }

  private Parser run() {
    statements.body(root, Kind.END);
    return this;
  }

  /** Call while the current token is a part of the construct. */
  void uses(Syntax syntax) {
    lexer.uses(syntax, lexer.start);
  }

  void noteAwait() {
    if (context.topLevel) {
      uses(Syntax.TOP_LEVEL_AWAIT);
    }
  }

  /** Starts a nested construct. Give the result to {@link #leave}. */
  int enter() {
    if (++nesting > MAX_NESTING) {
      throw lexer.error("the code nests deeper than the limit of " + MAX_NESTING + " levels");
    }
    return links;
  }

  Node leave(int entered, Node result) {
    nesting--;
    links = entered;
    return result;
  }

  /** Counts one more link of a chain of operators, calls or accesses. */
  void link() {
    if (++links > MAX_DEPTH) {
      throw lexer.error("this chain is longer than the limit of " + MAX_DEPTH + " operations");
    }
  }
}
