package dev.weir.compiler.regex;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a character class matches.
 *
 * @param strings those that are not one code point long, which the {@code v} flag allows
 */
record Members(CodePoints characters, Set<String> strings) {
  static Members of(CodePoints characters) {
    return new Members(characters, Set.of());
  }

  static Members union(List<Members> parts) {
    Set<String> all = new HashSet<>();
    parts.forEach(part -> all.addAll(part.strings));
    return new Members(CodePoints.union(parts.stream().map(Members::characters).toList()), all);
  }

  Members minus(Members other) {
    Set<String> rest = new HashSet<>(strings);
    rest.removeAll(other.strings);
    return new Members(characters.minus(other.characters), rest);
  }

  Members within(Members other) {
    Set<String> common = new HashSet<>(strings);
    common.retainAll(other.strings);
    return new Members(characters.within(other.characters), common);
  }

  Members complement() {
    return of(characters.complement());
  }

  /** With characters in all their cases, and strings in the canonical one. */
  Members ignoringCase(CaseFolding folding) {
    Set<String> folded = new HashSet<>();
    for (String string : strings) {
      int[] codePoints = string.codePoints().map(folding::fold).toArray();
      folded.add(new String(codePoints, 0, codePoints.length));
    }
    return new Members(folding.close(characters), folded);
  }
}
