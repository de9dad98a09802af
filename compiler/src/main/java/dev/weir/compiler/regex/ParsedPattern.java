package dev.weir.compiler.regex;

import dev.weir.compiler.chunk.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A valid regular expression.
 *
 * @param groups the numbers of the groups of each name
 * @param syntax what its pattern and flags use
 */
record ParsedPattern(
    List<Token> tokens, String flags, Map<String, List<Integer>> groups, Set<Syntax> syntax) {}
