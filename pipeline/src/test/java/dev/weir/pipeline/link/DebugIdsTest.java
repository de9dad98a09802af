package dev.weir.pipeline.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DebugIdsTest {
  private static final String ID = "0a1b2c3d-4e5f-6789-abcd-ef0123456789";

  private static String idIn(String chunk, boolean hasMap) {
    return DebugIds.in(chunk.getBytes(UTF_8), hasMap);
  }

  /** Full of the characters that the search stops at. */
  private static String code(int length) {
    return "é-#-".repeat(length).substring(0, length);
  }

  @Property(tries = 300, seed = "1")
  void withAMapAnIdIsFoundAnywhere(
      @ForAll @IntRange(max = 1500) int before,
      @ForAll @IntRange(max = 1500) int after,
      @ForAll boolean comment) {
    String mark = comment ? "//# debugId=" : "sentry-dbid-";

    assertThat(idIn(code(before) + mark + ID + code(after), true)).isEqualTo(ID);
  }

  @Property(tries = 300, seed = "1")
  void withoutOneItIsFoundNearTheEnds(
      @ForAll @IntRange(max = 350) int near, @ForAll @IntRange(max = 1500) int far) {
    assertThat(idIn(code(near) + "sentry-dbid-" + ID + code(far), false)).isEqualTo(ID);
    assertThat(idIn(code(far) + "//# debugId=" + ID + code(near), false)).isEqualTo(ID);
  }

  @Example
  void aMarkWithoutAWholeIdIsPassedOver() {
    assertThat(idIn("//# debugId=" + ID.substring(1), true)).isEmpty();
    assertThat(idIn("# debugId=" + ID, true)).isEmpty();
    assertThat(idIn("'sentry-dbid-'+id;'sentry-dbid-" + ID + "'", true)).isEqualTo(ID);
  }
}
