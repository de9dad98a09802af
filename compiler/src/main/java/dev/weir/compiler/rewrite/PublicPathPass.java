package dev.weir.compiler.rewrite;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.PublicPathRewrite;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Spellings;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the placeholder in a chunk with the public path, which is read at each use.
 *
 * <pre>
 * "/__base__/a.png".length       (path() + "a.png").length
 * { "/__base__/a.png": 1 }       { [path() + "a.png"]: 1 }
 * tag`/__base__/${name}`         tag(template([path(), ""], [path(), ""]), name)
 * new Worker("/__base__/w.js")   new Worker(workerUrl(path() + "w.js", …))
 * </pre>
 *
 * <p>The specifiers of imports stay as they are: linking makes them relative.
 */
public final class PublicPathPass {
  private final Program program;
  private final String placeholder;
  private final Pattern separator;
  private final RuntimeCalls runtime;

  private PublicPathPass(Program program, PublicPathRewrite rewrite) {
    this.program = program;
    this.placeholder = rewrite.placeholder();
    // The path ends in a slash, whether or not the placeholder was given with its own.
    this.separator =
        Pattern.compile(Pattern.quote(placeholder) + (placeholder.endsWith("/") ? "" : "/?"));
    this.runtime = new RuntimeCalls(program, rewrite.expression());
  }

  /** Rewrites a chunk whose {@link Mark#REFERENCE}s have been marked. */
  public static void run(Program program, @Nullable PublicPathRewrite rewrite) {
    if (rewrite != null) {
      PublicPathPass pass = new PublicPathPass(program, rewrite);
      pass.visit(program.root);
      pass.runtime.declare();
    }
  }

  private void visit(Node node) {
    switch (node.getToken()) {
      case IMPORT, EXPORT -> {
        if (Shapes.contains(node.getFirstChild(), n -> n.isStringLit() && holds(n.getString()))) {
          leftOver(node, "the name of an import or export");
        }
      }
      case REGEXP -> {
        if (holds(node.getFirstChild().getString().replace("\\", ""))) {
          leftOver(node, "a regular expression");
        }
      }
      case STRINGLIT -> string(node);
      case PLACEHOLDER1 -> folded(Fold.of(node));
      default -> {
        for (Node child = node.getFirstChild(); child != null; ) {
          Node next = child.getNext();
          visit(child);
          child = next;
        }
        leave(node);
      }
    }
  }

  private void folded(Fold fold) {
    if (mayHold(fold)) {
      fold.open(inner -> !mayHold(inner)).forEach(this::visit);
    }
  }

  private boolean mayHold(Fold fold) {
    return holds(program.source.subSequence(fold.start, fold.end).replace("\\", ""));
  }

  private void leave(Node node) {
    switch (node.getToken()) {
      case TEMPLATELIT -> {
        if (!node.getParent().isTaggedTemplateLit() || node.getNext() != null) {
          template(node);
        }
      }
      case TAGGED_TEMPLATELIT -> taggedTemplate(node);
      case STRING_KEY, MEMBER_FUNCTION_DEF, GETTER_DEF, SETTER_DEF, MEMBER_FIELD_DEF -> key(node);
      case NEW, CALL, OPTCHAIN_CALL -> worker(node);
      default -> {}
    }
  }

  private void string(Node literal) {
    boolean specifier = literal.getParent().getToken() == Token.DYNAMIC_IMPORT;
    if (holds(literal.getString()) && !specifier) {
      program.touches.add(literal);
      Ast.wrap(literal, this::concatenation);
    }
  }

  /** The literal itself becomes the last piece, so that linking still finds the file's name. */
  private Node concatenation(Node literal) {
    String[] pieces = separator.split(literal.getString(), -1);
    List<Node> operands = new ArrayList<>();
    for (int i = 0; i < pieces.length - 1; i++) {
      if (!pieces[i].isEmpty()) {
        operands.add(Ast.string(pieces[i]));
      }
      operands.add(runtime.publicPath());
    }
    Spellings.respell(literal, pieces[pieces.length - 1]);
    operands.add(literal);
    return operands.stream().reduce((sum, next) -> new Node(Token.ADD, sum, next)).orElseThrow();
  }

  private Node text(String value) {
    return holds(value) ? concatenation(Ast.string(value)) : Ast.string(value);
  }

  private void template(Node template) {
    for (Node part : Ast.children(template)) {
      if (!part.isTemplateLitSub() && holds(Spellings.cooked(part))) {
        program.touches.add(part);
        String[] pieces = separator.split(Spellings.cooked(part), -1);
        for (int i = 0; i < pieces.length; i++) {
          if (i > 0) {
            new Node(Token.TEMPLATELIT_SUB, runtime.publicPath()).insertBefore(part);
          }
          Spellings.templatePart(pieces[i], pieces[i]).insertBefore(part);
        }
        part.detach();
      }
    }
  }

  /** A tag treats a substitution as data, so the path must go into the strings. */
  private void taggedTemplate(Node tagged) {
    List<Node> parts = Ast.children(tagged.getLastChild());
    if (parts.stream().noneMatch(part -> !part.isTemplateLitSub() && holds(Spellings.raw(part)))) {
      return;
    }
    program.touches.add(tagged);
    Node cooked = new Node(Token.ARRAYLIT);
    Node raw = new Node(Token.ARRAYLIT);
    List<Node> arguments = new ArrayList<>();
    for (Node part : parts) {
      if (part.isTemplateLitSub()) {
        arguments.add(part.removeFirstChild());
      } else {
        String value = Mark.ONLY_RAW.isOn(part) ? null : Spellings.cooked(part);
        cooked.addChildToBack(value == null ? Ast.undefined() : text(value));
        raw.addChildToBack(text(Spellings.raw(part)));
      }
    }
    arguments.addFirst(runtime.template(cooked, raw));
    Ast.replace(tagged, Ast.call(tagged.removeFirstChild(), arguments));
  }

  /** A key must change with the strings by which it is looked up. */
  private void key(Node member) {
    if (!holds(member.getString())) {
      return;
    }
    program.touches.add(member);
    Node computed =
        new Node(
            member.isMemberFieldDef() ? Token.COMPUTED_FIELD_DEF : Token.COMPUTED_PROP,
            text(member.getString()));
    computed.putBooleanProp(Node.COMPUTED_PROP_METHOD, member.isMemberFunctionDef());
    computed.putBooleanProp(Node.COMPUTED_PROP_GETTER, member.isGetterDef());
    computed.putBooleanProp(Node.COMPUTED_PROP_SETTER, member.isSetterDef());
    computed.setStaticMember(member.isStaticMember());
    Ast.takeChildren(member).forEach(computed::addChildToBack);
    Ast.replace(member, computed);
    program.syntax.add(Syntax.COMPUTED_PROPERTIES);
  }

  private void worker(Node start) {
    Node callee = start.getFirstChild();
    Node url = callee.getNext();
    boolean named = callee.isGetProp() || callee.isOptChainGetProp();
    String name =
        named ? callee.getString() : Binding.isGlobal(callee) ? Binding.of(callee).name : "";
    boolean service = !start.isNew() && name.equals("register");
    boolean dedicated = start.isNew() && (name.equals("Worker") || name.equals("SharedWorker"));
    if ((service || dedicated) && url != null && namesFile(url)) {
      Node options = url.getNext();
      boolean module =
          options != null && Ast.children(options).stream().anyMatch(PublicPathPass::isModuleType);
      Ast.wrap(url, given -> runtime.workerUrl(given, service, module));
    }
  }

  private static boolean namesFile(Node url) {
    return Mark.REFERENCE.isOn(url)
        || (!url.isFunction()
            && url.getToken() != Token.DYNAMIC_IMPORT
            && !url.isObjectLit()
            && Ast.children(url).stream().anyMatch(PublicPathPass::namesFile));
  }

  private static boolean isModuleType(Node option) {
    return option.isStringKey()
        && option.getString().equals("type")
        && option.getFirstChild().isStringLit()
        && option.getFirstChild().getString().equals("module");
  }

  private boolean holds(String text) {
    return text.contains(placeholder);
  }

  private void leftOver(Node node, String place) {
    program.warn(
        node,
        "\""
            + placeholder
            + "\" stays in "
            + place
            + ", where the public path cannot stand; use a string instead");
  }
}
