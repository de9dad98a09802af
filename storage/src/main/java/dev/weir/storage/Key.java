package dev.weir.storage;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The SHA-256 hash of everything that a stored value depends on. */
public final class Key {
  public static final int LENGTH = 32;

  /** Copying it is quicker than asking the providers. */
  private static final MessageDigest UNUSED = findDigest();

  private final byte[] hash;

  private Key(byte[] hash) {
    this.hash = hash;
  }

  /** Wraps a finished hash of {@link #LENGTH} bytes. */
  public static Key of(byte[] hash) {
    if (hash.length != LENGTH) {
      throw new IllegalArgumentException("A key has " + LENGTH + " bytes, not " + hash.length);
    }
    return new Key(hash.clone());
  }

  /** The key of these bytes. */
  public static Key hashing(byte[] bytes) {
    return new Key(newDigest().digest(bytes));
  }

  /** A digest whose result suits {@link #of}. */
  public static MessageDigest newDigest() {
    try {
      return (MessageDigest) UNUSED.clone();
    } catch (CloneNotSupportedException e) {
      return findDigest();
    }
  }

  private static MessageDigest findDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java runtime has SHA-256", e);
    }
  }

  public byte[] bytes() {
    return hash.clone();
  }

  /** Its first 40 bits in hexadecimal, for a name. */
  public String toShortString() {
    return HexFormat.of().formatHex(hash, 0, 5);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key key && Arrays.equals(hash, key.hash);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(hash);
  }

  /** The hash in lower-case hexadecimal. */
  @Override
  public String toString() {
    return HexFormat.of().formatHex(hash);
  }
}
