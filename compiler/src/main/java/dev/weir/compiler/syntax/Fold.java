package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Code that needs no change but its {@link Splice}s, and so has no tree. Its node has a {@code
 * NAME} for each variable that it takes from outside, at its first use, and the printer copies its
 * text. A stage that must look inside opens it.
 */
public final class Fold {
  /** The token of a fold's node. A switch must spell it out. */
  public static final Token TOKEN = Token.PLACEHOLDER1;

  private static final Node MODEL = Spellings.node(TOKEN, "");

  /** Lets no part stay folded. */
  public static final Predicate<Fold> NONE = _ -> false;

  /** What a fold stands for. */
  public enum Kind {
    /** Never a name, a primitive, an access, a class or a function: stages go by those shapes. */
    EXPRESSION,
    /** Neighbours in a list with the comma operator. */
    SEQUENCE,
    /** A branch, loop, {@code switch} or {@code try} that declares nothing for the code around. */
    STATEMENT,
    /** Neighbours among a class's public methods. */
    METHODS,
    /** Neighbours among a module's function declarations. None is a generator. */
    DECLARATIONS,
    /** A {@link FunctionText}. The node is the function's body, and its parameters are left out. */
    FUNCTION
  }

  /** Gives folds their trees. */
  public interface Parser {
    /**
     * A tree of the text, in no place and with no name resolved. The test says what stays folded.
     */
    List<Node> parse(Fold fold, Predicate<Fold> mayStay);
  }

  public final Node node = MODEL.cloneNode();
  public final Kind kind;
  public final int start;
  public final int end;
  public final boolean strict;
  private final Parser parser;
  public List<Sighting> sightings = List.of();

  /** The {@code NAME}s of its declarations. They are no children of its node. */
  public List<Node> declared = List.of();

  /** Those of its variables that a function may take its {@code name} from. */
  public List<String> functionNames = List.of();

  /** In the order of the text. Those that lower operators lie in its functions. */
  public List<Splice> splices = List.of();

  /** What an expression shows of its value. */
  public Sighting.@Nullable Origin value;

  /** Whether it has the {@code this} of the code around it, or its own function's {@code super}. */
  public boolean dependsOnPlace;

  /** Whether it has the latter. */
  public boolean usesSuper;

  public boolean needsSemicolon;

  /**
   * The offsets of all uses of variables, if the fold has none of its own and they can be respelt.
   */
  public int @Nullable [] uses;

  /** Set once its names have their variables. */
  @Nullable Program resolvedIn;

  /** Once a sighting was revealed: the nodes and the smaller folds that it has become. */
  private @Nullable NavigableMap<Integer, Object> places;

  /** What has taken its place; empty while it is closed. */
  private List<Node> opened = List.of();

  public Fold(Kind kind, int start, int end, boolean strict, Parser parser) {
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.strict = strict;
    this.parser = parser;
    Attachments.put(Ast.at(start, node), this);
  }

  public static boolean is(Node node) {
    return node.getToken() == TOKEN;
  }

  /** Takes a fold's node. */
  public static Fold of(Node node) {
    return (Fold) Objects.requireNonNull(Attachments.of(node));
  }

  /** Whether the node stands for function declarations. */
  public static boolean declares(Node node) {
    return is(node) && of(node).kind == Kind.DECLARATIONS;
  }

  /** The fold that the node is, or that has all the code of the function that it is. */
  public static @Nullable Fold at(Node node) {
    Node code = node.isFunction() ? node.getLastChild() : node;
    return is(code) && (code == node || of(code).kind == Kind.FUNCTION) ? of(code) : null;
  }

  /** Gives the node its own children, which may be folds again. It stays the same object. */
  public static Node open(Node node) {
    Fold fold = at(node);
    if (fold != null) {
      fold.open(_ -> true);
    }
    return node;
  }

  /** Leaves no fold in the code. */
  public static void openAll(Node code) {
    Fold fold = at(code);
    if (fold != null) {
      fold.open(NONE);
    } else {
      Ast.children(code).forEach(Fold::openAll);
    }
  }

  /**
   * Returns what now stands there: the methods or declarations, the function, or the fold's own
   * node.
   */
  public List<Node> open(Predicate<Fold> mayStay) {
    if (opened.isEmpty()) {
      List<Node> outside = Ast.children(node);
      outside.addAll(declared);
      opened = replaceBy(parser.parse(this, mayStay));
      if (resolvedIn != null) {
        Resolver.resolveOpened(resolvedIn, this, opened, outside);
        if (!splices.isEmpty()) {
          opened.forEach(resolvedIn.lowerOpened);
        }
      }
    }
    return opened;
  }

  public boolean isOpen() {
    return !opened.isEmpty();
  }

  /**
   * Whether it is the code of a function with a parameter of its name, which old Safari refuses.
   */
  public boolean repeatsOwnName(Text source) {
    Node own = kind == Kind.FUNCTION ? node.getParent().getFirstChild() : null;
    return own != null
        && Binding.isBound(own)
        && Lexical.listsParameter(source, start, Binding.of(own).name);
  }

  /** Whether it takes a variable of this spelling from outside, in a way that is sought. */
  boolean uses(String spelling, Predicate<Node> sought) {
    for (Node name = node.getFirstChild(); name != null; name = name.getNext()) {
      if (name.getString().equals(spelling) && sought.test(name)) {
        return true;
      }
    }
    return false;
  }

  /** The node of a sighting, for which as much is opened as it takes. */
  public Node reveal(int offset) {
    if (places == null) {
      places = new TreeMap<>();
      for (Node part : open(inner -> offset < inner.start || offset >= inner.end)) {
        addPlaces(part, places);
      }
    }
    Object place = Objects.requireNonNull(places.floorEntry(offset)).getValue();
    return place instanceof Fold inner ? inner.reveal(offset) : (Node) place;
  }

  /** Of nodes that start together, the innermost wins. */
  private static void addPlaces(Node node, Map<Integer, Object> places) {
    places.put(Ast.offset(node), is(node) ? of(node) : node);
    for (Node child = node.getFirstChild(); child != null && !is(node); child = child.getNext()) {
      addPlaces(child, places);
    }
  }

  /** Puts parsed code in the fold's place, and returns what stands there. */
  private List<Node> replaceBy(List<Node> code) {
    node.detachChildren();
    if (kind == Kind.METHODS || kind == Kind.DECLARATIONS) {
      code.forEach(part -> part.insertBefore(node));
      node.detach();
      return code;
    }
    Node root = code.getFirst();
    if (kind == Kind.FUNCTION) {
      Node function = node.getParent();
      function.getSecondChild().addChildrenToBack(root.getSecondChild().removeChildren());
      root.getLastChild().detach().insertAfter(node);
      node.detach();
      return List.of(function);
    }
    boolean parenthesised = Mark.PARENTHESISED.isOn(node);
    Attachments.turnInto(node, root);
    return List.of(parenthesised ? Mark.PARENTHESISED.put(node) : node);
  }
}
