package dev.weir.loadtests;

import java.util.Locale;

/** A situation in which weir is measured. Those with a full cache build on {@link #COLD}. */
enum Scenario {
  /** An empty cache. */
  COLD,
  /** A full cache, and a new output folder. */
  WARM,
  /** As {@link #WARM}, after an edit that changes one chunk and renames the rest of its app. */
  EDITED,
  /** Cold, for Chrome 64, which Oxc can serve too. */
  RECENT,
  /** The same kind of edit, under {@code weir watch}. */
  WATCH,
  /** One small app, cold, where starting is most of the time. */
  SMALL,
  /** As {@link #RECENT}, on a fifth of the apps, with source maps. */
  MAPPED,
  /** Apps of style sheets alone, cold, for Chrome 64. */
  SHEETS;

  String targets() {
    return this == RECENT || this == MAPPED || this == SHEETS ? "chrome 64" : "ie 11";
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
