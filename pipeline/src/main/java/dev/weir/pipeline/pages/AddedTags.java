package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.pipeline.html.PageDraft;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.policy.Integrity;
import dev.weir.pipeline.site.AppUrls.Spelling;

/** Makes tags for weir's files that load in the way a page's own script does. */
final class AddedTags {
  private final PageDraft draft;
  private final Tag model;
  private final Spelling spelling;
  private final Assets assets;
  private final boolean inline;
  private final String integrity;

  /**
   * @param model gives its CORS mode and referrer policy
   * @param spelling how the page names the app's files
   * @param inline whether small scripts may stand in the page
   */
  AddedTags(PageDraft draft, Tag model, Spelling spelling, Assets assets, boolean inline) {
    this.draft = draft;
    this.model = new Tag("script").like(model, "crossorigin", "referrerpolicy");
    this.spelling = spelling;
    this.assets = assets;
    this.inline = inline;
    this.integrity =
        draft.originals.stream()
            .map(tag -> pinsImports(tag) ? tag.text : tag.get("integrity"))
            .filter(value -> !value.isBlank())
            .findFirst()
            .orElse("");
  }

  /** Whether the tag is an import map that gives modules their integrity. */
  static boolean pinsImports(Tag tag) {
    return tag.script() == Tag.Script.IMPORT_MAP && tag.text.contains("\"integrity\"");
  }

  String url(String file) {
    return spelling.of(file);
  }

  Tag script(String file) {
    Tag script = loading(draft.newScript(), "src", file);
    // A classic script is read in its page's encoding, and ASCII is not valid UTF-16.
    return draft.page.source().isWide() ? script.with("charset", "utf-8") : script;
  }

  Tag module(String file) {
    return loading(draft.newScript().with("type", "module"), "src", file);
  }

  /** A script with this code: inline if that is allowed, and otherwise from a file. */
  Tag running(String code, String folder, String stem) {
    if (!inline) {
      return fromFile(code, folder, stem);
    }
    Tag script = draft.newScript();
    script.text = code;
    return script;
  }

  Tag fromFile(String code, String folder, String stem) {
    return script(assets.add(folder, stem, code));
  }

  /** The integrity of a new file. Empty if the page uses none. */
  String integrityOf(String file) {
    byte[] bytes = integrity.isEmpty() ? null : assets.get(file);
    return bytes == null ? "" : Integrity.like(integrity, bytes);
  }

  private Tag loading(Tag tag, String attribute, String file) {
    return check(tag.with(attribute, url(file)).like(model, "crossorigin", "referrerpolicy"), file);
  }

  /** Gives a tag the integrity of its file, if the page uses integrity. */
  Tag check(Tag tag, String file) {
    String value = integrityOf(file);
    if (!value.isEmpty()) {
      tag.with("integrity", value);
      // Modules always use CORS. A classic script from another origin needs it to be checked.
      if (tag.script() == Tag.Script.CLASSIC
          && !tag.has("crossorigin")
          && !spelling.prefix().startsWith(".")) {
        tag.with("crossorigin", "");
      }
    }
    return tag;
  }

  boolean isInUtf8() {
    return draft.page.source().charset().equals(UTF_8);
  }
}
