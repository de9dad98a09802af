package dev.weir.compiler.usage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Use;
import dev.weir.compiler.parse.Parser;
import dev.weir.compiler.syntax.Folding;
import dev.weir.compiler.syntax.Text;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class UsageTest {
  private static List<Use> uses(String source) {
    return uses(source, Folding.NONE);
  }

  private static List<Use> uses(String source, Folding folding) {
    ChunkSettings settings =
        ChunkSettings.standAlone(Role.MODULE, ModuleFormat.ES, Lowering.NONE, Layout.COMPACT);
    return Usage.scan(Parser.parse(Text.of(source), Role.MODULE, Set.of(), folding), settings)
        .uses();
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "uses.txt", delimiterString = "==>", quoteCharacter = '§')
  void findsHowABuiltInIsUsed(String source, String name, String kinds) {
    List<String> found =
        uses(source).stream()
            .filter(use -> use.name().equals(name))
            .map(use -> use.kind().name())
            .toList();
    assertThat(found.isEmpty() ? "none" : String.join(" ", found)).isEqualTo(kinds);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "uses.txt", delimiterString = "==>", quoteCharacter = '§')
  void foldsHideNoUse(String source) {
    ChunkSettings settings =
        ChunkSettings.standAlone(Role.MODULE, ModuleFormat.ES, Lowering.NONE, Layout.COMPACT);
    String minified = ChunkCompiler.compile(source, settings).code().strip();
    assertThat(uses(minified, Folding.SPLICES)).isEqualTo(uses(minified));
  }

  @Test
  void pointsAtTheFirstUseThatNoTestGuards() {
    String source = "if (typeof fetch == 'function') fetch(a); fetch(b); fetch(c)";
    assertThat(uses(source)).contains(new Use("fetch", Use.Kind.PLAIN, source.indexOf("fetch(b)")));
  }

  @Test
  void aLongChainOfTestsStillGuardsWhatItDecides() {
    String chain = "if (a" + " || window.fetch".repeat(500) + ") fetch(b)";
    assertThat(uses(chain)).extracting(Use::kind).containsExactly(Use.Kind.GUARDED);
  }

  @Test
  void keepsOnlyNamesThatCanMatter() {
    assertThat(uses("document.title = myGlobal.foo(Math.floor(x), undefined, window.mine)"))
        .isEmpty();
  }
}
