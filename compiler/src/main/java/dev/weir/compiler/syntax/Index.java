package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Where the source has the nodes that stages look for, so that none of them walks the tree to find
 * them. It is filled as names are resolved, and knows nothing of later edits.
 */
public final class Index {
  private final Map<Token, List<Node>> byToken = new EnumMap<>(Token.class);
  private final List<FunctionText> functions = new ArrayList<>();
  private final Map<String, List<Node>> accesses = new HashMap<>();
  private final Map<String, List<Node>> globals = new HashMap<>();

  /** The uses of local variables. Each is chained to the one before it, and 0 ends a chain. */
  private Node[] uses = new Node[4];

  private int[] earlierUses = new int[4];
  private int useCount = 1;

  private final List<Fold> folds = new ArrayList<>();
  private boolean settled;

  Index() {}

  static Index none() {
    Index index = new Index();
    index.settle();
    return index;
  }

  /**
   * From now on a fold that is opened adds only its uses of variables. The lists stay as they are,
   * and its sightings still stand for it.
   */
  public void settle() {
    folds.removeIf(Fold::isOpen);
    settled = true;
  }

  /** Those with sightings that count, once the index is settled. */
  public List<Fold> folds() {
    return folds;
  }

  /** Takes a token that {@link Resolver} lists. A regular expression's parts are no strings. */
  public List<Node> all(Token token) {
    return byToken.computeIfAbsent(token, _ -> new ArrayList<>());
  }

  public List<FunctionText> functions() {
    return functions;
  }

  /** Accesses with a dot, by their names. */
  public Map<String, List<Node>> accesses() {
    return accesses;
  }

  public List<Node> accesses(String name) {
    return accesses.getOrDefault(name, List.of());
  }

  /** Uses of variables that the chunk does not declare, by their names. */
  public Map<String, List<Node>> globals() {
    return globals;
  }

  public List<Node> globals(String name) {
    return globals.getOrDefault(name, List.of());
  }

  /**
   * Where a local variable is read or written, apart from its declarations. One child of a fold
   * stands for all reads there, and one for all writes.
   */
  public List<Node> uses(Binding variable) {
    List<Node> found = new ArrayList<>();
    for (int i = variable.lastUse; i > 0; i = earlierUses[i]) {
      if (uses[i].hasParent()) {
        found.add(uses[i]);
      }
    }
    return found.reversed();
  }

  /** The reads or the writes of a local variable, for which folds are opened. */
  public List<Node> reveal(Binding variable, boolean writes) {
    return reveal(variable, writes, _ -> true);
  }

  /** The reads, where a fold stays closed and gives its child unless that has the mark. */
  public List<Node> reveal(Binding variable, Mark use) {
    return reveal(variable, false, use::isOn);
  }

  private List<Node> reveal(Binding variable, boolean writes, Predicate<Node> opens) {
    for (Node name : uses(variable)) {
      Node parent = name.getParent();
      if (parent != null
          && Fold.is(parent)
          && Shapes.isTarget(name) == writes
          && opens.test(name)) {
        Fold.of(parent).open(inner -> !inner.uses(name.getString(), opens));
      }
    }
    return uses(variable).stream()
        .filter(name -> Shapes.isTarget(name) == writes)
        .sorted(Comparator.comparingInt(Ast::offset))
        .toList();
  }

  /** Drops what stood in a function, except for its uses of local variables. */
  public void forgetWithin(Node function) {
    FunctionText text = FunctionText.of(function);
    functions.removeIf(it -> it != text && text.holds(it.start));
    for (Map<?, List<Node>> lists : List.of(byToken, accesses, globals)) {
      lists.values().forEach(list -> list.removeIf(node -> text.holds(Ast.place(node))));
    }
  }

  /** The index whose lists are to get what is resolved now. */
  Index forLists() {
    return settled ? new Index() : this;
  }

  void add(Node node) {
    all(node.getToken()).add(node);
  }

  void add(FunctionText function) {
    functions.add(function);
  }

  void add(Fold fold) {
    if (!fold.sightings.isEmpty()) {
      folds.add(fold);
    }
  }

  void addAccess(Node access) {
    listIn(accesses, access.getString()).add(access);
  }

  /** What a fold does with a global is in its sightings. */
  void addGlobal(Node name) {
    if (!Fold.is(name.getParent())) {
      listIn(globals, name.getString()).add(name);
    }
  }

  private static List<Node> listIn(Map<String, List<Node>> lists, String name) {
    List<Node> list = lists.get(name);
    if (list == null) {
      list = new ArrayList<>(4);
      lists.put(name, list);
    }
    return list;
  }

  void addUse(Node name, Binding variable) {
    if (useCount == uses.length) {
      uses = Arrays.copyOf(uses, 2 * useCount);
      earlierUses = Arrays.copyOf(earlierUses, 2 * useCount);
    }
    uses[useCount] = name;
    earlierUses[useCount] = variable.lastUse;
    variable.lastUse = useCount++;
  }
}
