package dev.weir.compiler.css.colour;

/** Three rows of three. */
record Matrix(
    double a, double b, double c, double d, double e, double f, double g, double h, double i) {
  double[] times(double[] v) {
    return new double[] {
      a * v[0] + b * v[1] + c * v[2], d * v[0] + e * v[1] + f * v[2], g * v[0] + h * v[1] + i * v[2]
    };
  }

  /** What {@link #times} turns into this vector. */
  double[] solve(double[] v) {
    Matrix adjugate =
        new Matrix(
            e * i - f * h,
            c * h - b * i,
            b * f - c * e,
            f * g - d * i,
            a * i - c * g,
            c * d - a * f,
            d * h - e * g,
            b * g - a * h,
            a * e - b * d);
    double determinant = a * adjugate.a + b * adjugate.d + c * adjugate.g;
    return Space.each(adjugate.times(v), value -> value / determinant);
  }
}
