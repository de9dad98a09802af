package dev.weir.compiler.usage;

import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.Candidates;
import dev.weir.compiler.builtins.EntryPoints;
import dev.weir.compiler.chunk.PolyfillImports;
import dev.weir.compiler.chunk.Use;
import dev.weir.compiler.chunk.Warning;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Program;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Imports the core-js modules for what a stand-alone file uses. */
final class UsageImports {
  private UsageImports() {}

  static void add(
      Program program,
      PolyfillImports settings,
      Imports imports,
      List<Use> uses,
      Collection<String> helperUses) {
    List<Use> wanting =
        uses.stream()
            .filter(use -> use.kind() == Use.Kind.PLAIN || use.kind() == Use.Kind.GUARDED)
            .toList();
    Candidates candidates = new Candidates(wanting.stream().map(Use::name).toList());
    // Another file may call a method on what this one makes, without naming its class.
    List<BuiltIn> builtIns = new ArrayList<>(candidates.methodsOfNamedClasses());
    helperUses.forEach(use -> builtIns.addAll(candidates.of(use)));
    Set<String> excluded = new HashSet<>(settings.excluded());
    for (Use use : wanting) {
      for (BuiltIn builtIn : candidates.of(use.name())) {
        builtIns.add(builtIn);
        if (excluded.remove(builtIn.mainModule())) {
          program.warnings.add(
              new Warning(
                  use.offset(),
                  "%s is used here, and needs %s, but \"exclude\" leaves that out"
                      .formatted(use.name(), builtIn.mainModule())));
        }
      }
    }
    Set<String> modules = new HashSet<>();
    builtIns.forEach(builtIn -> modules.addAll(builtIn.modules(settings.proposals())));
    imports
        .coreJs(EntryPoints.among(settings.modules(), modules))
        .reversed()
        .forEach(statement -> Ast.prepend(program.root, statement));
  }
}
