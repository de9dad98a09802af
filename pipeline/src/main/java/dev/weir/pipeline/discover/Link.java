package dev.weir.pipeline.discover;

import dev.weir.compiler.chunk.Reference;
import dev.weir.pipeline.urls.Resolved;
import java.util.List;

/**
 * A reference, and where it leads.
 *
 * @param chunks the chunks that it names; none if it leads to a style sheet, say, or nowhere
 */
public record Link(Reference reference, Resolved resolved, List<Chunk> chunks) {

  public boolean isImport() {
    return reference.kind() == Reference.Kind.IMPORT
        || reference.kind() == Reference.Kind.DYNAMIC_IMPORT;
  }

  public boolean isPreload() {
    return reference.kind() == Reference.Kind.PRELOAD;
  }

  public boolean startsWorker() {
    return !isImport() && !isPreload() && reference.kind() != Reference.Kind.IMPORT_SCRIPTS;
  }

  public boolean startsServiceWorker() {
    return reference.kind() == Reference.Kind.CLASSIC_SERVICE_WORKER
        || reference.kind() == Reference.Kind.MODULE_SERVICE_WORKER;
  }

  /** The form in which it loads one of its chunks. */
  public Form formOf(Chunk target) {
    return switch (reference.kind()) {
      case IMPORT, DYNAMIC_IMPORT, PRELOAD, MODULE_WORKER, MODULE_SERVICE_WORKER -> Form.MODULE;
      case IMPORT_SCRIPTS -> Form.SCRIPT;
      // Options that are not written out may still say that the worker is a module.
      case CLASSIC_WORKER, CLASSIC_SERVICE_WORKER ->
          target.as(Form.SCRIPT) == null && target.as(Form.MODULE) != null
              ? Form.MODULE
              : Form.SCRIPT;
    };
  }
}
