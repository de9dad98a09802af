package dev.weir.packaging;

import dev.weir.packaging.elsewhere.Small;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;

/** Gives the results of the methods of {@link Small}, for the values of a seed. */
public final class Caller implements LongFunction<List<Object>> {
  private static final class Smaller extends Small {
    private static final long serialVersionUID = 1;

    @Override
    public String name() {
      return "smaller";
    }
  }

  @Override
  public List<Object> apply(long seed) {
    Random random = new Random(seed);
    int a = random.nextInt(-3, 4);
    Small small = random.nextBoolean() ? new Small() : new Smaller();
    small.addAll(List.of(1, 2));
    small.count(seed);
    small.usingProtected();
    return List.of(
        seed + Small.mix(Small.next(a), small.total(), Small.firstPositive(a, Small.doubled(a))),
        new StringBuilder(Small.firstPositive(a, 7)).capacity(),
        a + Small.hidden(a) * Small.steps(a) + Small.halved(a * 50) * Small.share(a),
        small.name(),
        small.usingPrivate(),
        small.usingProtectedField(),
        small.usingSuper(),
        small.isLocked(),
        Small.Loud.one(),
        List.copyOf(Small.Log.INITIALISED));
  }
}
