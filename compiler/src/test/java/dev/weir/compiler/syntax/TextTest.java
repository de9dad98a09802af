package dev.weir.compiler.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class TextTest {
  private static final List<String> PIECES =
      List.of("a", "ab", "b".repeat(150), "\0", "\u007f", "\u0080", "é", "€".repeat(90), "😀");

  private static String anyPiece(Random random) {
    return PIECES.get(random.nextInt(PIECES.size()));
  }

  private static void assertReadsAs(Text text, String expected, Random random) {
    assertThat(text.toString()).isEqualTo(expected);
    assertThat(text.charAt(expected.length())).isEqualTo('\0');
    assertThat(text.contains("ba")).isEqualTo(expected.contains("ba"));
    int end = random.nextInt(expected.length() + 1);
    int start = random.nextInt(end + 1);
    assertThat(text.subSequence(start, end)).isEqualTo(expected.substring(start, end));
    assertThat(text.indexOf("ab", start, end)).isEqualTo(expected.indexOf("ab", start, end));
    long ascii = expected.substring(start, end).chars().takeWhile(c -> c < 128).count();
    assertThat(text.nextWide(start, end)).isEqualTo(start + ascii);
  }

  @Property(tries = 500, seed = "1", shrinking = ShrinkingMode.OFF)
  void itHoldsWhatABuilderWould(@ForAll long seed) {
    Random random = new Random(seed);
    Text text = new Text(random.nextInt(200));
    StringBuilder expected = new StringBuilder();
    for (int left = random.nextInt(20); left > 0; left--) {
      String piece = anyPiece(random) + (random.nextBoolean() ? "" : "\ud800");
      text.append(piece).append('\\').dropLast();
      expected.append(piece);
    }
    assertReadsAs(text, expected.toString(), random);
  }

  @Property(tries = 2000, seed = "2", shrinking = ShrinkingMode.OFF)
  void itDecodesAsAStringDoesEvenWhereBytesAreDamaged(@ForAll long seed) {
    Random random = new Random(seed);
    ByteArrayOutputStream pieces = new ByteArrayOutputStream();
    for (int left = 1 + random.nextInt(12); left > 0; left--) {
      pieces.writeBytes(anyPiece(random).getBytes(UTF_8));
    }
    byte[] utf8 = pieces.toByteArray();
    for (int left = random.nextInt(4); left > 0; left--) {
      utf8[random.nextInt(utf8.length)] = (byte) random.nextInt();
    }
    SpareArrays.give(Text.of("é".repeat(random.nextInt(2000))).bytes());
    assertReadsAs(Text.ofUtf8(utf8), new String(utf8, UTF_8), random);
  }

  @Property(tries = 500, seed = "3", shrinking = ShrinkingMode.OFF)
  void itKnowsWhereItsCharactersStoodInTheBytes(@ForAll long seed) {
    Random random = new Random(seed);
    String before =
        Stream.generate(() -> anyPiece(random)).limit(random.nextInt(12)).collect(joining());

    Text text = Text.ofUtf8((before + "a" + anyPiece(random)).getBytes(UTF_8));

    assertThat(text.byteOffset(before.length())).isEqualTo(before.getBytes(UTF_8).length);
  }
}
