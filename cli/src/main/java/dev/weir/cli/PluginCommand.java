package dev.weir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.config.ConfigException;
import dev.weir.config.json.Json;
import dev.weir.config.options.Options;
import dev.weir.config.options.PageOptions;
import dev.weir.config.options.PageOptions.PassThrough;
import dev.weir.config.options.PolyfillOptions.UseBuiltIns;
import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import dev.weir.config.targets.AppTargets;
import dev.weir.config.targets.TargetResolver;
import dev.weir.pipeline.Pipeline;
import dev.weir.storage.BuildId;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Serves the Vite plugin from one warm process, until standard input ends. The two ship together,
 * so their protocol is private.
 *
 * <p>A request is a line with a JSON list of strings, and its answer a line with an object. {@code
 * ["settings", OPTIONS, FOLDER]} asks what the bundler must know beforehand, and {@code
 * ["cspHashes"]} for the hashes that all apps share. Any other list is a command line, and is
 * answered with its {@code status}, {@code out} and {@code err}.
 */
final class PluginCommand implements Callable<Integer> {
  private static final List<String> INFERRED =
      List.of("base", "publicPath", "configPath", "minify", "gate", "debug");

  final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  PluginCommand() {
    spec.usageMessage().hidden(true);
  }

  @Override
  public Integer call() throws IOException {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    PrintWriter out = spec.commandLine().getOut();
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      OldGarbage.clearIfPiledUp();
      answer(Json.parse(line, "the plugin", Path.of("")).strings("a request"), out);
    }
    return ExitCode.OK;
  }

  static void answer(List<String> request, PrintWriter out) throws IOException {
    try (JsonGenerator answer = TargetFlags.jsonObject(out)) {
      switch (request.getFirst()) {
        case "settings" -> settings(request.get(1), Path.of(request.get(2)), answer);
        case "cspHashes" -> write(answer, "cspHashes", Pipeline.fixedCspHashes());
        default -> run(request, answer);
      }
    }
    out.println();
    out.flush();
  }

  private static void run(List<String> arguments, JsonGenerator answer) throws IOException {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    answer.writeNumberField(
        "status",
        Main.run(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new)));
    answer.writeStringField("out", out.toString());
    answer.writeStringField("err", err.toString());
  }

  private static void settings(String json, Path folder, JsonGenerator answer) throws IOException {
    try {
      Configuration configuration =
          Configuration.load(null, new Overrides(Path.of("")).setAll(json, "--options"));
      Options options = configuration.optionsFor(folder);
      // The app may be built outside its project, whose configuration counts all the same.
      AppTargets targets = new TargetResolver(System.getenv()).resolve(options, Path.of(""));
      answer.writeBooleanField("hasOut", configuration.run().out() != null);
      describe(options, targets, answer);
    } catch (ConfigException e) {
      answer.writeStringField("error", e.getMessage());
    }
  }

  private static void describe(Options options, AppTargets targets, JsonGenerator answer)
      throws IOException {
    answer.writeStringField("modernSettings", modernSettings(options, targets));
    answer.writeBooleanField("legacyBuild", options.renderLegacyChunks());
    answer.writeBooleanField("entryMode", options.polyfills().useBuiltIns() == UseBuiltIns.ENTRY);
    answer.writeBooleanField("modernBuild", options.renderModernChunks());
    answer.writeBooleanField("modernPolyfills", options.polyfills().modern().detect());
    answer.writeBooleanField(
        "addsTagsByCalls",
        options.pages().publicPath() != null
            && options.pages().publicPath().html() instanceof PageOptions.Html.Calls);
    write(answer, "entries", options.pages().entries());
    write(answer, "stableNames", options.pages().stableNames());
    write(answer, "unset", INFERRED.stream().filter(key -> !options.origins().has(key)).toList());
    write(answer, "customPolyfills", options.polyfills().custom().keySet());
    if (options.browsers().modernTargets() != null) {
      answer.writeObjectFieldStart("modernTargets");
      for (Map.Entry<String, String> engine : targets.modernPolyfills().oldest().entrySet()) {
        answer.writeStringField(engine.getKey(), engine.getValue());
      }
      answer.writeEndObject();
    }
    PassThrough passThrough = options.pages().passThrough();
    if (passThrough != null) {
      answer.writeObjectFieldStart("passThrough");
      write(answer, "libs", passThrough.libs());
      write(answer, "excludeExtensions", passThrough.excludeExtensions());
      answer.writeEndObject();
    }
  }

  /** All that can change the bytes of a modern chunk, which keeps the name that Vite gave it. */
  private static String modernSettings(Options options, AppTargets targets) {
    Options.Transform transform = options.transform();
    return List.of(
            BuildId.VALUE,
            targets.modernTransforms().keySet(),
            transform.loose(),
            transform.spec(),
            transform.minify(),
            String.valueOf(transform.sourcemap()),
            transform.promiseExportName(),
            transform.promiseImportName(),
            String.valueOf(options.pages().publicPath()),
            options.polyfills().modern(),
            options.polyfills().additionalModern(),
            String.valueOf(options.polyfills().useBuiltIns()),
            options.polyfills().custom(),
            options.polyfills().webApis())
        .toString();
  }

  private static void write(JsonGenerator json, String name, Collection<String> strings)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }
}
