package dev.weir.pipeline;

/** Sees more of a build than its events tell. It is called from many threads at once. */
public interface Observer {
  Observer NONE = new Observer() {};

  /** Where a build's threads spend their time. */
  enum Stage {
    DISCOVER,
    LOOK_UP,
    COMPILE,
    STORE,
    POLYFILL_MERGE,
    LINK,
    PAGES,
    PUBLISH
  }

  /** An app is about to be written. To keep it is to keep all its bytes in memory. */
  default void built(BuiltApp app) {}

  default void spent(Stage stage, long nanos) {}
}
