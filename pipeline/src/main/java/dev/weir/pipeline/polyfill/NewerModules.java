package dev.weir.pipeline.polyfill;

import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.config.support.CoreJsCompat;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The standard modules of a project's core-js that came after weir's table of built-ins. */
final class NewerModules {
  private final Set<String> modules = new HashSet<>();

  NewerModules(CoreJsCompat coreJs, Set<String> available) {
    if (coreJs.ownCoreJs().isPresent()) {
      modules.addAll(available);
      CoreJsCompat.builtIn().modules().forEach(modules::remove);
      modules.removeIf(module -> module.startsWith("esnext."));
    }
  }

  /** Whether the table has the built-in as a proposal, which has since become a standard. */
  boolean hasPromoted(BuiltIn builtIn) {
    return modules.contains(standardName(builtIn.mainModule()));
  }

  /** The modules for a built-in that {@link #hasPromoted}. */
  static List<String> promoted(BuiltIn builtIn) {
    return builtIn.proposalModules().stream().map(NewerModules::standardName).toList();
  }

  /** Those whose uses cannot be detected, so that they must be shipped in any case. */
  List<String> undetectable() {
    if (modules.isEmpty()) {
      return List.of();
    }
    Set<String> known =
        BuiltIns.all().stream()
            .map(builtIn -> standardName(builtIn.mainModule()))
            .collect(Collectors.toSet());
    return modules.stream().filter(module -> !known.contains(module)).toList();
  }

  private static String standardName(String module) {
    return module.replace("esnext.", "es.");
  }
}
