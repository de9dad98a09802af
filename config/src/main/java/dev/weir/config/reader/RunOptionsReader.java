package dev.weir.config.reader;

import dev.weir.config.json.Json;
import dev.weir.config.options.RunOptions;
import dev.weir.config.options.RunOptions.RemoteCache;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and checks {@link RunOptions}. */
final class RunOptionsReader {
  private static final int MOST_THREADS = 1024;
  private static final long SMALLEST_CACHE = 1 << 20;

  private RunOptionsReader() {}

  static RunOptions read(Map<String, Json> values) {
    Section top = new Section("", values);
    return new RunOptions(
        top.path("out"),
        top.flag("cache", true),
        top.path("cacheDir"),
        cacheSize(top.get("cacheSize")),
        threads(top.get("threads")),
        top.flag("keepGoing", false),
        top.path("report"),
        remoteCache(top.get("remoteCache")),
        addresses(top.strings("cluster")));
  }

  private static int threads(@Nullable Json value) {
    if (value == null) {
      return Runtime.getRuntime().availableProcessors();
    }
    double count = value.number("\"threads\"");
    if (count < 1 || count > MOST_THREADS || count != Math.rint(count)) {
      throw value.mustBe("\"threads\"", "a whole number from 1 to " + MOST_THREADS);
    }
    return (int) count;
  }

  private static @Nullable Long cacheSize(@Nullable Json value) {
    if (value == null) {
      return null;
    }
    Matcher size =
        Pattern.compile("(\\d+(?:\\.\\d+)?) *(?:([kmgt])i?)?b?")
            .matcher(value.text("\"cacheSize\"").strip().toLowerCase(Locale.ROOT));
    if (size.matches()) {
      int power = size.group(2) == null ? 0 : "kmgt".indexOf(size.group(2)) + 1;
      long bytes = (long) (Double.parseDouble(size.group(1)) * Math.pow(1024, power));
      if (bytes >= SMALLEST_CACHE) {
        return bytes;
      }
    }
    throw value.mustBe("\"cacheSize\"", "a size of at least 1 MB, such as \"500 MB\" or \"2 GB\"");
  }

  private static @Nullable RemoteCache remoteCache(@Nullable Json value) {
    if (value == null) {
      return null;
    }
    if (!value.isObject()) {
      return new RemoteCache(url(value.string("\"remoteCache\""), value), false);
    }
    Section remote = Section.of(value, "remoteCache", "url", "readOnly");
    return new RemoteCache(
        url(remote.requiredString("url", value), value), remote.flag("readOnly", false));
  }

  private static URI url(String text, Json source) {
    // The message leaves the URL out, since it may hold a password.
    String message = "\"remoteCache\" must be an http:// or https:// URL";
    try {
      URI url = new URI(text);
      String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
      // URI knows no host with an underscore, which container networks hand out.
      boolean hasHost =
          url.getHost() != null
              || Objects.toString(url.getRawAuthority(), "")
                  .matches("([^@]*@)?[\\w.-]+(:\\d{1,5})?");
      if (!hasHost || !List.of("http", "https").contains(scheme)) {
        throw source.error(message);
      }
      return url;
    } catch (URISyntaxException e) {
      throw source.error(message + " (" + e.getReason() + ")");
    }
  }

  private static List<String> addresses(List<String> given) {
    if (given.isEmpty()) {
      return given;
    }
    return given.stream()
        .flatMap(list -> Arrays.stream(list.split(",", -1)))
        .map(String::strip)
        .filter(address -> !address.isEmpty())
        .toList();
  }
}
