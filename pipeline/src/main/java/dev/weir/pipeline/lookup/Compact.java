package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * Like {@link Packed}, for values that hold many small numbers: those take seven bits a byte, with
 * the sign in the lowest bit.
 */
final class Compact {
  private Compact() {}

  /** A part of a stored value. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Slice(byte[] bytes, int start, int length) {}

  static final class Writer {
    private static final int LONGEST_NUMBER = 5;

    private byte[] bytes;
    private int size;

    Writer(int capacity) {
      bytes = new byte[capacity];
    }

    void number(int value) {
      makeRoom(LONGEST_NUMBER);
      int rest = value << 1 ^ value >> 31;
      for (; (rest & ~0x7f) != 0; rest >>>= 7) {
        bytes[size++] = (byte) (rest | 0x80);
      }
      bytes[size++] = (byte) rest;
    }

    void block(byte[] more) {
      block(more, 0, more.length);
    }

    void block(byte[] more, int start, int length) {
      number(length);
      makeRoom(length);
      System.arraycopy(more, start, bytes, size, length);
      size += length;
    }

    void text(String text) {
      block(text.getBytes(UTF_8));
    }

    void texts(Collection<String> texts) {
      number(texts.size());
      texts.forEach(this::text);
    }

    byte[] toBytes() {
      return Arrays.copyOf(bytes, size);
    }

    /** Likewise, without a copy. */
    Slice toSlice() {
      return new Slice(bytes, 0, size);
    }

    private void makeRoom(int more) {
      if (more > bytes.length - size) {
        bytes = Arrays.copyOf(bytes, size + Math.max(more, size));
      }
    }
  }

  /** Throws {@link IndexOutOfBoundsException} if the bytes are not what is asked for. */
  static final class Reader {
    private final byte[] bytes;
    private int position;

    Reader(byte[] bytes, int position) {
      this.bytes = bytes;
      this.position = position;
    }

    int position() {
      return position;
    }

    int number() {
      int value = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = bytes[position++];
        value |= (next & 0x7f) << shift;
        if (next >= 0) {
          return value >>> 1 ^ -(value & 1);
        }
      }
    }

    /** A number of things that follow, each of which takes at least a byte. */
    int count() {
      int count = number();
      if (count < 0 || count > bytes.length - position) {
        throw new IndexOutOfBoundsException(count);
      }
      return count;
    }

    /** Passes a block, and gives its length. */
    int skipBlock() {
      int length = count();
      position += length;
      return length;
    }

    Slice block() {
      int length = skipBlock();
      return new Slice(bytes, position - length, length);
    }

    String text() {
      int length = skipBlock();
      return new String(bytes, position - length, length, UTF_8);
    }

    List<String> texts() {
      String[] texts = new String[count()];
      for (int i = 0; i < texts.length; i++) {
        texts[i] = text();
      }
      return List.of(texts);
    }
  }
}
