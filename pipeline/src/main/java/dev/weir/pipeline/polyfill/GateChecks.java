package dev.weir.pipeline.polyfill;

import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIn.Trait;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.chunk.Use;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The built-ins that a browser must have to run the modern build. A check that fails gets it
 * polyfills, so only what those can supply is worth checking.
 */
final class GateChecks {
  /** Members of the two classes left out are on their instances, not on a prototype. */
  private static final Pattern DOM_MEMBER =
      Pattern.compile("api\\.(?!Window\\.|Location\\.)([A-Z][A-Za-z\\d]*)\\.([a-z][A-Za-z\\d]*)");

  private GateChecks() {}

  /**
   * @param afterModernPolyfills false for code that runs before them, or without them
   */
  static List<String> of(
      Demand demand,
      PackageScript legacy,
      PackageScript modern,
      boolean afterModernPolyfills,
      PolyfillSettings settings) {
    Selection supplied = new Selection(Host.MODERN_PAGE, demand, modern, settings);
    Set<String> defined = demand.uses(Use.Kind.DEFINED);
    Set<String> tested = demand.uses(Use.Kind.GUARDED);
    Set<String> paths = new TreeSet<>();
    for (String use : demand.uses(Use.Kind.PLAIN)) {
      List<BuiltIn> meanings = supplied.candidates().likely(use);
      if (meanings.stream().anyMatch(builtIn -> defined.contains(builtIn.name()))) {
        continue;
      }
      for (BuiltIn builtIn : meanings) {
        boolean legacyHasIt =
            builtIn.stableModules().isEmpty()
                ? builtIn.is(Trait.SETTLED) && legacy.supplies(builtIn)
                : builtIn.is(Trait.SETTLED) || isIndispensable(builtIn, tested);
        if (legacyHasIt
            && canBeMissing(builtIn)
            && !(afterModernPolyfills
                && (supplied.supplies(builtIn) || modern.supplies(builtIn)))) {
          paths.add(pathOf(builtIn));
        }
      }
    }
    for (String feature : legacy.features()) {
      if (!modern.features().contains(feature)) {
        pathOf(feature).ifPresent(paths::add);
      }
    }
    return List.copyOf(paths);
  }

  /** Where a custom polyfill's feature shows, if it is a global or a member of a DOM class. */
  private static Optional<String> pathOf(String feature) {
    Optional<BuiltIn> listed =
        BuiltIns.all().stream().filter(builtIn -> builtIn.mdnId().equals(feature)).findFirst();
    if (listed.isPresent()) {
      return listed.filter(GateChecks::canBeMissing).map(GateChecks::pathOf);
    }
    Matcher member = DOM_MEMBER.matcher(feature);
    return member.matches()
        ? Optional.of(member.group(1) + BuiltIn.PROTOTYPE + member.group(2))
        : Optional.empty();
  }

  private static String pathOf(BuiltIn builtIn) {
    return builtIn.name().replace(BuiltIns.TYPED_ARRAY, "Int8Array");
  }

  /** Whether a browser with modules may lack it, in a way that shows without calling it. */
  private static boolean canBeMissing(BuiltIn builtIn) {
    return !builtIn.is(Trait.OLDER_THAN_MODULES) && !builtIn.name().startsWith(BuiltIn.NEW);
  }

  /**
   * Whether a use is certain enough to turn current browsers away for. A test anywhere in the app
   * may be the guard for it, and a missing well-known symbol is only an unused key.
   */
  private static boolean isIndispensable(BuiltIn builtIn, Set<String> tested) {
    return !tested.contains(builtIn.name()) && !builtIn.owner().equals("Symbol");
  }
}
