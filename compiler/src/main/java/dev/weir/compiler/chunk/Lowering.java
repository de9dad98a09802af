package dev.weir.compiler.chunk;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * Which syntax is lowered, and how exactly.
 *
 * @param syntax what the targets lack, after {@code include} and {@code exclude}
 * @param loose prefer small output to exact behaviour
 * @param spec add run-time checks for dead zones and for {@code new} on arrow functions
 */
public record Lowering(Set<Syntax> syntax, boolean loose, boolean spec) {
  public static final Lowering NONE = new Lowering(Set.of(), false, false);
  public static final Lowering ES5 = new Lowering(EnumSet.allOf(Syntax.class), false, false);

  /** Takes the {@link Syntax#id}s of the syntax. */
  public static Lowering of(Set<String> ids, boolean loose, boolean spec) {
    Set<Syntax> syntax = EnumSet.allOf(Syntax.class);
    syntax.removeIf(each -> !ids.contains(each.id()));
    return new Lowering(syntax, loose, spec);
  }

  public Lowering {
    // A fixed order keeps the cache key stable.
    EnumSet<Syntax> ordered = EnumSet.noneOf(Syntax.class);
    ordered.addAll(syntax);
    syntax = Collections.unmodifiableSet(ordered);
  }
}
