package dev.weir.compiler.css.sheet;

/** The weight of a selector, or the difference of two. */
public record Specificity(int ids, int classes, int types) {
  public static final Specificity ZERO = new Specificity(0, 0, 0);
  public static final Specificity ID = new Specificity(1, 0, 0);
  public static final Specificity CLASS = new Specificity(0, 1, 0);
  public static final Specificity TYPE = new Specificity(0, 0, 1);

  public boolean beats(Specificity other) {
    return ids != other.ids
        ? ids > other.ids
        : classes != other.classes ? classes > other.classes : types > other.types;
  }

  // A record's own two go through method handles, which only the optimising compiler makes quick.
  @Override
  public boolean equals(Object other) {
    return other instanceof Specificity it
        && ids == it.ids
        && classes == it.classes
        && types == it.types;
  }

  @Override
  public int hashCode() {
    return (ids * 31 + classes) * 31 + types;
  }

  public boolean isZero() {
    return ids == 0 && classes == 0 && types == 0;
  }

  public Specificity plus(Specificity other) {
    if (other.isZero() || isZero()) {
      return isZero() ? other : this;
    }
    return new Specificity(ids + other.ids, classes + other.classes, types + other.types);
  }

  public Specificity minus(Specificity other) {
    return new Specificity(ids - other.ids, classes - other.classes, types - other.types);
  }

  /** The greater in each place. */
  public Specificity atLeast(Specificity other) {
    return new Specificity(
        Math.max(ids, other.ids), Math.max(classes, other.classes), Math.max(types, other.types));
  }

  /** Selectors that match any element and weigh this much. */
  public String padding() {
    return ":not(#\\#)".repeat(Math.max(0, ids))
        + ":not(.\\#)".repeat(Math.max(0, classes))
        + ":not(\\#)".repeat(Math.max(0, types));
  }
}
