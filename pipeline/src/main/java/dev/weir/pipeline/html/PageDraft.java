package dev.weir.pipeline.html;

import dev.weir.config.options.PageOptions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page while it is being edited. */
public final class PageDraft {
  public final Page page;
  public final List<Tag> originals;

  /** Added tags that go at the end of the body. */
  public final List<Tag> last = new ArrayList<>();

  /** Whether it is a piece for a server to put into its pages, perhaps beside others. */
  public final boolean fragment;

  /** Replacements in the markup between the tags. */
  final List<Markup.Edit> edits = new ArrayList<>();

  /** Null if the page has none. */
  public @Nullable Gate gate;

  /**
   * The page's gate, as far as policies are concerned.
   *
   * @param files those that it loads itself
   * @param loadsChunks whether the legacy build goes on to load chunks
   */
  public record Gate(PageOptions.Gate form, List<String> files, boolean loadsChunks) {}

  public PageDraft(Page page, boolean fragment) {
    this.page = page;
    this.fragment = fragment;
    this.originals = page.tags();
  }

  /** The tags that the page has now, in order. */
  public List<Tag> tags() {
    List<Tag> all = new ArrayList<>();
    originals.forEach(tag -> collect(tag, all));
    last.forEach(tag -> collect(tag, all));
    return all;
  }

  /** How many of the {@link #tags} are in the head, where they come first. */
  public int tagsInHead() {
    List<Tag> head = new ArrayList<>();
    originals.stream()
        .takeWhile(tag -> tag.original != null && tag.original.inHead())
        .forEach(tag -> collect(tag, head));
    return head.size();
  }

  /** Where text occurs in the markup that no {@link Tag} stands for. */
  public List<Integer> findOutsideTags(String text) {
    String units = page.source().units();
    String sought = page.source().toUnits(text);
    BitSet inTags = new BitSet();
    page.elements().forEach(element -> inTags.set(element.start(), element.end()));
    List<Integer> found = new ArrayList<>();
    for (int i = units.indexOf(sought); i >= 0; i = units.indexOf(sought, i + sought.length())) {
      if (!inTags.get(i)) {
        found.add(i);
      }
    }
    return found;
  }

  /** Returns whether the text was found. */
  public boolean replaceOutsideTags(String text, String replacement) {
    List<Integer> found = findOutsideTags(text);
    int length = page.source().toUnits(text).length();
    found.forEach(start -> edits.add(new Markup.Edit(start, start + length, replacement)));
    return !found.isEmpty();
  }

  /** A new script with the page's nonce, if it has one. */
  public Tag newScript() {
    Tag script = new Tag("script");
    for (Tag tag : originals) {
      if (tag.has("nonce")
          && (tag.name.equals("script") || tag.get("property").equals("csp-nonce"))) {
        return script.like(tag, "nonce");
      }
    }
    return script;
  }

  private static void collect(Tag tag, List<Tag> all) {
    tag.before.forEach(added -> collect(added, all));
    if (!tag.removed) {
      all.add(tag);
    }
    tag.after.forEach(added -> collect(added, all));
  }
}
