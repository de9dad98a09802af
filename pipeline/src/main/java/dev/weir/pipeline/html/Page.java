package dev.weir.pipeline.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Range;
import org.jsoup.parser.Parser;

/**
 * An HTML file, and those of its elements that can load or run something.
 *
 * @param elements in source order
 * @param bodyEnd where a script goes that must come after all others
 */
public record Page(String path, SourceText source, List<Element> elements, int bodyEnd) {
  private static final Set<String> KEPT_ELEMENTS = Set.of("script", "style", "meta", "link");

  private static final Set<String> EXTENSIONS =
      Set.of("html", "htm", "shtml", "php", "phtml", "erb", "j2", "jinja", "jinja2", "twig");

  /** The attributes that hold URLs. */
  public static final List<String> URL_ATTRIBUTES =
      List.of(
          "srcset",
          "imagesrcset",
          "src",
          "href",
          "xlink:href",
          "poster",
          "data",
          "style",
          "data-weir-src");

  public static boolean isPage(String path) {
    String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return path.contains(".") && EXTENSIONS.contains(extension);
  }

  public static Page read(String path, byte[] bytes) {
    SourceText undeclared = SourceText.of(bytes);
    String masked = mask(undeclared);
    Document document = Jsoup.parse(masked, Parser.htmlParser().setTrackPosition(true));
    SourceText source = undeclared.declaring(declaredCharset(document));
    List<Element> elements = new ArrayList<>();
    int last = -1;
    for (org.jsoup.nodes.Element element : inSourceOrder(document)) {
      // The parser repeats a misnested element; the source has it once.
      if (element.sourceRange().startPos() > last) {
        elements.add(describe(element, source, masked));
        last = element.sourceRange().startPos();
      }
    }
    int afterElements = elements.stream().mapToInt(Element::end).max().orElse(0);
    int close = masked.toLowerCase(Locale.ROOT).lastIndexOf("</body");
    int bodyEnd = close >= afterElements ? close : afterElements;
    return new Page(path, source, List.copyOf(elements), bodyEnd);
  }

  /** Fresh tags for reading or editing. */
  public List<Tag> tags() {
    return elements.stream().map(Tag::new).toList();
  }

  /** The {@code href} of the page's {@code base} element, or empty. */
  public String baseHref() {
    for (Element element : elements) {
      if (element.name().equals("base") && element.live()) {
        String href = element.values().getOrDefault("href", "");
        return TemplateTags.occurIn(href) ? "" : href;
      }
    }
    return "";
  }

  /** The name under which an inline script is compiled. */
  public String nameOf(Element script) {
    long number =
        elements.stream()
            .filter(e -> e.name().equals("script") && e.start() <= script.start())
            .count();
    return nameOf("inline", number);
  }

  public String nameOf(String kind, long number) {
    int dot = path.lastIndexOf('.');
    return path.substring(0, dot)
        + "-"
        + path.substring(dot + 1)
        + "-"
        + kind
        + "-"
        + number
        + ".js";
  }

  public boolean hasTemplateTags(int start, int end) {
    return start < end && TemplateTags.occurIn(source.units().substring(start, end));
  }

  public PageWarning warning(Tag tag, String message) {
    return new PageWarning(
        path, tag.original == null ? 0 : source.line(tag.original.start()), message);
  }

  private static String mask(SourceText source) {
    String text = " ".repeat(source.markLength()) + source.units().substring(source.markLength());
    // Between its escapes ISO-2022-JP writes Japanese as ASCII, angle brackets included.
    if (text.contains("\u001b$")) {
      char[] units = text.toCharArray();
      boolean shifted = false;
      for (int i = 0; i + 1 < units.length; i++) {
        shifted = units[i] == 0x1b ? units[i + 1] == '$' : shifted;
        units[i] = shifted ? '_' : units[i];
      }
      text = new String(units);
    }
    // In SVG a script can close itself, but jsoup would read on to the next end tag.
    for (int svg = text.indexOf("<svg"); svg >= 0; svg = text.indexOf("<svg", svg + 1)) {
      int end = text.indexOf("</svg", svg);
      if (end < 0) {
        break;
      }
      String drawing = text.substring(svg, end);
      if (drawing.contains("<script")) {
        text =
            text.substring(0, svg)
                + drawing.replaceAll("<script(?=[^>]*/>)", "<hidden")
                + text.substring(end);
      }
    }
    return TemplateTags.mask(text);
  }

  private static String declaredCharset(Document document) {
    for (org.jsoup.nodes.Element meta : document.getElementsByTag("meta")) {
      if (meta.hasAttr("charset")) {
        return meta.attr("charset");
      }
      String content = meta.attr("content").toLowerCase(Locale.ROOT);
      int label = content.indexOf("charset");
      if (label >= 0 && meta.attr("http-equiv").equalsIgnoreCase("content-type")) {
        return content.substring(label + "charset".length()).replaceAll("[\\s=\"';]", "");
      }
    }
    return "";
  }

  private static List<org.jsoup.nodes.Element> inSourceOrder(Document document) {
    List<org.jsoup.nodes.Element> kept = new ArrayList<>();
    for (org.jsoup.nodes.Element element : document.getAllElements()) {
      Range range = element.sourceRange();
      if (range.isTracked()
          && !range.isImplicit()
          && (KEPT_ELEMENTS.contains(element.normalName())
              || URL_ATTRIBUTES.stream().anyMatch(element::hasAttr)
              || hasHandler(element))) {
        kept.add(element);
      }
    }
    kept.sort(Comparator.comparingInt(element -> element.sourceRange().startPos()));
    return kept;
  }

  private static boolean hasHandler(org.jsoup.nodes.Element element) {
    for (Attribute attribute : element.attributes()) {
      if (attribute.getKey().startsWith("on")) {
        return true;
      }
    }
    return false;
  }

  private static Element describe(
      org.jsoup.nodes.Element element, SourceText source, String masked) {
    String name = element.normalName();
    int start = element.sourceRange().startPos();
    int textStart = element.sourceRange().endPos();
    int attributesEnd = start + 1 + name.length();
    Map<String, Element.Attribute> attributes = new LinkedHashMap<>();
    for (Attribute attribute : element.attributes()) {
      Range place = attribute.sourceRange().nameRange();
      if (place.isTracked() && place.startPos() > start && place.endPos() <= textStart) {
        Element.Attribute read = attribute(source, masked, place, textStart - 1);
        attributes.put(attribute.getKey().toLowerCase(Locale.ROOT), read);
        attributesEnd = Math.max(attributesEnd, read.end());
      }
    }
    boolean html = element.tag().namespace().equals(Parser.NamespaceHtml);
    int textEnd = textStart;
    int end = textStart;
    if (html && (name.equals("script") || name.equals("style"))) {
      textEnd = textStart + element.data().length();
      end = masked.indexOf('>', textEnd) + 1;
      end = end == 0 ? masked.length() : end;
    }
    boolean inHead = false;
    boolean live = html || !name.equals("script");
    for (var parent = element.parent(); parent != null; parent = parent.parent()) {
      inHead |= parent.nameIs("head");
      live &= !parent.nameIs("template") && !parent.nameIs("noscript");
    }
    String text = source.decode(textStart, textEnd).replace("\r\n", "\n").replace('\r', '\n');
    return new Element(
        name, attributes, start, attributesEnd, textStart, textEnd, end, text, inHead, live);
  }

  /** Reads the value from the source, since the parser saw it masked and undecoded. */
  private static Element.Attribute attribute(
      SourceText source, String masked, Range name, int tagEnd) {
    int equals = skipSpaces(masked, name.endPos(), tagEnd);
    if (masked.charAt(equals) != '=') {
      return new Element.Attribute("", name.startPos(), name.endPos());
    }
    int start = skipSpaces(masked, equals + 1, tagEnd);
    char quote = masked.charAt(start);
    int quotes = quote == '"' || quote == '\'' ? 1 : 0;
    int end = start + quotes;
    while (end < tagEnd && (quotes == 1 ? masked.charAt(end) != quote : masked.charAt(end) > ' ')) {
      end++;
    }
    String value =
        TemplateTags.convert(
            source.decode(start + quotes, end),
            tag -> tag,
            text -> text.indexOf('&') < 0 ? text : Parser.unescapeEntities(text, true));
    return new Element.Attribute(value, name.startPos(), end + quotes);
  }

  private static int skipSpaces(String text, int from, int limit) {
    int i = from;
    while (i < limit && text.charAt(i) <= ' ') {
      i++;
    }
    return i;
  }
}
