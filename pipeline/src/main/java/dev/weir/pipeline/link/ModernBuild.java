package dev.weir.pipeline.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.config.options.PageOptions.PublicPath;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.Form;
import dev.weir.pipeline.discover.Link;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.merge.MergedApp;
import dev.weir.pipeline.polyfill.Polyfills;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.urls.Resolved;
import dev.weir.pipeline.urls.UrlPaths;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The changes to an app's modern build, whose chunks keep their names. */
record ModernBuild(InPlace changes, List<String> pagePolyfills) {
  private static final String STRICT = "\"use strict\";";

  /** Takes the folder where the pages' polyfills go. */
  static ModernBuild link(MergedApp app, String folder, ChunkMaps maps) {
    List<Output> polyfills = new ArrayList<>();
    Map<Chunk, String> preludes = new HashMap<>();
    app.modern()
        .ofWorkers()
        .forEach(
            (worker, code) -> {
              String stem = UrlPaths.withoutExtension(worker.path());
              String path =
                  Draft.nameOf(Urls.folder(stem) + "polyfills-" + Urls.name(stem), code.script());
              String url = Code.string("./" + Urls.encode(Urls.name(path)));
              polyfills.add(Output.polyfills(path, new NewFile.Shared(code.script()), code));
              preludes.put(
                  worker.chunk(),
                  worker.form() == Form.MODULE
                      ? "import" + url + ";"
                      : "importScripts(" + url + ");");
            });
    List<String> pagePolyfills = List.of();
    Polyfills ofPages = app.modern().ofPages();
    if (ofPages != null) {
      pagePolyfills = List.of(Draft.nameOf(folder + "polyfills", ofPages.script()));
      polyfills.add(
          Output.polyfills(
              pagePolyfills.getFirst(), new NewFile.Shared(ofPages.script()), ofPages));
    }
    List<InPlace> changes = new ArrayList<>(List.of(new InPlace(Output.all(polyfills), Map.of())));
    PublicPath publicPath = app.app().settings().options().pages().publicPath();
    for (Chunk chunk : app.graph().chunks()) {
      Unit unit = app.modern().changed().get(chunk);
      if (unit != null) {
        changes.add(
            InPlace.of(unit, edits(unit, publicPath, preludes.getOrDefault(chunk, "")), maps));
      }
    }
    return new ModernBuild(InPlace.all(changes), pagePolyfills);
  }

  private static Edits edits(Unit unit, @Nullable PublicPath publicPath, String prelude) {
    References references = new References(unit);
    for (Link link : unit.links()) {
      if (publicPath != null
          && !unit.chunk().isInline()
          && link.isImport()
          && link.resolved().kind() == Resolved.Kind.FILE
          && link.reference().specifier().contains(publicPath.placeholder())) {
        references.importFrom(link, link.resolved().file());
      }
    }
    if (!prelude.isEmpty()) {
      String code = new String(unit.compiled().code(), UTF_8);
      int start = code.startsWith("#!") ? code.indexOf('\n') + 1 : 0;
      boolean strict = code.replace('\'', '"').startsWith(STRICT, start);
      references.edits().replace(start, start, strict ? STRICT + prelude : prelude);
    }
    return references.edits();
  }
}
