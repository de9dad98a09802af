package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PatchTest {
  private static final byte[] BASE = noise(new Random(1), 2000, 256);
  private static final byte[] TEXT = edited(BASE, new Random(2));
  private static final byte[] STORED = Patch.between(BASE, TEXT).stored();

  /** With few letters, stretches repeat by chance. */
  private static byte[] noise(Random random, int length, int letters) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) random.nextInt(letters);
    }
    return bytes;
  }

  /** Stretches of the base in any order, some with new bytes between them. */
  private static byte[] edited(byte[] base, Random random) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int left = random.nextInt(8); left > 0; left--) {
      int from = random.nextInt(base.length + 1);
      text.write(base, from, random.nextInt(base.length - from + 1));
      text.writeBytes(noise(random, random.nextInt(3) * random.nextInt(20), 256));
    }
    return text.toByteArray();
  }

  private static byte[] along(byte[] base, byte[] text, int[] anchors) {
    Compact.Writer out = new Compact.Writer(0);
    // What an array has after the text would match the base.
    byte[] room = ByteBuffer.allocate(text.length + base.length).put(text).put(base).array();
    Patch.write(base, room, text.length, anchors, out);
    return out.toBytes();
  }

  private static Optional<byte[]> textOf(byte[] base, byte[] stored) {
    return Patch.ofStored(base, stored).map(Patch::apply);
  }

  @Property(tries = 3000, seed = "1")
  void aPatchGivesBackItsText(
      @ForAll long seed,
      @ForAll @IntRange(max = 600) int length,
      @ForAll @IntRange(min = 1, max = 256) int letters) {
    Random random = new Random(seed);
    byte[] base = noise(random, length, letters);
    byte[] text = edited(base, random);

    assertThat(Patch.between(base, text).apply()).isEqualTo(text);
    assertThat(textOf(base, Patch.between(base, text).stored())).hasValue(text);
    assertThat(textOf(base, Patch.between(base, base).stored())).hasValue(base);
  }

  @Property(tries = 3000, seed = "1")
  void soItDoesWithAnyAnchors(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int letters) {
    Random random = new Random(seed);
    byte[] base = noise(random, random.nextInt(600), letters);
    byte[] text = edited(base, random);
    int[] anchors = random.ints(2L * random.nextInt(9), -20, 900).toArray();

    assertThat(textOf(base, along(base, text, anchors)).orElseThrow()).isEqualTo(text);
  }

  @Property(tries = 3000, seed = "1")
  void editingAPatchEditsItsTextThoughItWasMadeForAVariantOfTheBase(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] base = noise(random, 1 + random.nextInt(600), 128);
    byte[] variant = base.clone();
    List<Edit> varying = new ArrayList<>();
    for (int at = random.nextInt(400); at + 20 < base.length; at += random.nextInt(3) * 90) {
      byte[] other = noise(random, 1 + random.nextInt(20), 128);
      System.arraycopy(other, 0, variant, at, other.length);
      varying.add(new Edit(at, at + other.length, new String(other, ISO_8859_1)));
      at += other.length;
    }
    byte[] text = edited(variant, random);
    int[] ends = random.ints(2L * random.nextInt(5), 0, text.length + 1).sorted().toArray();
    List<Edit> edits = new ArrayList<>();
    StringBuilder expected = new StringBuilder(new String(text, ISO_8859_1));
    for (int i = ends.length - 2; i >= 0; i -= 2) {
      edits.addFirst(new Edit(ends[i], ends[i + 1], "new".repeat(random.nextInt(3))));
      expected.replace(ends[i], ends[i + 1], edits.getFirst().text());
    }
    byte[] stored = Patch.between(variant, text).stored();

    Patch patch = Patch.read(base, stored, new Compact.Reader(stored, 0)).edited(edits, varying);

    assertThat(patch.apply()).isEqualTo(expected.toString().getBytes(ISO_8859_1));
    for (byte[] wanted : List.of(base, variant)) {
      assertThat(textOf(wanted, patch.storedFor(wanted))).hasValue(patch.apply());
    }
  }

  @Example
  void movedAndRespeltStretchesAreNotStored() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    text.write(BASE, 1000, 1000);
    text.writeBytes("new".getBytes(UTF_8));
    text.write(BASE, 0, 1000);
    byte[] respelt = text.toByteArray();
    respelt[500]++;

    assertThat(Patch.between(BASE, respelt).stored()).hasSizeLessThan(30);
    assertThat(along(BASE, respelt, new int[] {0, 1000, 1003, 0})).hasSizeLessThan(30);
  }

  @Example
  void aTextWithoutABaseGrowsByAFewBytes() {
    assertThat(Patch.between(new byte[0], BASE).stored()).hasSizeLessThan(BASE.length + 10);
  }

  @Example
  void aPatchThatIsCutShortOrHasAShorterBaseGivesNothing() {
    for (int length = 0; length < STORED.length; length++) {
      assertThat(textOf(BASE, Arrays.copyOf(STORED, length))).isEmpty();
    }
    assertThat(textOf(Arrays.copyOf(BASE, 10), STORED)).isEmpty();
  }

  /** The store's checksum finds such damage. Reading must only come to an orderly end. */
  @Property(tries = 2000, seed = "1")
  void aDamagedPatchGivesNothingOrATextOfTheSameLength(
      @ForAll @IntRange(min = 2, max = 9999) int place, @ForAll byte value) {
    byte[] damaged = STORED.clone();
    damaged[2 + place % (damaged.length - 2)] = value;

    assertThat(textOf(BASE, damaged).orElse(TEXT)).hasSameSizeAs(TEXT);
  }
}
