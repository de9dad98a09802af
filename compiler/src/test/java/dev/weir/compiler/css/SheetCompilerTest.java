package dev.weir.compiler.css;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.compiler.css.sheet.LoweredSheet;
import dev.weir.compiler.css.sheet.Placement;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.sheet.SiteFacts;
import dev.weir.compiler.css.sheet.Vocabulary;
import dev.weir.compiler.css.syntax.SheetParser;
import dev.weir.compiler.css.syntax.SheetPrinter;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class SheetCompilerTest {
  private static final Set<String> ALL =
      Vocabulary.all().stream()
          .map(Vocabulary.Entry::id)
          .filter(id -> id.matches("[A-Z_]+") && !id.equals("VARIABLES"))
          .collect(Collectors.toSet());

  private static LoweredSheet lower(String css) {
    SheetFacts facts = new SheetCompiler(css).scan(ALL);
    Placement placement = Placement.of("a.css");
    List<String> layers =
        facts.order().stream()
            .map(it -> placement.layerOf(it.layer()))
            .filter(it -> !it.isEmpty())
            .toList();
    return new SheetCompiler(css).lower(ALL, SiteFacts.of(List.of(facts), layers), placement, true);
  }

  private static String text(LoweredSheet sheet) {
    return sheet.utf8() == null ? null : new String(sheet.utf8(), StandardCharsets.UTF_8);
  }

  private static String reprinted(String css) {
    return SheetPrinter.text(SheetParser.parse(css));
  }

  @Provide
  Arbitrary<String> debris() {
    return Arbitraries.of(
            "{",
            "}",
            "{",
            "}",
            "(",
            ")",
            "[",
            "]",
            ";",
            ":",
            ",",
            " ",
            "\n",
            "\\",
            "\"",
            "'",
            "/*",
            "*/",
            "/*!",
            "a",
            "31",
            ".b",
            "#c",
            "&",
            ">",
            "+",
            "@",
            "@layer",
            "@media",
            "@import",
            "@property",
            "@keyframes",
            "--x",
            "--x:",
            "url(",
            "var(",
            ":is(",
            ":not(",
            "color:",
            "inset:",
            "scale:",
            "width:",
            "rgb(",
            "oklch(",
            "color-mix(",
            "min(",
            "from",
            "in",
            "50%",
            "1e9",
            "/",
            "<",
            "!important",
            "é",
            "\0")
        .list()
        .ofMaxSize(40)
        .map(pieces -> String.join("", pieces));
  }

  @Property(tries = 20_000, seed = "15")
  void printingAndParsingAgainChangesNothing(@ForAll("debris") String css) {
    assertThat(reprinted(reprinted(css))).isEqualTo(reprinted(css));
  }

  @Property(tries = 20_000, seed = "15")
  void anyInputIsLowered(@ForAll("debris") String css, @ForAll("debris") String value) {
    assertThat(text(lower("@layer a{p{top:0}}b{color:" + value + "}" + css))).contains("p{top:0;}");
  }

  /** A comment takes the parser off its quick way through plain text. */
  @Property(tries = 5_000, seed = "15")
  void aValueEndsInOnePlaceWithOrWithoutAComment(@ForAll("debris") String rest) {
    assertThat(reprinted("a{b:c/**/ " + rest).replace("c/**/", "c"))
        .isEqualTo(reprinted("a{b:c " + rest).replace("c/**/", "c"));
  }

  @Test
  void equalRowsKeepTheirOwnPlaces() {
    String css = "a{content:'é';inset:0}\n\nb{content:'é';inset:0}";
    LoweredSheet lowered = lower(css);
    Map<Integer, Integer> places = new HashMap<>();
    for (int i = 0; i < lowered.mappings().length; i += 2) {
      places.put(lowered.mappings()[i], lowered.mappings()[i + 1]);
    }
    String text = text(lowered);
    assertThat(text).startsWith("@charset \"UTF-8\";a{");
    assertThat(places)
        .containsEntry(text.indexOf("left"), css.indexOf("inset"))
        .containsEntry(text.indexOf("b{"), css.indexOf("b{"))
        .containsEntry(text.lastIndexOf("content"), css.lastIndexOf("content"))
        .containsEntry(text.lastIndexOf("left"), css.lastIndexOf("inset"));
  }

  @Test
  void whatStaysIsNotedAtItsFirstPlaceOutsideAFeatureTest() {
    String css =
        "@supports (a:b){a{aspect-ratio:1}}b{aspect-ratio:1}i:has(b){@supports (a:b){top:0}left:0}";
    assertThat(lower(css).left())
        .containsEntry("ASPECT_RATIO", css.lastIndexOf("aspect"))
        .containsEntry("HAS", css.indexOf("left"));
  }

  @Test
  void keepsWhatItDoesNotKnow() {
    String rule = "@Future  x/**/y{ b: Odd( 1 ,\\41 )  url(a;b}) ; }";
    assertThat(text(lower("a{inset:0}" + rule)))
        .endsWith("@Future x/**/y{b:Odd( 1 ,\\41 )  url(a;b});}\n");
  }

  @Test
  void aSheetThatLacksNothingStays() {
    assertThat(
            text(
                lower(
                    "a:not(.b)>i{color:rgba(0,0,0,.5);top:calc(1px + 2vh)}@media (min-width:1px){b{top:0}}")))
        .isNull();
  }

  @Test
  void letterCaseAndEscapesMakeNoDifference() {
    assertThat(text(lower("@L\\61 YER x{a{IN\\SET:1DVH;color:OKLCH(1 0 0)}}")))
        .isEqualTo(text(lower("@layer x{a{inset:1dvh;color:oklch(1 0 0)}}")));
  }

  @Test
  void refusesWhatIsPastItsLimits() {
    for (String css :
        List.of(
            "a{".repeat(100_000),
            "a{top:" + "(".repeat(100_000),
            ":is(a,.b,.c) ".repeat(40) + "{top:0}",
            ".a,.b{" + "& &{top:0;".repeat(40))) {
      assertThat(lower(css).left()).containsKey(SheetFacts.TOO_COMPLEX);
    }
  }
}
