package dev.weir.compiler.transpile;

import static dev.weir.compiler.syntax.Ast.children;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.PolyfillImports;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.FunctionText;
import dev.weir.compiler.syntax.Index;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Touches;
import dev.weir.compiler.transpile.classes.Classes;
import dev.weir.compiler.transpile.expressions.ObjectLiterals;
import dev.weir.compiler.transpile.expressions.Operators;
import dev.weir.compiler.transpile.expressions.Regexes;
import dev.weir.compiler.transpile.functions.AsyncFunctions;
import dev.weir.compiler.transpile.tools.Context;
import java.util.List;

/**
 * Marks the functions that no lowering will change. The parser has touched all syntax that is to be
 * lowered; this adds what a lowering changes though its syntax is old.
 */
final class Untouched {
  private final Context context;
  private final Program program;
  private final Index index;
  private final Touches touches;

  private Untouched(Context context) {
    this.context = context;
    program = context.program;
    index = program.index();
    touches = program.touches;
  }

  static void mark(Context context, ChunkSettings settings) {
    if (mayCopy(settings, context.program.module) && context.program.inlineWorkers.isEmpty()) {
      new Untouched(context).mark();
    }
  }

  /** The others change names, or strings, all over a chunk. */
  static boolean mayCopy(ChunkSettings settings, boolean module) {
    PolyfillImports polyfills = settings.rewrites().polyfillImports();
    return settings.printing().layout() == Layout.COMPACT
        && (polyfills == null || polyfills.mode() != PolyfillImports.Mode.PURE)
        && switch (settings.loading().format()) {
          case ES, PAGE, SYSTEMJS -> true;
          case COMMONJS, AMD, UMD -> !module;
        };
  }

  private void mark() {
    List.of(
            program.deadUses,
            program.constantWrites,
            program.assignedCalls,
            context.spec ? program.earlyUses : List.<Node>of(),
            index.globals(FirstWalk.LEGACY_FLAG),
            index.accesses("import"))
        .forEach(nodes -> nodes.forEach(touches::add));
    touchExportWrites();
    touchExpressions();
    index.functions().forEach(this::touchFunction);
    touches.markUntouched(index.functions());
  }

  private void touchExportWrites() {
    for (Node item : children(program.root)) {
      for (Node export : item.isExport() ? children(item.getFirstChild()) : List.<Node>of()) {
        Binding variable = Binding.of(export.getFirstChild());
        if (variable.reassigned) {
          index.reveal(variable, true).forEach(touches::add);
        }
      }
    }
  }

  private void touchExpressions() {
    for (Node literal : index.all(Token.REGEXP)) {
      if (Regexes.isOld(literal)) {
        Mark.OLD_PATTERN.put(literal);
      } else {
        touches.add(literal);
      }
    }
    index.globals("RegExp").stream()
        .filter(it -> Regexes.callsWithUnicodeFlag(it.getParent()))
        .forEach(touches::add);
    if (Operators.mindsSymbols(context)) {
      index.all(Token.INSTANCEOF).forEach(touches::add);
      index.all(Token.TYPEOF).stream().filter(Operators::mayMeetSymbol).forEach(touches::add);
    }
    if (context.lowers(Syntax.DUPLICATE_KEYS)) {
      ObjectLiterals objects = new ObjectLiterals(context);
      index.all(Token.OBJECTLIT).stream().filter(objects::movesMembers).forEach(touches::add);
    }
  }

  private void touchFunction(FunctionText text) {
    Node function = text.function;
    Node parent = function.getParent();
    if (parent.hasParent()
        && parent.getParent().isClassMembers()
        && Classes.changesMethod(context, parent)) {
      Fold.open(function);
      touches.add(text.start);
    }
    Fold fold = Fold.at(function);
    if (fold == null
        ? Shapes.hasParameter(function, function.getFirstChild().getString())
        : Syntax.mayMeetOldWebKit(context.lowered) && fold.repeatsOwnName(program.source)) {
      touches.add(text.start); // Old Safari refuses one of the function's own name.
    }
    if (function.isArrowFunction()
        && Shapes.contains(function.getSecondChild(), AsyncFunctions::isCalledYield)) {
      touches.add(text.start); // It is respelt if the code around becomes a generator.
    }
    // The head is not a part of its own text.
    if ((Shapes.isStatement(function) && !Shapes.isBody(parent))
        || (context.lowers(Syntax.FUNCTION_NAME) && Shapes.inferredName(function) != null)
        || Shapes.beginsTarget(function)) {
      touches.add(text.start - 1);
    }
  }
}
