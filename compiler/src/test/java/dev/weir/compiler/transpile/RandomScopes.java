package dev.weir.compiler.transpile;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes sloppy programs in which a few spellings are declared in every way at once, and in which
 * classes, closures and yields stand in every place that takes an expression.
 */
final class RandomScopes {
  /** Types of functions. In templates, % stands for parameters. */
  private static final List<String> FUNCTIONS =
      List.of(
          "(function (%) {S})(E, E)",
          "((%) => {S})(E)", "[...(function* (%) {S})(E)].length", "({m(%) {S}}).m(E, void 0, E)");

  private static final List<String> PARAMETERS =
      List.of("a", "a, b", "a, b = keep(() => a)", "a = 1, ...b", "b, {x: a = C} = {}", "a, b = C");

  private static final List<String> STATEMENTS =
      List.of(
          "log(show(E));",
          "V = E;",
          "var V = E;",
          "var V;",
          "keep(() => V);",
          "keep(() => V = 9);",
          "var {x: V = E} = {};",
          "try { throw E } catch (V) {S}",
          "try {S} finally {S}",
          "try { throw E } catch (a) { keep(() => a); var a = E, b; S}",
          "try { throw E } catch (b) { for (var b in {k: 1}) {S} }",
          "{ let c = E; keep(() => c++); S}",
          "if (E) {S} else {S}",
          "switch (E) { case E: {S} default: {S} }",
          "for (let # = 0; # < 2 && (E, 1); #++, E) {S}",
          "{ let # = 0; while ((E, #++ < 2)) {S} }",
          "{ let # = 0; do {S} while ((E, ++# < 2)) }",
          "for (const {[(E, 'x')]: # = E} of [{}, {}]) { keep(() => #); S}",
          "for ({x: V = E} of [{}, {}]) {S}",
          "for (box[(E, 'k')] in {p: E, q: 1}) {S}",
          "if (E === 3) return E;");

  private static final List<String> EXPRESSIONS =
      List.of(
          "C",
          "C",
          "F",
          "Y",
          "Y",
          "(V = E)",
          "(E, E)",
          "(E ? E : E)",
          "(E ?? E)",
          "(delete (E, V))",
          "(delete Y)",
          "`${show(E)}`",
          "[E, ...[E]][1]",
          "({[show(E)]: E}).k",
          "box?.[show(E)]",
          "A");

  private static final List<String> CLASSES =
      List.of(
          "kept(class { static n = ++count; static own() { return this.n } })",
          "kept(class Self { static n = ++count; static own() { return Self.n } })",
          "kept(class { static #n = ++count; static own() { return this.#n } })",
          "kept(class { static n = delete this; static { this.m = () => this.n } static own() { return this.m() } })",
          "kept(class extends (E, Base) { static own() { return super.own() + show(V) } })",
          "kept(class { static [(E, 'n')] = ++count; static own() { return this.n } })",
          "kept(class Self { n = () => Self.id; static id = ++count; static own() { return new Self().n() } })");

  private final Random random;
  private boolean generator;
  private boolean inParameters;
  private int classDepth;
  private int count;

  private RandomScopes(long seed) {
    random = new Random(seed);
  }

  /** The body of a function that takes {@code log} and {@code attempt}. */
  static String write(long seed) {
    return """
        var a = 1, b = 2, count = 0, later = [], box = {}, arguments = [0];
        class Base { static own() { return 'base' } }
        function show(value) { return Object(value) === value ? typeof value : String(value) }
        function keep(get) { return later.push(() => show(get())) }
        function kept(type) { return keep(() => type.own()) }
        attempt(() => show(%s));
        later.forEach(attempt)"""
        .formatted(new RandomScopes(seed).function(6));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String function(int depth) {
    String[] parts = pick(FUNCTIONS).split("%|\\{S}", -1);
    boolean outerGenerator = generator;
    boolean outerParameters = inParameters;
    generator = false;
    inParameters = true;
    String parameters = fill(pick(PARAMETERS), depth);
    generator = parts[0].contains("*");
    inParameters = false;
    String body =
        fill(
            pick(
                List.of(
                    "S",
                    "S",
                    "S function V() {} S",
                    classDepth > 0 ? "S" : "S var arguments = [E]; S")),
            depth);
    generator = outerGenerator;
    inParameters = outerParameters;
    return parts[0] + parameters + parts[1] + "{" + body + "}" + fill(parts[2], 1);
  }

  /** Fills in the capitals that stand alone; # is one new name, unless it begins a private one. */
  private String fill(String template, int depth) {
    String name = "i" + count++;
    return Pattern.compile("\\b[ACEFSVY]\\b|#(?!n)")
        .matcher(template)
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(
                    slot.group().equals("#") ? name : part(slot.group(), depth - 1)));
  }

  private String part(String kind, int depth) {
    return switch (kind) {
      case "S" ->
          depth <= 0
              ? "log(show(a), show(b));"
              : fill(pick(STATEMENTS), depth) + fill(pick(STATEMENTS), depth - 2);
      case "E" ->
          depth <= 0
              ? pick(List.of(inParameters ? "2" : "a", "3", "++count"))
              : fill(pick(EXPRESSIONS), depth);
      case "C" -> {
        classDepth++;
        String type = fill(pick(CLASSES), inParameters ? 0 : depth);
        classDepth--;
        yield type;
      }
      case "F" -> function(depth);
      case "Y" -> fill(generator ? "(yield E)" : "show(E)", depth);
      case "A" -> "arguments.length";
      default -> pick(List.of("a", "b"));
    };
  }
}
