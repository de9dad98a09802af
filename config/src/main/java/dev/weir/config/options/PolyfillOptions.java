package dev.weir.config.options;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which polyfills are shipped, and how.
 *
 * @param legacy the option {@code polyfills}
 * @param modern the option {@code modernPolyfills}
 * @param useBuiltIns unset means usage in a build, and off in {@code weir transpile}
 * @param coreJsVersion {@code corejs.version}; unset means the installed one
 * @param custom {@code customPolyfills}, by specifier, in the order given
 */
public record PolyfillOptions(
    Choice legacy,
    Choice modern,
    List<String> additionalLegacy,
    List<String> additionalModern,
    boolean externalSystemJs,
    @Nullable UseBuiltIns useBuiltIns,
    @Nullable String coreJsVersion,
    boolean proposals,
    List<String> useNative,
    List<String> usePolyfill,
    List<String> useFeatureDetection,
    boolean pure,
    Map<String, Custom> custom,
    WebApis webApis) {

  /**
   * The option {@code webApis}.
   *
   * @param byUse whether those that are not named are supplied where the app uses them
   * @param named by name: true to supply one in any case, false never to
   */
  public record WebApis(boolean byUse, Map<String, Boolean> named) {}

  /**
   * {@code true}, {@code false} or a list.
   *
   * @param detect whether polyfills are chosen by use
   * @param listed names as written, such as {@code es/map} and {@code es.promise.finally}
   */
  public record Choice(boolean detect, List<String> listed) {
    public boolean isOff() {
      return !detect && listed.isEmpty();
    }
  }

  /** The values of {@code useBuiltIns}. */
  public enum UseBuiltIns {
    USAGE,
    ENTRY,
    OFF
  }

  /** Packages that are brought in when a target lacks one of the features, which are MDN's ids. */
  public record Custom(List<String> features, List<CustomPackage> packages) {}

  /** A package, and the exports to install, by global path. */
  public record CustomPackage(String packageName, Map<String, String> definitions) {}
}
