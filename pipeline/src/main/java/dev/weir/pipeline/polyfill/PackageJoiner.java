package dev.weir.pipeline.polyfill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.builtins.EntryPoints;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.config.json.TextFile;
import dev.weir.pipeline.lookup.Memo;
import dev.weir.pipeline.polyfill.Merged.Piece;
import dev.weir.pipeline.script.BrowserScripts;
import dev.weir.pipeline.script.Code;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Follows the requires of additional and custom polyfills, and joins their files into a script. */
final class PackageJoiner {
  /** {@code x.name = value} and {@code define(x, "name", value)}, in compact code. */
  private static final Pattern DEFINITION =
      Pattern.compile("\\.([\\w$]++)=(?!=)|,[\"']([\\w$]++)[\"'],|\\[[\"']([\\w$]++)[\"']]=(?!=)");

  private final Memo<PackageFile> compiled;
  private final Lowering lowering;
  private final Map<Path, Integer> numbers = new HashMap<>();
  private final List<String> files = new ArrayList<>();
  private final StringBuilder calls = new StringBuilder();
  private final List<Piece> pieces = new ArrayList<>();
  private final Map<String, Set<String>> uses = new TreeMap<>();
  private final Set<String> properties = new HashSet<>();

  private PackageJoiner(Memo<PackageFile> compiled, Lowering lowering) {
    this.compiled = compiled;
    this.lowering = lowering;
  }

  static PackageScript join(
      Host host,
      Collection<String> imported,
      PolyfillSettings settings,
      Memo<PackageFile> compiled) {
    PackageJoiner joiner = new PackageJoiner(compiled, settings.lowering(host));
    String option = PolyfillSettings.additionalOption(host);
    for (String specifier : settings.additional(host)) {
      if (EntryPoints.modules(specifier, settings.coreJs()::entries) == null) {
        PackageRequest request = PackageRequest.of(settings.options(), option, specifier, Map.of());
        joiner.add(request, List.of(), option);
      }
    }
    Set<String> features = new TreeSet<>();
    for (String specifier : settings.polyfills().custom().keySet()) {
      List<String> lacking =
          imported.contains(specifier) ? settings.lackingCustom(host, specifier) : List.of();
      if (!lacking.isEmpty()) {
        settings.customPackages(specifier).forEach(item -> joiner.add(item, lacking, specifier));
        features.addAll(settings.customFeatures(specifier));
      }
    }
    return new PackageScript(
        joiner.code(), joiner.pieces, joiner.uses, features, joiner.properties);
  }

  private String code() {
    if (files.isEmpty()) {
      return "";
    }
    return "(function(){"
        + BrowserScripts.text("polyfills/commonjs.js")
        + BrowserScripts.text("polyfills/define.js")
        + "return function(f){var r=requireFrom(f);"
        + calls
        + "}})()(["
        + String.join(",", files)
        + "]);\n";
  }

  private void add(PackageRequest request, List<String> browsers, String reason) {
    int first = files.size();
    int number = load(request.file(), request);
    calls.append("r(").append(number).append(");");
    request
        .definitions()
        .forEach(
            (path, export) -> {
              calls.append("defineGlobal(").append(Code.string(path)).append(",r(");
              calls.append(number).append("),").append(Code.string(export)).append(");");
              properties.add(path.substring(path.lastIndexOf('.') + 1));
            });
    int bytes = String.join(",", files.subList(first, files.size())).getBytes(UTF_8).length;
    pieces.add(new Piece(request.specifier(), bytes, browsers, List.of(reason)));
  }

  private int load(Path path, PackageRequest request) {
    Integer known = numbers.putIfAbsent(path, files.size());
    if (known != null) {
      return known;
    }
    int number = files.size();
    files.add("[function(){},{}]");
    if (path.equals(PackageResolver.NOTHING)) {
      return number;
    }
    PackageFile file = compile(path, request);
    uses.computeIfAbsent(request.specifier(), _ -> new TreeSet<>()).addAll(file.uses());
    DEFINITION
        .matcher(file.function())
        .results()
        .forEach(match -> properties.add(match.group().replaceAll("[^\\w$]", "")));
    Map<String, Integer> required = new LinkedHashMap<>();
    for (String specifier : file.requires()) {
      Path other = PackageResolver.resolve(specifier, Objects.requireNonNull(path.getParent()));
      if (other != null) {
        required.put(specifier, load(other, request));
      } else if (!file.optional().contains(specifier)) {
        throw request.error(
            "%s needs \"%s\", which cannot be found. Is it installed?"
                .formatted(TextFile.name(path), specifier));
      }
    }
    files.set(number, "[" + file.function() + "," + Code.object(required) + "]");
    return number;
  }

  private PackageFile compile(Path path, PackageRequest request) {
    String text = TextFile.read(path);
    String source =
        path.toString().endsWith(".json")
            ? "module.exports=JSON.parse(" + Code.string(text) + ")"
            : text;
    try {
      return compiled.get(
          () -> PackageFile.compile(source, lowering),
          String.join(" ", lowering.syntax().stream().map(Syntax::id).toList()),
          source);
    } catch (ChunkException e) {
      String before = source.substring(0, Math.clamp(e.offset(), 0, source.length()));
      long line = 1 + before.chars().filter(c -> c == '\n').count();
      int column = before.length() - before.lastIndexOf('\n');
      throw request.error(TextFile.name(path) + ":" + line + ":" + column + ": " + e.getMessage());
    }
  }
}
