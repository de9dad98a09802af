package dev.weir.pipeline.lookup;

import dev.weir.compiler.chunk.AwaitPlan;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.ChunkSettings.Loading;
import dev.weir.compiler.chunk.ChunkSettings.Printing;
import dev.weir.compiler.chunk.ChunkSettings.Rewrites;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.PolyfillImports;
import dev.weir.compiler.chunk.PublicPathRewrite;
import dev.weir.compiler.chunk.Role;
import java.util.Set;

/** A chunk's settings as bytes, for its key and for workers. Unequal settings never share them. */
public final class SettingsCodec {
  private SettingsCodec() {}

  public static byte[] encode(ChunkSettings settings) {
    Packed.Writer out = new Packed.Writer().text(settings.role().name());
    write(settings.lowering(), out);
    Loading loading = settings.loading();
    out.text(loading.format().name()).flag(loading.legacyBuild());
    out.optional(loading.awaitPlan(), plan -> write(plan, out)).text(loading.moduleName());
    out.text(settings.printing().layout().name()).flag(settings.printing().mappings());
    out.optional(
        settings.rewrites().publicPath(),
        path -> out.text(path.placeholder()).text(path.expression()));
    out.optional(settings.rewrites().polyfillImports(), imports -> write(imports, out));
    out.flag(settings.rewrites().regexFallback());
    return out.toBytes();
  }

  /** Reads what this very build of weir has encoded. */
  public static ChunkSettings decode(byte[] bytes) {
    Packed.Reader in = new Packed.Reader(bytes);
    return new ChunkSettings(
        Role.valueOf(in.text()),
        Lowering.of(Set.copyOf(in.texts()), in.flag(), in.flag()),
        new Loading(
            ModuleFormat.valueOf(in.text()),
            in.flag(),
            in.optional(SettingsCodec::readPlan),
            in.text()),
        new Printing(Layout.valueOf(in.text()), in.flag()),
        new Rewrites(
            in.optional(_ -> new PublicPathRewrite(in.text(), in.text())),
            in.optional(SettingsCodec::readImports),
            in.flag()));
  }

  private static void write(Lowering lowering, Packed.Writer out) {
    out.list(lowering.syntax(), syntax -> out.text(syntax.id()))
        .flag(lowering.loose())
        .flag(lowering.spec());
  }

  private static void write(AwaitPlan plan, Packed.Writer out) {
    out.text(plan.exportName()).text(plan.importName());
    out.texts(plan.waitingImports()).texts(plan.waitingDynamicImports());
    out.flag(plan.computedImportsWait());
  }

  private static AwaitPlan readPlan(Packed.Reader in) {
    return new AwaitPlan(in.text(), in.text(), in.texts(), in.texts(), in.flag());
  }

  private static void write(PolyfillImports imports, Packed.Writer out) {
    out.text(imports.mode().name())
        .texts(imports.modules())
        .texts(imports.excluded())
        .flag(imports.proposals());
    out.list(
        imports.custom().entrySet(),
        custom ->
            out.text(custom.getKey())
                .list(
                    custom.getValue(), it -> out.text(it.packageName()).textMap(it.definitions())));
  }

  private static PolyfillImports readImports(Packed.Reader in) {
    return new PolyfillImports(
        PolyfillImports.Mode.valueOf(in.text()),
        in.texts(),
        in.texts(),
        in.flag(),
        in.map(
            _ ->
                in.list(
                    _ -> new PolyfillImports.Supplier(in.text(), in.map(Packed.Reader::text)))));
  }
}
