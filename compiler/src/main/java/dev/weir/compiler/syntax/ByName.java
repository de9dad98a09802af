package dev.weir.compiler.syntax;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map from names. Minified code has mostly those of one or two letters, which need no hashing.
 */
public final class ByName<T> {
  private static final int BITS = 7;
  private static final int ASCII = 1 << BITS;

  private final @Nullable Object[][] rows = new Object[ASCII][];
  private final Map<String, T> others = new HashMap<>();

  @SuppressWarnings("unchecked")
  public @Nullable T get(String name) {
    int place = placeOf(name);
    if (place < 0) {
      return others.get(name);
    }
    @Nullable Object[] row = rows[place >> BITS];
    return row == null ? null : (T) row[place & (ASCII - 1)];
  }

  public void put(String name, T value) {
    int place = placeOf(name);
    if (place < 0) {
      others.put(name, value);
      return;
    }
    @Nullable Object[] row = rows[place >> BITS];
    if (row == null) {
      row = new Object[ASCII];
      rows[place >> BITS] = row;
    }
    row[place & (ASCII - 1)] = value;
  }

  private static int placeOf(String name) {
    int length = name.length();
    if (length == 1) {
      char letter = name.charAt(0);
      return letter < ASCII ? letter : -1;
    }
    if (length != 2) {
      return -1;
    }
    int first = name.charAt(0);
    int second = name.charAt(1);
    return (first | second) < ASCII ? second * ASCII + first : -1;
  }
}
