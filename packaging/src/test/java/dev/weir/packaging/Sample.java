package dev.weir.packaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the results of each shape of lambda and of record, for the values of a seed. */
public final class Sample implements LongFunction<List<Object>> {
  private final List<Object> results = new ArrayList<>();

  private record Empty() {}

  private record Fields(
      boolean a, byte b, char c, short d, int e, long f, float g, double h, @Nullable String i) {}

  private interface Named {
    String name();

    static String twice(String text) {
      return text + text;
    }

    default List<String> after(String first) {
      return Stream.of(first).map(it -> it + twice(name())).toList();
    }
  }

  private final class Inner {
    private Inner(long first) {
      note(first);
    }

    private Consumer<Object> outer() {
      return Sample.this::note;
    }
  }

  @Override
  public List<Object> apply(long seed) {
    Random random = new Random(seed);
    captures(random.nextLong(), random.nextDouble(), random.nextInt());
    conversions(random.nextInt(), (char) random.nextInt());
    Fields fields = fields(random);
    for (int i = 0; i < 200; i++) {
      Fields other = fields(random);
      note(List.of(other.hashCode(), fields.equals(other), other.toString()));
    }
    Object empty = new Empty();
    note(List.of(empty.equals(new Empty()), empty.equals(fields), empty.hashCode()));
    note(Arrays.asList(null, empty, fields).indexOf(fields));
    return results;
  }

  private static Fields fields(Random random) {
    int changed = random.nextInt(12);
    double[] numbers = {0, -0.0, Double.NaN};
    return new Fields(
        changed == 0,
        (byte) (changed == 1 ? -1 : 0),
        changed == 2 ? '\uffff' : 'a',
        (short) (changed == 3 ? -1 : 0),
        changed == 4 ? random.nextInt() : 0,
        changed == 5 ? random.nextLong() : 0,
        changed == 6 ? (float) numbers[random.nextInt(3)] : 0,
        changed == 7 ? numbers[random.nextInt(3)] : 0,
        changed == 8 ? null : Named.twice("i"));
  }

  private void captures(long wide, double real, int narrow) {
    @Nullable String annotated = narrow % 2 == 0 ? null : "odd";
    BiFunction<Long, String, String> all = (a, b) -> wide + b + real + a + narrow + annotated;
    note(all.apply(1L, " "));
    Named named = () -> "name" + results.size();
    Supplier<String> bound = named::name;
    BiFunction<Named, String, List<String>> unbound = Named::after;
    Function<String, String> ofInterface = Named::twice;
    note(List.of(bound.get(), unbound.apply(named, "first"), ofInterface.apply("a")));
    LongFunction<Inner> inner = Inner::new;
    inner.apply(wide).outer().accept(real);
    Function<String, StringBuilder> made = StringBuilder::new;
    IntFunction<String[]> array = String[]::new;
    note(made.apply("made").toString() + array.apply(2).length);
    note(
        Comparator.comparingInt(String::length).thenComparing(String::compareTo).compare("b", "a"));
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // A wrong argument must fail as it did.
  private void conversions(int number, char letter) {
    Function<Integer, Object> unboxedAndWidened = Long::toHexString;
    Function<String, Object> boxed = String::isEmpty;
    IntFunction<String> boxedArgument = Integer::toHexString;
    IntToLongFunction widened = Integer::reverse;
    ToIntFunction<Character> ofLetter = Integer::reverse;
    ToLongFunction<List<Integer>> erasedResult = List::getFirst;
    ToDoubleFunction<String> boxedResult = Integer::valueOf;
    Predicate<List<Boolean>> erasedFlag = List::getFirst;
    Function<Character, Object> letterResult = Character::toUpperCase;
    DoubleSupplier bound = "four"::length;
    LongConsumer droppedWide = Math::negateExact;
    LongConsumer boxedAndDropped = results::add;
    droppedWide.accept(number);
    boxedAndDropped.accept(number);
    note(
        List.of(
            unboxedAndWidened.apply(number),
            boxed.apply(""),
            boxedArgument.apply(number),
            widened.applyAsLong(number),
            ofLetter.applyAsInt(letter),
            erasedResult.applyAsLong(List.of(number)),
            boxedResult.applyAsDouble("" + number),
            erasedFlag.test(List.of(number > 0)),
            letterResult.apply(letter),
            bound.getAsDouble()));
    try {
      note(((Function) boxed).apply(number));
    } catch (ClassCastException e) {
      note("refused");
    }
  }

  private void note(Object result) {
    results.add(result);
  }
}
