package dev.weir.pipeline.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Writes edited tags back into their page by position. All else keeps its bytes. */
public final class Markup {
  private final SourceText source;
  private final String lineEnd;
  private final List<Edit> edits = new ArrayList<>();

  /** Text in the place of a range of code units. */
  record Edit(int start, int end, String text) {}

  private Markup(SourceText source) {
    this.source = source;
    this.lineEnd = source.units().contains("\r\n") ? "\r\n" : "\n";
  }

  /** The page's code units after the edits. */
  public static String render(PageDraft draft) {
    Markup markup = new Markup(draft.page.source());
    for (Tag tag : draft.originals) {
      if (tag.original != null) {
        markup.edit(tag, tag.original);
      }
    }
    markup.edits.addAll(draft.edits);
    int end = draft.page.bodyEnd();
    draft.last.forEach(tag -> markup.edits.add(new Edit(end, end, markup.whole(tag, ""))));
    return markup.apply();
  }

  /** Text for an attribute in double quotes, in ASCII so that it suits any encoding. */
  public static String escape(String value) {
    StringBuilder out = new StringBuilder();
    value
        .codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '&' -> out.append("&amp;");
                case '"' -> out.append("&quot;");
                case '<' -> out.append("&lt;");
                default -> out.append(c < 127 ? Character.toString(c) : "&#" + c + ";");
              }
            });
    return out.toString();
  }

  private void edit(Tag tag, Element element) {
    String indent = source.units().substring(source.lineStart(element.start()), element.start());
    String gap = indent.isBlank() ? lineEnd + indent : "";
    for (Tag added : tag.before) {
      edits.add(new Edit(element.start(), element.start(), whole(added, gap) + gap));
    }
    if (tag.removed) {
      edits.add(new Edit(element.start(), element.end(), ""));
    } else {
      editAttributes(tag, element);
      if (!tag.text.equals(element.text())) {
        editText(tag, element);
      }
    }
    for (Tag added : tag.after) {
      edits.add(new Edit(element.end(), element.end(), gap + whole(added, gap)));
    }
  }

  private void editText(Tag tag, Element element) {
    int start = element.textStart();
    if (tag.text.endsWith(element.text())) {
      String prefix = tag.text.substring(0, tag.text.length() - element.text().length());
      edits.add(new Edit(start, start, lines(prefix)));
    } else {
      edits.add(new Edit(start, element.textEnd(), lines(tag.text)));
    }
  }

  private void editAttributes(Tag tag, Element element) {
    element
        .attributes()
        .forEach(
            (name, old) -> {
              if (!tag.has(name)) {
                boolean spaced =
                    source.units().charAt(old.start() - 1) == ' '
                        && " >".indexOf(source.units().charAt(old.end())) >= 0;
                edits.add(new Edit(old.start() - (spaced ? 1 : 0), old.end(), ""));
              } else if (!tag.get(name).equals(old.value())) {
                edits.add(new Edit(old.start(), old.end(), attribute(name, tag.get(name))));
              }
            });
    for (Map.Entry<String, String> added : tag.attributes.entrySet()) {
      if (!element.attributes().containsKey(added.getKey())) {
        int end = element.attributesEnd();
        edits.add(new Edit(end, end, " " + attribute(added.getKey(), added.getValue())));
      }
    }
  }

  private String whole(Tag tag, String gap) {
    List<String> parts = new ArrayList<>();
    tag.before.forEach(added -> parts.add(whole(added, gap)));
    if (!tag.removed) {
      StringBuilder out = new StringBuilder("<").append(tag.name);
      tag.attributes.forEach((name, value) -> out.append(' ').append(attribute(name, value)));
      out.append('>');
      parts.add(
          tag.name.equals("link") ? out.toString() : out + lines(tag.text) + "</" + tag.name + ">");
    }
    tag.after.forEach(added -> parts.add(whole(added, gap)));
    return String.join(gap, parts);
  }

  private String lines(String text) {
    return text.replace("\n", lineEnd);
  }

  private static String attribute(String name, String value) {
    return value.isEmpty()
        ? name
        : name + "=\"" + TemplateTags.convert(value, tag -> tag, Markup::escape) + '"';
  }

  private String apply() {
    // The sort is stable, so insertions at one place keep their order.
    edits.sort(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end));
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (Edit edit : edits) {
      out.append(source.units(), done, Math.max(done, edit.start()));
      out.append(source.toUnits(edit.text()));
      done = Math.max(done, edit.end());
    }
    return out.append(source.units(), done, source.units().length()).toString();
  }
}
