package dev.weir.pipeline.styles;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.css.SheetCompiler;
import dev.weir.pipeline.html.SourceText;
import dev.weir.storage.Key;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A style sheet of a site, decoded and with plain line ends.
 *
 * @param file its own, or the page that it stands in
 * @param line where it begins there, from 1
 */
record Sheet(
    String file, boolean inline, int line, String text, String digest, SheetCompiler compiler) {
  Sheet(String file, boolean inline, int line, String text) {
    this(
        file,
        inline,
        line,
        text,
        HexFormat.of().formatHex(Key.newDigest().digest(text.getBytes(UTF_8))),
        new SheetCompiler(text));
  }

  private static final Pattern CHARSET = Pattern.compile("@charset \"([^\"]*)\";");

  /** Takes the encoding of the page, which counts if the sheet names none and is no UTF-8. */
  static Sheet ofFile(String file, byte[] bytes, Charset ofPage) {
    SourceText source = SourceText.of(bytes);
    Matcher declared = CHARSET.matcher(source.units());
    if (declared.lookingAt()) {
      source = source.declaring(declared.group(1));
    } else if (!source.charset().equals(UTF_8) && !ofPage.equals(UTF_8)) {
      source = source.declaring(ofPage.name());
    }
    return new Sheet(
        file,
        false,
        1,
        source
            .decode(source.markLength(), source.units().length())
            .replace("\r\n", "\n")
            .replace('\r', '\n'));
  }

  /** Tells it from the other sheets of the site. Equal inline ones are one. */
  String name() {
    return inline ? StylePlan.keyOf(text) : file;
  }

  int lineOf(int offset) {
    int found = line;
    for (int end = text.indexOf('\n', 0, offset);
        end >= 0;
        end = text.indexOf('\n', end + 1, offset)) {
      found++;
    }
    return found;
  }

  int columnOf(int offset) {
    return offset - text.lastIndexOf('\n', offset - 1);
  }
}
