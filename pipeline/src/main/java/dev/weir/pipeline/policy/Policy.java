package dev.weir.pipeline.policy;

import static java.util.stream.Collectors.joining;

import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.html.TemplateTags;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The content security policy in a meta tag, as far as it concerns scripts. */
public final class Policy {
  private final Tag meta;
  private final String[] directives;

  public Policy(Tag meta) {
    this.meta = meta;
    // Template tags may hold semicolons of their own.
    directives =
        TemplateTags.convert(meta.get("content"), tag -> tag.replace(';', '\0'), text -> text)
            .split(";", -1);
  }

  public static boolean isPolicy(Tag tag) {
    return tag.name.equals("meta")
        && tag.get("http-equiv").strip().equalsIgnoreCase("content-security-policy");
  }

  /** Whether it lists the hash, written as {@code sha256-…}. */
  public boolean lists(String hash) {
    return meta.get("content").contains("'" + hash + "'");
  }

  /** The names of the directives for script elements: newer browsers obey the first. */
  public List<String> forScripts() {
    return Stream.concat(
            first("script-src-elem").stream(), first("script-src", "default-src").stream())
        .toList();
  }

  /** The first of these directives that the policy has. */
  public Optional<String> first(String... names) {
    return Stream.of(names).filter(name -> indexOf(name) >= 0).findFirst();
  }

  /** As written. */
  public List<String> sources(String directive) {
    List<String> words = List.of(directives[indexOf(directive)].strip().split("\\s+", -1));
    return words.subList(1, words.size());
  }

  /** Whether a source matches a pattern, in any letter case. */
  public boolean has(String directive, String pattern) {
    return sources(directive).stream().anyMatch(source -> source.matches("(?is)" + pattern));
  }

  public boolean namesPlaces(String directive) {
    return has(directive, "'self'|[^'].*");
  }

  /** Whether a tag that the parser makes can run only by its hash. */
  public boolean blocksTags() {
    return forScripts().stream()
        .anyMatch(
            name ->
                !has(name, "'nonce-.*|'none'")
                    && (has(name, "'strict-dynamic'") || !namesPlaces(name)));
  }

  public void allowHashes(String directive, Collection<String> hashes) {
    // Browsers ignore 'unsafe-inline' once a hash stands beside it.
    if (!has(directive, "'unsafe-inline'")
        || has(directive, "'(nonce-|sha\\d+-|strict-dynamic).*")) {
      allow(directive, hashes.stream().map(hash -> "'" + hash + "'").toList());
    }
  }

  /** Adds sources, unless the directive is there to allow nothing. */
  public void allow(String directive, Collection<String> sources) {
    if (sources(directive).isEmpty() || has(directive, "'none'")) {
      return;
    }
    int index = indexOf(directive);
    Set<String> added = new LinkedHashSet<>(sources);
    added.removeAll(sources(directive));
    String written = directives[index].stripTrailing();
    String space = directives[index].substring(written.length());
    directives[index] =
        written + added.stream().map(source -> " " + source).collect(joining()) + space;
    meta.with("content", String.join(";", directives).replace('\0', ';'));
  }

  private int indexOf(String name) {
    for (int i = 0; i < directives.length; i++) {
      if (directives[i].strip().split("\\s+", 2)[0].equalsIgnoreCase(name)) {
        return i;
      }
    }
    return -1;
  }
}
