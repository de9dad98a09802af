package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Program;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a copy of core-js inside the chunk installs.
 *
 * <pre>
 * $({target: "Array", proto: true}, {at: function () {}})    defines    Array.prototype.at
 * </pre>
 */
final class BundledCoreJs {
  /** Options that core-js's installer reads. Only that of core-js-pure reads the second. */
  private static final String INSTALLER = "dontCallGetSet";

  private static final Pattern PURE_INSTALLER = Pattern.compile("\\.real ?&&");

  private BundledCoreJs() {}

  static void reveal(Program program) {
    if (!program.index().accesses(INSTALLER).isEmpty()) {
      Fold.openAll(program.root);
    }
  }

  static void addSites(Program program, List<Site> sites) {
    if (program.index().accesses(INSTALLER).isEmpty()) {
      return;
    }
    List<Node> candidates =
        program.index().all(Token.OBJECTLIT).stream()
            .filter(BundledCoreJs::isInstallation)
            .toList();
    if (candidates.isEmpty() || PURE_INSTALLER.matcher(program.source).find()) {
      return;
    }
    for (Node options : candidates) {
      for (Node entry : Ast.children(options.getNext())) {
        BuiltIn builtIn =
            entry.isStringKey() || entry.isMemberFunctionDef()
                ? BuiltIns.atPath(prefix(options) + entry.getString())
                : null;
        if (builtIn != null) {
          sites.add(new Site(builtIn.name(), entry, Site.Action.DEFINES));
        }
      }
    }
  }

  private static boolean isInstallation(Node options) {
    return options.getParent().isCall()
        && options.getNext() != null
        && options.getNext().isObjectLit()
        && prefix(options) != null;
  }

  private static @Nullable String prefix(Node options) {
    Node target = option(options, "target");
    if (target == null || !target.isStringLit()) {
      return option(options, "global") == null ? null : "";
    }
    return target.getString() + (option(options, "proto") == null ? "." : BuiltIn.PROTOTYPE);
  }

  private static @Nullable Node option(Node options, String name) {
    for (Node entry = options.getFirstChild(); entry != null; entry = entry.getNext()) {
      if (entry.isStringKey() && entry.getString().equals(name)) {
        return entry.getFirstChild();
      }
    }
    return null;
  }
}
