package dev.weir.pipeline.explain;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.pipeline.explain.Reasons.Build;
import dev.weir.pipeline.explain.Reasons.Transform;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Measures a transform by compiling its chunks with it and without it, all others staying on. */
public final class TransformCosts {
  private TransformCosts() {}

  /**
   * The bytes that each transform adds, helpers aside. It takes a compilation for each.
   *
   * @param sources gives a chunk's text; one that has none, or does not compile, adds nothing
   */
  public static Map<Syntax, Long> of(
      Build build, List<Transform> transforms, Function<String, Optional<String>> sources) {
    Map<String, List<Syntax>> byChunk = new LinkedHashMap<>();
    Map<Syntax, Long> total = new EnumMap<>(Syntax.class);
    for (Transform transform : transforms) {
      total.put(transform.syntax(), 0L);
      for (String chunk : transform.chunks()) {
        byChunk.computeIfAbsent(chunk, _ -> new ArrayList<>()).add(transform.syntax());
      }
    }
    try (ExecutorService pool =
        Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(),
            Thread.ofPlatform().stackSize(ChunkCompiler.STACK_BYTES).factory())) {
      List<CompletableFuture<Map<Syntax, Long>>> measured = new ArrayList<>();
      byChunk.forEach(
          (chunk, used) ->
              measured.add(
                  CompletableFuture.supplyAsync(
                      () ->
                          sources
                              .apply(chunk)
                              .map(source -> measure(source, used, build))
                              .orElse(Map.of()),
                      pool)));
      for (CompletableFuture<Map<Syntax, Long>> chunk : measured) {
        chunk.join().forEach((syntax, bytes) -> total.merge(syntax, bytes, Long::sum));
      }
    }
    return total;
  }

  private static Map<Syntax, Long> measure(String source, List<Syntax> used, Build build) {
    Map<Syntax, Long> costs = new EnumMap<>(Syntax.class);
    try {
      long withAll = size(source, build.lowering().syntax(), build);
      for (Syntax syntax : used) {
        Set<Syntax> others = EnumSet.of(syntax);
        others.addAll(build.lowering().syntax());
        others.remove(syntax);
        costs.put(syntax, withAll - size(source, others, build));
      }
      return costs;
    } catch (ChunkException changedSinceTheBuild) {
      return costs;
    }
  }

  private static long size(String source, Set<Syntax> syntax, Build build) {
    Lowering lowering = new Lowering(syntax, build.lowering().loose(), build.lowering().spec());
    ChunkSettings settings =
        build.legacy()
            ? ChunkSettings.legacyChunk(Role.DETECT, lowering, Layout.COMPACT)
            : ChunkSettings.standAlone(Role.DETECT, ModuleFormat.ES, lowering, Layout.COMPACT);
    return ChunkCompiler.compile(source, settings).code().length();
  }
}
