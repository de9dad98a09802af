package dev.weir.compiler.syntax;

import java.math.BigDecimal;

/** Numbers as JavaScript writes them. */
public final class Numbers {
  private Numbers() {}

  /** What {@code String(value)} gives, for a value that is not negative. */
  public static String toText(double value) {
    if (value == (long) value && value < 1e15) {
      return Long.toString((long) value);
    }
    if (Double.isInfinite(value)) {
      return "Infinity";
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    if (value >= 1e-6 && value < 1e21) {
      return decimal.toPlainString();
    }
    String digits = decimal.unscaledValue().toString();
    int exponent = digits.length() - 1 - decimal.scale();
    String fraction = digits.length() > 1 ? "." + digits.substring(1) : "";
    return digits.charAt(0) + fraction + (exponent > 0 ? "e+" : "e") + exponent;
  }
}
