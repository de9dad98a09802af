package dev.weir.pipeline.pages;

import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.html.PageDraft;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.script.Code;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Puts the gate into a page.
 *
 * <pre>{@code
 * <script src="weir-gate.js" data-weir-gate="test hold">   decides, and writes what is lacking
 * <script src="weir-syntax.js" data-weir-test>             fails where the syntax is too new
 * <script type="module" src="main.js" data-weir-entry>     the page's own, one or more
 * <script type="weir/end">--></script>                     the legacy build swallows up to here
 * }</pre>
 *
 * <p>A <em>run</em> is a row of tags that the legacy build holds back. Each has a gate's tag before
 * it, and one with a script that blocks the parser has another after it, which runs the twins.
 */
final class GateTags {
  private final PageDraft draft;
  private final GateScripts scripts;
  private final AddedTags tags;
  private final PageOptions.Gate form;

  /** Where the page last had the whole gate, with its test. */
  private int lastWhole = -1;

  GateTags(PageDraft draft, GateScripts scripts, AddedTags tags, PageOptions.Gate form) {
    this.draft = draft;
    this.scripts = scripts;
    this.tags = tags;
    this.form = form;
  }

  /** Makes sure that the gate has run by a position. A template may leave out its earlier tags. */
  void ensure(List<Tag> place, int position) {
    if (isMissingAt(position)) {
      place.addAll(0, opening(position, false));
    }
  }

  void hold(List<PageScript> run) {
    PageScript first = run.getFirst();
    first.tag().before.addAll(0, opening(first.element().start(), true));
    for (PageScript script : run) {
      script.tag().joinsNext = true;
      script.tag().before.forEach(added -> added.joinsNext = true);
    }
    Tag end = new Tag("script").with("type", "weir/end").with("data-weir-own", "");
    end.text = "-->";
    run.getLast().tag().after.add(end);
    closeIfBlocking(run);
  }

  /** With no modern build there is nothing to choose, and tags can be inert from the start. */
  void holdAlways(List<PageScript> run) {
    ensure(run.getFirst().tag().before, run.getFirst().element().start());
    closeIfBlocking(run);
    for (PageScript script : run) {
      if (script.isModule() && script.tag().has("data-weir-entry")) {
        script.tag().attributes.keySet().removeAll(Set.of("src", "integrity", "crossorigin"));
        script.tag().text = "";
      }
      makeInert(script.tag());
    }
  }

  /** For tags that the page's own function adds: the gate comes last, and starts the others. */
  void holdForLateGate(List<PageScript> held, boolean modernBuild) {
    for (PageScript script : held) {
      Tag tag = script.tag();
      tag.before.stream().filter(added -> added.has("data-weir-modern")).forEach(this::makeInert);
      if (modernBuild && script.isModule() && script.url() != null) {
        tag.before.addFirst(
            new Tag("link")
                .with("rel", "modulepreload")
                .with("href", tag.url())
                .like(tag, "crossorigin", "integrity", "referrerpolicy", "nonce"));
      }
      makeInert(tag);
    }
    Tag gate = tags.fromFile(scripts.lateGate(), scripts.folder(), "weir-gate");
    (held.isEmpty() ? draft.last : held.getLast().tag().after)
        .add(gate.with("data-weir-gate", scripts.name()));
  }

  private void makeInert(Tag tag) {
    String type = tag.get("type");
    tag.with("type", "weir/held")
        .with("data-weir-type", type)
        .with("data-weir-held", scripts.name());
  }

  private void closeIfBlocking(List<PageScript> run) {
    if (run.stream().anyMatch(script -> script.tag().blocksParser())) {
      run.getLast().tag().after.addAll(gate("", false));
    }
  }

  private boolean isMissingAt(int position) {
    return lastWhole < 0 || draft.page.hasTemplateTags(lastWhole, position);
  }

  private List<Tag> opening(int position, boolean holds) {
    boolean whole = isMissingAt(position);
    boolean tests = whole && scripts.hasTest();
    lastWhole = whole ? position : lastWhole;
    List<Tag> added = gate(((tests ? "test" : "") + (holds ? " hold" : "")).strip(), whole);
    if (tests) {
      added.add(test().with("data-weir-test", ""));
    }
    added.forEach(tag -> tag.joinsNext = true);
    added.getLast().joinsNext = holds;
    return added;
  }

  private List<Tag> gate(String follows, boolean whole) {
    Tag file = tags.fromFile(scripts.gate(PageOptions.Gate.FILE), scripts.folder(), "weir-gate");
    List<Tag> added = new ArrayList<>();
    if (form == PageOptions.Gate.FILE) {
      added.add(file.with("data-weir-gate", follows));
      return added;
    }
    Tag inline = draft.newScript().like(file, "crossorigin", "referrerpolicy", "charset");
    inline.text = whole ? scripts.gate(form) : scripts.again();
    added.add(inline.with("data-weir-gate", follows).with("data-weir-src", file.url()));
    return added;
  }

  private Tag test() {
    if (form == PageOptions.Gate.FILE) {
      Tag test = tags.fromFile(scripts.test(), scripts.folder(), "weir-syntax");
      return StandardCharsets.US_ASCII.newEncoder().canEncode(scripts.test())
          ? test
          : test.with("charset", "utf-8");
    }
    Tag test = draft.newScript();
    test.text =
        draft.page.source().canEncode(scripts.test()) ? scripts.test() : Code.ascii(scripts.test());
    return test;
  }
}
