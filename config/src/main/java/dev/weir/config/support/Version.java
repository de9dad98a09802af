package dev.weir.config.support;

/** The version of an engine or a package. */
public record Version(int major, int minor, int patch) implements Comparable<Version> {
  /** Newer than any release, as Safari's Technology Preview is. The number is core-js-compat's. */
  public static final Version PREVIEW = new Version(999_999_999, 0, 0);

  /**
   * Reads the first version in the text, so a range gives its lower bound.
   *
   * @return {@link #PREVIEW} if the text has no digit
   */
  public static Version parse(String text) {
    int at = 0;
    while (at < text.length() && !isDigit(text, at)) {
      at++;
    }
    if (at == text.length()) {
      return PREVIEW;
    }
    int[] parts = new int[3];
    for (int part = 0; part < parts.length && isDigit(text, at); part++) {
      for (; isDigit(text, at); at++) {
        parts[part] = (int) Math.min(parts[part] * 10L + text.charAt(at) - '0', PREVIEW.major);
      }
      if (!text.startsWith(".", at++)) {
        break;
      }
    }
    return new Version(parts[0], parts[1], parts[2]);
  }

  private static boolean isDigit(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  public boolean isBefore(Version other) {
    return compareTo(other) < 0;
  }

  @Override
  public int compareTo(Version other) {
    if (major != other.major) {
      return Integer.compare(major, other.major);
    }
    return minor != other.minor
        ? Integer.compare(minor, other.minor)
        : Integer.compare(patch, other.patch);
  }

  @Override
  public String toString() {
    if (major == PREVIEW.major) {
      return "TP";
    }
    return major + (minor == 0 && patch == 0 ? "" : "." + minor) + (patch == 0 ? "" : "." + patch);
  }
}
