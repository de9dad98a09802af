package dev.weir.compiler;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.replace;

import com.google.debugging.sourcemap.SourceMapConsumerV3;
import com.google.debugging.sourcemap.SourceMapParseException;
import com.google.debugging.sourcemap.proto.Mapping.OriginalMapping;
import com.google.javascript.jscomp.BlackHoleErrorManager;
import com.google.javascript.jscomp.CheckLevel;
import com.google.javascript.jscomp.CompilationLevel;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.CompilerOptions.LanguageMode;
import com.google.javascript.jscomp.DiagnosticGroups;
import com.google.javascript.jscomp.SourceFile;
import com.google.javascript.jscomp.WarningLevel;
import com.google.javascript.rhino.Node;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.parse.Parser;
import dev.weir.compiler.print.Namer;
import dev.weir.compiler.print.Printed;
import dev.weir.compiler.print.Printer;
import dev.weir.compiler.print.Style;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs Closure's safe optimisations on lowered code. The code goes to Closure as text with short
 * lines, where its positions hold, and comes back through weir's parser and printer. Strings that
 * the linker needs travel as calls of an unknown function, which Closure neither folds nor drops.
 */
final class Optimiser {
  private static final String REFERENCE = "__weirReference";
  private static final String FILE = "chunk.js";

  private final Program program;
  private final List<Node> references = new ArrayList<>();

  private Optimiser(Program program) {
    this.program = program;
  }

  /**
   * Where Closure cannot help, as in an ES module or with syntax it refuses, only shortens names.
   */
  static Printed print(Program program, Set<Style> style, ModuleFormat format) {
    Namer.name(program, Layout.SHORT_NAMES, false);
    Printed plain = Printer.print(program, style);
    if (program.module && format == ModuleFormat.ES) {
      return plain;
    }
    Printed optimised = new Optimiser(program).optimise(style);
    return optimised != null
            && plain.syntax().containsAll(optimised.syntax())
            && optimised.code().length() < plain.code().length()
        ? optimised
        : plain;
  }

  private @Nullable Printed optimise(Set<Style> style) {
    hideReferences(program.root);
    Printed input = Printer.print(program, forClosure(style));
    Compiler compiler = new Compiler(new BlackHoleErrorManager());
    compiler.disableThreads();
    SourceMapConsumerV3 map = new SourceMapConsumerV3();
    String code;
    try {
      SourceFile externs = SourceFile.fromCode("externs.js", "var $jscomp;");
      if (!compiler.compile(
              externs, SourceFile.fromCode(FILE, input.code()), options(input.syntax()))
          .success) {
        return null;
      }
      code = compiler.toSource();
      StringBuilder json = new StringBuilder();
      compiler.getSourceMap().appendTo(json, FILE);
      map.parse(json.toString());
    } catch (IOException | SourceMapParseException | RuntimeException closureFailed) {
      return null;
    }
    Program result = Parser.parse(code, Role.SCRIPT);
    restore(result.root, new Positions(code, map, input));
    result.root.setUseStrict(program.root.isUseStrict());
    Namer.name(result, Layout.COMPACT, false);
    return Printer.print(
        new Program(program.source, result.root, program.module, program.syntax, program.comments),
        style);
  }

  private static CompilerOptions options(Set<Syntax> syntax) {
    CompilerOptions options = new CompilerOptions();
    CompilationLevel.SIMPLE_OPTIMIZATIONS.setOptionsForCompilationLevel(options);
    WarningLevel.QUIET.setOptionsForWarningLevel(options);
    options.setWarningLevel(DiagnosticGroups.CHECK_VARIABLES, CheckLevel.OFF);
    options.setLanguageIn(
        syntax.isEmpty() ? LanguageMode.ECMASCRIPT5 : LanguageMode.ECMASCRIPT_NEXT);
    options.setLanguageOut(LanguageMode.NO_TRANSPILE);
    options.setStrictModeInput(false);
    options.setEmitUseStrict(false);
    options.setAssumeGettersArePure(false);
    options.setRewritePolyfills(false);
    options.setClosurePass(false);
    options.setSourceMapOutputPath(FILE + ".map");
    return options;
  }

  private void hideReferences(Node node) {
    if (Mark.REFERENCE.isOn(node)) {
      replace(node, call(program.global(REFERENCE).ref(), number(references.size())));
      references.add(node);
    }
    children(node).forEach(this::hideReferences);
  }

  private void restore(Node node, Positions positions) {
    if (node.isCall() && Binding.isGlobal(node.getFirstChild(), REFERENCE)) {
      replace(node, references.get((int) node.getLastChild().getDouble()).cloneNode());
      return;
    }
    at(offset(node) < 0 ? -1 : positions.inSource(offset(node)), node).setLength(0);
    children(node).forEach(child -> restore(child, positions));
  }

  /** Follows an offset in Closure's output back through its input to the source. */
  private static final class Positions {
    private final SourceMapConsumerV3 map;
    private final int[] outputLines;
    private final int[] inputLines;
    private final TreeMap<Integer, Integer> mappings = new TreeMap<>();

    Positions(String output, SourceMapConsumerV3 map, Printed input) {
      this.map = map;
      outputLines = lineStarts(output);
      inputLines = lineStarts(input.code());
      for (int i = 0; i < input.mappings().length; i += 2) {
        mappings.put(input.mappings()[i], input.mappings()[i + 1]);
      }
    }

    private static int[] lineStarts(String text) {
      return IntStream.rangeClosed(0, text.length())
          .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
          .toArray();
    }

    int inSource(int offset) {
      int found = Arrays.binarySearch(outputLines, offset);
      int line = found < 0 ? -found - 2 : found;
      OriginalMapping place = map.getMappingForLine(line + 1, offset - outputLines[line] + 1);
      Map.Entry<Integer, Integer> entry =
          place == null
              ? null
              : mappings.floorEntry(
                  inputLines[place.getLineNumber() - 1] + place.getColumnPosition() - 1);
      return entry == null ? -1 : entry.getValue();
    }
  }

  private static Set<Style> forClosure(Set<Style> style) {
    Set<Style> readable = EnumSet.of(Style.READABLE, Style.ASCII, Style.MAPPINGS);
    readable.addAll(style);
    readable.remove(Style.HASHBANG);
    return readable;
  }
}
