package dev.weir.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Needs;
import dev.weir.compiler.chunk.PatternUses;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.parse.Parser;
import dev.weir.compiler.print.Namer;
import dev.weir.compiler.print.Printed;
import dev.weir.compiler.print.Printer;
import dev.weir.compiler.print.Style;
import dev.weir.compiler.regex.UnicodeProperties;
import dev.weir.compiler.rewrite.PublicPathPass;
import dev.weir.compiler.rewrite.Simplifier;
import dev.weir.compiler.syntax.Folding;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.SpareArrays;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.transpile.Helpers;
import dev.weir.compiler.transpile.Transpiler;
import dev.weir.compiler.usage.RequireCalls;
import dev.weir.compiler.usage.Usage;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Takes one chunk through parse, rewrite, transpile and print, on the calling thread. */
public final class ChunkCompiler {
  /** The stack that a thread needs for the deepest chunk that the parser accepts. */
  public static final long STACK_BYTES = 512L << 20;

  private ChunkCompiler() {}

  /**
   * Compiles a chunk.
   *
   * @throws ChunkException if the source has a syntax error or is past a limit
   */
  public static ChunkResult compile(String source, ChunkSettings settings) {
    return compile(Text.of(source), settings);
  }

  /**
   * Likewise from UTF-8. The result's code is only lent to the reader: the next chunk reuses it.
   */
  public static <T> T compile(
      byte[] source, ChunkSettings settings, Function<ChunkResult, T> reader) {
    Text text = Text.ofUtf8(source);
    ChunkResult result = compile(text, settings);
    T read = reader.apply(result);
    SpareArrays.give(result.utf8());
    SpareArrays.give(text.bytes());
    return read;
  }

  private static ChunkResult compile(Text source, ChunkSettings settings) {
    try {
      return runStages(source, settings, Transpiler.folding(settings));
    } catch (StackOverflowError e) {
      throw new ChunkException(0, "the code nests too deeply; split it into smaller expressions");
    }
  }

  static ChunkResult runStages(Text source, ChunkSettings settings, Folding folding) {
    Set<Syntax> lowered = Transpiler.withConsequences(settings);
    Program program = Parser.parse(source, settings.role(), lowered, folding);
    Usage usage = Usage.scan(program, settings);
    References references = new References(program, settings.loading().legacyBuild());
    PublicPathPass.run(program, settings.rewrites().publicPath());

    Transpiler transpiler = new Transpiler(program, settings, lowered);
    transpiler.lowerSyntax();
    usage.addImports(transpiler.builtIns());
    transpiler.applyFormat();

    Printed printed = print(program, settings, transpiler.needsAscii());
    warnOfLeftovers(program, printed, settings.lowering().syntax());
    boolean ascii = printed.code().isAscii();
    byte[] code = ascii ? printed.code().bytes() : printed.code().toString().getBytes(UTF_8);
    return new ChunkResult(
        code,
        ascii ? printed.code().length() : code.length,
        ascii,
        printed.mappings(),
        ascii ? printed.anchors() : new int[0],
        program.module,
        references.placedIn(printed),
        references.hasComputedImports(),
        new Needs(program.syntax, usage.uses(), transpiler.helpers(), transpiler.builtIns()),
        List.copyOf(program.warnings),
        program.comments.sourceMapUrl());
  }

  private static Printed print(Program program, ChunkSettings settings, boolean ascii) {
    Set<Syntax> lowered = settings.lowering().syntax();
    boolean runsAsCommand = settings.role() != Role.SCRIPT || !lowered.contains(Syntax.HASHBANG);
    Set<Style> style = EnumSet.allOf(Style.class);
    style.removeIf(
        choice ->
            !switch (choice) {
              case READABLE -> settings.printing().layout() == Layout.READABLE;
              case ASCII -> ascii;
              case ES5_NAMES -> lowered.contains(Syntax.UNICODE_ESCAPES);
              case SHORTHAND -> !lowered.contains(Syntax.SHORTHAND_PROPERTIES);
              case HASHBANG -> runsAsCommand && !settings.loading().legacyBuild();
              case MAPPINGS -> settings.printing().mappings();
            });
    if (settings.printing().layout() == Layout.OPTIMISED) {
      Simplifier.run(program);
    }
    Namer.name(program, settings.printing().layout(), lowered);
    return Printer.print(program, style);
  }

  /** The last check: what was printed must be syntax that the targets have. */
  private static void warnOfLeftovers(Program program, Printed printed, Set<Syntax> lowered) {
    for (Syntax syntax : printed.syntax()) {
      if (lowered.contains(syntax)) {
        program.warn(
            program.root,
            "the output keeps syntax that some targets lack ("
                + syntax.id()
                + "), because it cannot be lowered apart from syntax that stays; check include and exclude");
      }
    }
  }

  /**
   * Checks code that is to stand in chunks, as a public path does.
   *
   * @throws ChunkException if it is not one expression
   */
  public static void checkExpression(String expression) {
    Parser.parseExpression(Parser.parse("", Role.SCRIPT), expression);
  }

  /** What a CommonJS script requires, in order, each with whether its failure is always caught. */
  public static Map<String, Boolean> requires(String script) {
    return RequireCalls.in(script);
  }

  /**
   * The members of the Unicode properties among some {@link PatternUses}.
   *
   * @return by a property's spellings, the distances between its range bounds in base 36; both with
   *     spaces between
   */
  public static Map<String, String> unicodeProperties(Collection<String> uses) {
    List<String> names =
        uses.stream()
            .filter(use -> use.startsWith(PatternUses.PROPERTY) && use.endsWith("}"))
            .map(use -> use.substring(PatternUses.PROPERTY.length(), use.length() - 1))
            .toList();
    return UnicodeProperties.table(names, uses.contains(PatternUses.PROPERTY));
  }

  /** An ES5 script that gives legacy chunks the named helpers. It runs after core-js. */
  public static String helperScript(Collection<String> helpers) {
    return Helpers.script(helpers);
  }
}
