package dev.weir.compiler;

import static dev.weir.compiler.syntax.Ast.offset;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Reference;
import dev.weir.compiler.chunk.Reference.Kind;
import dev.weir.compiler.print.Printed;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.FunctionText;
import dev.weir.compiler.syntax.Index;
import dev.weir.compiler.syntax.Lexical;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the strings that name other files, and marks them so that the printer notes where they go.
 */
final class References {
  private final Program program;
  private final boolean legacyBuild;
  private final List<Reference> found = new ArrayList<>();
  private boolean computedImports;

  /** In a legacy build, also turns module workers into classic ones. */
  References(Program program, boolean legacyBuild) {
    this.program = program;
    this.legacyBuild = legacyBuild;

    for (Node item = program.root.getFirstChild(); item != null; item = item.getNext()) {
      if (item.isImport() || (item.isExport() && item.getFirstChild().isEmpty())) {
        Node specifier = item.getSecondChild();
        add(Kind.IMPORT, specifier, text(member(specifier.getNext(), "type")));
      }
    }
    Index index = program.index();
    index.all(Token.DYNAMIC_IMPORT).forEach(this::dynamicImport);
    for (String name : List.of("Worker", "SharedWorker", "importScripts")) {
      index.globals(name).forEach(this::callee);
      index.accesses(name).forEach(this::callee);
    }
    index.accesses("register").forEach(this::callee);
    for (FunctionText text : index.functions()) {
      Node holder = text.function.getParent();
      if (holder.isName() && holder.getString().equals("__vite__mapDeps")) {
        Fold.openAll(holder);
        preloads(holder, false);
      }
    }
  }

  boolean hasComputedImports() {
    return computedImports;
  }

  List<Reference> placedIn(Printed printed) {
    List<Reference> placed = new ArrayList<>();
    for (Reference it : found) {
      for (Printed.Range range :
          printed.references().getOrDefault(it.sourceStart(), List.of(new Printed.Range(-1, -1)))) {
        placed.add(
            new Reference(
                it.kind(),
                it.specifier(),
                it.type(),
                it.sourceStart(),
                it.sourceEnd(),
                range.start(),
                range.end()));
      }
    }
    placed.sort(Comparator.comparingInt(Reference::sourceStart));
    return List.copyOf(placed);
  }

  private void dynamicImport(Node node) {
    Fold.openAll(node);
    computedImports |= !node.getFirstChild().isStringLit();
    String type = text(member(member(node.getSecondChild(), "with"), "type"));
    add(Kind.DYNAMIC_IMPORT, node.getFirstChild(), type);
  }

  private void callee(Node callee) {
    Node call = callee.getParent();
    if (!Shapes.isInvoked(callee)) {
      return;
    }
    if (call.isNew()) {
      if (Shapes.namesGlobal(callee, "Worker") || Shapes.namesGlobal(callee, "SharedWorker")) {
        worker(call, Kind.CLASSIC_WORKER, Kind.MODULE_WORKER);
        inlineWorker(call);
      }
    } else if (isProperty(callee, "register")
        && isProperty(callee.getFirstChild(), "serviceWorker")) {
      worker(call, Kind.CLASSIC_SERVICE_WORKER, Kind.MODULE_SERVICE_WORKER);
    } else if (Shapes.namesGlobal(callee, "importScripts")) {
      for (Node url = callee.getNext(); url != null; url = url.getNext()) {
        add(Kind.IMPORT_SCRIPTS, url, "");
      }
    }
  }

  /** With {@code renderBuiltUrl}, each name may stand in an expression of the user's. */
  private void preloads(Node node, boolean inList) {
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      if (inList) {
        add(Kind.PRELOAD, child, "");
      }
      preloads(child, inList || child.isArrayLit());
    }
  }

  private void inlineWorker(Node start) {
    InlineWorker worker = program.module ? InlineWorker.startedBy(start, program.root) : null;
    if (worker != null && !Mark.REFERENCE.isOn(worker.code())) {
      add(
          worker.moduleTypes().isEmpty() ? Kind.CLASSIC_WORKER : Kind.MODULE_WORKER,
          worker.code(),
          Reference.INLINE);
      if (legacyBuild) {
        worker.makeClassic(program.root);
        program.inlineWorkers.add(worker.code());
      }
    }
  }

  private void worker(Node start, Kind classic, Kind module) {
    Fold.openAll(start);
    Node url = start.getSecondChild();
    if (url == null) {
      return;
    }
    Node type = member(url.getNext(), "type");
    boolean isModule = type != null && text(type).equals("module");
    if (add(isModule ? module : classic, literalIn(url), "") && isModule && legacyBuild) {
      Objects.requireNonNull(type).getParent().detach();
    }
  }

  /** Sees through {@code ""+new URL(literal, base).href}, as bundlers write an asset's address. */
  private static Node literalIn(Node url) {
    if (url.isNew()
        && Shapes.namesGlobal(url.getFirstChild(), "URL")
        && url.hasMoreThanOneChild()) {
      return literalIn(url.getSecondChild());
    }
    if (url.isAdd() && url.getFirstChild().isStringLit() && text(url.getFirstChild()).isEmpty()) {
      return literalIn(url.getLastChild());
    }
    return isProperty(url, "href") ? literalIn(url.getFirstChild()) : url;
  }

  private boolean add(Kind kind, Node literal, String type) {
    if (!literal.isStringLit()) {
      return false;
    }
    int start = offset(Mark.REFERENCE.put(literal));
    program.touches.add(literal);
    found.add(
        new Reference(
            kind,
            literal.getString(),
            type,
            start,
            start < 0 ? start : Lexical.stringEnd(program.source, start),
            -1,
            -1));
    return true;
  }

  private static boolean isProperty(Node node, String name) {
    return (node.isGetProp() || node.isOptChainGetProp()) && node.getString().equals(name);
  }

  private static @Nullable Node member(@Nullable Node object, String key) {
    if (object != null && object.isObjectLit()) {
      for (Node entry = object.getFirstChild(); entry != null; entry = entry.getNext()) {
        if (entry.isStringKey() && entry.getString().equals(key)) {
          return entry.getFirstChild();
        }
      }
    }
    return null;
  }

  private static String text(@Nullable Node value) {
    return value != null && value.isStringLit() ? value.getString() : "";
  }
}
