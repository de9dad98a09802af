package dev.weir.compiler.print;

import static dev.weir.compiler.print.Operators.ASSIGNMENT;
import static dev.weir.compiler.print.Operators.MEMBER;
import static dev.weir.compiler.print.Operators.SEQUENCE;
import static dev.weir.compiler.syntax.Ast.offset;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Numbers;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Spellings;
import dev.weir.compiler.syntax.Text;
import org.jspecify.annotations.Nullable;

/** Prints expressions and patterns, with only the parentheses that they need. */
final class ExpressionPrinter {
  private final Printer printer;
  private final Output out;
  private final Text source;

  /** Where the current statement or arrow body began: some tokens mean something else there. */
  int statementStart = -1;

  int arrowBodyStart = -1;

  /** Whether this is the first part of a {@code for}, where {@code in} needs parentheses. */
  boolean inLoopStart;

  ExpressionPrinter(Printer printer, Output out, Text source) {
    this.printer = printer;
    this.out = out;
    this.source = source;
  }

  /** Prints an expression where one that binds at least as tightly as {@code least} may stand. */
  void print(Node node, int least) {
    if (node.isName()) {
      name(node);
    } else if (node.isGetProp() || node.isCall()) {
      out.map(node);
      subscript(node);
    } else if (Operators.precedence(node) < least || isMisreadHere(node)) {
      enclose(node);
    } else {
      printBare(node);
    }
  }

  void name(Node name) {
    out.map(name);
    out.name(Binding.of(name).name);
  }

  private void enclose(Node node) {
    out.add('(');
    printBare(node);
    out.add(')');
  }

  private boolean isMisreadHere(Node node) {
    return switch (node.getToken()) {
      case FUNCTION ->
          node.isArrowFunction()
              ? inLoopStart && Output.isCopied(node)
              : out.length() == statementStart || Shapes.beginsTarget(node);
      case CLASS -> out.length() == statementStart;
      case OBJECTLIT -> startsWithBrace();
      case ASSIGN -> node.getFirstChild().isObjectPattern() && startsWithBrace();
      case IN -> inLoopStart;
      case PLACEHOLDER1 -> isMisreadHere(Fold.of(node));
      default -> false;
    };
  }

  private boolean isMisreadHere(Fold fold) {
    if (inLoopStart && source.indexOf("in", fold.start, fold.end) >= 0) {
      return true;
    }
    return switch (source.charAt(fold.start)) {
      case '{' -> startsWithBrace();
      case 'a', 'c', 'f' ->
          out.length() == statementStart
              && (source.startsWith("function", fold.start)
                  || source.startsWith("class", fold.start)
                  || source.startsWith("async ", fold.start));
      default -> false;
    };
  }

  private boolean startsWithBrace() {
    return out.length() == statementStart || out.length() == arrowBodyStart;
  }

  private void printBare(Node node) {
    out.map(node);
    switch (node.getToken()) {
      case NAME -> name(node);
      case STRINGLIT -> out.string(node);
      case NUMBER -> number(node);
      case BIGINT -> word(Syntax.BIGINT, node.getBigInt() + "n");
      case THIS -> out.word("this");
      case NULL -> out.word("null");
      case TRUE -> out.word("true");
      case FALSE -> out.word("false");
      case SUPER -> out.word("super");
      case NEW_TARGET -> word(Syntax.NEW_TARGET, "new.target");
      case IMPORT_META -> out.word("import.meta");
      case EMPTY -> {}
      case PLACEHOLDER1 -> out.copy(node);
      case REGEXP -> out.regex(node.getFirstChild().getString(), node.getLastChild().getString());
      case GETPROP, GETELEM, CALL, OPTCHAIN_GETPROP, OPTCHAIN_GETELEM, OPTCHAIN_CALL ->
          subscript(node);
      case NEW -> construction(node);
      case DYNAMIC_IMPORT -> {
        out.word("import");
        list('(', node.getFirstChild(), ')');
      }
      case FUNCTION -> printer.definitions.function(node);
      case CLASS -> printer.definitions.classDefinition(node);
      case OBJECTLIT, OBJECT_PATTERN -> printer.definitions.object(node);
      case ARRAYLIT, ARRAY_PATTERN -> {
        if (node.isArrayPattern()) {
          out.syntax.add(Syntax.DESTRUCTURING);
        }
        list('[', node.getFirstChild(), ']');
      }
      case ITER_SPREAD, ITER_REST, OBJECT_SPREAD, OBJECT_REST -> {
        if (node.getToken() == Token.ITER_SPREAD) {
          out.syntax.add(Syntax.SPREAD);
        }
        out.add("...");
        print(node.getFirstChild(), ASSIGNMENT);
      }
      case TEMPLATELIT -> {
        out.syntax.add(Syntax.TEMPLATE_LITERALS);
        template(node, false);
      }
      case TAGGED_TEMPLATELIT -> {
        out.syntax.add(Syntax.TEMPLATE_LITERALS);
        base(node);
        template(node.getLastChild(), true);
      }
      case HOOK -> {
        print(node.getFirstChild(), Operators.COALESCE);
        infix("?");
        print(node.getSecondChild(), ASSIGNMENT);
        infix(":");
        print(node.getLastChild(), ASSIGNMENT);
      }
      case YIELD -> {
        out.word(node.isYieldAll() ? "yield*" : "yield");
        if (node.hasChildren()) {
          out.space();
          print(node.getFirstChild(), ASSIGNMENT);
        }
      }
      default -> {
        if (node.hasOneChild()) {
          unary(node);
        } else {
          binary(node);
        }
      }
    }
  }

  private void word(Syntax syntax, String word) {
    out.syntax.add(syntax);
    out.word(word);
  }

  /** The author's spelling, where every engine reads it. */
  private void number(Node number) {
    int start = offset(number);
    int end = start + Mark.noted(number);
    if (start >= 0
        && end > start
        && source.indexOf("_", start, end) < 0
        && (end == start + 1
            || source.charAt(start) != '0'
            || "xX.".indexOf(source.charAt(start + 1)) >= 0)) {
      out.word(start, end);
    } else {
      out.word(
          Double.isInfinite(number.getDouble()) ? "1e999" : Numbers.toText(number.getDouble()));
    }
  }

  private void unary(Node node) {
    String symbol = Operators.symbol(node.getToken());
    if ((node.isInc() || node.isDec()) && node.getBooleanProp(Node.INCRDECR_PROP)) {
      print(node.getFirstChild(), MEMBER);
      out.add(symbol);
      return;
    }
    if (Identifiers.isStart(symbol.charAt(0))) {
      out.word(symbol);
      out.space();
    } else {
      out.operator(symbol);
    }
    print(node.getFirstChild(), Operators.UNARY);
  }

  private void binary(Node node) {
    int left = Operators.precedence(node);
    int right = left + 1;
    switch (node.getToken()) {
      case COMMA -> right = SEQUENCE;
      case DEFAULT_VALUE -> right = ASSIGNMENT;
      case EXPONENT -> {
        out.syntax.add(Syntax.EXPONENTIATION);
        right = left;
        left = Operators.POSTFIX;
      }
      case COALESCE -> {
        out.syntax.add(Syntax.NULLISH_COALESCING);
        right = Operators.BIT_OR;
        left = node.getFirstChild().isNullishCoalesce() ? left : right;
      }
      case ASSIGN_AND, ASSIGN_OR, ASSIGN_COALESCE -> out.syntax.add(Syntax.LOGICAL_ASSIGNMENT);
      case ASSIGN_EXPONENT -> out.syntax.add(Syntax.EXPONENTIATION);
      default -> {}
    }
    print(node.getFirstChild(), left);
    if (node.isComma()) {
      out.comma();
    } else {
      infix(Operators.symbol(node.getToken()));
    }
    print(node.getLastChild(), left == ASSIGNMENT ? ASSIGNMENT : right);
  }

  void infix(String symbol) {
    out.space();
    if (Identifiers.isStart(symbol.charAt(0))) {
      out.word(symbol);
    } else {
      out.operator(symbol);
    }
    out.space();
  }

  /** Prints what stands before an access, a call or a template. */
  private void base(Node node) {
    Node base = node.getFirstChild();
    boolean endsChain = Shapes.isOptionalChain(base) && !Shapes.isOptionalChain(node);
    boolean startsDeclaration =
        base.isName() && node.isGetElem() && Binding.of(base).name.equals("let");
    if (endsChain || base.isNumber() || startsDeclaration) {
      enclose(base);
    } else {
      print(base, MEMBER);
    }
  }

  private void subscript(Node node) {
    base(node);
    boolean optional = Shapes.isOptionalChain(node) && node.isOptionalChainStart();
    if (optional) {
      out.syntax.add(Syntax.OPTIONAL_CHAINING);
      out.add("?.");
    }
    if (node.isCall() || node.isOptChainCall()) {
      out.map(node);
      list('(', node.getSecondChild(), ')');
    } else if (node.hasOneChild()
        && (Identifiers.isAsciiName(node.getString()) || Shapes.isPrivate(node))) {
      if (!optional) {
        out.add('.');
      }
      out.map(node);
      if (Shapes.isPrivate(node)) {
        out.name(node.getString());
      } else {
        out.add(node.getString());
      }
    } else {
      out.map(node);
      out.add('[');
      if (node.hasOneChild()) {
        out.string(node.getString());
      } else {
        print(node.getLastChild(), SEQUENCE);
      }
      out.add(']');
    }
  }

  private void construction(Node node) {
    out.word("new");
    out.space();
    Node link = node.getFirstChild();
    while (Shapes.isMemberAccess(link) || link.isTaggedTemplateLit()) {
      link = link.getFirstChild();
    }
    if (link.isCall() || Shapes.isOptionalChain(link) || link.getToken() == Token.DYNAMIC_IMPORT) {
      enclose(node.getFirstChild());
    } else {
      print(node.getFirstChild(), MEMBER);
    }
    Node parent = node.getParent();
    boolean isBase =
        parent.getFirstChild() == node
            && (Shapes.isMemberAccess(parent)
                || Shapes.isOptionalChain(parent)
                || Shapes.isCallee(node)
                || parent.isNew());
    if (node.hasMoreThanOneChild() || isBase || out.readable) {
      list('(', node.getSecondChild(), ')');
    }
  }

  void list(char open, @Nullable Node first, char close) {
    out.add(open);
    for (Node item = first; item != null; item = item.getNext()) {
      print(item, ASSIGNMENT);
      if (item.getNext() != null || item.isEmpty()) {
        out.comma();
      }
    }
    out.add(close);
  }

  private void template(Node template, boolean tagged) {
    out.add('`');
    for (Node part = template.getFirstChild(); part != null; part = part.getNext()) {
      if (part.isTemplateLitSub()) {
        out.add("${");
        print(part.getFirstChild(), SEQUENCE);
        out.add('}');
      } else if (tagged) {
        out.add(Spellings.raw(part));
      } else {
        out.escape(Spellings.cooked(part), '`');
      }
    }
    out.add('`');
  }
}
