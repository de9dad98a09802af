package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Where the source has the nodes that stages look for, so that none of them walks the tree to find
 * them. It is filled as names are resolved, and knows nothing of later edits.
 */
public final class Index {
  private static final List<Token> LISTED =
      List.of(
          Token.DYNAMIC_IMPORT,
          Token.GETELEM,
          Token.IN,
          Token.INSTANCEOF,
          Token.OBJECTLIT,
          Token.OBJECT_PATTERN,
          Token.OPTCHAIN_GETELEM,
          Token.REGEXP,
          Token.STRINGLIT,
          Token.TEMPLATELIT_STRING,
          Token.TYPEOF);

  private final Map<Token, List<Node>> byToken = new EnumMap<>(Token.class);
  private final List<FunctionText> functions = new ArrayList<>();
  private final Map<String, List<Node>> accesses = new HashMap<>();
  private final Map<String, List<Node>> globals = new HashMap<>();

  /** The uses of local variables. Each is chained to the one before it, and 0 ends a chain. */
  private Node[] uses = new Node[64];

  private int[] earlierUses = new int[64];
  private int useCount = 1;

  Index() {
    LISTED.forEach(token -> byToken.put(token, new ArrayList<>()));
  }

  /** Takes one of the tokens that are listed. A regular expression's parts are no strings. */
  public List<Node> all(Token token) {
    return Objects.requireNonNull(byToken.get(token));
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

  /** Where a local variable is read or written, apart from its declarations. */
  public List<Node> uses(Binding variable) {
    List<Node> found = new ArrayList<>();
    for (int i = variable.lastUse; i > 0; i = earlierUses[i]) {
      found.add(uses[i]);
    }
    return found.reversed();
  }

  /** Drops what stood in a function, except for its uses of local variables. */
  public void forgetWithin(Node function) {
    FunctionText text = FunctionText.of(function);
    functions.removeIf(it -> it != text && text.holds(it.start));
    for (Map<?, List<Node>> lists : List.of(byToken, accesses, globals)) {
      lists.values().forEach(list -> list.removeIf(node -> text.holds(Ast.place(node))));
    }
  }

  void add(Node node) {
    all(node.getToken()).add(node);
  }

  void addAccess(Node access) {
    listIn(accesses, access.getString()).add(access);
  }

  void addGlobal(Node name) {
    listIn(globals, name.getString()).add(name);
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
