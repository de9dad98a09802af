package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import java.util.ArrayList;
import java.util.List;

/** The one walk over the tree. It gathers the nodes worth a closer look, and notes variables. */
final class Inventory {
  final List<Node> globals = new ArrayList<>();

  /** Accesses and entries of patterns whose key is, or may be, that of an inherited built-in. */
  final List<Node> members = new ArrayList<>();

  final List<Node> inTests = new ArrayList<>();

  /** Calls with two object literals, the form in which core-js installs a polyfill. */
  final List<Node> installations = new ArrayList<>();

  private final Idioms idioms;

  Inventory(Node root, Idioms idioms) {
    this.idioms = idioms;
    visit(root);
  }

  private void visit(Node node) {
    idioms.see(node);
    switch (node.getToken()) {
      case NAME -> name(node);
      case GETPROP, OPTCHAIN_GETPROP -> member(node);
      case GETELEM, OPTCHAIN_GETELEM -> {
        if (node.getLastChild().isStringLit() || node.getLastChild().isName()) {
          members.add(node);
        }
      }
      case OBJECT_PATTERN -> members.addAll(Ast.children(node));
      case IN -> inTests.add(node);
      case OBJECTLIT -> {
        if (node.getParent().isCall() && node.getNext() != null && node.getNext().isObjectLit()) {
          installations.add(node);
        }
      }
      default -> {}
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      visit(child);
    }
  }

  private void name(Node name) {
    if (Binding.isBound(name)) {
      Binding binding = Binding.of(name);
      if (binding.kind == Binding.Kind.GLOBAL) {
        if (!binding.name.equals("URL")
            || !name.getParent().isNew()
            || !Mark.JOINED_URL.isOn(name.getGrandparent())) {
          globals.add(name);
        }
      } else {
        Variable.note(name, binding, this);
      }
    }
  }

  private void member(Node access) {
    if (!BuiltIns.inherited(access.getString()).isEmpty()) {
      members.add(access);
    }
  }
}
