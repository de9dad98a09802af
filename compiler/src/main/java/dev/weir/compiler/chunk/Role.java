package dev.weir.compiler.chunk;

/** How a browser reads a file. A classic worker is a script, a module worker a module. */
public enum Role {
  MODULE,
  SCRIPT,
  /** A module if it has imports, exports, {@code import.meta} or top-level await; else a script. */
  DETECT
}
