package dev.weir.pipeline.lookup;

/** Puts some characters in the place of a stretch of a text. */
public record Edit(int start, int end, String text) implements Comparable<Edit> {
  /** How much longer it makes the text. */
  public int growth() {
    return text.length() - (end - start);
  }

  @Override
  public int compareTo(Edit other) {
    return Integer.compare(start, other.start);
  }
}
