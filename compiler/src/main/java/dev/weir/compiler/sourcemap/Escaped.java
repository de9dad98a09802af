package dev.weir.compiler.sourcemap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A string as it stands between its quotes in JSON. Most of a map is the text of its sources, which
 * is only passed on and so need not be decoded.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Escaped(byte[] utf8, int start, int length) {

  static Escaped of(String text) {
    byte[] utf8 = new String(JsonStringEncoder.getInstance().quoteAsString(text)).getBytes(UTF_8);
    return new Escaped(utf8, 0, utf8.length);
  }

  /** Reads a list, if one begins here, given the parser's input. What is no string is null. */
  static void readAll(JsonParser json, byte[] file, List<@Nullable Escaped> into)
      throws IOException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      return;
    }
    for (JsonToken item = json.nextToken(); item != JsonToken.END_ARRAY; ) {
      int open = offset(json);
      // A file that is not in UTF-8 has no offsets in bytes.
      if (item != JsonToken.VALUE_STRING || open < 0) {
        into.add(item == JsonToken.VALUE_STRING ? of(json.getText()) : null);
        item = json.skipChildren().nextToken();
        continue;
      }
      item = json.nextToken();
      int close = offset(json) - 1;
      while (file[close] != '"') {
        close--;
      }
      into.add(new Escaped(file, open + 1, close - open - 1));
    }
  }

  private static int offset(JsonParser json) {
    return (int) json.currentTokenLocation().getByteOffset();
  }

  void writeTo(JsonGenerator json) throws IOException {
    json.writeRawUTF8String(utf8, start, length);
  }
}
