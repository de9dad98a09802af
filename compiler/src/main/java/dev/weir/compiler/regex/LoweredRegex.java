package dev.weir.compiler.regex;

import dev.weir.compiler.chunk.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A regular expression as the targets can take it.
 *
 * @param pattern valid both between slashes and as an argument of {@code RegExp}; the original if
 *     nothing had to change
 * @param constructed whether a target would refuse the literal, and with it the whole file, so that
 *     it has to be written as {@code new RegExp(pattern, flags)}
 * @param syntax what the original uses, lowered or not
 * @param builtIns the polyfills that it needs at run time, named as uses are
 * @param groups if names were taken out of the pattern, the numbers of each name's groups, in
 *     source order; otherwise empty
 * @param warnings what cannot be lowered
 */
public record LoweredRegex(
    String pattern,
    String flags,
    boolean constructed,
    Set<Syntax> syntax,
    List<String> builtIns,
    Map<String, List<Integer>> groups,
    List<String> warnings) {}
