package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.config.options.PageOptions;
import dev.weir.pipeline.link.Choices;
import dev.weir.pipeline.link.NewFile;
import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.policy.Integrity;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The scripts and style sheets that a build adds or changes. */
final class Assets {
  private final Map<String, NewFile> linked;
  private final Map<String, NewFile> own = new TreeMap<>();

  private final PageOptions.@Nullable SharedPolyfills shared;

  private final boolean embedded;
  private final boolean modernBuild;

  Assets(SitePlan plan, PageOptions options) {
    linked = plan.written();
    embedded = options.gate() == PageOptions.Gate.EMBEDDED;
    shared = embedded ? null : options.sharedPolyfills();
    modernBuild = plan.modernBuild();
  }

  boolean areEmbedded() {
    return embedded;
  }

  /** Where pages find polyfills, if not in the app's folder. */
  PageOptions.@Nullable SharedPolyfills shared() {
    return shared;
  }

  static String name(String stem, String code) {
    return stem + "-" + Integrity.shortHash(code.getBytes(UTF_8)) + ".js";
  }

  /** Adds a script under a name that follows from its code, and returns its path. */
  String add(String folder, String stem, String code) {
    String path = folder + name(Choices.marked(stem, modernBuild), code);
    put(path, code.getBytes(UTF_8));
    return path;
  }

  void put(String path, byte[] bytes) {
    put(path, new NewFile.Whole(bytes));
  }

  void put(String path, NewFile file) {
    own.put(path, file);
  }

  /** The new bytes of a file, or null if it stays as it is. */
  byte @Nullable [] get(String path) {
    NewFile file = own.getOrDefault(path, linked.get(path));
    return file == null ? null : file.bytes();
  }

  /** Those that come from this stage and not from linking. */
  Map<String, NewFile> own() {
    return own;
  }
}
