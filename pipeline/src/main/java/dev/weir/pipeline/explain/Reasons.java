package dev.weir.pipeline.explain;

import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.pipeline.polyfill.Polyfills;
import java.util.List;
import java.util.Map;

/**
 * The causes of what weir did to one app.
 *
 * @param polyfills the parts of each file that holds some
 */
public record Reasons(
    List<Build> builds,
    Map<String, List<Polyfills.Part>> polyfills,
    List<Download> downloads,
    List<Style> styles) {

  /** A feature of CSS that is lowered, with its first place in each sheet. */
  public record Style(String name, List<String> browsers, List<String> places) {}

  /** The polyfills that one target fetches, and whether it then runs the legacy build. */
  public record Download(String target, boolean legacy, List<File> files) {}

  /** A file of polyfills, with the names of its parts. */
  public record File(String path, int bytes, List<String> parts) {}

  /** The legacy or the modern build, with the transforms that some chunk calls for. */
  public record Build(
      boolean legacy, String targets, Lowering lowering, List<Transform> transforms) {}

  /**
   * Syntax that is lowered.
   *
   * @param browsers the targets that lack it; none if an option alone asks for it
   */
  public record Transform(Syntax syntax, List<String> browsers, List<String> chunks) {}
}
