package dev.weir.pipeline.discover;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.PolyfillImports;
import dev.weir.compiler.chunk.PublicPathRewrite;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.config.options.IdleOptions;
import dev.weir.config.options.Options;
import dev.weir.config.options.PageOptions.PublicPath;
import dev.weir.config.targets.AppTargets;
import dev.weir.pipeline.lookup.Memo;
import dev.weir.pipeline.lookup.Packed;
import dev.weir.pipeline.polyfill.PolyfillSettings;
import dev.weir.pipeline.urls.UrlPaths;
import dev.weir.pipeline.urls.Urls;
import dev.weir.storage.Store;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An app's options and targets, and what they mean for each form of a chunk. */
public final class AppSettings {
  /** An ES5 program has these too. They are lowered along with the rest, never for themselves. */
  private static final Set<Syntax> ALSO_IN_ES5 =
      EnumSet.of(Syntax.TYPEOF_SYMBOL, Syntax.FUNCTION_NAME, Syntax.BLOCK_SCOPED_FUNCTIONS);

  private final Options options;
  private final boolean standAlone;
  private final AppTargets targets;
  private final PolyfillSettings polyfills;
  private final PolyfillImports polyfillImports;
  private final boolean suppliesPatterns;
  private final Lowering legacy;
  private final Lowering modern;
  private final @Nullable PublicPathRewrite publicPath;

  /**
   * Derives the settings.
   *
   * @param standAlone whether they are for {@code weir transpile}
   */
  public AppSettings(Options options, AppTargets targets, boolean standAlone) {
    this.options = options;
    this.standAlone = standAlone;
    this.targets = targets;
    polyfills = PolyfillSettings.of(options, targets);
    polyfillImports = standAlone ? polyfills.forTranspile() : polyfills.forBuild();
    suppliesPatterns = !standAlone && polyfills.suppliesPatterns();
    legacy = lowering(targets.legacyTransforms().keySet());
    modern = lowering(targets.modernTransforms().keySet());
    PublicPath path = options.pages().publicPath();
    publicPath = path == null ? null : new PublicPathRewrite(path.placeholder(), path.expression());
  }

  /**
   * Checks the code in the options. The store remembers that, so a warm build needs no compiler.
   *
   * @throws ConfigException if it does not parse
   */
  public void checkCode(Store store) {
    PublicPath path = options.pages().publicPath();
    if (path == null) {
      return;
    }
    try {
      new Memo<String>(
              store, "expression", code -> new Packed.Writer().text(code), Packed.Reader::text)
          .get(
              () -> {
                ChunkCompiler.checkExpression(path.expression());
                return path.expression();
              },
              path.expression());
    } catch (ChunkException e) {
      throw options
          .origins()
          .error(
              "publicPath",
              path.expression(),
              "\"expression\" is not a JavaScript expression: " + e.getMessage());
    }
  }

  public Options options() {
    return options;
  }

  public AppTargets targets() {
    return targets;
  }

  public PolyfillSettings polyfills() {
    return polyfills;
  }

  public PolyfillImports polyfillImports() {
    return polyfillImports;
  }

  /** About the targets, and about options that do nothing whatever the app. */
  public List<String> warnings() {
    return Stream.concat(targets.warnings().stream(), IdleOptions.in(options, standAlone).stream())
        .toList();
  }

  /** What is lowered in code that every browser gets. */
  public Lowering widest() {
    return options.renderLegacyChunks() ? legacy : modern;
  }

  public Lowering modern() {
    return modern;
  }

  /** The syntax in a chunk for whose sake it must be lowered. */
  public static Set<Syntax> lacking(Set<Syntax> used, Lowering lowering) {
    Set<Syntax> lacking = EnumSet.noneOf(Syntax.class);
    lacking.addAll(used);
    lacking.retainAll(lowering.syntax());
    lacking.removeAll(ALSO_IN_ES5);
    return lacking;
  }

  ChunkSettings of(Task task, boolean mappings) {
    Form form = task.form();
    boolean legacyBuild =
        options.renderLegacyChunks()
            && (form == Form.MODULE || form == Form.SCRIPT || form == Form.UNKNOWN);
    ModuleFormat format = legacyBuild ? ModuleFormat.SYSTEMJS : ModuleFormat.ES;
    if (form == Form.PAGE_SCRIPT && options.renderLegacyChunks()) {
      format = ModuleFormat.PAGE;
    } else if (form == Form.STAND_ALONE) {
      format = ModuleFormat.valueOf(options.transform().modules().name());
      // Node reads such a file as an ES module, whatever is in it.
      if (format == ModuleFormat.COMMONJS && task.role() == Role.MODULE) {
        format = ModuleFormat.ES;
      }
    }
    Lowering lowering =
        switch (form) {
          case STAND_ALONE -> legacy;
          case MODERN -> modern;
          case MODULE, SCRIPT, UNKNOWN, PAGE_SCRIPT -> widest();
        };
    Layout layout =
        switch (options.transform().minify()) {
          case OFF -> Layout.READABLE;
          case ON -> Layout.COMPACT;
          case FULL -> Layout.OPTIMISED;
        };
    return new ChunkSettings(
        task.role(),
        lowering,
        new ChunkSettings.Loading(
            format,
            legacyBuild,
            task.awaitPlan(),
            format == ModuleFormat.UMD
                ? UrlPaths.withoutExtension(Urls.name(task.chunk().path()))
                : ""),
        new ChunkSettings.Printing(layout, mappings),
        // The page's own rules for the placeholder hold in its classic scripts.
        new ChunkSettings.Rewrites(
            form == Form.PAGE_SCRIPT && task.chunk().isInline() ? null : publicPath,
            polyfillImports,
            suppliesPatterns));
  }

  private Lowering lowering(Set<String> syntax) {
    return Lowering.of(syntax, options.transform().loose(), options.transform().spec());
  }
}
