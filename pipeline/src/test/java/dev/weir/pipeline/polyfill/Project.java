package dev.weir.pipeline.polyfill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.PolyfillImports;
import dev.weir.compiler.chunk.Role;
import dev.weir.config.options.Options;
import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import dev.weir.config.targets.TargetResolver;
import dev.weir.storage.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A folder with a {@code weir.json}, and the polyfills that its settings give for some code. */
final class Project {
  final Path folder;
  private Store store = Store.none();

  Project(Path folder) {
    this.folder = folder;
  }

  Project cachingIn(Store cache) {
    store = cache;
    return this;
  }

  Project write(String path, String text) {
    try {
      Files.createDirectories(folder.resolve(path).getParent());
      Files.writeString(folder.resolve(path), text);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes the members of {@code weir.json}, with single quotes for double ones. */
  Project configure(String members) {
    return write("weir.json", "{" + members.replace('\'', '"') + "}");
  }

  /** Makes the checkout's npm packages those of the project. */
  Project withInstalledPackages() throws IOException {
    Files.createSymbolicLink(
        folder.resolve("node_modules"), Path.of("../node_modules").toRealPath());
    return this;
  }

  /** JUnit would warn of the link. */
  void unlinkPackages() throws IOException {
    Files.delete(folder.resolve("node_modules"));
  }

  PolyfillSettings settings() {
    Options options = Configuration.load(Path.of("weir.json"), new Overrides(folder)).options();
    return PolyfillSettings.of(options, new TargetResolver(Map.of()).resolve(options, folder));
  }

  Polyfills merge(Host host, String... chunks) {
    PolyfillSettings settings = settings();
    return new PolyfillMerge(store).merge(host, needs(settings, chunks), settings);
  }

  String script(Host host, String... chunks) {
    return new String(merge(host, chunks).code(), UTF_8);
  }

  List<String> parts(Host host, String... chunks) {
    return merge(host, chunks).parts().stream().map(Polyfills.Part::name).toList();
  }

  List<String> warnings(String... chunks) {
    return merge(Host.PAGE, chunks).notices().stream().map(Polyfills.Notice::message).toList();
  }

  List<String> gateChecks(String... chunks) {
    PolyfillSettings settings = settings();
    return new PolyfillMerge(store).gateChecks(needs(settings, chunks), true, settings);
  }

  ChunkResult transpile(String source, ModuleFormat format, Lowering lowering) {
    return compile(source, format, lowering, settings().forTranspile());
  }

  private static List<ChunkNeeds> needs(PolyfillSettings settings, String... chunks) {
    List<ChunkNeeds> needs = new ArrayList<>();
    for (String chunk : chunks) {
      ChunkResult result = compile(chunk, ModuleFormat.ES, Lowering.NONE, settings.forBuild());
      needs.add(ChunkNeeds.of("chunk" + needs.size() + ".js", result));
    }
    return needs;
  }

  private static ChunkResult compile(
      String source, ModuleFormat format, Lowering lowering, PolyfillImports imports) {
    return ChunkCompiler.compile(
        source,
        ChunkSettings.standAlone(Role.DETECT, format, lowering, Layout.COMPACT)
            .with(new ChunkSettings.Rewrites(null, imports, false)));
  }
}
