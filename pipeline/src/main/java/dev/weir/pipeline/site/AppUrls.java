package dev.weir.pipeline.site;

import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.html.Page;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.html.TemplateTags;
import dev.weir.pipeline.urls.Resolved;
import dev.weir.pipeline.urls.Urls;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says which of an app's files a URL names.
 *
 * <p>A location is a URL as {@link Urls#join} gives it. The app's files lie under {@link #ROOT},
 * which stands for wherever the folder is served, and under each of its known bases.
 */
public final class AppUrls {
  /** No real URL begins so, and {@code ..} can climb out of it. */
  private static final String ROOT = "/\0/";

  private static final Pattern SCRIPT_URL =
      Pattern.compile("[\"'`=]([^\\s\"'`=<>]*/[^\\s\"'`<>]*\\.m?js)(?=[\\s\"'`>?#])");

  private final Set<String> files;
  private final @Nullable String placeholder;
  private final List<String> bases = new ArrayList<>();
  private final @Nullable String configuredBase;
  private final boolean baseUnknown;

  /** A URL in a page, cut around the path of the file that it names. */
  public record Spelling(String prefix, String file, String templateEnd, String suffix) {
    /** The URL of another file, written in the same way. */
    public String of(String other) {
      return prefix + Urls.encode(other) + templateEnd;
    }
  }

  AppUrls(Set<String> files, List<Page> pages, PageOptions options) {
    this.files = files;
    String base = options.base();
    boolean absolute = base != null && (base.startsWith("/") || Urls.isExternal(base));
    configuredBase = base != null && absolute ? withSlash(base) : null;
    if (configuredBase != null) {
      addBase(Urls.join(ROOT, configuredBase));
    }
    placeholder =
        options.publicPath() == null ? null : withSlash(options.publicPath().placeholder());
    if (placeholder != null) {
      addBase(Urls.join(ROOT, placeholder));
    }
    if (configuredBase == null) {
      inferBases(pages);
    }
    baseUnknown = bases.isEmpty();
    // Beside a CDN or a public path, a page may load some of the folder's files from its own root.
    if (bases.stream().allMatch(known -> known.equals(placeholder))
        || bases.stream().anyMatch(Urls::isExternal)) {
      addBase("/");
    }
    bases.sort(Comparator.comparingInt(String::length).reversed());
  }

  public static String locationOf(String file) {
    return ROOT + Urls.encode(file);
  }

  /** What the page's relative URLs are resolved against. */
  public static String baseOf(Page page) {
    String href = page.baseHref();
    return Urls.join(locationOf(page.path()), href.substring(0, Urls.suffixStart(href)));
  }

  /** The location under {@link #ROOT} where there is one, so that equal places compare equal. */
  String canonical(String location) {
    for (String base : bases) {
      if (location.startsWith(base) && !location.startsWith(ROOT) && sameKind(base, location)) {
        return ROOT + location.substring(base.length());
      }
    }
    return location;
  }

  /** Whether a specifier is a URL, or will be once the public path is in it. */
  boolean isUrl(String specifier) {
    return Urls.isUrlSpecifier(specifier)
        || (placeholder != null && specifier.startsWith(placeholder));
  }

  public Resolved resolve(String base, String url) {
    int cut = Urls.suffixStart(url);
    String path = url.substring(0, cut);
    String location =
        placeholder != null && path.startsWith(placeholder)
            ? Urls.join(ROOT, "./" + path.substring(placeholder.length()))
            : Urls.join(base, path);
    String file = fileAt(location);
    if (file != null) {
      return new Resolved(Resolved.Kind.FILE, List.of(file), url.substring(cut).strip());
    }
    boolean elsewhere = Urls.isExternal(canonical(location));
    return elsewhere ? Resolved.EXTERNAL : Resolved.NOWHERE;
  }

  /** The file that a tag's URL names, also when a template writes part of it. */
  public @Nullable Spelling spell(Page page, String url) {
    if (TemplateTags.occurIn(url)) {
      int cut = TemplateTags.suffixStart(url);
      String path = url.substring(0, cut);
      Spelling found = TemplateTags.occurIn(path) ? spellTemplate(path.strip()) : spell(page, path);
      return found == null
          ? null
          : new Spelling(
              found.prefix(), found.file(), found.templateEnd(), url.substring(cut).strip());
    }
    Resolved resolved = resolve(baseOf(page), url);
    if (resolved.kind() != Resolved.Kind.FILE) {
      return null;
    }
    String path = url.substring(0, Urls.suffixStart(url)).strip().replace('\\', '/');
    String prefix = Urls.folder(path);
    List<String> folders = List.of(resolved.file().split("/", -1));
    for (String folder : folders.reversed().subList(1, folders.size())) {
      String parent = prefix.isEmpty() ? "" : Urls.folder(prefix.substring(0, prefix.length() - 1));
      boolean written = Urls.decode(prefix.substring(parent.length())).equals(folder + "/");
      prefix = written ? parent : prefix + "../";
    }
    return new Spelling(prefix.isEmpty() ? "./" : prefix, resolved.file(), "", resolved.suffix());
  }

  /**
   * How a page with no tag for them names the app's files, learnt from any script that it mentions.
   */
  public Spelling spellLike(Page page) {
    Matcher url = SCRIPT_URL.matcher(page.source().units());
    while (url.find()) {
      boolean comparable = placeholder == null || url.group(1).contains(placeholder);
      Spelling spelling = comparable ? spell(page, url.group(1)) : null;
      if (spelling != null) {
        return spelling;
      }
    }
    return spellUnaided(page, configuredBase != null ? configuredBase : placeholder);
  }

  /** How a page names the files that are served with it, and not from the public path. */
  public Spelling spellOnOwnOrigin(Page page) {
    for (Tag tag : page.tags()) {
      boolean own =
          tag.script() == Tag.Script.CLASSIC
              && (placeholder == null || !tag.url().contains(placeholder));
      Spelling spelling = own && tag.has("src") ? spell(page, tag.url()) : null;
      if (spelling != null) {
        return spelling;
      }
    }
    return spellUnaided(page, Objects.equals(configuredBase, placeholder) ? null : configuredBase);
  }

  /** The base for tags that a server includes in its pages. */
  public String baseForServers() {
    return placeholder != null ? placeholder : Objects.requireNonNullElse(configuredBase, "/");
  }

  /** The file that a tag's URL names, be it the app's or one of those added. */
  public @Nullable String fileNamed(Page page, String url, Set<String> added) {
    Spelling spelling = spell(page, url);
    if (spelling != null) {
      return spelling.file();
    }
    // Added files have a hash in their names.
    return added.stream()
        .filter(file -> !files.contains(file) && url.contains(Urls.encode(Urls.name(file))))
        .findFirst()
        .orElse(null);
  }

  public boolean has(String file) {
    return files.contains(file);
  }

  /**
   * The scripts that a policy's source may stand for, if it ends in a file's path or in its folder.
   */
  public List<String> filesUnder(String source) {
    return files.stream()
        .filter(file -> file.matches("(?i).*\\.[cm]?js") && !rootIn(source, file).isEmpty())
        .toList();
  }

  /** What stands before the path of a file, or of its folder, in a policy's source; or empty. */
  public String rootIn(String source, String file) {
    String path = Urls.encode(source.endsWith("/") ? Urls.folder(file) : file);
    return !path.isEmpty() && source.endsWith("/" + path)
        ? source.substring(0, source.length() - path.length())
        : "";
  }

  private Spelling spellUnaided(Page page, @Nullable String knownBase) {
    String base = canonical(baseOf(page));
    String prefix = knownBase;
    if (prefix == null) {
      prefix = base.startsWith(ROOT) ? Urls.relative(base.substring(ROOT.length()), "") : "/";
    }
    return new Spelling(prefix, "", "", "");
  }

  private @Nullable Spelling spellTemplate(String url) {
    Spelling longest = null;
    for (String file : files) {
      int start = url.lastIndexOf(file);
      int end = start + file.length();
      if (start >= 0
          && (start == 0 || "/'\"}> ".indexOf(url.charAt(start - 1)) >= 0)
          && (end == url.length() || "?#'\"{< ".indexOf(url.charAt(end)) >= 0)
          && (longest == null || file.length() > longest.file().length())) {
        longest = new Spelling(url.substring(0, start), file, url.substring(end), "");
      }
    }
    return longest;
  }

  private @Nullable String fileAt(String location) {
    if (location.startsWith(ROOT)) {
      return existing(location.substring(ROOT.length()));
    }
    for (String base : bases) {
      String file = location.startsWith(base) ? existing(location.substring(base.length())) : null;
      if (file != null) {
        return file;
      }
    }
    int start = baseUnknown && !Urls.isExternal(location) ? fileStart(location) : -1;
    return start < 0 ? null : existing(location.substring(start));
  }

  private @Nullable String existing(String encodedPath) {
    String path = Urls.decode(encodedPath);
    if (files.contains(path)) {
      return path;
    }
    // macOS stores accents apart from their letters, and serves such files under either form.
    for (Normalizer.Form form : List.of(Normalizer.Form.NFC, Normalizer.Form.NFD)) {
      if (!path.chars().allMatch(c -> c < 128)
          && files.contains(Normalizer.normalize(path, form))) {
        return Normalizer.normalize(path, form);
      }
    }
    return null;
  }

  /** Where the longest tail of a location begins that is the path of a file, or -1. */
  private int fileStart(String location) {
    int slash = location.indexOf('/', Urls.origin(location).length());
    while (slash >= 0 && existing(location.substring(slash + 1)) == null) {
      slash = location.indexOf('/', slash + 1);
    }
    return slash < 0 ? -1 : slash + 1;
  }

  /** What stands before the path of a file in a script's URL is a base. */
  private void inferBases(List<Page> pages) {
    List<String> doubtful = new ArrayList<>();
    boolean found = false;
    for (Page page : pages) {
      for (Tag tag : page.tags()) {
        String url = tag.url().substring(0, TemplateTags.suffixStart(tag.url()));
        if (tag.script() == Tag.Script.NONE || url.isEmpty() || TemplateTags.occurIn(url)) {
          continue;
        }
        String location = Urls.join(baseOf(page), url);
        int start = fileStart(location);
        if (start < 0) {
          continue;
        }
        // A library on another server may share its name with a file here; a hash is no accident.
        boolean module = tag.script() == Tag.Script.MODULE;
        String file = location.substring(start);
        if (isHashed(file)
            || start == 1
            || (!Urls.isExternal(location)
                && (module || file.contains("/") || location.startsWith(ROOT)))) {
          addBase(location.substring(0, start));
          found |= module;
        } else if (module) {
          doubtful.add(location.substring(0, start));
        }
      }
    }
    if (!found) {
      doubtful.forEach(this::addBase);
    }
  }

  private void addBase(String base) {
    // A chunk on a CDN names its neighbours by their paths alone.
    for (String form : List.of(base, base.substring(Urls.origin(base).length()))) {
      if (!bases.contains(form) && !form.startsWith(ROOT)) {
        bases.add(form);
      }
    }
  }

  private static boolean isHashed(String name) {
    return name.matches(".*[-.](?=[\\w-]*[A-Z0-9])[\\w-]{8,}\\.\\w+");
  }

  private static boolean sameKind(String base, String location) {
    return base.startsWith("//") == location.startsWith("//");
  }

  private static String withSlash(String base) {
    return base.endsWith("/") ? base : base + "/";
  }
}
