package dev.weir.pipeline.polyfill;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.Needs;
import dev.weir.pipeline.polyfill.Merged.Piece;
import dev.weir.pipeline.script.BrowserScripts;
import java.util.ArrayList;
import java.util.List;

/** The sections of a realm's polyfills. They run in the order of the methods here. */
record Assembly(
    Host host,
    Demand demand,
    PackageScript packages,
    PolyfillSettings settings,
    CoreJsFiles files,
    Selection selection) {

  static Assembly of(
      Host host,
      Demand demand,
      PackageScript packages,
      PolyfillSettings settings,
      CoreJsFiles files) {
    return new Assembly(
        host, demand, packages, settings, files, new Selection(host, demand, packages, settings));
  }

  /** All of them in one file. */
  Merged whole() {
    Merged all =
        Merged.join(coreJs(selection.modules()), webApis(), helpers(), ownPackages(), loader());
    return new Merged(
        all.script(), all.pieces(), new Gaps(host, demand, selection, packages, settings).find());
  }

  Merged coreJs(List<String> modules) {
    CoreJsScript script =
        CoreJsScript.of(modules, files, settings.coreJs().coreJsVersion(), settings.polyfills());
    List<Piece> pieces = new ArrayList<>();
    script
        .bytes()
        .forEach(
            (module, bytes) ->
                pieces.add(
                    new Piece(
                        module,
                        bytes,
                        selection.browsersNeeding(module),
                        selection.reasons(module))));
    return Merged.of(script.code(), pieces);
  }

  private Merged webApis() {
    return selection.web().script(_ -> true);
  }

  Merged helpers() {
    return demand.helpers().isEmpty()
        ? Merged.NONE
        : Merged.of(
            "helpers",
            ChunkCompiler.helperScript(demand.helpers()) + "\n;",
            List.copyOf(demand.helpers()));
  }

  Merged ownPackages() {
    return Merged.of(packages.code(), packages.pieces());
  }

  Merged loader() {
    if (!host.loadsModules()) {
      return Merged.NONE;
    }
    boolean inWorker = host == Host.MODULE_WORKER;
    // A worker cannot see the SystemJS that the page brings.
    String script =
        (inWorker || !settings.polyfills().externalSystemJs()
                ? Scripts.resource("systemjs.js")
                : "")
            + BrowserScripts.text("loader/trusted-urls.js")
            + (demand.helperUses().contains(Needs.TOP_LEVEL_AWAIT)
                ? BrowserScripts.text("loader/top-level-await.js")
                : "")
            + BrowserScripts.text("loader/loader.js")
            + (inWorker ? BrowserScripts.text("loader/start-worker.js") : "");
    return Merged.of(Selection.LOADER, script, List.of());
  }
}
