package dev.weir.pipeline.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.html.Element;
import dev.weir.pipeline.html.InlineSource;
import dev.weir.pipeline.html.Page;
import dev.weir.pipeline.html.PageWarning;
import dev.weir.pipeline.html.Snippet;
import dev.weir.pipeline.html.SourceText;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.html.TemplateTags;
import dev.weir.pipeline.manifest.JsonTree;
import dev.weir.pipeline.manifest.Manifest;
import dev.weir.pipeline.manifest.ServerEntry;
import dev.weir.pipeline.urls.Resolved;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * An app's pages and manifests: what they load. Files are named by their paths in the app's folder,
 * with {@code /} between the parts. Any thread may use a site.
 */
public final class Site {
  /** Vite writes it for the pages of a server, under {@code build.chunkImportMap}. */
  private static final String SERVERS_MAP = "importmap.json";

  private final List<String> files;
  private final Function<String, byte[]> reader;
  private final PageOptions options;
  private final List<Page> pages = new ArrayList<>();
  private final List<Manifest> manifests;
  private final AppUrls urls;
  private final Set<String> entries = new LinkedHashSet<>();
  private final Set<String> classicScripts = new LinkedHashSet<>();
  private final Map<String, Charset> charsets = new HashMap<>();
  private final Set<String> inPlace = new HashSet<>();
  private final Set<String> forAllBrowsers = new HashSet<>();
  private final Set<String> forOldBrowsers = new HashSet<>();
  private final Map<String, List<Snippet>> snippets = new HashMap<>();
  private final List<InlineSource> inlineSources = new ArrayList<>();
  private final Map<String, String> inlineBases = new HashMap<>();
  private final Map<String, ImportMap> importMaps = new LinkedHashMap<>();
  private final List<ServerEntry> serverEntries;
  private final List<PageWarning> warnings = new ArrayList<>();

  /**
   * Reads an app's pages and manifests.
   *
   * @param files all of the app's files, sorted
   * @param reader gives a file's bytes as the bundler wrote them
   * @throws PageException if the app already has a legacy build, or lacks a configured entry
   */
  public static Site read(
      List<String> files, Function<String, byte[]> reader, PageOptions options) {
    return new Site(files, reader, options);
  }

  private Site(List<String> files, Function<String, byte[]> reader, PageOptions options) {
    this.files = List.copyOf(files);
    this.reader = reader;
    this.options = options;
    Set<String> known = new LinkedHashSet<>(files);
    files.stream()
        .filter(Page::isPage)
        .forEach(path -> pages.add(Page.read(path, reader.apply(path))));
    manifests = Manifest.find(files, known, reader);
    EarlierBuild.refuse(pages, manifests);
    urls = new AppUrls(known, pages, options);
    pages.forEach(this::readScripts);
    serverEntries = ServerEntry.find(manifests, options.entries(), known, entries);
    serverEntries.forEach(entry -> entries.add(entry.file()));
    if (pages.isEmpty() && known.contains(SERVERS_MAP)) {
      ImportMap map = new ImportMap(urls, AppUrls.locationOf(SERVERS_MAP));
      map.add(JsonTree.members(JsonTree.parse(new String(reader.apply(SERVERS_MAP), UTF_8))));
      importMaps.put(SERVERS_MAP, map);
    }
  }

  public static boolean isStylesheet(String path) {
    return path.toLowerCase(Locale.ROOT).endsWith(".css");
  }

  /** The modules that pages, manifests and the {@code entries} option name. */
  public List<String> entries() {
    return List.copyOf(entries);
  }

  /** The classic scripts in the folder that pages load. */
  public List<String> classicScripts() {
    return List.copyOf(classicScripts);
  }

  /**
   * Whether the gate can hold back every tag of this classic script, to run a twin in its place.
   */
  public boolean mayHaveTwin(String script) {
    return !options.lowerInPlace() && !inPlace.contains(script);
  }

  /** Whether every tag of this classic script has {@code nomodule}. */
  public boolean isOnlyForOldBrowsers(String script) {
    return forOldBrowsers.contains(script) && !forAllBrowsers.contains(script);
  }

  /**
   * What a browser takes a classic script to be in: the charset of the first page that may load it.
   */
  public Charset charsetOf(String script) {
    return charsets.getOrDefault(
        script,
        pages.isEmpty() || entries.contains(script) ? UTF_8 : pages.getFirst().source().charset());
  }

  public List<InlineSource> inlineSources() {
    return List.copyOf(inlineSources);
  }

  public boolean hasImportMaps() {
    return !importMaps.isEmpty();
  }

  /** Where an import in a module or an {@link InlineSource} leads. */
  public Resolved resolveImport(String fromFile, String specifier) {
    String base = baseOf(fromFile);
    Set<String> mapped = new LinkedHashSet<>();
    boolean external = false;
    for (ImportMap map : importMaps.values()) {
      Resolved resolved = map.resolve(base, specifier);
      if (resolved != null) {
        mapped.addAll(resolved.files());
        external |= resolved.kind() == Resolved.Kind.EXTERNAL;
      }
    }
    if (!mapped.isEmpty()) {
      return new Resolved(Resolved.Kind.MAPPED, List.copyOf(mapped), "");
    }
    if (external) {
      return Resolved.EXTERNAL;
    }
    return urls.isUrl(specifier) ? urls.resolve(base, specifier) : Resolved.NOWHERE;
  }

  /** Where a URL leads that is relative to a file, as a worker's is. No import map applies. */
  public Resolved resolveUrl(String fromFile, String url) {
    return urls.resolve(baseOf(fromFile), url);
  }

  public List<Page> pages() {
    return List.copyOf(pages);
  }

  public List<Snippet> snippetsOf(Page page) {
    return snippets.getOrDefault(page.path(), List.of());
  }

  public List<Manifest> manifests() {
    return manifests;
  }

  public List<ServerEntry> serverEntries() {
    return serverEntries;
  }

  public AppUrls urls() {
    return urls;
  }

  /** About what was read. */
  public List<PageWarning> warnings() {
    return List.copyOf(warnings);
  }

  public List<String> files() {
    return files;
  }

  /** A file's bytes as the bundler wrote them. */
  public byte[] bytesOf(String file) {
    return reader.apply(file);
  }

  public PageOptions options() {
    return options;
  }

  private String baseOf(String file) {
    String inline = inlineBases.get(file);
    return inline != null ? inline : AppUrls.locationOf(file);
  }

  private void readScripts(Page page) {
    for (Tag tag : page.tags()) {
      Tag.Script kind = tag.script();
      if (kind == Tag.Script.IMPORT_MAP) {
        readImportMap(page, tag);
      } else if (kind != Tag.Script.NONE && tag.has("src")) {
        readExternal(page, tag);
      } else if (kind == Tag.Script.MODULE && tag.original != null && !tag.text.isBlank()) {
        readInline(page, tag, tag.original);
      }
    }
    List<Snippet> found = Snippet.in(page);
    snippets.put(page.path(), found);
    for (Snippet snippet : found) {
      if (inlineBases.putIfAbsent(snippet.name(), AppUrls.baseOf(page)) == null) {
        inlineSources.add(snippet.source(page));
      }
      if (snippet.attribute().isEmpty() && snippet.element().attributes().containsKey("nomodule")) {
        forOldBrowsers.add(snippet.name());
      }
    }
  }

  private void readExternal(Page page, Tag tag) {
    AppUrls.Spelling url = urls.spell(page, tag.url());
    boolean module = tag.script() == Tag.Script.MODULE;
    if (url != null) {
      (module ? entries : classicScripts).add(url.file());
      if (!module) {
        charsets.putIfAbsent(url.file(), page.source().charset());
        (tag.has("nomodule") ? forOldBrowsers : forAllBrowsers).add(url.file());
        if (PathTiming.loadsAtOnce(options, tag)) {
          inPlace.add(url.file());
        }
      }
    } else if (module) {
      warnings.add(
          page.warning(
              tag,
              "the module \""
                  + tag.url()
                  + "\" is not a file of this folder, so it gets no legacy"
                  + " build; if it is one, set \"base\" to the URL at which the folder is served"));
    }
  }

  private void readInline(Page page, Tag tag, Element element) {
    if (TemplateTags.occurInScript(tag.text)) {
      warnings.add(
          page.warning(
              tag,
              "a server fills in this inline module, so it gets no legacy build; move its code to a"
                  + " file and pass the values in a classic script or a data attribute"));
      return;
    }
    String name = page.nameOf(element);
    SourceText source = page.source();
    int start = element.textStart();
    inlineSources.add(
        new InlineSource(
            name, true, tag.text, page.path(), source.line(start), source.column(start)));
    inlineBases.put(name, AppUrls.baseOf(page));
  }

  private void readImportMap(Page page, Tag tag) {
    Map<String, Object> json = JsonTree.parse(tag.text);
    if (json == null) {
      warnings.add(
          page.warning(tag, "this import map is not a JSON object, so weir cannot follow it"));
    } else {
      importMaps
          .computeIfAbsent(page.path(), _ -> new ImportMap(urls, AppUrls.baseOf(page)))
          .add(json);
    }
  }
}
