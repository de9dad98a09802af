package dev.weir;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes records by reflection, so that a component which is added later is covered unasked. */
public final class Mutants {
  private Mutants() {}

  /** A value with something in every part, and then one for each way of changing a single part. */
  public static <T> List<T> of(Class<T> type) {
    return valuesOf(type).stream().map(type::cast).toList();
  }

  private static List<Object> valuesOf(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      List<Object> items = valuesOf(arguments[arguments.length - 1]);
      List<Object> values = new ArrayList<>();
      for (Object item : items) {
        values.add(
            generic.getRawType() == Map.class
                ? Map.of("a", item)
                : generic.getRawType() == Set.class ? Set.of(item) : List.of(item));
      }
      if (generic.getRawType() == Map.class) {
        values.add(Map.of("b", items.getFirst()));
      }
      return values;
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isRecord()) {
      return recordsOf(plain);
    }
    return plain == String.class
        ? List.of("a", "b")
        : plain == boolean.class || plain == Boolean.class
            ? List.of(true, false)
            : List.of(plain.getEnumConstants());
  }

  private static List<Object> recordsOf(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    List<List<Object>> choices =
        Stream.of(components).map(it -> valuesOf(it.getGenericType())).toList();
    Object[] first = choices.stream().map(List::getFirst).toArray();
    List<Object> records = new ArrayList<>(List.of(create(type, first)));
    for (int i = 0; i < components.length; i++) {
      List<Object> others = new ArrayList<>(choices.get(i).subList(1, choices.get(i).size()));
      if (components[i].getAnnotatedType().isAnnotationPresent(Nullable.class)) {
        others.add(null);
      }
      for (Object other : others) {
        Object[] arguments = first.clone();
        arguments[i] = other;
        records.add(create(type, arguments));
      }
    }
    return records;
  }

  private static Object create(Class<?> type, Object[] arguments) {
    try {
      return type.getConstructor(
              Stream.of(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new))
          .newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type.getName(), e);
    }
  }
}
