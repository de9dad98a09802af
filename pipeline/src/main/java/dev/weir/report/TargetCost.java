package dev.weir.report;

import dev.weir.config.targets.AppTargets;
import dev.weir.pipeline.BuiltApp;
import dev.weir.pipeline.Download;
import dev.weir.pipeline.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What the oldest targeted version of one engine adds to an app.
 *
 * @param polyfills the bytes of the polyfills that it needs
 * @param syntax its part of the bytes that lowering added. This is an estimate: a chunk's growth is
 *     shared equally among the lowered features that it uses.
 * @param alone those of both that no other engine needs
 * @param users the percentage of users on this version
 * @param engineUsers and on all targeted versions of the engine
 * @param downloads what it fetches; none if there is no gate to choose
 */
record TargetCost(
    String name,
    long polyfills,
    long syntax,
    long alone,
    double users,
    double engineUsers,
    List<Download> downloads) {

  static List<TargetCost> of(BuiltApp app, boolean standAlone, Audience audience) {
    AppTargets targets = app.targets();
    Map<List<String>, Double> polyfills = new HashMap<>();
    for (List<Part> file : app.polyfills().values()) {
      file.forEach(part -> polyfills.merge(part.browsers(), (double) part.bytes(), Double::sum));
    }
    Map<List<String>, Double> syntax = new HashMap<>();
    for (BuiltApp.Chunk chunk : app.chunks()) {
      byte[] legacy = AppFigures.legacyBytes(app, standAlone, chunk);
      double growth = legacy == null ? 0 : Math.max(0, legacy.length - chunk.source().length);
      List<List<String>> lowered =
          chunk.syntax().stream()
              .map(targets.legacyTransforms()::get)
              .filter(Objects::nonNull)
              .toList();
      lowered.forEach(lacking -> syntax.merge(lacking, growth / lowered.size(), Double::sum));
    }
    List<Download> downloads = app.downloads();
    List<TargetCost> costs = new ArrayList<>();
    for (String engine : targets.legacy().oldest().keySet()) {
      String name = targets.legacy().name(engine);
      double alone =
          polyfills.getOrDefault(List.of(name), 0.0) + syntax.getOrDefault(List.of(name), 0.0);
      costs.add(
          new TargetCost(
              name,
              neededBy(name, polyfills),
              neededBy(name, syntax),
              Math.round(alone),
              audience.ofOldest(engine),
              audience.ofEngine(engine),
              downloads.stream().filter(it -> it.target().equals(name)).toList()));
    }
    return costs;
  }

  private static long neededBy(String target, Map<List<String>, Double> bytesByTargets) {
    return Math.round(
        bytesByTargets.entrySet().stream()
            .filter(bytes -> bytes.getKey().contains(target))
            .mapToDouble(Map.Entry::getValue)
            .sum());
  }
}
