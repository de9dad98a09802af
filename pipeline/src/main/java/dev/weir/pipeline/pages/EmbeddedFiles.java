package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.pipeline.html.PageCode;
import dev.weir.pipeline.html.PageDraft;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.urls.Urls;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Puts what the gate loads into the page, as text that {@code gate/load-embedded.js} runs. */
final class EmbeddedFiles {
  private EmbeddedFiles() {}

  static void addTo(PageDraft draft, SitePlan plan, Assets assets) {
    PageDraft.Gate gate = draft.gate;
    if (gate == null) {
      return;
    }
    Set<String> files = new TreeSet<>(gate.files());
    if (gate.loadsChunks()) {
      files.addAll(plan.legacyChunks().values());
    }
    draft.tags().stream()
        .filter(tag -> tag.has("data-weir-src"))
        .findFirst()
        .ifPresent(
            first -> {
              for (String file : files) {
                Tag holder =
                    new Tag("script")
                        .with("type", "weir/file")
                        .with("data-weir-file", Urls.encode(Urls.name(file)));
                holder.text =
                    Code.ascii(
                        PageCode.inScriptElement(
                            new String(Objects.requireNonNull(assets.get(file)), UTF_8)));
                first.before.add(holder);
              }
            });
  }
}
