package dev.weir.config.targets;

import dev.weir.config.support.CoreJsCompat;
import dev.weir.config.support.Targets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an app's targets call for. Apps with the same options and browsers share one instance.
 *
 * @param legacy the option {@code targets}
 * @param modern the option {@code modernTargets}; with no legacy build, it defaults to {@code
 *     targets}. Unset means that modern syntax is left alone.
 * @param modernPolyfills whom modern polyfills serve: {@code modern}, or else plugin-legacy's
 *     default
 * @param legacyTransforms the ids of the syntax to lower, after {@code include}, {@code exclude}
 *     and {@code forceAllTransforms}, each with the targets that lack it: none, if an option alone
 *     asks for it
 * @param modernTransforms likewise; empty if {@code modern} is unset
 * @param includedModules the core-js modules that {@code include} names, in core-js's order
 * @param excludedModules likewise for {@code exclude}
 * @param warnings about the targets themselves
 */
public record AppTargets(
    Targets legacy,
    @Nullable Targets modern,
    Targets modernPolyfills,
    Map<String, List<String>> legacyTransforms,
    Map<String, List<String>> modernTransforms,
    List<String> includedModules,
    List<String> excludedModules,
    CoreJsCompat coreJs,
    List<String> warnings) {}
