package dev.weir.pipeline.explain;

import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.config.options.Options;
import dev.weir.config.support.Targets;
import dev.weir.config.targets.AppTargets;
import dev.weir.pipeline.explain.Reasons.Build;
import dev.weir.pipeline.explain.Reasons.Transform;
import dev.weir.pipeline.polyfill.Polyfills;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers an explanation from the results of an app's chunks. */
public final class Causes {
  private Causes() {}

  /**
   * Explains an app.
   *
   * @param syntax what each chunk uses, by path
   * @param polyfills by the path of the file that holds them
   */
  public static Reasons of(
      Options options,
      AppTargets targets,
      Map<String, Set<Syntax>> syntax,
      Map<String, Polyfills> polyfills,
      List<Reasons.Download> downloads,
      List<Reasons.Style> styles) {
    List<Build> builds = new ArrayList<>();
    if (options.renderLegacyChunks()) {
      builds.add(build(true, targets.legacy(), targets.legacyTransforms(), options, syntax));
    }
    Targets modern = targets.modern();
    if (options.renderModernChunks() && modern != null) {
      builds.add(build(false, modern, targets.modernTransforms(), options, syntax));
    }
    Map<String, List<Polyfills.Part>> parts = new LinkedHashMap<>();
    polyfills.forEach((path, file) -> parts.put(path, file.parts()));
    return new Reasons(builds, parts, downloads, styles);
  }

  private static Build build(
      boolean legacy,
      Targets targets,
      Map<String, List<String>> lowered,
      Options options,
      Map<String, Set<Syntax>> used) {
    Lowering lowering =
        Lowering.of(lowered.keySet(), options.transform().loose(), options.transform().spec());
    List<Transform> transforms = new ArrayList<>();
    for (Syntax syntax : lowering.syntax()) {
      List<String> chunks = new ArrayList<>();
      for (Map.Entry<String, Set<Syntax>> chunk : used.entrySet()) {
        if (chunk.getValue().contains(syntax)) {
          chunks.add(chunk.getKey());
        }
      }
      if (!chunks.isEmpty()) {
        transforms.add(new Transform(syntax, lowered.getOrDefault(syntax.id(), List.of()), chunks));
      }
    }
    return new Build(legacy, targets.toString(), lowering, transforms);
  }
}
