package dev.weir.loadtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.parse.Parser;
import dev.weir.pipeline.Job;
import dev.weir.pipeline.lookup.ChunkLookup;
import dev.weir.pipeline.lookup.CompiledChunk;
import dev.weir.pipeline.lookup.FileNames;
import dev.weir.pipeline.lookup.Lookup;
import dev.weir.pipeline.lookup.Query;
import dev.weir.storage.LocalCache;
import dev.weir.storage.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import reactor.core.publisher.Mono;

/**
 * The hot stages, on a chunk of 100 kB. With {@code -t 2}, it shows how they scale over threads.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 5, time = 2)
public class StageBenchmark {
  static final ChunkSettings LEGACY =
      ChunkSettings.legacyChunk(Role.MODULE, Lowering.ES5, Layout.SHORT_NAMES);

  private static final ChunkSettings UNLOWERED =
      ChunkSettings.standAlone(Role.MODULE, ModuleFormat.ES, Lowering.NONE, Layout.SHORT_NAMES);

  private final String source = "import\"./common-Bx7a9Qk2.js\";" + CodeWriter.module(1, 100_000);
  private final byte[] text = source.getBytes(UTF_8);
  private final FileNames names = new FileNames(List.of("assets/common-Bx7a9Qk2.js"));
  private final Path folder = scratch();
  private final Store store = LocalCache.open(folder, 64 << 20, System.err::println);
  private final ChunkLookup lookup = new ChunkLookup(store);

  @Benchmark
  public Object parse() {
    return Parser.parse(source, Role.MODULE);
  }

  /** All that a miss costs besides lowering: parse, find built-ins, shorten names and print. */
  @Benchmark
  public ChunkResult parseAndPrint() {
    return ChunkCompiler.compile(source, UNLOWERED);
  }

  @Benchmark
  public ChunkResult transpile() {
    return ChunkCompiler.compile(source, LEGACY);
  }

  /** What a hit costs: mask, hash, read, verify and decode. */
  @Benchmark
  public CompiledChunk lookUp() {
    Lookup found = lookup.lookUp(new Query(text, names, LEGACY));
    return requireNonNull(
        lookup
            .hitOr(
                found,
                Mono.fromSupplier(
                    () -> lookup.store(found, new Job(found.source(), LEGACY).compile())))
            .block());
  }

  @TearDown
  public void deleteCache() throws IOException {
    store.close();
    Folders.delete(folder);
  }

  private static Path scratch() {
    try {
      return Files.createTempDirectory("weir-jmh-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
