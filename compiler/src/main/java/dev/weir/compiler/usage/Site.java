package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;

/** One place where a chunk has to do with a built-in, named as a use is. */
record Site(String name, Node node, Action action) {

  enum Action {
    /** The code fails here without the built-in, unless a test keeps it away. */
    RELIES,
    /** Reads it, and does not fail if it is missing. */
    MENTIONS,
    TESTS,
    DEFINES
  }
}
