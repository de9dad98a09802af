package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.storage.BuildId;
import dev.weir.storage.Key;
import dev.weir.storage.Store;
import java.security.MessageDigest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Values of one kind, made once for all apps that want them at a time, and kept in the store. */
public final class Memo<T> {
  private static final int FORMAT = 2;

  private static final int USUALLY_HELD = 64;

  private final int mostHeld;

  private final Entries entries;
  private final boolean keeps;
  private final String kind;
  private final Function<T, Packed.Writer> encoder;
  private final Function<Packed.Reader, T> decoder;
  private final Map<Key, Slot> held = new LinkedHashMap<>(16, 0.75f, true);

  public Memo(
      Store store,
      String kind,
      Function<T, Packed.Writer> encoder,
      Function<Packed.Reader, T> decoder) {
    this(store, kind, encoder, decoder, USUALLY_HELD);
  }

  /** {@code mostHeld} bounds the memory of a run with many unlike apps. */
  public Memo(
      Store store,
      String kind,
      Function<T, Packed.Writer> encoder,
      Function<Packed.Reader, T> decoder,
      int mostHeld) {
    this.mostHeld = mostHeld;
    entries = new Entries(store);
    keeps = store.keeps();
    this.kind = kind;
    this.encoder = encoder;
    this.decoder = decoder;
  }

  /** The value for these inputs, which must be all that it depends on. */
  public T get(Supplier<T> maker, String... inputs) {
    MessageDigest digest = Key.newDigest();
    digest.update((kind + " " + FORMAT + " " + BuildId.VALUE).getBytes(UTF_8));
    for (String input : inputs) {
      digest.update(("\n" + input.length() + "\n").getBytes(UTF_8));
      digest.update(input.getBytes(UTF_8));
    }
    Key key = Key.of(digest.digest());
    return slot(key).get(key, maker);
  }

  private synchronized Slot slot(Key key) {
    Slot slot = held.computeIfAbsent(key, _ -> new Slot());
    if (held.size() > mostHeld) {
      held.remove(held.keySet().iterator().next());
    }
    return slot;
  }

  private final class Slot {
    private @Nullable T value;

    synchronized T get(Key key, Supplier<T> maker) {
      if (value == null) {
        value = entries.find(key, decoder).orElseGet(() -> make(key, maker));
      }
      return value;
    }

    private T make(Key key, Supplier<T> maker) {
      T made = maker.get();
      if (keeps) {
        entries.put(key, encoder.apply(made));
      }
      return made;
    }
  }
}
