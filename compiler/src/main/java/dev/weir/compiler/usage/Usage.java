package dev.weir.compiler.usage;

import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.PolyfillImports;
import dev.weir.compiler.chunk.PolyfillImports.Mode;
import dev.weir.compiler.chunk.Use;
import dev.weir.compiler.syntax.Program;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The built-ins that one chunk uses, and its imports of polyfills. */
public final class Usage {
  private static final PolyfillImports UNTOUCHED =
      new PolyfillImports(Mode.KEEP, List.of(), List.of(), false, Map.of());

  private final Program program;
  private final PolyfillImports settings;
  private final Imports imports;
  private final List<Use> uses;

  private Usage(Program program, ChunkSettings chunk) {
    this.program = program;
    settings = Objects.requireNonNullElse(chunk.rewrites().polyfillImports(), UNTOUCHED);
    imports = new Imports(program, chunk.loading().format());
    uses =
        new ArrayList<>(
            Sites.summarise(Sites.in(program, chunk.loading().legacyBuild()), program.index()));
  }

  /** Scans a freshly parsed chunk, and edits the polyfills that it brings itself. */
  public static Usage scan(Program program, ChunkSettings chunk) {
    if (chunk.loading().legacyBuild()) {
      ModulePreloadPolyfill.remove(program);
    }
    Usage usage = new Usage(program, chunk);
    if (chunk.rewrites().polyfillImports() != null) {
      usage.uses.addAll(WrittenImports.edit(program, usage.settings, usage.imports));
    }
    if (usage.settings.mode() == Mode.PURE) {
      PureRewrite.apply(program, usage.settings, usage.imports);
    }
    return usage;
  }

  public List<Use> uses() {
    return List.copyOf(uses);
  }

  /**
   * Imports the polyfills of a stand-alone file. Call it when the tree is lowered and holds its
   * helpers, and before its module format is applied.
   */
  public void addImports(Collection<String> helperUses) {
    if (settings.mode() == Mode.USAGE) {
      UsageImports.add(program, settings, imports, uses, helperUses);
    } else if (settings.mode() == Mode.PURE && !helperUses.isEmpty()) {
      PureRewrite.apply(program, settings, imports);
    }
  }
}
