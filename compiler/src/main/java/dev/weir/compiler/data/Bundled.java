package dev.weir.compiler.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The tables and helpers that {@code data/digests} put into the compiler's jar. */
public final class Bundled {
  private Bundled() {}

  public static String text(String name) {
    try (InputStream in = Bundled.class.getResourceAsStream("/dev/weir/compiler/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
