package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.pipeline.Job;
import dev.weir.storage.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import reactor.core.publisher.Mono;

class LookupTest {
  private static final ChunkSettings SETTINGS =
      ChunkSettings.standAlone(Role.MODULE, ModuleFormat.ES, Lowering.NONE, Layout.COMPACT)
          .withMappings();
  private static final FileNames NAMES =
      new FileNames(
          List.of("assets/index-Ab12Cd34.js", "logo-x_Y-9876.svg", "settings.js", "a.js"));
  private static final byte[] SOURCE = "import a from'./a.js';new Map(a?.b)".getBytes(UTF_8);
  private static final byte[] STORED = new Job(SOURCE, SETTINGS).compile();

  private static Mono<CompiledChunk> resultOf(ChunkLookup cache, Query query, Executor threads) {
    Lookup lookup = cache.lookUp(query);
    Job job = new Job(lookup.source(), lookup.settings());
    return cache.hitOr(
        lookup, Mono.fromFuture(() -> CompletableFuture.supplyAsync(job::compile, threads)));
  }

  @Provide
  Arbitrary<String> programs() {
    return Arbitraries.of(
            "import'./index-Ab12Cd34.js';",
            "import(`./index-Ab12Cd34.js?v=1`);",
            "f('é😀/logo-x_Y-9876.svg#a');",
            "f(`url(/logo-x_Y-9876.svg)`);",
            "f(tag`index-Ab12Cd34.js`);",
            "f({'./index-Ab12Cd34.js':()=>1});",
            "f('my-index-Ab12Cd34.js','index-Ab12Cd34.json','./a.js');",
            "f(settings=>f(settings.js));",
            "f(1/settings.js);",
            "f('Zq7@0000.js');",
            "/*! see /settings.js */",
            "\n//# sourceMappingURL=index-Ab12Cd34.js\n")
        .list()
        .ofMaxSize(5)
        .map(parts -> String.join("", parts));
  }

  @Property(tries = 300, seed = "1")
  void maskingNeverShowsInTheResult(@ForAll("programs") String source) {
    ChunkLookup lookup = new ChunkLookup(Store.none());
    ChunkResult direct = ChunkCompiler.compile(source, SETTINGS);

    Query query = new Query(source.getBytes(UTF_8), NAMES, SETTINGS);
    CompiledChunk found =
        resultOf(lookup, query, Runnable::run)
            .onErrorResume(_ -> resultOf(lookup, query.unmasked(), Runnable::run))
            .block();

    assertThat(new String(found.code(), UTF_8)).isEqualTo(direct.code());
    assertThat(found.mappings()).isEqualTo(direct.mappings());
    assertThat(found.facts())
        .usingRecursiveComparison()
        .ignoringFields("utf8", "length", "mappings", "anchors")
        .isEqualTo(direct);
  }

  @Example
  void namesComeBackWhereNoEditCoversThem() {
    String source = "f(\"index-Ab12Cd34.js\",\"logo-x_Y-9876.svg\",\"index-Ab12Cd34.js\");\n";
    Query query = new Query(source.getBytes(UTF_8), NAMES, SETTINGS);
    int logo = source.indexOf("logo");

    Patch edited =
        resultOf(new ChunkLookup(Store.none()), query, Runnable::run)
            .block()
            .edited(List.of(new Edit(0, 0, "g();"), new Edit(logo, source.indexOf(".svg"), "a")));

    assertThat(Patch.ofStored(query.text(), edited.storedFor(query.text())).orElseThrow().apply())
        .asString(UTF_8)
        .isEqualTo("g();" + source.replace("logo-x_Y-9876", "a"));
  }

  @Example
  void copiedCodeIsNotStoredThoughItFollowsWideCharactersAndHasMoved() {
    String body = IntStream.range(0, 500).mapToObj(i -> "f(" + i + ")").collect(joining(";"));
    String source = "f('%s');export function a(){%s}".formatted("€".repeat(9), body);
    ChunkSettings legacy = ChunkSettings.legacyChunk(Role.MODULE, Lowering.ES5, Layout.COMPACT);

    assertThat(ChunkCompiler.compile(source, legacy).anchors()).isNotEmpty();
    assertThat(new Job(source, legacy).compile()).hasSizeLessThan(body.length() / 10);
  }

  @Property(seed = "1")
  void namesAndMarkersAreFoundAtAnyOffset(@ForAll @IntRange(max = 7) int offset) {
    String before = " ".repeat(offset);
    String name = "'index-Ab12Cd34.js'";

    assertThat(NAMES.mask((before + name + before + "'/logo-x_Y-9876.svg").getBytes(UTF_8)).stems())
        .containsExactly("index-Ab12Cd34", "logo-x_Y-9876");
    assertThat(NAMES.mask((before + "'Zq7@0000'" + name).getBytes(UTF_8)).stems()).isEmpty();
  }

  @Example
  void equalChunksInFlightAreCompiledOnce() {
    List<Runnable> queued = new ArrayList<>();
    ChunkLookup lookup = new ChunkLookup(Store.none());
    FileNames others = new FileNames(List.of("index-Zz99Yy88.js"));

    var first =
        resultOf(
                lookup,
                new Query("import'./index-Ab12Cd34.js'".getBytes(UTF_8), NAMES, SETTINGS),
                queued::add)
            .toFuture();
    var second =
        resultOf(
                lookup,
                new Query("import'./index-Zz99Yy88.js'".getBytes(UTF_8), others, SETTINGS),
                queued::add)
            .toFuture();
    assertThat(queued).hasSize(1);
    queued.getFirst().run();

    assertThat(first.join().cached()).isFalse();
    assertThat(second.join().cached()).isTrue();
    assertThat(new String(second.join().code(), UTF_8)).contains("./index-Zz99Yy88.js");
  }

  @Property(seed = "1")
  void aTruncatedRecordIsAMiss(@ForAll @IntRange(min = 1, max = 100) int lost) {
    byte[] cut = Arrays.copyOf(STORED, Math.max(0, STORED.length - lost));

    assertThat(ResultCodec.decode(cut, Mask.none(SOURCE), true)).isEmpty();
  }

  /** The store's checksum finds such damage. Decoding must only come to an orderly end. */
  @Property(tries = 2000, seed = "1")
  void aDamagedRecordNeverThrows(@ForAll @IntRange(max = 9999) int place, @ForAll byte value) {
    byte[] damaged = STORED.clone();
    damaged[place % damaged.length] = value;

    ResultCodec.decode(damaged, Mask.none(SOURCE), true)
        .ifPresent(chunk -> assertThat(chunk.code()).hasSizeLessThan(STORED.length));
  }
}
