package dev.weir.compiler.transpile.blocks;

import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Program;
import java.util.Set;

/**
 * Renames a script's top-level {@code let}, {@code const} and classes where a {@code var} of that
 * name would be an attribute of the window, which converts or refuses what it is given.
 *
 * <pre>{@code
 * const status = 200   →   var _x$0 = 200
 * }</pre>
 */
public final class WindowNames {
  private static final Set<String> ATTRIBUTES =
      Set.of(
          """
          caches closed crypto customElements devicePixelRatio event external frameElement frames \
          history indexedDB innerHeight innerWidth length localStorage locationbar menubar name \
          navigation navigator onerror onload onmessage onresize onscroll opener orientation origin \
          outerHeight outerWidth pageXOffset pageYOffset parent performance personalbar scheduler \
          screen screenLeft screenTop screenX screenY scrollX scrollY scrollbars self sessionStorage \
          speechSynthesis status statusbar toolbar viewport visualViewport"""
              .split(" ", -1));

  private WindowNames() {}

  public static void avoid(Program program) {
    for (Binding binding : program.sharedLexicals) {
      binding.fixed = !ATTRIBUTES.contains(binding.name);
    }
  }
}
