package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.html.Element;
import dev.weir.pipeline.html.PageDraft;
import dev.weir.pipeline.html.PageWarning;
import dev.weir.pipeline.html.Snippet;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.policy.Integrity;
import dev.weir.pipeline.policy.Policy;
import dev.weir.pipeline.site.AppUrls;
import dev.weir.pipeline.site.Site;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a page's policies allow what weir has added or changed, and nothing else.
 *
 * @param tags all that the page has or had
 */
record PolicyUpdate(PageDraft draft, Set<Tag> tags, SitePlan plan, AppUrls urls, Assets assets) {
  /** Code in the page; what it was before is null if weir has added it. */
  private record Inline(@Nullable String before, String now, boolean attribute) {}

  /**
   * Of the inline code that weir has written, and of inline modules: headers are made from these.
   */
  List<String> reportedHashes() {
    Stream<String> modules =
        tags.stream()
            .filter(tag -> tag.has("data-weir-entry") && !tag.text.isEmpty())
            .map(tag -> tag.text);
    return Stream.concat(changed().stream().map(Inline::now), modules)
        .map(code -> hash("sha256", code))
        .distinct()
        .toList();
  }

  void apply(Consumer<PageWarning> warn) {
    for (Tag meta : draft.originals) {
      if (Policy.isPolicy(meta)) {
        Policy policy = new Policy(meta);
        List<String> hashes = hashesFor(policy, false);
        policy.forScripts().forEach(directive -> policy.allowHashes(directive, hashes));
        policy
            .first("script-src-attr", "script-src", "default-src")
            .ifPresent(directive -> policy.allowHashes(directive, hashesFor(policy, true)));
        PageDraft.Gate gate = draft.gate;
        if (gate != null) {
          allowPaths(policy, gate);
          allowSheets(policy);
          policy.first("trusted-types").ifPresent(it -> allowPolicies(policy, it));
          obstacles(policy, gate)
              .forEach(message -> warn.accept(draft.page.warning(meta, message)));
        }
      }
    }
  }

  private List<Inline> changed() {
    List<Inline> changed = new ArrayList<>();
    for (Tag tag : tags) {
      Element old = tag.original;
      if (tag.name.equals("script") && !tag.text.isEmpty() && !tag.has("data-weir-own")) {
        changed.add(new Inline(old == null ? null : old.text(), tag.text, false));
      }
      if (old != null) {
        old.values()
            .forEach(
                (name, value) -> {
                  if (Snippet.holdsCode(name, value)) {
                    changed.add(new Inline(value, tag.get(name), true));
                  }
                });
      }
    }
    PageDraft.Gate gate = draft.gate;
    if (gate != null && gate.form() == PageOptions.Gate.HASHES) {
      for (String file : gate.files()) {
        changed.add(
            new Inline(null, new String(Objects.requireNonNull(assets.get(file)), UTF_8), false));
      }
    }
    changed.removeIf(code -> code.now().equals(code.before()));
    return changed;
  }

  /** What the policy allowed by its hash is allowed in its new form. */
  private List<String> hashesFor(Policy policy, boolean attributes) {
    List<String> hashes = new ArrayList<>();
    for (Inline code : changed()) {
      String before = code.before();
      if (code.attribute() != attributes) {
        continue;
      }
      if (before == null) {
        hashes.add(hash("sha256", code.now()));
      } else {
        Integrity.ALGORITHMS.stream()
            .filter(algorithm -> policy.lists(hash(algorithm, before)))
            .forEach(algorithm -> hashes.add(hash(algorithm, code.now())));
      }
    }
    for (Tag tag :
        attributes || tags.stream().noneMatch(it -> listsIntegrity(policy, it))
            ? Set.<Tag>of()
            : tags) {
      if ((tag.name.equals("script") || tag.isLink("modulepreload")) && isNew(tag, "integrity")) {
        hashes.addAll(List.of(tag.get("integrity").split(" ", -1)));
      }
      String twin = listsIntegrity(policy, tag) ? twinOf(tag) : null;
      byte[] bytes = twin == null ? null : assets.get(twin);
      if (bytes != null) {
        hashes.addAll(List.of(Integrity.like(tag.get("integrity"), bytes).split(" ", -1)));
      }
    }
    return hashes;
  }

  private @Nullable String twinOf(Tag tag) {
    AppUrls.Spelling url = urls.spell(draft.page, tag.url());
    SitePlan.Legacy legacy = plan.legacy();
    return url == null || legacy == null
        ? null
        : legacy.twins().getOrDefault(url.file(), legacy.chunks().get(url.file()));
  }

  /**
   * Where a directive lists a file or folder of the app by its path, it gains what stands for that.
   */
  private void allowPaths(Policy policy, PageDraft.Gate gate) {
    Set<String> directives = new LinkedHashSet<>(policy.forScripts());
    policy.first("worker-src", "child-src").ifPresent(directives::add);
    SitePlan.Legacy legacy = plan.legacy();
    Map<String, List<String>> standIns = legacy == null ? Map.of() : legacy.standIns();
    for (String directive : directives) {
      List<String> listed = policy.sources(directive);
      Set<String> added = new LinkedHashSet<>();
      for (String source : listed) {
        for (String file : urls.filesUnder(source)) {
          String prefix = urls.rootIn(source, file);
          List<String> files = new ArrayList<>(standIns.getOrDefault(file, List.of()));
          if (policy.forScripts().contains(directive)) {
            files.addAll(gate.files());
            files.addAll(plan.modernPolyfills());
            files.addAll(addedByTags());
            standIns.forEach((name, chunks) -> files.addAll(urls.has(name) ? List.of() : chunks));
          }
          files.forEach(other -> added.add(prefix + Urls.encode(other)));
        }
      }
      added.removeIf(
          url ->
              listed.stream().anyMatch(source -> source.endsWith("/") && url.startsWith(source)));
      policy.allow(directive, added);
    }
  }

  /** Where a directive lists a style sheet by its path, it gains the legacy ones. */
  private void allowSheets(Policy policy) {
    for (String directive :
        Stream.concat(
                policy.first("style-src-elem").stream(),
                policy.first("style-src", "default-src").stream())
            .toList()) {
      for (String source : policy.sources(directive)) {
        plan.styles().sets().stream()
            .flatMap(set -> set.paths().keySet().stream())
            .map(file -> source.endsWith("/") ? "" : urls.rootIn(source, file))
            .filter(root -> !root.isEmpty())
            .forEach(
                root ->
                    policy.allow(
                        directive,
                        plan.styles().files().keySet().stream()
                            .filter(Site::isStylesheet)
                            .map(twin -> root + Urls.encode(twin))
                            .toList()));
      }
    }
  }

  private List<String> addedByTags() {
    return tags.stream()
        .filter(tag -> tag.name.equals("script") && isNew(tag, "src"))
        .map(tag -> urls.fileNamed(draft.page, tag.url(), assets.own().keySet()))
        .filter(Objects::nonNull)
        .toList();
  }

  private static void allowPolicies(Policy policy, String directive) {
    if (!policy.has(directive, "\\*")) {
      policy.allow(directive, List.of("weir", "weir-loader"));
    }
  }

  private static List<String> obstacles(Policy policy, PageDraft.Gate gate) {
    List<String> messages = new ArrayList<>();
    for (String directive : policy.forScripts()) {
      boolean closed = !policy.namesPlaces(directive) && !policy.has(directive, "'nonce-.*|'none'");
      if (closed && gate.loadsChunks() && gate.form() != PageOptions.Gate.EMBEDDED) {
        messages.add(
            policy.has(directive, "'strict-dynamic'")
                ? directive
                    + " blocks legacy chunks in browsers without 'strict-dynamic', such as Safari before 15.4; add 'self', which other browsers ignore"
                : directive
                    + " allows scripts only by their hashes, so it blocks legacy chunks; add 'self'");
      }
    }
    if (policy.blocksTags() && gate.form() == PageOptions.Gate.FILE) {
      messages.add(
          policy.forScripts().getFirst()
              + " blocks the gate's files, and \"inlineScripts\": false keeps it out of the page; remove that option, or use a nonce");
    }
    policy
        .first("connect-src", "default-src")
        .filter(
            directive -> gate.form() == PageOptions.Gate.HASHES && !policy.namesPlaces(directive))
        .ifPresent(
            directive ->
                messages.add(
                    directive
                        + " keeps the gate from fetching its polyfills; add connect-src 'self'"));
    policy
        .first("trusted-types")
        .filter(directive -> !policy.has(directive, "weir|\\*"))
        .ifPresent(
            directive ->
                messages.add(
                    directive
                        + " keeps the gate from loading polyfills and legacy chunks; write trusted-types weir weir-loader"));
    return messages;
  }

  private static boolean listsIntegrity(Policy policy, Tag tag) {
    String old = tag.original == null ? "" : tag.original.values().getOrDefault("integrity", "");
    return tag.name.equals("script") && Stream.of(old.split("\\s+", -1)).anyMatch(policy::lists);
  }

  private static boolean isNew(Tag tag, String attribute) {
    return tag.has(attribute)
        && (tag.original == null
            || !tag.get(attribute).equals(tag.original.values().get(attribute)));
  }

  private static String hash(String algorithm, String code) {
    return Integrity.of(algorithm, code.getBytes(UTF_8));
  }
}
