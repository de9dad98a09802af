package dev.weir.compiler.chunk;

/** The format in which a module is written. Scripts stay scripts in all of them. */
public enum ModuleFormat {
  ES,
  SYSTEMJS,
  COMMONJS,
  AMD,
  UMD,
  /** For a classic script that every browser runs: its {@code import()} asks the page's gate. */
  PAGE
}
