/**
 * The tree that parse, rewrite, transpile and print share, and its variables.
 *
 * <p>Nodes and their shapes are Closure's, with these differences:
 *
 * <ul>
 *   <li>A node's position is its offset in the source ({@link Ast#offset}). String and number
 *       literals also have their length.
 *   <li>Every {@code NAME} is a variable, with a {@link Binding}. Passes deal in bindings, never in
 *       spellings, so moved or generated code cannot capture a name.
 *   <li>A template with no tag and no substitution is a {@code STRINGLIT}. Every key that is not
 *       computed is a string, and {@code "use strict"} is a flag on its {@code BLOCK} or {@code
 *       SCRIPT}.
 *   <li>A module's statements are children of {@code SCRIPT}, and all its imports and exports take
 *       three forms. An attributes object may follow a specifier.
 *       <pre>
 * IMPORT(IMPORT_SPECS(IMPORT_SPEC(STRINGLIT, NAME) | IMPORT_STAR(NAME) ...), STRINGLIT)
 * EXPORT(EXPORT_SPECS(EXPORT_SPEC(NAME, STRINGLIT) ...))
 * EXPORT(EMPTY, STRINGLIT)                                  export * from
 * </pre>
 *   <li>What Closure has no token for is a {@link Mark}.
 * </ul>
 */
@NullMarked
package dev.weir.compiler.syntax;

import org.jspecify.annotations.NullMarked;
