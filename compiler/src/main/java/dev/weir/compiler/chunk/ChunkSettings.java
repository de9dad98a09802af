package dev.weir.compiler.chunk;

import org.jspecify.annotations.Nullable;

/** Everything besides its text that a chunk's result depends on. */
public record ChunkSettings(
    Role role, Lowering lowering, Loading loading, Printing printing, Rewrites rewrites) {

  /**
   * How the output is loaded.
   *
   * @param legacyBuild whether it runs after a polyfill chunk, which holds its helpers. Otherwise
   *     it carries its own. Module workers that it starts become classic ones.
   * @param awaitPlan set to lower top-level await in {@link ModuleFormat#ES} output
   * @param moduleName for {@link ModuleFormat#UMD}, the file's name without its extension; else
   *     empty
   */
  public record Loading(
      ModuleFormat format, boolean legacyBuild, @Nullable AwaitPlan awaitPlan, String moduleName) {}

  /**
   * How the output is written.
   *
   * @param mappings whether to record {@link ChunkResult#mappings}
   */
  public record Printing(Layout layout, boolean mappings) {}

  /**
   * What the build does to a chunk besides lowering it.
   *
   * @param regexFallback whether polyfills give {@code RegExp} all that the targets lack
   */
  public record Rewrites(
      @Nullable PublicPathRewrite publicPath,
      @Nullable PolyfillImports polyfillImports,
      boolean regexFallback) {
    public static final Rewrites NONE = new Rewrites(null, null, false);
  }

  /** Settings for a file that needs nothing but itself. */
  public static ChunkSettings standAlone(
      Role role, ModuleFormat format, Lowering lowering, Layout layout) {
    return new ChunkSettings(
        role,
        lowering,
        new Loading(format, false, null, ""),
        new Printing(layout, false),
        Rewrites.NONE);
  }

  public static ChunkSettings legacyChunk(Role role, Lowering lowering, Layout layout) {
    return standAlone(role, ModuleFormat.SYSTEMJS, lowering, layout)
        .with(new Loading(ModuleFormat.SYSTEMJS, true, null, ""));
  }

  public ChunkSettings withMappings() {
    return new ChunkSettings(
        role, lowering, loading, new Printing(printing.layout, true), rewrites);
  }

  public ChunkSettings withModuleName(String name) {
    return with(new Loading(loading.format, loading.legacyBuild, loading.awaitPlan, name));
  }

  public ChunkSettings with(@Nullable AwaitPlan plan) {
    return with(new Loading(loading.format, loading.legacyBuild, plan, loading.moduleName));
  }

  public ChunkSettings with(Rewrites other) {
    return new ChunkSettings(role, lowering, loading, printing, other);
  }

  private ChunkSettings with(Loading other) {
    return new ChunkSettings(role, lowering, other, printing, rewrites);
  }
}
