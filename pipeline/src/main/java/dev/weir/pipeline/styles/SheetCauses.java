package dev.weir.pipeline.styles;

import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.sheet.Vocabulary;
import dev.weir.config.support.Targets;
import dev.weir.event.Problem;
import dev.weir.pipeline.explain.Reasons;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Where an app's sheets have what its targets lack: for {@code explain}, and as one warning for
 * each feature that stays.
 */
final class SheetCauses {
  private final Path root;
  private final Targets targets;
  private final Map<String, List<String>> used = new TreeMap<>();

  private final Map<String, Problem> warnings = new TreeMap<>();

  SheetCauses(Path root, Targets targets) {
    this.root = root;
    this.targets = targets;
  }

  void used(Sheet sheet, Map<String, Integer> offsets) {
    offsets.forEach(
        (id, offset) ->
            used.computeIfAbsent(id, _ -> new ArrayList<>())
                .add(sheet.file() + ":" + sheet.lineOf(offset) + ":" + sheet.columnOf(offset)));
  }

  void left(Sheet sheet, Map<String, Integer> offsets) {
    offsets.forEach(
        (id, offset) ->
            warnings.computeIfAbsent(
                id,
                _ ->
                    new Problem(
                        root.resolve(sheet.file()),
                        sheet.lineOf(offset),
                        sheet.columnOf(offset),
                        message(id),
                        "")));
  }

  Set<String> usedIds() {
    return used.keySet();
  }

  List<Reasons.Style> reasons() {
    return used.entrySet().stream()
        .map(
            it ->
                new Reasons.Style(
                    Vocabulary.of(it.getKey()).title(), browsers(it.getKey()), it.getValue()))
        .toList();
  }

  List<Problem> warnings() {
    return List.copyOf(warnings.values());
  }

  private List<String> browsers(String id) {
    return targets.lackingFeature(Vocabulary.of(id).mdn());
  }

  private String message(String id) {
    if (id.equals(SheetFacts.TOO_COMPLEX)) {
      return "this rule is nested too deeply, or stands for too many selectors, so it is not lowered; split it";
    }
    String outcome =
        switch (Feature.valueOf(id)) {
          case COLOUR_SYNTAX, COLOUR_SPACES, COLOUR_MIX, RELATIVE_COLOURS ->
              "this colour is known only in the browser, so it needs a plain one beside it, under @supports";
          case SELECTOR_LISTS -> "a :not() with a combinator cannot be lowered exactly";
          case COMPARISONS -> "with mixed units they get the first or the preferred value";
          case VARIABLES -> "they get each one's first value";
          case FLEX_GAP -> "if this is for a flex box, its items will touch; use a grid or margins";
          default -> "nothing can stand in for it, so see that the page does without";
        };
    return "no "
        + Vocabulary.of(id).title()
        + " in "
        + String.join(", ", browsers(id))
        + ": "
        + outcome;
  }
}
