package dev.weir.storage;

import java.util.Arrays;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.bytes.RandomDataInput;
import net.openhft.chronicle.bytes.RandomDataOutput;
import net.openhft.chronicle.hash.AbstractData;
import org.jspecify.annotations.Nullable;

/** Two arrays as one value of a map. Chronicle's own wrapper writes eight bytes at a time. */
final class Prefixed extends AbstractData<byte[]> {
  private final byte[] prefix;
  private final byte[] value;

  Prefixed(byte[] prefix, byte[] value) {
    this.prefix = prefix;
    this.value = value;
  }

  @Override
  @SuppressWarnings("rawtypes") // As Chronicle declares it.
  public void writeTo(RandomDataOutput target, long offset) {
    target.write(offset, prefix, 0, prefix.length);
    target.write(offset + prefix.length, value, 0, value.length);
  }

  @Override
  public RandomDataInput bytes() {
    return BytesStore.wrap(get());
  }

  @Override
  public long offset() {
    return 0;
  }

  @Override
  public long size() {
    return (long) prefix.length + value.length;
  }

  @Override
  public byte[] get() {
    byte[] whole = Arrays.copyOf(prefix, prefix.length + value.length);
    System.arraycopy(value, 0, whole, prefix.length, value.length);
    return whole;
  }

  @Override
  public byte[] getUsing(byte @Nullable [] unused) {
    return get();
  }
}
