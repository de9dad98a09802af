package dev.weir.packaging.elsewhere;

import java.util.ArrayList;
import java.util.List;

/** Small methods of each shape, for callers in another package. */
public class Small extends ArrayList<Object> {
  private static final long serialVersionUID = 1;

  private long total;

  /** Tells which classes have been initialised. */
  public static final class Log {
    public static final List<String> INITIALISED = new ArrayList<>();

    private Log() {}
  }

  /** Its only method does not touch what its initialiser sets. */
  public static final class Loud {
    static {
      Log.INITIALISED.add("loud");
    }

    private Loud() {}

    public static int one() {
      return 1;
    }
  }

  private static final class Hidden {
    private final int value;

    private Hidden(int value) {
      this.value = value;
    }
  }

  public final long total() {
    return total;
  }

  public final void count(long more) {
    total += more;
  }

  public static long mix(int a, long b, double c) {
    return b - a + (long) c;
  }

  public static int firstPositive(int a, int b) {
    if (a > 0) {
      return a;
    }
    return b;
  }

  public static int next(int a) {
    a++;
    return a;
  }

  public static int doubled(int a) {
    return a + next(a);
  }

  public static int hidden(int a) {
    return new Hidden(a).value;
  }

  public static int steps(int a) {
    return a <= 0 ? 0 : steps(a - 1) + 1;
  }

  public static int halved(int a) {
    while (a > 9) {
      a /= 2;
    }
    return a;
  }

  public static int share(int a) {
    try {
      return 9 / a;
    } catch (ArithmeticException e) {
      return -1;
    }
  }

  public String name() {
    return "small";
  }

  public final String usingPrivate() {
    return secret();
  }

  private String secret() {
    return name().repeat(2).concat(name()).concat(name()).concat(name());
  }

  public final void usingProtected() {
    removeRange(0, 1);
  }

  public final int usingProtectedField() {
    return modCount;
  }

  public final String usingSuper() {
    return super.toString();
  }

  public final synchronized boolean isLocked() {
    return Thread.holdsLock(this);
  }

  @Override
  public String toString() {
    return "overridden";
  }
}
