package dev.weir.compiler.css.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Text that is printed often, and so is turned into UTF-8 once. */
public final class Encoded {
  public static final Encoded EMPTY = new Encoded("");

  final byte[] utf8;
  final int characters;

  public Encoded(String text) {
    utf8 = text.getBytes(UTF_8);
    characters = text.length();
  }

  public boolean isEmpty() {
    return characters == 0;
  }
}
