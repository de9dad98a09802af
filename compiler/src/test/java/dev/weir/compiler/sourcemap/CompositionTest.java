package dev.weir.compiler.sourcemap;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.engines.NodeJs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class CompositionTest {
  private static final String INDEX_MAP =
      """
      )]}'
      {"version":3,"sections":[
        {"offset":{"line":0,"column":0},"map":{"version":3,"sources":["a.ts"],"mappings":"AAAA"}},
        {"offset":{"line":0,"column":10},"map":{"version":3,"sourceRoot":"src","sources":["b.ts"],
          "sourcesContent":["b"],"names":["n"],"ignoreList":[0],"mappings":"AACEA,K;EAAA"}}]}
      """;

  private static final String TEXT = "0123456789abcdef\n0123";

  /** Each capital becomes a name of its own. */
  private static final List<String> STATEMENTS =
      List.of(
          "N(N,'é😀',N)",
          "N(e=>e.N?.N(N)??N)",
          "N(function(e){if(N)return`a\n${N(e)}\n`+N;N.N||=N})",
          "N(class{static a=N;N(){return N(`b`,N)}})",
          "N(async(...e)=>{for await(let t of N(e))N(t)})",
          "\r\n  N( N , [...N] )");

  /** The map of a text that was copied whole. */
  private static String ofCopy(byte[] input, String folder) throws BrokenMapException {
    int[] ends = {0, 0, TEXT.length() - 1, TEXT.length() - 1};
    return new String(
        new SourceMap(TEXT, ends, TEXT).through(InputMap.parse(input, folder)), UTF_8);
  }

  private static byte[] withMappings(String mappings) {
    return "{\"version\":3,\"sources\":[\"a\"],\"mappings\":\"%s\"}"
        .formatted(mappings)
        .getBytes(UTF_8);
  }

  @Test
  void anIndexMapIsFlattenedAndItsSourcesRebased() throws BrokenMapException {
    assertThat(ofCopy(INDEX_MAP.getBytes(UTF_8), "maps/"))
        .isEqualTo(
            """
            {"sources":["maps/a.ts","maps/src/b.ts"],"sourcesContent":[null,"b"],"names":["n"],\
            "ignoreList":[1],"mappings":"AAAA,UCCEA,K;EAAA"}""");
  }

  @Test
  void segmentsMayBeOutOfOrderOrBeyondTheText() throws BrokenMapException {
    assertThat(ofCopy(withMappings("IAAI,JAAJ,EAAE"), "")).endsWith("\"AAAA,EAAE,EAAE;\"}");
    assertThat(ofCopy(withMappings("AAAA,+/////DAAE;CAAC;;AAAC"), ""))
        .endsWith("\"AAAA,gBAAE;CAAC\"}");
  }

  @Test
  void sourcesAndNamesArePassedOnInAnyEncoding() throws BrokenMapException, IOException {
    String lists =
        """
        "sources": ["a", "b", "c", "d"],
        "sourcesContent": [ "é😀\\u00e9\\"\\\\" ,
          null, "", "\\n" ], "names": ["\\"", "x"]""";
    String map = "{\"version\": 3, \"mappings\": \"AAAA\", " + lists + "}";
    ObjectMapper json = new ObjectMapper();
    for (byte[] file :
        List.of(
            map.getBytes(UTF_8),
            ("\ufeff" + map).getBytes(UTF_8),
            map.getBytes(UTF_16),
            map.getBytes(UTF_16LE))) {
      assertThat(json.readTree(ofCopy(file, "")))
          .isEqualTo(json.readTree("{\"mappings\": \"AAAA;\", " + lists + "}"));
    }
  }

  @Test
  void aMutatedMapIsReadOrRefused() throws IOException {
    Random random = new Random(1);
    ObjectMapper json = new ObjectMapper();
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      byte[] bytes = INDEX_MAP.getBytes(UTF_8);
      bytes[random.nextInt(bytes.length)] = bytes[random.nextInt(bytes.length)];
      try {
        assertThat(json.readTree(ofCopy(bytes, "")).has("mappings")).isTrue();
      } catch (BrokenMapException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 2999);
  }

  /** The input's map has a segment for each name, on the line of its number. */
  @Property(tries = 3, seed = "20270102", shrinking = ShrinkingMode.OFF)
  void everyNameLeadsToItsOriginWhetherCopiedOrPrinted(@ForAll long seed)
      throws BrokenMapException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    int count = 0;
    for (int i = 0; i < 60; i++) {
      for (char c : (STATEMENTS.get(random.nextInt(STATEMENTS.size())) + ";").toCharArray()) {
        text.append(c == 'N' ? "name" + count++ : c);
      }
    }
    String source = text.toString();
    MappingsWriter mappings = new MappingsWriter(source);
    for (int name = 0, at = -1; name < count; name++) {
      at = source.indexOf("name", at + 1);
      mappings.add(at, 0, name, 0, Segments.NONE);
    }
    Escaped written = mappings.finish();
    InputMap input =
        InputMap.parse(withMappings(new String(written.utf8(), 0, written.length(), UTF_8)), "");

    Lowering recent =
        new Lowering(EnumSet.range(Syntax.ASYNC_GENERATORS, Syntax.HASHBANG), false, false);
    for (Lowering lowering : List.of(recent, Lowering.ES5)) {
      ChunkResult result =
          ChunkCompiler.compile(
              source,
              ChunkSettings.legacyChunk(Role.MODULE, lowering, Layout.COMPACT).withMappings());
      byte[] map = new SourceMap(result.code(), result.mappings(), source).through(input);
      assertThat(tracedNames(result.code(), map)).isEqualTo(count);
    }
  }

  /** How many different names trace-mapping finds on their lines. */
  private static int tracedNames(String code, byte[] map) {
    String script =
        """
        const { TraceMap, originalPositionFor } = require('@jridgewell/trace-mapping')
        const map = new TraceMap(%s), traced = new Set();
        %s.split('\\n').forEach((text, line) => {
          for (const { 1: number, index: column } of text.matchAll(/name(\\d+)/g))
            if (originalPositionFor(map, { line: line + 1, column }).line - 1 == number) traced.add(number)
        })
        console.log(traced.size)
        """
            .formatted(new String(map, UTF_8), new TextNode(code));
    return Integer.parseInt(NodeJs.run(Path.of("."), script, "-").strip());
  }
}
