package dev.weir.compiler.print;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Lexical;
import dev.weir.compiler.syntax.Splice;
import dev.weir.compiler.syntax.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Fits the text of a fold to the names that its variables were given. */
final class FoldNames {
  private FoldNames() {}

  /** Splices in the new names, and returns whether that could be done. */
  static boolean respell(Fold fold, Text source) {
    if (fold.uses == null) {
      return false;
    }
    Map<String, String> changed = new HashMap<>();
    for (Node name = fold.node.getFirstChild(); name != null; name = name.getNext()) {
      String now = Binding.of(name).name;
      if (!now.equals(name.getString())) {
        if (!Identifiers.isAsciiName(now)) {
          return false;
        }
        changed.put(name.getString(), now);
      }
    }
    List<Splice> splices = new ArrayList<>();
    for (int start : fold.uses) {
      int end = Lexical.wordEnd(source.bytes(), start);
      String now = changed.get(source.subSequence(start, end));
      if (now != null) {
        splices.add(new Splice(start, end, now));
      }
    }
    fold.splices = splices;
    return true;
  }
}
