package dev.weir.pipeline.discover;

/** One of the ways in which a chunk is compiled. Most chunks have a single form. */
public enum Form {
  /** A module, for the legacy build; if there is none, for its facts and as it stands in modern. */
  MODULE,
  /** Likewise a classic script. */
  SCRIPT,
  /** One of those two, whichever the text turns out to be. */
  UNKNOWN,
  /**
   * A classic script that is lowered in place, for every browser, and so carries its own helpers.
   */
  PAGE_SCRIPT,
  /** A chunk of the modern build that must change. */
  MODERN,
  /** A file of {@code weir transpile}. */
  STAND_ALONE
}
