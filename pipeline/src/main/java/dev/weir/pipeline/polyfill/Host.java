package dev.weir.pipeline.polyfill;

/** Where a polyfill chunk runs, which decides whom it serves and what it holds. */
public enum Host {
  /** A page's legacy build. */
  PAGE,
  /** A page that has only classic scripts, and so needs no module loader. */
  PAGE_SCRIPT,
  /** The legacy stand-in for a module worker. */
  MODULE_WORKER,
  CLASSIC_WORKER,
  MODERN_PAGE,
  MODERN_WORKER;

  boolean isModern() {
    return this == MODERN_PAGE || this == MODERN_WORKER;
  }

  /** Additional polyfills are mostly for the DOM, and would throw in a worker. */
  boolean hasDocument() {
    return this == PAGE || this == PAGE_SCRIPT || this == MODERN_PAGE;
  }

  boolean loadsModules() {
    return this == PAGE || this == MODULE_WORKER;
  }
}
