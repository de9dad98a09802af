package dev.weir.compiler.css.colour;

import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The colour spaces of CSS Color 4. Each converts to and from the one that it is built on. */
enum Space {
  XYZ("xyz", 1, 1, 1),
  XYZ_D50("xyz", 1, 1, 1),
  SRGB_LINEAR("rgb", 1, 1, 1),
  SRGB("rgb", 1, 1, 1),
  DISPLAY_P3("rgb", 1, 1, 1),
  A98_RGB("rgb", 1, 1, 1),
  PROPHOTO_RGB("rgb", 1, 1, 1),
  REC2020("rgb", 1, 1, 1),
  RGB("rgb", 255, 255, 255),
  HSL("hsl", 360, 100, 100),
  HWB("hwb", 360, 100, 100),
  LAB("lab", 100, 125, 125),
  LCH("lch", 100, 150, 360),
  OKLAB("lab", 1, 0.4, 0.4),
  OKLCH("lch", 1, 0.4, 360);

  private static final Matrix FROM_SRGB =
      new Matrix(
          0.4123908, 0.3575843, 0.1804808, 0.2126390, 0.7151687, 0.0721923, 0.0193308, 0.1191948,
          0.9505322);
  private static final Matrix FROM_P3 =
      new Matrix(
          0.4865709, 0.2656677, 0.1982173, 0.2289746, 0.6917385, 0.0792869, 0, 0.0451134,
          1.0439444);
  private static final Matrix FROM_A98 =
      new Matrix(
          0.5766690, 0.1855582, 0.1882286, 0.2973450, 0.6273636, 0.0752915, 0.0270314, 0.0706889,
          0.9913375);
  private static final Matrix FROM_PROPHOTO =
      new Matrix(0.7977666, 0.1351813, 0.0313477, 0.2880748, 0.7118352, 0.0000899, 0, 0, 0.8251046);
  private static final Matrix FROM_2020 =
      new Matrix(
          0.6369580, 0.1446169, 0.1688810, 0.2627002, 0.6779981, 0.0593017, 0, 0.0280727,
          1.0609851);
  private static final Matrix FROM_D50 =
      new Matrix(
          0.9554734,
          -0.0230985,
          0.0632592,
          -0.0283697,
          1.0099954,
          0.0210414,
          0.0123140,
          -0.0205076,
          1.3303659);
  private static final Matrix TO_CONES =
      new Matrix(
          0.8190224,
          0.3619063,
          -0.1288738,
          0.0329837,
          0.9292869,
          0.0361447,
          0.0481772,
          0.2642395,
          0.6335478);
  private static final Matrix TO_OKLAB =
      new Matrix(
          0.2104543,
          0.7936178,
          -0.0040720,
          1.9779985,
          -2.4285922,
          0.4505937,
          0.0259040,
          0.7827717,
          -0.8086758);
  private static final Map<String, Space> NAMED =
      Stream.of(values())
          .collect(
              Collectors.toMap(
                  it -> it.name().toLowerCase(Locale.ROOT).replace('_', '-'), it -> it));
  private static final double[] D50 = {0.3457 / 0.3585, 1, 0.2958 / 0.3585};
  private static final double LAB_KNEE = 6.0 / 29;

  /** A letter for each channel. */
  final String channels;

  private final double first;
  private final double second;
  private final double third;

  Space(String channels, double first, double second, double third) {
    this.channels = channels;
    this.first = first;
    this.second = second;
    this.third = third;
  }

  static @Nullable Space named(String name) {
    return switch (name) {
      case "rgba" -> RGB;
      case "hsla" -> HSL;
      case "xyz-d65" -> XYZ;
      default -> NAMED.get(name);
    };
  }

  /** What 100% of a channel is. */
  double whole(int channel) {
    return channel == 0 ? first : channel == 1 ? second : third;
  }

  /** The index of the hue, or -1. */
  int hue() {
    return channels.indexOf('h');
  }

  double[] convert(double[] values, Space to) {
    if (this == to) {
      return values.clone();
    }
    for (Space above = to; above != XYZ; above = above.base()) {
      if (above.base() == this) {
        return above.convert(above.fromBase(values), to);
      }
    }
    return base().convert(toBase(values), to);
  }

  private Space base() {
    return switch (this) {
      case SRGB -> SRGB_LINEAR;
      case RGB, HSL, HWB -> SRGB;
      case LAB, PROPHOTO_RGB -> XYZ_D50;
      case LCH -> LAB;
      case OKLCH -> OKLAB;
      default -> XYZ;
    };
  }

  private double[] toBase(double[] v) {
    return switch (this) {
      case XYZ -> v;
      case XYZ_D50 -> FROM_D50.times(v);
      case SRGB_LINEAR -> FROM_SRGB.times(v);
      case SRGB -> each(v, Space::linear);
      case DISPLAY_P3 -> FROM_P3.times(each(v, Space::linear));
      case A98_RGB -> FROM_A98.times(power(v, 563.0 / 256));
      case PROPHOTO_RGB -> FROM_PROPHOTO.times(power(v, 1.8));
      case REC2020 ->
          FROM_2020.times(
              each(
                  v,
                  c ->
                      Math.copySign(
                          Math.abs(c) < 0.08124
                              ? c / 4.5
                              : Math.pow((Math.abs(c) + 0.0993) / 1.0993, 1 / 0.45),
                          c)));
      case RGB -> each(v, c -> c / 255);
      case HSL -> {
        double light = v[2] / 100;
        double reach = Math.clamp(v[1] / 100, 0, 1) * Math.min(light, 1 - light);
        yield each(pure(v[0]), c -> light + reach * (2 * c - 1));
      }
      case HWB -> {
        double whole = Math.max(100, v[1] + v[2]);
        yield each(pure(v[0]), c -> (c * (whole - v[1] - v[2]) + v[1]) / whole);
      }
      case LAB -> {
        double y = (v[0] + 16) / 116;
        double[] xyz =
            each(
                new double[] {y + v[1] / 500, y, y - v[2] / 200},
                c -> c > LAB_KNEE ? c * c * c : 3 * LAB_KNEE * LAB_KNEE * (c - 4.0 / 29));
        yield new double[] {xyz[0] * D50[0], xyz[1], xyz[2] * D50[2]};
      }
      case OKLAB -> TO_CONES.solve(power(TO_OKLAB.solve(v), 3));
      case LCH, OKLCH ->
          new double[] {
            v[0],
            Math.max(0, v[1]) * Math.cos(Math.toRadians(v[2])),
            Math.max(0, v[1]) * Math.sin(Math.toRadians(v[2]))
          };
    };
  }

  private double[] fromBase(double[] v) {
    double most = Math.max(v[0], Math.max(v[1], v[2]));
    double least = Math.min(v[0], Math.min(v[1], v[2]));
    return switch (this) {
      case XYZ -> v;
      case XYZ_D50 -> FROM_D50.solve(v);
      case SRGB_LINEAR -> FROM_SRGB.solve(v);
      case SRGB -> each(v, Space::encoded);
      case DISPLAY_P3 -> each(FROM_P3.solve(v), Space::encoded);
      case A98_RGB -> power(FROM_A98.solve(v), 256.0 / 563);
      case PROPHOTO_RGB -> power(FROM_PROPHOTO.solve(v), 1 / 1.8);
      case REC2020 ->
          each(
              FROM_2020.solve(v),
              c ->
                  Math.copySign(
                      Math.abs(c) < 0.018054
                          ? c * 4.5
                          : 1.0993 * Math.pow(Math.abs(c), 0.45) - 0.0993,
                      c));
      case RGB -> each(v, c -> c * 255);
      case HSL ->
          new double[] {
            hueOf(v, most, least),
            most - least < 1e-5 ? 0 : 100 * (most - least) / (1 - Math.abs(most + least - 1)),
            50 * (most + least)
          };
      case HWB -> new double[] {hueOf(v, most, least), 100 * least, 100 - 100 * most};
      case LAB -> {
        double[] f =
            each(
                new double[] {v[0] / D50[0], v[1], v[2] / D50[2]},
                c ->
                    c > Math.pow(LAB_KNEE, 3)
                        ? Math.cbrt(c)
                        : c / (3 * LAB_KNEE * LAB_KNEE) + 4.0 / 29);
        yield new double[] {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
      }
      case OKLAB -> TO_OKLAB.times(each(TO_CONES.times(v), Math::cbrt));
      case LCH, OKLCH -> {
        double chroma = Math.hypot(v[1], v[2]);
        yield new double[] {
          v[0],
          chroma,
          chroma < second / 2000 ? Double.NaN : turn(Math.toDegrees(Math.atan2(v[2], v[1])))
        };
      }
    };
  }

  /** The angle between 0 and 360. */
  static double turn(double degrees) {
    return degrees - 360 * Math.floor(degrees / 360);
  }

  /** Grey has none. */
  private static double hueOf(double[] rgb, double most, double least) {
    int top = rgb[0] == most ? 0 : rgb[1] == most ? 1 : 2;
    return most - least < 1e-5
        ? Double.NaN
        : turn(120 * top + 60 * (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / (most - least));
  }

  private static double[] pure(double hue) {
    return each(
        new double[] {0, 120, 240},
        primary -> Math.clamp(Math.abs(turn(hue - primary) - 180) / 60 - 1, 0, 1));
  }

  private static double linear(double c) {
    return Math.abs(c) <= 0.04045
        ? c / 12.92
        : Math.copySign(Math.pow((Math.abs(c) + 0.055) / 1.055, 2.4), c);
  }

  private static double encoded(double c) {
    return Math.abs(c) <= 0.0031308
        ? c * 12.92
        : Math.copySign(1.055 * Math.pow(Math.abs(c), 1 / 2.4) - 0.055, c);
  }

  private static double[] power(double[] values, double exponent) {
    return each(values, c -> Math.copySign(Math.pow(Math.abs(c), exponent), c));
  }

  static double[] each(double[] v, DoubleUnaryOperator change) {
    return new double[] {
      change.applyAsDouble(v[0]), change.applyAsDouble(v[1]), change.applyAsDouble(v[2])
    };
  }
}
