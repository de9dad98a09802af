package dev.weir.compiler.regex;

import java.util.Arrays;
import java.util.List;

/** An immutable set of code points. */
final class CodePoints {
  static final CodePoints NONE = new CodePoints(new int[0]);
  static final CodePoints ALL = range(0, Character.MAX_CODE_POINT);
  static final CodePoints BMP = range(0, 0xffff);
  static final CodePoints ASTRAL = range(0x10000, Character.MAX_CODE_POINT);
  static final CodePoints LEADS = range(0xd800, 0xdbff);
  static final CodePoints TRAILS = range(0xdc00, 0xdfff);
  static final CodePoints DIGITS = range('0', '9');
  static final CodePoints WORD = union(List.of(DIGITS, range('A', 'Z'), range('a', 'z'), of('_')));
  static final CodePoints LINE_ENDS = of('\n', '\r', 0x2028, 0x2029);
  static final CodePoints SPACES =
      union(
          List.of(
              LINE_ENDS,
              range('\t', '\r'),
              range(0x2000, 0x200a),
              of(' ', 0xa0, 0x1680, 0x202f, 0x205f, 0x3000, 0xfeff)));

  /** Ascending. Each even element starts a range, and the next is the first one past it. */
  private final int[] bounds;

  private CodePoints(int[] bounds) {
    this.bounds = bounds;
  }

  static CodePoints range(int first, int last) {
    return new CodePoints(new int[] {first, last + 1});
  }

  static CodePoints ofBounds(int[] ascending) {
    return new CodePoints(ascending);
  }

  static CodePoints of(int... codePoints) {
    long[] ranges = new long[codePoints.length];
    for (int i = 0; i < ranges.length; i++) {
      ranges[i] = pack(codePoints[i], codePoints[i] + 1);
    }
    return merged(ranges);
  }

  static CodePoints union(List<CodePoints> sets) {
    int count = 0;
    for (CodePoints set : sets) {
      count += set.ranges();
    }
    long[] ranges = new long[count];
    for (CodePoints set : sets) {
      for (int i = 0; i < set.ranges(); i++) {
        ranges[--count] = pack(set.first(i), set.last(i) + 1);
      }
    }
    return merged(ranges);
  }

  private static long pack(int start, int end) {
    return ((long) start << 32) | end;
  }

  private static CodePoints merged(long[] ranges) {
    Arrays.sort(ranges);
    int[] bounds = new int[2 * ranges.length];
    int size = 0;
    for (long range : ranges) {
      int start = (int) (range >> 32);
      int end = (int) range;
      if (size > 0 && start <= bounds[size - 1]) {
        bounds[size - 1] = Math.max(bounds[size - 1], end);
      } else {
        bounds[size++] = start;
        bounds[size++] = end;
      }
    }
    return new CodePoints(Arrays.copyOf(bounds, size));
  }

  CodePoints plus(CodePoints other) {
    return union(List.of(this, other));
  }

  CodePoints minus(CodePoints other) {
    return complement().plus(other).complement();
  }

  CodePoints within(CodePoints other) {
    return minus(other.complement());
  }

  CodePoints complement() {
    int[] gaps = new int[bounds.length + 2];
    System.arraycopy(bounds, 0, gaps, 1, bounds.length);
    int last = gaps.length - 1;
    gaps[last] = Character.MAX_CODE_POINT + 1;
    int from = gaps[1] == 0 ? 2 : 0;
    int to = gaps[last - 1] == gaps[last] ? last - 1 : last + 1;
    return new CodePoints(Arrays.copyOfRange(gaps, from, to));
  }

  boolean contains(int codePoint) {
    int found = Arrays.binarySearch(bounds, codePoint);
    return (found >= 0 ? found : -found) % 2 == 0;
  }

  boolean containsAll(CodePoints other) {
    return other.minus(this).isEmpty();
  }

  boolean isEmpty() {
    return bounds.length == 0;
  }

  boolean isSingle() {
    return bounds.length == 2 && first(0) == last(0);
  }

  int ranges() {
    return bounds.length / 2;
  }

  int first(int range) {
    return bounds[2 * range];
  }

  int last(int range) {
    return bounds[2 * range + 1] - 1;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CodePoints that && Arrays.equals(bounds, that.bounds);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bounds);
  }
}
