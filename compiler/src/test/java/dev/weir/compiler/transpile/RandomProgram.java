package dev.weir.compiler.transpile;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Writes small programs that always end, and that log enough to show a change of meaning. They mix
 * classes, patterns, generators, async code and closures in loops.
 */
final class RandomProgram {
  private static final List<String> SPELLINGS = List.of("e", "t", "n", "a", "value");

  private final Random random;
  private List<String> variables = new ArrayList<>(List.of("first", "second"));
  private List<String> labels = new ArrayList<>();
  private boolean generator;
  private boolean async;
  private int count;

  private RandomProgram(long seed) {
    random = new Random(seed);
  }

  /** The body of a function that takes {@code log}, {@code attempt} and {@code wait}. */
  static String write(long seed) {
    RandomProgram program = new RandomProgram(seed);
    program.generator = program.random.nextBoolean();
    program.async = program.random.nextBoolean();
    String kind = (program.async ? "async " : "") + "function" + (program.generator ? "*" : "");
    String body = program.statements(4) + program.statements(3);
    String drive =
        !program.generator
            ? "log(await run)"
            : "for (let i = 0; i < 25; i++) { const step = await run[i === %d ? '%s' : 'next'](i); log(step); if (step.done) break }"
                .formatted(program.random.nextInt(12), program.pick("next", "throw", "return"));
    return """
        'use strict'; const later = [], box = {n: 1, add(k) { return this.n + k }};
        const see = (value) => (log(value), value);
        function* items(k) { try { yield k; yield undefined; yield k + 1 } finally { log('closed', k) } }
        %s main(first, second = 2) { %s }
        wait((async () => {
          try { const run = main.call({id: 7}, 1); %s } catch (error) { log('threw', error.name ?? error) }
          later.forEach(attempt)
        })())"""
        .formatted(kind, body, drive);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String variable() {
    // Later ones, which belong to loops and blocks, are likelier.
    return variables.get((int) (variables.size() * Math.sqrt(random.nextDouble())));
  }

  /** Fills a template: E is an expression, S statements, V a variable. */
  private String fill(String template, int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < template.length(); i++) {
      char c = template.charAt(i);
      text.append(
          c == 'E'
              ? expression(depth - 1)
              : c == 'S' ? statements(depth - 1) : c == 'V' ? variable() : String.valueOf(c));
    }
    return text.toString();
  }

  private String statements(int depth) {
    List<String> outer = variables;
    variables = new ArrayList<>(outer);
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(3); i >= 0; i--) {
      text.append(statement(depth)).append('\n');
    }
    variables = outer;
    return text.toString();
  }

  private String statement(int depth) {
    return switch (random.nextInt(depth <= 0 ? 5 : 14)) {
      case 0 ->
          fill(pick("log(E);", "V = E;", "later.push(() => V);", "later.push(() => V++);"), 3);
      case 1 -> declaration();
      case 2 -> fill(pick("later.push(() => [V, V]);", "log(V, E);"), 2);
      case 3 -> fill("if (E % 3 === 0) " + exit() + ";", 2);
      case 4 ->
          fill(
              pick(
                  "[V, V = E] = items(E);",
                  "({n: V, m: box.m = E} = box);",
                  "[box.n, , V = 1] = [E, 0, E];"),
              2);
      case 5, 6, 7 -> loop(depth);
      case 8 ->
          fill(
              pick(
                  "if (E % 2) {S} else {S}",
                  "switch (E % 3) { case 0: {S} case E: {S} break; default: {S} }"),
              depth);
      case 9, 10 ->
          fill(
              pick(
                  "try {S} finally {S}",
                  "try {S} catch {S}",
                  "try {S} catch (error) { later.push(() => error.name ?? error); S} finally {S}"),
              depth);
      case 11 -> shadow(depth);
      case 12 -> type();
      default -> "{ later.push(hoisted); function hoisted() { return " + variable() + " } }";
    };
  }

  private String exit() {
    return labels.isEmpty() || random.nextInt(4) == 0
        ? pick("return E", "throw 'thrown'")
        : pick("break", "continue") + pick("", " " + labels.get(random.nextInt(labels.size())));
  }

  private String declaration() {
    String name = "v" + count++;
    String text =
        fill(
            pick(
                "let # = E;",
                "let #;",
                "var # = E;",
                "let [, # = E] = items(E);",
                "let {n: # = 0, ...rest#} = {...box, n: E};"),
            2);
    variables.add(name);
    return text.replace("#", name);
  }

  private String shadow(int depth) {
    String name = SPELLINGS.get(random.nextInt(SPELLINGS.size()));
    variables.add(name);
    String text = "{ let " + name + " = " + count++ + "; " + statements(depth - 1) + "}";
    variables.removeLast();
    return text;
  }

  private String loop(int depth) {
    String name = "i" + count;
    String label = "l" + count++;
    String head =
        fill(
            pick(
                "for (let # = 0, turns = 0; turns++ < 2; #++)",
                "for (let # of items(E))",
                "for (let # in {a: 1, b: E})",
                "for (let [#] of [[E], [2]])",
                async ? "for await (let # of items(E))" : "for (var # of [1, 2])"),
            2);
    variables.add(name);
    labels.add(label);
    String text = label + ": " + head.replace("#", name) + " {" + statements(depth - 1) + "}";
    labels.removeLast();
    variables.remove(name);
    return text;
  }

  private String type() {
    String heritage = fill("(E, class { base() { return V } })", 2);
    String key = expression(1);
    String members =
        inner(
            () ->
                fill(
                    " = E; #own = E; static shared = E; #add(k = E) { return this.#own += k } run() { return [this.#add(), super.base(), this?.#add(E)] }",
                    2),
            false);
    return "{ class Type extends %s { ['k' + %s]%s } const made = new Type(); log(made, Type.shared); later.push(() => made.run()) }"
        .formatted(heritage, key, members);
  }

  private String inner(Supplier<String> code, boolean isGenerator) {
    boolean[] outer = {generator, async};
    List<String> outerLabels = labels;
    generator = isGenerator;
    async = false;
    labels = new ArrayList<>();
    String text = code.get();
    generator = outer[0];
    async = outer[1];
    labels = outerLabels;
    return text;
  }

  private String expression(int depth) {
    if (depth <= 0) {
      return random.nextInt(3) == 0 ? Integer.toString(random.nextInt(5)) : variable();
    }
    return switch (random.nextInt(10)) {
      case 0, 1 ->
          generator
              ? fill(pick("(yield E)", "(yield E)", "(yield* items(E))"), depth)
              : fill("see(E)", depth);
      case 2 -> fill(async ? "(await E)" : "see(E)", depth);
      case 3 ->
          fill(pick("(E + E)", "(E && E)", "(E || E)", "(E ?? E)", "(E ? E : E)", "(E, E)"), depth);
      case 4 ->
          fill(
              pick("(V += E)", "(V ||= E)", "(box.n -= E)", "(box[E] ??= E)", "V++", "(V = E)"),
              depth);
      case 5 ->
          fill(
              pick(
                  "box.add(E)",
                  "box.add?.(...[E])",
                  "box.none?.[E]",
                  "see([E, ...items(E), E]).length",
                  "see(`${E}-${E}`).length"),
              depth);
      case 6 ->
          fill(
              pick(
                  "see({a: E, ['k' + E]: E, ...box, b: E}).a",
                  "see({get g() { return V }, b: E}).g"),
              depth);
      case 7 ->
          "((p = %s) => { %s return this?.id })()"
              .formatted(variable(), inner(() -> statements(depth - 2), false));
      case 8 ->
          "see([...(function* () { %s })()]).length"
              .formatted(inner(() -> statements(depth - 1), true));
      default -> expression(0);
    };
  }
}
