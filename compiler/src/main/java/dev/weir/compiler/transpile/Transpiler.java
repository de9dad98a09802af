package dev.weir.compiler.transpile;

import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.undefined;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.AwaitPlan;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Needs;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.chunk.Warning;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Folding;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Spellings;
import dev.weir.compiler.transpile.blocks.BlockScoping;
import dev.weir.compiler.transpile.blocks.VariableChecks;
import dev.weir.compiler.transpile.blocks.WindowNames;
import dev.weir.compiler.transpile.functions.Arrows;
import dev.weir.compiler.transpile.functions.Generators;
import dev.weir.compiler.transpile.modules.DefaultExport;
import dev.weir.compiler.transpile.modules.RequireFormats;
import dev.weir.compiler.transpile.modules.ScriptImports;
import dev.weir.compiler.transpile.modules.SystemFormat;
import dev.weir.compiler.transpile.modules.TopLevelAwait;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Walk;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Lowers one chunk. The order matters in one way only: a lowering may write any syntax that a later
 * one handles, so none has to know the targets' whole story.
 */
public final class Transpiler {
  private final Program program;
  private final ChunkSettings settings;
  private final Context context;
  private final HelperVariables helperVariables;

  /** The function that holds a SystemJS module's statements, if they await. */
  private @Nullable Node awaiting;

  /** Takes the settings' syntax {@link #withConsequences}. */
  public Transpiler(Program program, ChunkSettings settings, Set<Syntax> lowered) {
    this.program = program;
    this.settings = settings;
    context = new Context(program, lowered, settings.lowering());
    helperVariables = new HelperVariables(context, settings.printing().layout());
  }

  /** Syntax that cannot stay once what it builds on is gone. */
  public static Set<Syntax> withConsequences(ChunkSettings settings) {
    Set<Syntax> lowered = EnumSet.noneOf(Syntax.class);
    lowered.addAll(settings.lowering().syntax());
    if (lowered.contains(Syntax.ASYNC_FUNCTIONS)) {
      lowered.add(Syntax.ASYNC_GENERATORS);
    }
    if (lowered.contains(Syntax.ASYNC_GENERATORS)
        || lowered.contains(Syntax.GENERATORS)
        || lowered.contains(Syntax.BLOCK_SCOPING)
        || settings.loading().format() == ModuleFormat.SYSTEMJS
        || settings.loading().awaitPlan() != null) {
      lowered.add(Syntax.USING);
    }
    return lowered;
  }

  /** Splices know only the exact form of each lowering. */
  public static Folding folding(ChunkSettings settings) {
    if (settings.lowering().spec()
        || !Untouched.mayCopy(settings, settings.role() != Role.SCRIPT)) {
      return Folding.NONE;
    }
    return settings.lowering().loose() ? Folding.COPIES : Folding.SPLICES;
  }

  /** Whether the output may hold only ASCII. Only a module is sure to be read as UTF-8. */
  public boolean needsAscii() {
    return !program.module || settings.loading().format() != ModuleFormat.ES;
  }

  /** Lowers everything but imports and exports. */
  public void lowerSyntax() {
    Untouched.mark(context, settings);
    program.dropIndex();
    program.lowerOpened = new OpenedFoldWalk(context)::visit;
    boolean changesModule =
        program.module
            && (settings.loading().format() != ModuleFormat.ES
                || settings.loading().awaitPlan() != null);
    for (Node code : program.inlineWorkers) {
      Spellings.respell(code, "");
      wrap(
          code,
          name ->
              context.helper("workerLoading", name, property(new Node(Token.IMPORT_META), "url")));
    }
    if (changesModule) {
      if (program.mayUseThis) {
        Shapes.contextUses(program.root).forEach(self -> replace(self, undefined()));
      }
      DefaultExport.keepName(context);
    }
    if (changesModule || !settings.lowering().syntax().isEmpty()) {
      VariableChecks.lower(context);
    }
    if (!context.lowers(Syntax.BLOCK_SCOPED_FUNCTIONS) && !context.lowers(Syntax.BLOCK_SCOPING)) {
      keepSloppyBlockFunctions();
    }
    if (context.lowers(Syntax.BLOCK_SCOPING)) {
      WindowNames.avoid(program);
    }
    run(new FirstWalk(context, settings, needsAscii()));
    encloseTopLevelAwait();
    if (SecondWalk.isNeeded(context)) {
      run(new SecondWalk(context));
    }
    if (context.lowers(Syntax.BLOCK_SCOPING)
        || context.lowers(Syntax.BLOCK_SCOPED_FUNCTIONS)
        || context.lowers(Syntax.GENERATORS)) {
      new BlockScoping(context).visit(program.root);
    }
    boolean suspends =
        uses(Syntax.GENERATORS)
            || uses(Syntax.ASYNC_FUNCTIONS)
            || uses(Syntax.ASYNC_GENERATORS)
            || awaiting != null
            || settings.loading().awaitPlan() != null;
    if (suspends && context.lowers(Syntax.GENERATORS)) {
      run(new Generators(context));
    }
    // Only code that yields is moved into arrows that no engine has.
    boolean yields =
        uses(Syntax.GENERATORS)
            || uses(Syntax.ASYNC_GENERATORS)
            || context.lowers(Syntax.ASYNC_FUNCTIONS);
    if ((suspends && yields) || context.lowers(Syntax.ARROW_FUNCTIONS)) {
      Arrows.lower(context);
    }
    if (!settings.loading().legacyBuild()) {
      if (children(program.root).stream()
          .anyMatch(item -> item.isImport() || (item.isExport() && item.hasMoreThanOneChild()))) {
        helperVariables.inlineHoisted(program.root);
      } else {
        helperVariables.inline(program.root);
      }
    }
  }

  /** Writes imports and exports in the chosen format. */
  public void applyFormat() {
    Node first = program.root;
    if (program.module) {
      first =
          switch (settings.loading().format()) {
            case ES, PAGE -> DefaultExport.restore(program.root);
            case SYSTEMJS -> SystemFormat.wrapModule(context, awaiting);
            case COMMONJS, AMD, UMD ->
                new RequireFormats(context, settings.loading().format())
                    .wrapModule(settings.loading().moduleName());
          };
    } else if (uses(Syntax.DYNAMIC_IMPORT) && settings.loading().format() != ModuleFormat.ES) {
      run(
          settings.loading().format() == ModuleFormat.SYSTEMJS
                  || settings.loading().format() == ModuleFormat.PAGE
              ? new ScriptImports(context, settings.loading().format() == ModuleFormat.PAGE)
              : new RequireFormats(context, settings.loading().format()));
    }
    if (settings.loading().legacyBuild()) {
      helperVariables.share(first);
    } else {
      helperVariables.inline(first);
    }
  }

  /** The helpers that the code calls so far, sorted. */
  public List<String> helpers() {
    return List.copyOf(context.helpers.keySet());
  }

  /** The built-ins that the helpers and the lowered code need so far, sorted. */
  public List<String> builtIns() {
    Set<String> all = new TreeSet<>(context.builtIns);
    if (!context.helpers.isEmpty()) {
      all.addAll(Helpers.needs(context.helpers.keySet()));
    }
    return List.copyOf(all);
  }

  private boolean uses(Syntax syntax) {
    return program.syntax.contains(syntax);
  }

  private void run(Walk walk) {
    walk.visit(program.root);
    context.temporaries.forgetPlaces();
  }

  /** The engine links such a function to its {@code var} by spelling, so they must share one. */
  private void keepSloppyBlockFunctions() {
    program.sloppyBlockFunctions.forEach(
        (name, variable) -> {
          if (Binding.of(name) != variable) {
            Binding.of(name).mergeInto(variable);
          }
        });
  }

  private void encloseTopLevelAwait() {
    AwaitPlan plan = settings.loading().awaitPlan();
    if (plan != null && program.module) {
      TopLevelAwait.exportPromise(context, plan);
    } else if (uses(Syntax.TOP_LEVEL_AWAIT)
        && settings.loading().format() == ModuleFormat.SYSTEMJS) {
      awaiting = TopLevelAwait.enclose(program.root);
      context.builtIns.add(Needs.TOP_LEVEL_AWAIT);
    } else if (uses(Syntax.TOP_LEVEL_AWAIT) && settings.loading().format() != ModuleFormat.ES) {
      throw new ChunkException(
          firstAwait(program.root),
          "this module format cannot wait for top-level await; use --modules systemjs or --modules false");
    } else if (uses(Syntax.TOP_LEVEL_AWAIT) && context.lowers(Syntax.TOP_LEVEL_AWAIT)) {
      program.warnings.add(
          new Warning(
              firstAwait(program.root),
              "some targets lack top-level await, which stays in an ES module; use --modules systemjs"));
    }
  }

  private static int firstAwait(Node node) {
    int first = node.isAwait() || node.isForAwaitOf() ? offset(node) : 0;
    for (Node child = node.getFirstChild(); child != null && first <= 0; child = child.getNext()) {
      first = child.isFunction() ? 0 : firstAwait(child);
    }
    return Math.max(0, first);
  }
}
