package dev.weir.config.reader;

import dev.weir.config.json.Json;
import dev.weir.config.options.PageOptions;
import dev.weir.config.options.PageOptions.Gate;
import dev.weir.config.options.PageOptions.Html;
import dev.weir.config.options.PageOptions.PassThrough;
import dev.weir.config.options.PageOptions.PublicPath;
import dev.weir.config.options.PageOptions.ScriptFilter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Reads and checks {@link PageOptions}. */
final class PageOptionsReader {
  private PageOptionsReader() {}

  static PageOptions read(Section top) {
    return new PageOptions(
        top.optionalString("base"),
        publicPath(top.get("publicPath")),
        top.flag("inlineScripts", true),
        top.strings("entries"),
        passThrough(top.get("passThrough")),
        gate(top),
        top.flag("lowerInPlace", false),
        sharedPolyfills(top.get("sharedPolyfills")),
        top.flag("css", true),
        top.strings("stableNames"));
  }

  private static PageOptions.@Nullable SharedPolyfills sharedPolyfills(@Nullable Json value) {
    if (value == null) {
      return null;
    }
    Section section = Section.of(value, "sharedPolyfills", "dir", "url");
    String dir = section.requiredString("dir", value);
    String url = section.requiredString("url", value);
    if (!url.matches("(https?:/)?/[^?#]*")) {
      throw value
          .find(url)
          .error(section.name("url") + " must begin with / or with http(s)://, and have no query");
    }
    return new PageOptions.SharedPolyfills(value.resolve(dir), url.endsWith("/") ? url : url + "/");
  }

  private static Gate gate(Section top) {
    Json value = top.get("gate");
    if (value == null || "file".equals(value.value())) {
      return Gate.FILE;
    }
    if (!(value.value() instanceof String form) || !form.matches("inline|hashes|embedded")) {
      throw value.error("\"gate\" must be \"file\", \"inline\", \"hashes\" or \"embedded\"");
    }
    if (!top.flag("inlineScripts", true)) {
      throw value.error(
          "this \"gate\" is an inline script, which \"inlineScripts\": false forbids");
    }
    return Gate.valueOf(form.toUpperCase(Locale.ROOT));
  }

  private static @Nullable PublicPath publicPath(@Nullable Json value) {
    if (value == null) {
      return null;
    }
    Section section =
        Section.of(value, "publicPath", "placeholder", "expression", "html", "excludeScripts");
    Json excluded = section.get("excludeScripts");
    return new PublicPath(
        section.requiredString("placeholder", value),
        section.requiredString("expression", value),
        html(section.get("html")),
        excluded == null
            ? List.of()
            : excluded.oneOrMany().stream().map(PageOptionsReader::scriptFilter).toList());
  }

  private static Html html(@Nullable Json value) {
    if (value == null || Boolean.TRUE.equals(value.value())) {
      return new Html.Dynamic();
    }
    if (Boolean.FALSE.equals(value.value())) {
      return new Html.Untouched();
    }
    if (value.value() instanceof String replacement) {
      return new Html.Replaced(replacement);
    }
    if (!value.isObject()) {
      throw value.mustBe("\"publicPath.html\"", "true, false, a string or an object");
    }
    String[] keys = {
      "functionNameAddLinkTag",
      "addLinkTagsPlaceholder",
      "functionNameAddScriptTag",
      "addScriptTagsPlaceholder"
    };
    Section calls = Section.of(value, "publicPath.html", keys);
    return new Html.Calls(
        calls.requiredString(keys[0], value),
        calls.requiredString(keys[1], value),
        calls.requiredString(keys[2], value),
        calls.requiredString(keys[3], value));
  }

  private static ScriptFilter scriptFilter(Json value) {
    if (!value.isObject()) {
      return new ScriptFilter(value.string("\"publicPath.excludeScripts\""), false);
    }
    String regex =
        Section.of(value, "publicPath.excludeScripts", "regex").requiredString("regex", value);
    try {
      return new ScriptFilter(Pattern.compile(regex).pattern(), true);
    } catch (PatternSyntaxException e) {
      throw value.error("\"" + regex + "\" is not a regular expression: " + e.getDescription());
    }
  }

  private static @Nullable PassThrough passThrough(@Nullable Json value) {
    if (value == null) {
      return null;
    }
    Section section = Section.of(value, "passThrough", "libs", "excludeExtensions", "showLog");
    List<String> libs =
        section.strings("libs").stream().map(String::strip).filter(s -> !s.isEmpty()).toList();
    if (libs.isEmpty()) {
      throw value.error("\"passThrough.libs\" must name at least one library");
    }
    return new PassThrough(
        libs,
        section.get("excludeExtensions") == null
            ? PassThrough.DEFAULT_EXCLUDE_EXTENSIONS
            : section.strings("excludeExtensions"),
        section.flag("showLog", false));
  }
}
