package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.storage.Key;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The stored form of cached values and of settings: numbers, and bytes after their length. */
public final class Packed {
  private Packed() {}

  public static final class Writer {
    /** Copying a file's bytes only once is worth a part of their own. */
    private static final int LONG = 4096;

    private final List<byte[]> parts = new ArrayList<>(0);
    private final List<Blob> blobs = new ArrayList<>(0);
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public Writer number(int value) {
      out.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
      return this;
    }

    /** The array must not change before {@link #toBytes}. */
    public Writer bytes(byte[] bytes) {
      number(bytes.length);
      if (bytes.length < LONG) {
        out.writeBytes(bytes);
      } else {
        parts.add(out.toByteArray());
        parts.add(bytes);
        out.reset();
      }
      return this;
    }

    /** One that is long is only named, so the value is one for {@link Entries}. */
    public Writer blob(Blob blob) {
      if (blob.bytes().length < LONG) {
        return flag(false).bytes(blob.bytes());
      }
      blobs.add(blob);
      return flag(true).bytes(blob.hash().bytes());
    }

    public Writer text(String text) {
      return bytes(text.getBytes(UTF_8));
    }

    public Writer texts(Collection<String> texts) {
      number(texts.size());
      texts.forEach(this::text);
      return this;
    }

    public Writer flag(boolean value) {
      return number(value ? 1 : 0);
    }

    public <T> Writer list(Collection<T> items, Consumer<T> writer) {
      number(items.size());
      items.forEach(writer);
      return this;
    }

    public <T> Writer optional(@Nullable T item, Consumer<T> writer) {
      return list(item == null ? List.<T>of() : List.of(item), writer);
    }

    public Writer textMap(Map<String, String> map) {
      return list(map.entrySet(), entry -> text(entry.getKey()).text(entry.getValue()));
    }

    List<Blob> blobs() {
      return blobs;
    }

    public byte[] toBytes() {
      int length = out.size();
      for (byte[] part : parts) {
        length += part.length;
      }
      ByteBuffer whole = ByteBuffer.allocate(length);
      parts.forEach(whole::put);
      return whole.put(out.toByteArray()).array();
    }
  }

  /** Throws {@link BufferUnderflowException} if the bytes are not what is asked for. */
  public static final class Reader {
    private final ByteBuffer in;
    private final Function<Key, @Nullable Blob> blobs;

    public Reader(byte[] bytes) {
      this(bytes, _ -> null);
    }

    Reader(byte[] bytes, Function<Key, @Nullable Blob> blobs) {
      in = ByteBuffer.wrap(bytes);
      this.blobs = blobs;
    }

    public int number() {
      return in.getInt();
    }

    public byte[] bytes() {
      byte[] bytes = new byte[count()];
      in.get(bytes);
      return bytes;
    }

    public Blob blob() {
      if (!flag()) {
        return new Blob(bytes());
      }
      byte[] hash = bytes();
      Blob blob = hash.length == Key.LENGTH ? blobs.apply(Key.of(hash)) : null;
      if (blob == null) {
        throw new BufferUnderflowException();
      }
      return blob;
    }

    /** Takes {@link Patch#stored}'s bytes where they are, trusting the store with them. */
    public Patch patchOf(byte[] base) {
      int length = count();
      int start = in.position();
      in.position(start + length);
      return new Patch(base, new Compact.Slice(in.array(), start, length));
    }

    public String text() {
      return new String(bytes(), UTF_8);
    }

    public List<String> texts() {
      return list(Reader::text);
    }

    public <T> List<T> list(Function<Reader, T> item) {
      List<T> items = new ArrayList<>();
      for (int left = count(); left > 0; left--) {
        items.add(item.apply(this));
      }
      return List.copyOf(items);
    }

    public boolean flag() {
      return number() == 1;
    }

    public <T> @Nullable T optional(Function<Reader, T> item) {
      return count() == 0 ? null : item.apply(this);
    }

    public <T> Map<String, T> map(Function<Reader, T> value) {
      Map<String, T> map = new LinkedHashMap<>();
      for (int left = count(); left > 0; left--) {
        map.put(text(), value.apply(this));
      }
      return map;
    }

    private int count() {
      int count = number();
      if (count < 0 || count > in.remaining()) {
        throw new BufferUnderflowException();
      }
      return count;
    }
  }
}
