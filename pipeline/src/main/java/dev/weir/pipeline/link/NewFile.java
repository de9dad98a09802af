package dev.weir.pipeline.link;

import dev.weir.pipeline.lookup.Blob;
import dev.weir.pipeline.lookup.Edit;
import dev.weir.pipeline.lookup.Patch;
import java.util.List;

/**
 * What an output file is to hold. A chunk or its map stays a patch of its input until it is
 * written.
 */
public sealed interface NewFile {
  default int length() {
    return bytes().length;
  }

  /** Callers leave them as they are. */
  byte[] bytes();

  /** The bytes at the start of an array that lasts until the thread borrows another. */
  default byte[] borrow() {
    return bytes();
  }

  /** With some ASCII at its end. */
  default NewFile plus(String more) {
    return new Whole(ChunkMaps.concat(bytes(), more));
  }

  /** As a {@link Patch} of the base. */
  default byte[] storedFor(byte[] base) {
    return Patch.between(base, bytes()).stored();
  }

  /** Bytes that are at hand. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Whole(byte[] bytes) implements NewFile {}

  /** Bytes that other apps may have too. */
  record Shared(Blob blob) implements NewFile {
    @Override
    public byte[] bytes() {
      return blob.bytes();
    }
  }

  /** Bytes that are put together each time. */
  record Patched(Patch patch) implements NewFile {
    /** Memory that is new to the process costs more than filling it, so files share one array. */
    private static final ThreadLocal<byte[]> ROOM = ThreadLocal.withInitial(() -> new byte[0]);

    @Override
    public int length() {
      return patch.length();
    }

    @Override
    public byte[] bytes() {
      return patch.apply();
    }

    @Override
    public byte[] borrow() {
      byte[] room = ROOM.get();
      if (room.length < length()) {
        room = new byte[length() + length() / 2];
        ROOM.set(room);
      }
      patch.applyTo(room);
      return room;
    }

    @Override
    public byte[] storedFor(byte[] base) {
      return patch.storedFor(base);
    }

    @Override
    public NewFile plus(String more) {
      return new Patched(patch.edited(List.of(new Edit(length(), length(), more))));
    }
  }
}
