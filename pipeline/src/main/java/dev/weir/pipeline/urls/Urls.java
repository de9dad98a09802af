package dev.weir.pipeline.urls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * URLs as browsers read them. {@link java.net.URI} refuses much that they accept: spaces, a lone
 * {@code %}, template tags.
 */
public final class Urls {
  private static final String UNESCAPED = "-._~/@+$=!";

  private Urls() {}

  /** The specifier by which one file of an app imports another. It begins with a dot. */
  public static String relative(String fromFile, String toFile) {
    String folder = folder(fromFile);
    StringBuilder up = new StringBuilder();
    while (!toFile.startsWith(folder)) {
      folder = folder(folder.substring(0, folder.length() - 1));
      up.append("../");
    }
    return (up.isEmpty() ? "./" : up) + encode(toFile.substring(folder.length()));
  }

  /** A file's path as a URL path, in ASCII, safe in any kind of quotes and in CSS. */
  public static String encode(String path) {
    StringBuilder url = new StringBuilder(path.length());
    for (byte b : path.getBytes(UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || UNESCAPED.indexOf(b) >= 0)) {
        url.append((char) b);
      } else {
        url.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      }
    }
    return url.toString();
  }

  public static String decode(String url) {
    if (url.indexOf('%') < 0) {
      return url;
    }
    byte[] in = url.getBytes(UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream(in.length);
    int i = 0;
    while (i < in.length) {
      if (in[i] == '%'
          && i + 2 < in.length
          && HexFormat.isHexDigit(in[i + 1])
          && HexFormat.isHexDigit(in[i + 2])) {
        out.write(HexFormat.fromHexDigit(in[i + 1]) * 16 + HexFormat.fromHexDigit(in[i + 2]));
        i += 3;
      } else {
        out.write(in[i++]);
      }
    }
    return out.toString(UTF_8);
  }

  /** All up to and including the last slash. */
  public static String folder(String path) {
    return path.substring(0, path.lastIndexOf('/') + 1);
  }

  public static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Where the query or fragment begins, or the length. */
  public static int suffixStart(String url) {
    for (int i = 0; i < url.length(); i++) {
      if (url.charAt(i) == '?' || url.charAt(i) == '#') {
        return i;
      }
    }
    return url.length();
  }

  /** Whether a module specifier is a URL, as opposed to a bare name. */
  public static boolean isUrlSpecifier(String specifier) {
    return specifier.startsWith("./")
        || specifier.startsWith("../")
        || specifier.startsWith("/")
        || schemeLength(specifier) > 0;
  }

  public static boolean isExternal(String url) {
    return url.startsWith("//") || schemeLength(url) > 0;
  }

  /** Resolves a URL against a base. Web URLs lose their scheme, so that they begin with //. */
  public static String join(String base, String url) {
    String path = url.strip().replace('\\', '/');
    int scheme = schemeLength(path);
    if (scheme > 0) {
      if (!path.startsWith("//", scheme)) {
        return path;
      }
      path = path.substring(scheme);
    }
    if (path.isEmpty()) {
      return base;
    }
    if (!path.startsWith("//")) {
      path = (path.startsWith("/") ? origin(base) : folder(base)) + path;
    }
    String origin = origin(path);
    return origin + withoutDots(path.substring(origin.length()));
  }

  /** The {@code //host} at the start of a joined URL, or empty. */
  public static String origin(String url) {
    if (!url.startsWith("//")) {
      return "";
    }
    int end = url.indexOf('/', 2);
    return end < 0 ? url : url.substring(0, end);
  }

  private static String withoutDots(String path) {
    if (!path.contains("/.")) {
      return path.isEmpty() ? "/" : path;
    }
    List<String> kept = new ArrayList<>();
    for (String segment : path.split("/", -1)) {
      if (segment.equals("..")) {
        if (kept.size() > 1) {
          kept.removeLast();
        }
      } else if (!segment.equals(".")) {
        kept.add(segment);
      }
    }
    return String.join("/", kept) + (path.endsWith("/.") || path.endsWith("/..") ? "/" : "");
  }

  private static int schemeLength(String url) {
    for (int i = 0; i < url.length(); i++) {
      char c = url.charAt(i);
      if (c == ':' && i > 0) {
        return i + 1;
      }
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && (i == 0 || "0123456789+-.".indexOf(c) < 0)) {
        break;
      }
    }
    return 0;
  }
}
