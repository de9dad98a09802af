package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.pipeline.html.SourceText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StylesheetTest {
  private static final String BASE = "/__base__/";

  /** A piece of CSS with ^ for the placeholder, and whether a URL begins there. */
  record Piece(String css, boolean url) {}

  @Property(tries = 500, seed = "8")
  void changesExactlyTheUrlsThatBeginWithThePlaceholder(@ForAll("pieces") List<Piece> pieces) {
    String css = pieces.stream().map(p -> p.css().replace("^", BASE)).collect(Collectors.joining());
    List<Integer> leftOver = new ArrayList<>();

    String result =
        Stylesheet.relativise(SourceText.of(css.getBytes(ISO_8859_1)), BASE, "../", leftOver::add);

    assertThat(result)
        .isEqualTo(
            pieces.stream()
                .map(p -> p.css().replace("^", p.url() ? "../" : BASE))
                .collect(Collectors.joining()));
    assertThat(leftOver)
        .hasSize(
            (int)
                pieces.stream()
                    .filter(p -> !p.url() && p.css().contains("^") && !p.css().startsWith("/*"))
                    .count());
  }

  @Provide
  Arbitrary<List<Piece>> pieces() {
    Stream<Piece> urls =
        Stream.of(
                "a{b:url(^a.png)}",
                "a{b:URL( \r\n'^a).png' )}",
                "a{b:url(\"^\\\".png\")}",
                "@import'^a.css';",
                "@IMPORT /* x */ \"^a.css\" print;",
                "@import url(^a.css) layer(x);",
                "a{b:url(^a\\).png)}",
                "a{b:-webkit-image-set('^a' 1x, url(^b) 2x, \"^c\" type('image/avif'))}",
                "a{b:url(^a/*b)}")
            .map(css -> new Piece(css, true));
    Stream<Piece> others =
        Stream.of(
                "a{content:'url(^a)'}",
                "/* url(^a) ' */",
                "a{b:url(https://x.invalid^a)}",
                "a{--b:^a}",
                "a{b:url()}",
                "a{b:url(data:image/png;base64,a/*b==)}",
                ".a\\'b{}",
                "a{content:'\\\n'}",
                "a{b:format('^')}",
                "\u00ff\r\n")
            .map(css -> new Piece(css, false));
    return Arbitraries.of(Stream.concat(urls, others).toList()).list().ofMaxSize(10);
  }

  @Property(tries = 2000, seed = "8")
  void brokenCssLosesNothingButPlaceholders(@ForAll("scraps") String css) {
    String result =
        Stylesheet.relativise(
            SourceText.of(css.getBytes(ISO_8859_1)),
            BASE,
            "^",
            position -> assertThat(css.startsWith(BASE, position)).isTrue());

    assertThat(result.replace("^", BASE)).isEqualTo(css);
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            "url(",
            "@import",
            "image-set(",
            "(",
            ")",
            "'",
            "\"",
            "\\",
            "/*",
            "*/",
            " ",
            "\n",
            "a",
            BASE)
        .list()
        .ofMaxSize(20)
        .map(parts -> String.join("", parts));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "Shift_JIS", "GBK"})
  void aStylesheetKeepsItsEncoding(String encoding, @TempDir Path folder) throws IOException {
    // In Shift_JIS the first character ends in the byte of a backslash, and in GBK the second does.
    String css =
        "@charset \""
            + encoding
            + "\";a{content:'"
            + (encoding.equals("GBK") ? "昞" : "表")
            + "';b:url(%sa.png)}";
    TestApp app = new TestApp(folder).page("").file("css/a.css", "");
    Files.writeString(
        app.dist.resolve("css/a.css"), css.formatted(BASE), Charset.forName(encoding));

    app.option("publicPath", Map.of("placeholder", BASE, "expression", "root")).build();

    assertThat(app.out.resolve("css/a.css"))
        .hasBinaryContent(css.formatted("../").getBytes(Charset.forName(encoding)));
  }
}
