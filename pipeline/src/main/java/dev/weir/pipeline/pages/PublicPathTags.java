package dev.weir.pipeline.pages;

import dev.weir.config.options.PageOptions.Html;
import dev.weir.config.options.PageOptions.PublicPath;
import dev.weir.pipeline.html.Element;
import dev.weir.pipeline.html.Page;
import dev.weir.pipeline.html.PageCode;
import dev.weir.pipeline.html.PageDraft;
import dev.weir.pipeline.html.PageWarning;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.policy.Policy;
import dev.weir.pipeline.script.BrowserScripts;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Deals with the public path's placeholder in a page, in the way that {@code html} asks for. */
final class PublicPathTags {
  private static final String WAITING = "data-weir-wait";
  private static final String AGAIN = "__weir_path()";

  private final PageDraft draft;
  private final PublicPath path;
  private final String placeholder;
  private final Supplier<AddedTags> ownOrigin;
  private final Consumer<PageWarning> warn;

  /**
   * @param ownOrigin makes tags that load without the public path
   */
  PublicPathTags(
      PageDraft draft, PublicPath path, Supplier<AddedTags> ownOrigin, Consumer<PageWarning> warn) {
    this.draft = draft;
    this.path = path;
    this.placeholder = path.placeholder();
    this.ownOrigin = ownOrigin;
    this.warn = warn;
  }

  void apply() {
    switch (path.html()) {
      case Html.Untouched _ -> {}
      case Html.Replaced replaced -> replace(replaced.replacement());
      case Html.Dynamic _ -> load(waiting());
      case Html.Calls calls -> load(call(calls, waiting()));
    }
  }

  private void replace(String replacement) {
    for (Tag tag : draft.tags()) {
      if (!excluded(tag)) {
        tag.attributes.replaceAll((_, value) -> value.replace(placeholder, replacement));
        tag.text = tag.text.replace(placeholder, replacement);
      }
    }
    draft.replaceOutsideTags(placeholder, replacement);
  }

  /** The tags that need the path, and the scripts that must not overtake them. */
  private Set<Tag> waiting() {
    Set<Tag> waiting = new LinkedHashSet<>();
    boolean scriptWaits = false;
    for (Tag tag : draft.tags()) {
      if (!tag.isLive() || excluded(tag)) {
        continue;
      }
      Tag.Script kind = tag.script();
      boolean inText =
          tag.text.contains(placeholder)
              && (kind == Tag.Script.MODULE
                  || tag.has("data-weir-held")
                  || kind == Tag.Script.IMPORT_MAP
                  || tag.name.equals("style"));
      boolean inUrl =
          Page.URL_ATTRIBUTES.stream().anyMatch(name -> tag.get(name).contains(placeholder));
      boolean follows =
          kind == Tag.Script.MODULE
              || tag.isLink("modulepreload")
              || tag.isDeferred()
              || Stream.of("data-weir-own", "data-weir-test").anyMatch(tag::has)
              || tag.joinsNext;
      if (inText || inUrl || tag.has("data-weir-held") || (scriptWaits && follows)) {
        waiting.add(tag);
        scriptWaits |= kind != Tag.Script.NONE;
      }
    }
    return waiting;
  }

  /** Writes calls for the links and scripts, and returns the tags that remain. */
  private Set<Tag> call(Html.Calls calls, Set<Tag> waiting) {
    StringBuilder links = new StringBuilder();
    StringBuilder scripts = new StringBuilder();
    for (Tag tag : waiting) {
      if (tag.name.equals("link")) {
        links.append(calls.functionNameAddLinkTag()).append('(');
        links.append(Code.string(tag.get("rel"))).append(',');
        links.append(concatenation(tag.get("href"))).append(");");
      } else if (tag.name.equals("script")) {
        Map<String, String> attributes = new LinkedHashMap<>();
        tag.attributes.forEach((name, value) -> attributes.put(name, concatenation(value)));
        scripts.append(calls.functionNameAddScriptTag()).append('(');
        scripts.append(PageCode.object(attributes)).append(',');
        scripts.append(concatenation(tag.text)).append(");");
      }
    }
    boolean linksCalled = fill(calls.addLinkTagsPlaceholder(), links.toString());
    boolean scriptsCalled = fill(calls.addScriptTagsPlaceholder(), scripts.toString());
    for (Tag tag : waiting) {
      tag.removed =
          tag.name.equals("link") ? linksCalled : tag.name.equals("script") && scriptsCalled;
    }
    waiting.removeIf(tag -> tag.removed);
    return waiting;
  }

  private boolean fill(String mark, String code) {
    boolean found = draft.replaceOutsideTags(mark, code);
    for (Tag tag : draft.tags()) {
      found |= tag.text.contains(mark);
      tag.text = tag.text.replace(mark, code);
    }
    if (!found && !code.isEmpty()) {
      String message =
          "\""
              + mark
              + "\" is not in this page, so weir loads the tags itself; put it in an inline script, where the calls belong";
      warn.accept(new PageWarning(draft.page.path(), 0, message));
    }
    return found;
  }

  private String concatenation(String text) {
    List<String> parts = new ArrayList<>();
    String[] pieces = text.split(Pattern.quote(placeholder), -1);
    for (int i = 0; i < pieces.length; i++) {
      if (i > 0) {
        parts.add(PageCode.operand(path.expression()));
      }
      if (!pieces[i].isEmpty() || pieces.length == 1) {
        parts.add(PageCode.string(pieces[i]));
      }
    }
    return String.join("+", parts);
  }

  /** Makes the tags inert, and adds the script that revives them. */
  private void load(Set<Tag> waiting) {
    reportLeftOver(waiting);
    if (waiting.isEmpty()) {
      return;
    }
    List<List<Tag>> places = new ArrayList<>();
    List<Tag> tags = draft.tags();
    int inHead = draft.tagsInHead();
    int endOfHead = -1;
    int lastRelevant = -1;
    int definition = -1;
    for (int i = 0; i < tags.size(); i++) {
      Tag tag = tags.get(i);
      if (waiting.contains(tag) || tag.script() == Tag.Script.CLASSIC) {
        lastRelevant = i;
        endOfHead = i < inHead ? i : endOfHead;
        definition = i < inHead && !waiting.contains(tag) && mayDefinePath(tag) ? i : definition;
      }
    }
    // The gate blocks the parser too, but must not ask for the path sooner than the page does.
    boolean due = false;
    boolean gateWaits = false;
    for (int i = 0; i < tags.size(); i++) {
      Tag tag = tags.get(i);
      if (waiting.contains(tag) && (tag.blocksParser() || tag.has("data-weir-own"))) {
        // The gate that follows a run of blocking scripts runs their twins.
        due |=
            tag.original != null
                || (i > 0 && tags.get(i - 1).has("data-weir-own") && !tag.joinsNext);
        gateWaits = true;
      }
      if (!tag.joinsNext && (i == endOfHead || due || (gateWaits && i >= definition))) {
        places.add(tag.after);
        due = false;
        gateWaits = false;
      }
    }
    if (lastRelevant > endOfHead) {
      places.add(draft.last);
    }
    waiting.forEach(this::suspend);
    String loader =
        BrowserScripts.call(
            "public-path/revive-tags.js",
            Code.string(placeholder),
            "function(){return" + PageCode.operand(path.expression()) + "}");
    String folder = draft.fragment ? "" : Urls.folder(draft.page.path());
    for (int i = 0; i < places.size(); i++) {
      Tag script = ownOrigin.get().running(loader, folder, "weir-path");
      script.text = i == 0 || script.has("src") ? script.text : AGAIN;
      places.get(i).add(script);
      if (!script.has("src")
          && (script.has("nonce") || draft.originals.stream().anyMatch(Policy::isPolicy))) {
        // The oldest browsers enforce a policy but know neither hashes nor nonces.
        places
            .get(i)
            .add(ownOrigin.get().fromFile(loader, folder, "weir-path").with("nomodule", ""));
      }
    }
  }

  private boolean mayDefinePath(Tag script) {
    return script.original != null
        && (script.has("src")
            || Stream.of(path.expression().split("[^\\w$]+", -1))
                .filter(name -> !name.matches("|window|self|globalThis|document"))
                .anyMatch(script.text::contains));
  }

  private void suspend(Tag tag) {
    if (tag.name.equals("script") || tag.name.equals("style")) {

      String type = tag.get("type");
      tag.with("type", "weir/wait").with(WAITING + "-type", type);
    }
    for (String name : Page.URL_ATTRIBUTES) {
      if (tag.get(name).contains(placeholder)
          || (tag.has(name) && tag.name.matches("script|link"))) {
        tag.with(WAITING + "-" + name, tag.get(name)).attributes.remove(name);
      }
    }
    tag.with(WAITING, "");
  }

  private void reportLeftOver(Set<Tag> waiting) {
    String message =
        "\""
            + placeholder
            + "\" stays here, where weir cannot put the public path; use "
            + path.expression()
            + " in a script, or write the full URL";
    for (Tag tag : draft.tags()) {
      boolean waits = waiting.contains(tag);
      boolean left = !waits && tag.text.contains(placeholder);
      for (Map.Entry<String, String> attribute : tag.attributes.entrySet()) {
        left |=
            attribute.getValue().contains(placeholder)
                && !(waits && Page.URL_ATTRIBUTES.contains(attribute.getKey()));
      }
      if (left && !excluded(tag)) {
        warn.accept(draft.page.warning(tag, message));
      }
    }
    for (int position : draft.findOutsideTags(placeholder)) {
      warn.accept(new PageWarning(draft.page.path(), draft.page.source().line(position), message));
    }
  }

  private boolean excluded(Tag tag) {
    Element.Attribute source = tag.original == null ? null : tag.original.attributes().get("src");
    return source != null && path.excludes(source.value());
  }
}
