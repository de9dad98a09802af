/**
 * Bytes by key, on this machine and on a team's server. Whatever goes wrong in here is a miss and
 * one warning, never an exception or a wrong byte. Chronicle Map's types stay inside.
 */
@NullMarked
package dev.weir.storage;

import org.jspecify.annotations.NullMarked;
