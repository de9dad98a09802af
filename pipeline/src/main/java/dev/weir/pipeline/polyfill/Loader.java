package dev.weir.pipeline.polyfill;

import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.urls.Urls;
import java.util.Map;
import java.util.TreeMap;

/** Statements that tell the module loader of one app's files. They follow its polyfills. */
public final class Loader {
  private Loader() {}

  /**
   * Tables for run time. All paths are those of files, relative to the script that holds the
   * polyfills, so they hold wherever the app is served from.
   *
   * @param legacyPaths for each modern chunk that may be imported by a computed name or through an
   *     import map, its legacy chunk
   */
  public static String files(Map<String, String> legacyPaths) {
    if (legacyPaths.isEmpty()) {
      return "";
    }
    Map<String, String> legacyUrls = new TreeMap<>();
    legacyPaths.forEach(
        (modern, legacy) -> legacyUrls.put(modern, Code.string(Urls.encode(legacy))));
    return "__weirFiles(" + Code.object(legacyUrls) + ");\n";
  }

  /** Runs a legacy chunk in a worker; its path is relative to the worker's. */
  public static String startWorker(String path, boolean module) {
    String relative = path.startsWith("./") || path.startsWith("../") ? path : "./" + path;
    // A worker that a blob has started has no URL to go by.
    String url = "(self.__weirFolder||\"\")+" + Code.string(Urls.encode(relative));
    return module ? "__weirStart(" + url + ");\n" : "importScripts(__weirUrl(" + url + "));\n";
  }
}
