package dev.weir.pipeline.styles;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.css.SheetCompiler;
import dev.weir.compiler.sourcemap.Lines;
import dev.weir.pipeline.html.SourceText;
import dev.weir.storage.Key;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A style sheet of a site, decoded and with plain line ends. Not for several threads. */
final class Sheet {
  private static final Pattern CHARSET = Pattern.compile("@charset \"([^\"]*)\";");
  private static final String MAP_MARK = "/*# sourceMappingURL=";
  private static final Pattern MAP_COMMENT =
      Pattern.compile("/\\*# sourceMappingURL=(\\S+?)\\s*\\*/");

  private final String file;
  private final boolean inline;
  private final int firstLine;
  private final String text;
  private final String digest;
  private final SheetCompiler compiler;
  private final @Nullable String mapUrl;
  private @Nullable Lines lines;

  private Sheet(String file, boolean inline, int firstLine, String text, byte[] utf8) {
    this.file = file;
    this.inline = inline;
    this.firstLine = firstLine;
    this.text = text;
    digest = Key.hashing(utf8).toString();
    compiler = new SheetCompiler(text);
    // Searching forwards is many times faster, and most sheets have none.
    Matcher comment = MAP_COMMENT.matcher(text);
    mapUrl =
        text.contains(MAP_MARK) && comment.find(text.lastIndexOf(MAP_MARK))
            ? comment.group(1)
            : null;
  }

  /** Takes the line at which it begins, from 1. */
  static Sheet inPage(String page, int line, String text) {
    return new Sheet(page, true, line, text, text.getBytes(UTF_8));
  }

  /** Takes the encoding of the page, which counts if the sheet names none and is no UTF-8. */
  static Sheet ofFile(String file, byte[] bytes, Charset ofPage) {
    String plain = new String(bytes, UTF_8);
    if (isPlainUtf8(plain)) {
      return new Sheet(file, false, 1, plain, bytes);
    }
    SourceText source = SourceText.of(bytes);
    Matcher declared = CHARSET.matcher(source.units());
    if (declared.lookingAt()) {
      source = source.declaring(declared.group(1));
    } else if (!source.charset().equals(UTF_8) && !ofPage.equals(UTF_8)) {
      source = source.declaring(ofPage.name());
    }
    String text =
        source
            .decode(source.markLength(), source.units().length())
            .replace("\r\n", "\n")
            .replace('\r', '\n');
    return new Sheet(file, false, 1, text, text.getBytes(UTF_8));
  }

  /** As nearly all are, which need not be decoded twice. */
  private static boolean isPlainUtf8(String text) {
    Matcher declared = CHARSET.matcher(text);
    return !text.startsWith("\ufeff")
        && text.indexOf('\ufffd') < 0
        && text.indexOf('\r') < 0
        && text.lastIndexOf(0, 1) < 0
        && (!declared.lookingAt() || declared.group(1).equalsIgnoreCase("utf-8"));
  }

  /** Its own, or the page that it stands in. */
  String file() {
    return file;
  }

  boolean inline() {
    return inline;
  }

  String text() {
    return text;
  }

  String digest() {
    return digest;
  }

  SheetCompiler compiler() {
    return compiler;
  }

  @Nullable String mapUrl() {
    return mapUrl;
  }

  /** Tells it from the other sheets of the site. Equal inline ones are one. */
  String name() {
    return inline ? StylePlan.keyOf(text) : file;
  }

  /** In its {@link #file}, from 1. */
  int lineOf(int offset) {
    return firstLine + lines().line(offset);
  }

  int columnOf(int offset) {
    return offset - lines().start(lines().line(offset)) + 1;
  }

  private Lines lines() {
    if (lines == null) {
      lines = Lines.atLineFeeds(text);
    }
    return lines;
  }
}
