package dev.weir.pipeline.policy;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** Hashes as {@code integrity} attributes and content security policies write them. */
public final class Integrity {
  public static final List<String> ALGORITHMS = List.of("sha256", "sha384", "sha512");

  private Integrity() {}

  public static String of(String algorithm, byte[] bytes) {
    return algorithm + "-" + Base64.getEncoder().encodeToString(digest(algorithm, bytes));
  }

  /** The integrity of the bytes, by the algorithms that another value uses. */
  public static String like(String model, byte[] bytes) {
    String value =
        ALGORITHMS.stream()
            .filter(algorithm -> model.contains(algorithm + "-"))
            .map(algorithm -> of(algorithm, bytes))
            .collect(Collectors.joining(" "));
    return value.isEmpty() ? of("sha384", bytes) : value;
  }

  /** A hash for a file's name. */
  public static String shortHash(byte[] bytes) {
    return HexFormat.of().formatHex(digest("sha256", bytes), 0, 5);
  }

  private static byte[] digest(String algorithm, byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-" + algorithm.substring(3)).digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
