package dev.weir.pipeline.urls;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Paths within an app's folder, and the relative URLs between them. */
public final class UrlPaths {
  private UrlPaths() {}

  public static String withoutExtension(String path) {
    int dot = path.lastIndexOf('.');
    return dot > path.lastIndexOf('/') + 1 ? path.substring(0, dot) : path;
  }

  /** The way from one file to another, beginning with {@code ./} or {@code ../}; not encoded. */
  public static String relative(String from, String to) {
    int shared = 0;
    for (int i = 0; i < from.length() && i < to.length() && from.charAt(i) == to.charAt(i); i++) {
      shared = from.charAt(i) == '/' ? i + 1 : shared;
    }
    int ups = 0;
    for (int i = from.indexOf('/', shared); i >= 0; i = from.indexOf('/', i + 1)) {
      ups++;
    }
    return (ups == 0 ? "./" : "../".repeat(ups)).concat(to.substring(shared));
  }

  /** The path that a relative URL leads to, or null if that is outside the folder. */
  public static @Nullable String follow(String from, String url) {
    List<String> names = new ArrayList<>();
    for (String name : (Urls.folder(from) + Urls.decode(withoutSuffix(url))).split("/", -1)) {
      if (name.equals("..")) {
        if (names.isEmpty()) {
          return null;
        }
        names.removeLast();
      } else if (!name.equals(".") && !name.isEmpty()) {
        names.add(name);
      }
    }
    return String.join("/", names);
  }

  /** A URL's query and fragment. */
  public static String suffix(String url) {
    return url.substring(withoutSuffix(url).length());
  }

  public static String withoutSuffix(String url) {
    return url.substring(0, Urls.suffixStart(url));
  }
}
