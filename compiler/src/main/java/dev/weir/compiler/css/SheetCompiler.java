package dev.weir.compiler.css;

import dev.weir.compiler.css.lower.ParsedSheet;
import dev.weir.compiler.css.lower.SheetLowering;
import dev.weir.compiler.css.sheet.LoweredSheet;
import dev.weir.compiler.css.sheet.Placement;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.sheet.SiteFacts;
import dev.weir.compiler.css.syntax.SheetParser;
import dev.weir.compiler.css.syntax.SheetPrinter;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The two steps of a style sheet. Between them the facts of all sheets are joined, because layers,
 * weights and custom properties reach across a site. Each step is a pure function.
 */
public final class SheetCompiler {
  private final String css;
  private @Nullable ParsedSheet parsed;

  /** The text is read when it is first needed, and once for all steps. Not for several threads. */
  public SheetCompiler(String css) {
    this.css = css;
  }

  private ParsedSheet parsed() {
    if (parsed == null) {
      parsed = new ParsedSheet(css);
    }
    return parsed;
  }

  /** Finds what a sheet has that the targets lack, and what it means for the others. */
  public SheetFacts scan(Set<String> lacking) {
    return new SheetLowering(parsed(), lacking, SiteFacts.NONE, Placement.UNKNOWN, false).facts();
  }

  /** Each rule of a sheet by itself, as {@code insertRule} takes them. */
  public static List<String> rulesOf(String css) {
    return SheetParser.parse(css).stream()
        .filter(rule -> !rule.key().equals("charset"))
        .map(rule -> SheetPrinter.text(List.of(rule)).strip())
        .toList();
  }

  /**
   * Gives the sheet for the targets, and what could not be lowered in it.
   *
   * @param maps whether to note its mappings
   */
  public LoweredSheet lower(
      Set<String> lacking, SiteFacts site, Placement placement, boolean maps) {
    SheetLowering lowering = new SheetLowering(parsed(), lacking, site, placement, maps);
    if (!lowering.hasChanged()) {
      return new LoweredSheet(null, new int[0], lowering.left());
    }
    SheetPrinter printer = lowering.printed();
    return new LoweredSheet(printer.utf8(), printer.mappings(), lowering.left());
  }
}
