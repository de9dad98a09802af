package dev.weir.pipeline.discover;

import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.disk.Publication;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * An app's folder, before any file of it has been read.
 *
 * @param warnings about the folder
 */
public record Listing(App app, InputFolder folder, List<Problem> warnings) {
  /** Takes the folders that are no part of the app, even if they lie inside it. */
  public static Listing of(App app, Set<Path> outputs) {
    List<Problem> warnings = new ArrayList<>();
    InputFolder folder =
        new InputFolder(
            app.folder(), inner -> !app.isOneFile() && !outputs.contains(inner), warnings::add);
    if (folder.isCopy() && app.kind() != Publication.Kind.FILES) {
      throw new BuildException(
          Problem.of(
              folder.root(),
              "was written by weir with --out, and has a legacy build already. Give weir the"
                  + " bundler's own output."));
    }
    return new Listing(app, folder, List.copyOf(warnings));
  }
}
