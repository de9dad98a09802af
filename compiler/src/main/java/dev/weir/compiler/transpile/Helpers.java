package dev.weir.compiler.transpile;

import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.data.Bundled;
import dev.weir.compiler.parse.Parser;
import dev.weir.compiler.print.Namer;
import dev.weir.compiler.print.Printer;
import dev.weir.compiler.print.Style;
import dev.weir.compiler.syntax.Program;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The JavaScript that lowered code calls. Each top-level declaration in the resource files is one
 * piece; a bundle holds the pieces asked for and those that they use.
 */
public final class Helpers {
  /** The global through which the polyfill chunk gives helpers to legacy chunks. */
  static final String GLOBAL = "__weir1";

  private static final List<String> FILES =
      List.of(
          "values",
          "objects",
          "iteration",
          "classes",
          "private",
          "generators",
          "async",
          "resources",
          "modules",
          "waiting",
          "urls");
  private static final Pattern PIECE_START =
      Pattern.compile("\n\n(?=/\\*\\*|export |function |var )");
  private static final Pattern DECLARATION =
      Pattern.compile("(?m)^(?:export )?((?:function|var) (\\w+))");
  private static final Pattern NEEDS = Pattern.compile("@needs ([\\w. ]+)");

  private static final Map<String, String> TEXTS = load();
  private static final Map<String, Piece> PIECES = new ConcurrentHashMap<>();
  private static final Map<List<String>, String> COMPACT_BUNDLES = new ConcurrentHashMap<>();

  private record Piece(String code, List<String> uses, List<String> needs) {}

  private Helpers() {}

  /** A script that adds the helpers to those that other apps on the page have brought. */
  public static String script(Collection<String> names) {
    if (names.isEmpty()) {
      return "";
    }
    String install = read("install").replace("GLOBAL", GLOBAL);
    return compact(install.replace(", HELPERS", "," + bundle(List.copyOf(new TreeSet<>(names)))));
  }

  /** An expression whose value holds the helpers by name. */
  static String expression(List<String> names, Layout layout) {
    return layout == Layout.READABLE
        ? bundle(names)
        : COMPACT_BUNDLES.computeIfAbsent(names, key -> compact(bundle(key)).replace(";\n", ""));
  }

  /** The built-ins that the helpers cannot do without. */
  static Set<String> needs(Collection<String> names) {
    Set<String> needs = new TreeSet<>();
    withDependencies(names).forEach(piece -> needs.addAll(piece.needs()));
    return needs;
  }

  private static String bundle(List<String> names) {
    return "(function(){'use strict';\n"
        + withDependencies(names).stream().map(Piece::code).collect(Collectors.joining("\n"))
        + names.stream()
            .map(name -> name + ":" + name)
            .collect(Collectors.joining(",", "\nreturn{", "}})()"));
  }

  /** A piece comes after those that it uses, so that variables are set in time. */
  private static List<Piece> withDependencies(Collection<String> names) {
    List<Piece> ordered = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    names.forEach(name -> add(name, seen, ordered));
    return ordered;
  }

  private static void add(String name, Set<String> seen, List<Piece> ordered) {
    if (seen.add(name)) {
      Piece piece = PIECES.computeIfAbsent(name, Helpers::piece);
      piece.uses().forEach(used -> add(used, seen, ordered));
      ordered.add(piece);
    }
  }

  private static String compact(String script) {
    Program program = Parser.parse(script, Role.SCRIPT);
    Namer.name(program, Layout.SHORT_NAMES, Set.of());
    return Printer.print(program, EnumSet.of(Style.ASCII, Style.ES5_NAMES)).code().toString();
  }

  private static Map<String, String> load() {
    Map<String, String> texts = new TreeMap<>();
    for (String file : FILES) {
      for (String text : PIECE_START.split(read(file), -1)) {
        Matcher declaration = DECLARATION.matcher(text);
        if (declaration.find()) {
          texts.put(declaration.group(2), declaration.replaceFirst("$1"));
        }
      }
    }
    return texts;
  }

  private static Piece piece(String name) {
    String code = Objects.requireNonNull(TEXTS.get(name), name);
    Program program = Parser.parse(code, Role.SCRIPT);
    Matcher needs = NEEDS.matcher(code);
    return new Piece(
        code,
        TEXTS.keySet().stream().filter(program::usesGlobal).toList(),
        needs.find() ? List.of(needs.group(1).strip().split(" ")) : List.of());
  }

  private static String read(String file) {
    return Bundled.text("helpers/" + file + ".js");
  }
}
