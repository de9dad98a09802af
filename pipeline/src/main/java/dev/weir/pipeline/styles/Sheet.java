package dev.weir.pipeline.styles;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.css.SheetCompiler;
import dev.weir.pipeline.html.SourceText;
import dev.weir.storage.Key;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A style sheet of a site, decoded and with plain line ends.
 *
 * @param file its own, or the page that it stands in
 * @param line where it begins there, from 1
 */
record Sheet(
    String file, boolean inline, int line, String text, String digest, SheetCompiler compiler) {
  Sheet(String file, boolean inline, int line, String text) {
    this(file, inline, line, text, text.getBytes(UTF_8));
  }

  private Sheet(String file, boolean inline, int line, String text, byte[] utf8) {
    this(
        file,
        inline,
        line,
        text,
        HexFormat.of().formatHex(Key.newDigest().digest(utf8)),
        new SheetCompiler(text));
  }

  private static final Pattern CHARSET = Pattern.compile("@charset \"([^\"]*)\";");

  /** Takes the encoding of the page, which counts if the sheet names none and is no UTF-8. */
  static Sheet ofFile(String file, byte[] bytes, Charset ofPage) {
    String text = new String(bytes, UTF_8);
    if (isPlainUtf8(text)) {
      return new Sheet(file, false, 1, text, bytes);
    }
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

  /** As nearly all are, which need not be decoded twice. */
  private static boolean isPlainUtf8(String text) {
    Matcher declared = CHARSET.matcher(text);
    return !text.startsWith("\ufeff")
        && text.indexOf('\ufffd') < 0
        && text.indexOf('\r') < 0
        && text.lastIndexOf(0, 1) < 0
        && (!declared.lookingAt() || declared.group(1).equalsIgnoreCase("utf-8"));
  }

  /** Tells it from the other sheets of the site. Equal inline ones are one. */
  String name() {
    return inline ? StylePlan.keyOf(text) : file;
  }

  /** For finding the lines of many places. */
  Lines lines() {
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      starts.add(end + 1);
    }
    return new Lines(line, starts.build().toArray());
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Lines(int first, int[] starts) {
    int lineOf(int offset) {
      return first + indexOf(offset);
    }

    int columnOf(int offset) {
      return offset - starts[indexOf(offset)] + 1;
    }

    private int indexOf(int offset) {
      int found = Arrays.binarySearch(starts, offset);
      return found < 0 ? -found - 2 : found;
    }
  }
}
