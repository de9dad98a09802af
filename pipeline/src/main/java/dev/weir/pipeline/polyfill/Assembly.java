package dev.weir.pipeline.polyfill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.Use;
import dev.weir.pipeline.polyfill.Merged.Piece;
import dev.weir.pipeline.script.BrowserScripts;
import java.util.ArrayList;
import java.util.List;

/** Puts a polyfill chunk together: core-js, the helpers, the user's packages, then the loader. */
final class Assembly {
  /** The one DOM feature that weir supplies itself, because Vite's own code relies on it. */
  static final String EVENT_CONSTRUCTOR = "new Event";

  private final StringBuilder code = new StringBuilder();
  private final List<Piece> pieces = new ArrayList<>();

  private Assembly() {}

  static Merged of(
      Host host,
      Demand demand,
      PackageScript packages,
      PolyfillSettings settings,
      CoreJsFiles files) {
    Selection selection = new Selection(host, demand, packages, settings);
    Assembly chunk = new Assembly();
    chunk.addCoreJs(selection, settings, files);
    if (host.hasDocument()
        && settings.suppliesBuiltIns(host)
        && demand.uses(Use.Kind.PLAIN).contains(EVENT_CONSTRUCTOR)) {
      chunk.addEventConstructor(settings.browsers(host).lackingFeature("api.Event.Event"));
    }
    if (!demand.helpers().isEmpty()) {
      String script = ChunkCompiler.helperScript(demand.helpers());
      chunk.add("helpers", script + "\n;", List.of(), List.copyOf(demand.helpers()));
    }
    chunk.code.append(packages.code());
    chunk.pieces.addAll(packages.pieces());
    if (host.loadsModules()) {
      chunk.addLoader(host, settings);
    }
    return new Merged(
        chunk.code.toString().getBytes(UTF_8),
        chunk.pieces,
        new Gaps(host, demand, selection, packages, settings).find());
  }

  private void addCoreJs(Selection selection, PolyfillSettings settings, CoreJsFiles files) {
    CoreJsScript script =
        CoreJsScript.of(
            selection.modules(), files, settings.coreJs().coreJsVersion(), settings.polyfills());
    code.append(script.code());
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
  }

  private void addEventConstructor(List<String> lacking) {
    if (!lacking.isEmpty()) {
      String script = BrowserScripts.text("polyfills/event-constructor.js");
      add("Event constructor", script, lacking, List.of(EVENT_CONSTRUCTOR));
    }
  }

  private void addLoader(Host host, PolyfillSettings settings) {
    boolean inWorker = host == Host.MODULE_WORKER;
    // A worker cannot see the SystemJS that the page brings.
    String script =
        (inWorker || !settings.polyfills().externalSystemJs()
                ? Scripts.resource("systemjs.js")
                : "")
            + BrowserScripts.text("loader/trusted-urls.js")
            + BrowserScripts.text("loader/top-level-await.js")
            + BrowserScripts.text("loader/loader.js")
            + (inWorker ? BrowserScripts.text("loader/start-worker.js") : "");
    add(Selection.LOADER, script, List.of(), List.of());
  }

  private void add(String name, String script, List<String> browsers, List<String> reasons) {
    code.append(script);
    pieces.add(new Piece(name, script.getBytes(UTF_8).length, browsers, reasons));
  }
}
