package dev.weir.pipeline.polyfill;

import dev.weir.config.ConfigException;
import dev.weir.config.options.Options;
import dev.weir.config.options.Origins;
import java.nio.file.Path;
import java.util.Map;

/**
 * A package or file that an option asks for.
 *
 * @param definitions for each global path, the export to put there
 */
record PackageRequest(
    String specifier, Path file, Map<String, String> definitions, String option, Origins origins) {

  static PackageRequest of(
      Options options, String option, String specifier, Map<String, String> definitions) {
    Origins origins = options.origins();
    Path folder = origins.folder(option);
    Path file = PackageResolver.resolve(specifier, folder);
    if (file == null) {
      file = PackageResolver.resolve("./" + specifier, folder);
    }
    if (file == null) {
      String problem =
          PackageResolver.isPath(specifier)
              ? "the polyfill \"%s\" is no file. Paths start at %s."
              : PackageResolver.packageFolder(specifier, folder) == null
                  ? "the polyfill package \"%s\" cannot be found from %s. Is it installed?"
                  : "the package is installed, but has no file for \"%s\" (seen from %s). Name one that its package.json exports.";
      throw origins.error(option, specifier, problem.formatted(specifier, folder.toAbsolutePath()));
    }
    return new PackageRequest(specifier, file, definitions, option, origins);
  }

  ConfigException error(String problem) {
    return origins.error(option, specifier, "in the polyfill \"" + specifier + "\", " + problem);
  }
}
