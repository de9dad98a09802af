package dev.weir.pipeline.script;

import dev.weir.config.data.Digest;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The scripts of {@code browser/}, as they were minified when weir was built. */
public final class BrowserScripts {
  private static final Map<String, String> TEXTS = new ConcurrentHashMap<>();

  private BrowserScripts() {}

  /** Takes the script's path in that folder. */
  public static String text(String name) {
    return TEXTS.computeIfAbsent(name, _ -> Digest.text("/dev/weir/pipeline/browser/" + name));
  }

  /** A statement that calls the function that a script consists of. The arguments are code. */
  public static String call(String name, String... arguments) {
    return text(name) + "(" + String.join(",", arguments) + ");";
  }
}
