package dev.weir.report;

import static java.util.Objects.requireNonNullElse;

import dev.weir.pipeline.BuiltApp;
import dev.weir.pipeline.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** What the report keeps of an app: its sizes and their causes, and none of its bytes. */
record AppFigures(
    List<File> files, List<Part> polyfills, List<TargetCost> targets, List<Part> styles) {

  enum Kind {
    CACHED,
    TRANSPILED,
    POLYFILLS
  }

  /** A chunk in both builds. A build that does not have it has {@link Size#NONE}. */
  record File(String path, Kind kind, Size modern, Size legacy) {}

  record Size(int raw, int gzipped) {
    static final Size NONE = new Size(0, 0);
    private static final int GZIP_FRAME = 18;

    static Size of(byte @Nullable [] bytes) {
      if (bytes == null) {
        return NONE;
      }
      try (Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true)) {
        deflater.setInput(bytes);
        deflater.finish();
        byte[] discarded = new byte[1 << 14];
        while (!deflater.finished()) {
          deflater.deflate(discarded);
        }
        return new Size(bytes.length, (int) deflater.getBytesWritten() + GZIP_FRAME);
      }
    }
  }

  static AppFigures of(BuiltApp app, boolean standAlone, Audience audience) {
    List<File> files = new ArrayList<>();
    boolean modernBuild = app.options().renderModernChunks();
    for (BuiltApp.Chunk chunk : app.chunks()) {
      byte[] legacy = legacyBytes(app, standAlone, chunk);
      byte[] modern =
          standAlone ? chunk.source() : requireNonNullElse(app.file(chunk.path()), chunk.source());
      Kind kind = chunk.transpiled() ? Kind.TRANSPILED : Kind.CACHED;
      files.add(
          new File(chunk.path(), kind, Size.of(modernBuild ? modern : null), Size.of(legacy)));
    }
    List<Part> parts = new ArrayList<>();
    for (Map.Entry<String, List<Part>> file : app.polyfills().entrySet()) {
      Size size = Size.of(app.file(file.getKey()));
      boolean legacy = file.getKey().contains("-legacy");
      files.add(
          new File(
              file.getKey(), Kind.POLYFILLS, legacy ? Size.NONE : size, legacy ? size : Size.NONE));
      parts.addAll(file.getValue());
    }
    files.sort(Comparator.comparing(File::path));
    return new AppFigures(files, parts, TargetCost.of(app, standAlone, audience), app.styles());
  }

  static byte @Nullable [] legacyBytes(BuiltApp app, boolean standAlone, BuiltApp.Chunk chunk) {
    String path = standAlone ? chunk.path() : chunk.legacyPath();
    return path == null ? null : app.file(path);
  }
}
