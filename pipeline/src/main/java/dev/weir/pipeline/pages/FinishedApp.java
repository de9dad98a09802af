package dev.weir.pipeline.pages;

import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.html.PageException;
import dev.weir.pipeline.link.LinkedApp;
import dev.weir.pipeline.link.Output;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * An app that is ready to be written.
 *
 * @param pages those of the output's files that lead browsers or servers to the others
 */
public record FinishedApp(
    LinkedApp linked, Output output, Set<String> pages, List<String> cspHashes) {

  /** The pages stage: points an app's pages and manifests at what linking has made. */
  public static FinishedApp withPages(LinkedApp linked) {
    LinkedApp.Pages planned = linked.pages();
    if (planned == null) {
      return new FinishedApp(linked, linked.output(), Set.of(), List.of());
    }
    Path root = linked.folder().root();
    SiteOutput site;
    try {
      site = SiteWriter.write(planned.site(), planned.plan());
    } catch (PageException e) {
      throw new BuildException(Problem.of(root.resolve(e.file()), String.valueOf(e.getMessage())));
    }
    List<Problem> warnings =
        site.warnings().stream()
            .map(it -> new Problem(root.resolve(it.file()), it.line(), 0, it.message(), ""))
            .toList();
    Output output =
        Output.all(
            List.of(
                linked.output(),
                Output.of(site.assets()),
                Output.files(site.pages()),
                Output.warnings(warnings)));
    return new FinishedApp(linked, output, site.pages().keySet(), site.cspHashes());
  }
}
