package dev.weir.compiler.chunk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ByteSearchTest {
  private static final byte[] RARE = {0, '\n', ' ' - 1, ' ', '?', '@', 'A', 127, -128, -64, -1};

  @Property(tries = 2000, seed = "20261225")
  void findsWhatAPlainLoopFinds(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = new byte[random.nextInt(50)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = random.nextInt(6) == 0 ? RARE[random.nextInt(RARE.length)] : (byte) 'a';
    }
    int end = random.nextInt(bytes.length + 1);
    int start = random.nextInt(end + 1);

    assertThat(ByteSearch.next(bytes, start, end, '@'))
        .isEqualTo(first(start, end, at -> bytes[at] == '@'));
    for (char least : new char[] {'\0', ' '}) {
      assertThat(ByteSearch.nextBelow(bytes, start, end, least))
          .isEqualTo(first(start, end, at -> bytes[at] < least));
    }
  }

  private static int first(int start, int end, IntPredicate wanted) {
    return IntStream.range(start, end).filter(wanted).findFirst().orElse(end);
  }
}
