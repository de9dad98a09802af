package dev.weir.compiler.transpile.expressions;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.undefined;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Spellings;
import dev.weir.compiler.transpile.tools.Context;
import java.util.Objects;

/**
 * Templates and BigInts.
 *
 * <pre>
 * `a${b}`           "a" + text(b)
 * a`b${c}`          a(site || (site = template(["b", ""])), c)
 * 1n                BigInt("1")
 * </pre>
 */
public final class Literals {
  private final Context context;
  private final boolean ascii;
  private boolean warnedOfBigInt;

  public Literals(Context context, boolean ascii) {
    this.context = context;
    this.ascii = ascii;
  }

  public void template(Node template) {
    if (!context.lowers(Syntax.TEMPLATE_LITERALS)
        || (template.getParent().isTaggedTemplateLit() && template.getNext() == null)) {
      return;
    }
    Node sum = null;
    for (Node part : takeChildren(template)) {
      Node term;
      if (part.isTemplateLitSub()) {
        Node value = part.removeFirstChild();
        term = context.loose || value.isStringLit() ? value : context.helper("text", value);
      } else if (Spellings.cooked(part).isEmpty() && (sum != null || !context.loose)) {
        continue;
      } else {
        term = at(offset(part), string(Spellings.cooked(part)));
      }
      sum = sum == null ? term : new Node(Token.ADD, sum, term);
    }
    replace(template, Objects.requireNonNull(sum));
  }

  public void taggedTemplate(Node tagged) {
    // An escape would change what the tag reads, so ASCII output cannot keep other characters.
    boolean needsEscapes =
        children(tagged.getLastChild()).stream()
            .anyMatch(
                part ->
                    !part.isTemplateLitSub()
                        && ascii
                        && Spellings.raw(part).chars().anyMatch(c -> c >= 128));
    if (!context.lowers(Syntax.TEMPLATE_LITERALS) && !needsEscapes) {
      return;
    }
    Node cooked = new Node(Token.ARRAYLIT);
    Node raw = new Node(Token.ARRAYLIT);
    boolean rawDiffers = false;
    for (Node part : takeChildren(tagged.getLastChild().detach())) {
      if (part.isTemplateLitSub()) {
        tagged.addChildToBack(part.removeFirstChild());
      } else {
        cooked.addChildToBack(
            Mark.ONLY_RAW.isOn(part) ? undefined() : string(Spellings.cooked(part)));
        raw.addChildToBack(string(Spellings.raw(part)));
        rawDiffers |= !Spellings.raw(part).equals(Spellings.cooked(part));
      }
    }
    Binding site = context.temporaries.createAtTop();
    Node strings =
        rawDiffers ? context.helper("template", cooked, raw) : context.helper("template", cooked);
    new Node(Token.OR, site.ref(), assign(site.ref(), strings)).insertAfter(tagged.getFirstChild());
    tagged.setToken(Token.CALL);
  }

  public void bigInt(Node literal) {
    if (!context.lowers(Syntax.BIGINT)) {
      return;
    }
    if (!warnedOfBigInt) {
      warnedOfBigInt = true;
      context.program.warn(
          literal,
          "BigInt arithmetic cannot be lowered: this code throws if it runs in a target without BigInt");
    }
    replace(literal, call(context.global("BigInt"), string(literal.getBigInt().toString())));
  }
}
