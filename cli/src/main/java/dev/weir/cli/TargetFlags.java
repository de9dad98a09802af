package dev.weir.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.config.options.Options;
import dev.weir.config.reader.Overrides;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags of the commands that answer questions about targets. */
final class TargetFlags {
  @Mixin CommandSpec sourceFlags = CommandSpec.create();
  final ConfigFlags sources = new ConfigFlags(sourceFlags);

  @Option(
      names = "--mobile-to-desktop",
      description = "Let desktop versions stand in for older mobile ones.")
  @Nullable Boolean mobileToDesktop;

  @Option(names = "--ignore-unknown-versions", description = "Skip versions that the data lacks.")
  @Nullable Boolean ignoreUnknownVersions;

  @Option(names = "--dangerous-extend", description = "Let \"extends\" load a module of any name.")
  @Nullable Boolean dangerousExtend;

  @Option(names = "--json", description = "Print the answer as JSON.")
  boolean json;

  /** The working folder's options, with these flags and a query on top. */
  Options load(@Nullable String targets, String place) {
    Overrides overrides = sources.overrides();
    overrides
        .set("targets", targets, place)
        .set("mobileToDesktop", mobileToDesktop, "--mobile-to-desktop")
        .set("ignoreUnknownVersions", ignoreUnknownVersions, "--ignore-unknown-versions")
        .set("dangerousExtend", dangerousExtend, "--dangerous-extend");
    return sources.load(overrides).optionsFor(Path.of(""));
  }

  /** Starts the object that {@code --json} prints. Closing it ends the object, but not the line. */
  static JsonGenerator jsonObject(PrintWriter out) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(out);
    json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).writeStartObject();
    return json;
  }
}
