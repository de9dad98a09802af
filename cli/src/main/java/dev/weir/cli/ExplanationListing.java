package dev.weir.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.config.ConfigException;
import dev.weir.config.Spelling;
import dev.weir.pipeline.Download;
import dev.weir.pipeline.Explanation;
import dev.weir.pipeline.Part;
import dev.weir.pipeline.Part.Cause;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The part of an explanation that was asked for, largest first, for people or as JSON. */
final class ExplanationListing {
  private static final int MOST_SHOWN = 3;

  /** The transforms of a build, or the polyfills of a file. */
  private record Section(String kind, String place, String title, List<Part> items) {}

  private final List<Section> sections = new ArrayList<>();
  private final Set<String> knownNames = new TreeSet<>();
  private final List<Download> downloads;
  private final @Nullable String wanted;

  /**
   * Measures the transforms that are wanted.
   *
   * @throws ConfigException if the app has nothing of that name
   */
  ExplanationListing(Explanation explanation, @Nullable String wanted) {
    this.wanted = wanted;
    explanation.transforms(this::isWanted).forEach(this::addTransforms);
    explanation.polyfills().forEach(this::addPolyfills);
    add(
        "style",
        "legacy",
        "Lowered in the legacy style sheets",
        explanation.styles().stream().filter(it -> isWanted(it.name())).toList());
    downloads = explanation.downloads().stream().filter(it -> isWanted(it.target())).toList();
    if (wanted != null) {
      downloads.forEach(
          it ->
              it.files()
                  .forEach(
                      file ->
                          add(
                              "polyfill",
                              file.path(),
                              it.target() + " fetches " + file.path(),
                              file.parts())));
    }
    if (wanted != null && sections.isEmpty() && downloads.isEmpty()) {
      throw new ConfigException(
          "this app has no transform or polyfill for \"%s\".%s"
              .formatted(wanted, Spelling.suggest(wanted, knownNames)));
    }
  }

  private void addTransforms(Explanation.Transforms build) {
    String place = build.legacy() ? "legacy" : "modern";
    add(
        "transform",
        place,
        "Transforms in the " + place + " build, for " + build.targets(),
        build.parts());
  }

  private void addPolyfills(String file, List<Part> parts) {
    List<Part> items = new ArrayList<>();
    for (Part part : parts) {
      List<Cause> causes =
          isWanted(part.name())
              ? part.causes()
              : part.causes().stream().filter(cause -> isWanted(cause.reason())).toList();
      if (isWanted(part.name()) || !causes.isEmpty()) {
        items.add(new Part(part.name(), part.bytes(), part.browsers(), causes));
      }
    }
    add("polyfill", file, "Polyfills in " + file, items);
  }

  private void add(String kind, String place, String title, List<Part> items) {
    if (!items.isEmpty()) {
      Comparator<Part> largestFirst = Comparator.comparingLong(Part::bytes).reversed();
      sections.add(new Section(kind, place, title, items.stream().sorted(largestFirst).toList()));
    }
  }

  /**
   * {@code classes} finds {@code transform-classes}, and {@code Array.prototype.at} finds {@code
   * .at}.
   */
  private boolean isWanted(String name) {
    knownNames.add(name);
    return wanted == null
        || name.equals(wanted)
        || List.of(name.split(", ", -1)).contains(wanted)
        || name.equals("transform-" + wanted)
        || name.equals("." + wanted)
        || (name.startsWith(".") && wanted.endsWith(".prototype" + name));
  }

  String text(boolean verbose) {
    int most = verbose || wanted != null ? Integer.MAX_VALUE : MOST_SHOWN;
    List<String> lines = new ArrayList<>();
    for (Section section : sections) {
      lines.add((lines.isEmpty() ? "" : "\n") + section.title());
      for (Part item : section.items()) {
        String browsers = item.browsers().isEmpty() ? "" : "  for " + some(item.browsers(), most);
        String size =
            section.kind().equals("style")
                ? " ".repeat(13)
                : String.format(Locale.ROOT, "%,11d B", item.bytes());
        lines.add(size + "  " + item.name() + browsers);
        List<String> causes = item.causes().stream().map(cause -> line(cause, most)).toList();
        causes.stream().limit(most).forEach(cause -> lines.add(" ".repeat(17) + cause));
        if (causes.size() > most) {
          lines.add(" ".repeat(17) + "and " + (causes.size() - most) + " more");
        }
      }
    }
    if (!downloads.isEmpty() && (wanted != null || !lines.isEmpty())) {
      lines.add((lines.isEmpty() ? "" : "\n") + "What each target fetches first");
      for (Download download : downloads) {
        lines.add(
            String.format(
                Locale.ROOT,
                "%,11d B  %s, for the %s build",
                download.bytes(),
                download.target(),
                download.legacy() ? "legacy" : "modern"));
        download.files().forEach(file -> lines.add(" ".repeat(17) + file.path()));
      }
    }
    // Names come from the input, and must not command the terminal.
    return lines.isEmpty()
        ? "This app needs no transform and no polyfill."
        : String.join("\n", lines).replaceAll("[\\p{Cc}&&[^\n]]", "?");
  }

  private static String line(Cause cause, int most) {
    return cause.reason() + (cause.places().isEmpty() ? "" : " in " + some(cause.places(), most));
  }

  private static String some(List<String> names, int most) {
    return names.size() <= most
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, most - 1))
            + " and "
            + (names.size() - most + 1)
            + " more";
  }

  String json() {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
      out.writeStartObject();
      out.writeArrayFieldStart("items");
      for (Section section : sections) {
        for (Part item : section.items()) {
          write(section, item, out);
        }
      }
      out.writeEndArray();
      out.writeArrayFieldStart("targets");
      for (Download download : downloads) {
        out.writeStartObject();
        out.writeStringField("name", download.target());
        out.writeStringField("build", download.legacy() ? "legacy" : "modern");
        out.writeNumberField("bytes", download.bytes());
        write("files", download.files().stream().map(Download.File::path).toList(), out);
        out.writeEndObject();
      }
      out.writeEndArray();
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Section section, Part item, JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeStringField("kind", section.kind());
    out.writeStringField("name", item.name());
    out.writeStringField("in", section.place());
    out.writeNumberField("bytes", item.bytes());
    write("browsers", item.browsers(), out);
    out.writeObjectFieldStart("causes");
    for (Cause cause : item.causes()) {
      write(cause.reason(), cause.chunks(), out);
    }
    out.writeEndObject();
    out.writeObjectFieldStart("places");
    for (Cause cause : item.causes()) {
      write(cause.reason(), cause.places(), out);
    }
    out.writeEndObject();
    out.writeEndObject();
  }

  private static void write(String field, List<String> strings, JsonGenerator out)
      throws IOException {
    out.writeFieldName(field);
    out.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }
}
