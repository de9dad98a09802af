package dev.weir.compiler.transpile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.AwaitPlan;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Shows a reviewer what a change does to lowered code. Each file in {@code snapshots} has some
 * code, and below it what becomes of that. {@code -Dweir.snapshots=write} writes the lower halves.
 */
class SnapshotsTest {
  private static final Path FOLDER =
      Path.of("src/test/resources/dev/weir/compiler/transpile/snapshots");
  private static final String DIVIDER = "\n// becomes\n\n";

  static Stream<String> names() {
    return Stream.of(FOLDER.toFile().list()).sorted();
  }

  @ParameterizedTest
  @MethodSource("names")
  void loweredCodeIsAsRecorded(String name) throws IOException {
    Path file = FOLDER.resolve(name);
    String source = sourceOf(name);
    String now = source + DIVIDER + ChunkCompiler.compile(source, settingsOf(name)).code();
    if ("write".equals(System.getProperty("weir.snapshots"))) {
      Files.writeString(file, now);
    }
    assertThat(now).isEqualToNormalizingNewlines(Files.readString(file));
  }

  @Test
  void everySyntaxHasASnapshot() {
    Set<Syntax> unseen = EnumSet.allOf(Syntax.class);
    // These are in ES5 too, so the parser does not note them.
    unseen.removeAll(
        Set.of(
            Syntax.BLOCK_SCOPED_FUNCTIONS,
            Syntax.DUPLICATE_KEYS,
            Syntax.FUNCTION_NAME,
            Syntax.TYPEOF_SYMBOL));
    names()
        .forEach(
            name ->
                unseen.removeAll(
                    ChunkCompiler.compile(sourceOf(name), settingsOf(name)).needs().syntax()));
    assertThat(unseen).isEmpty();
  }

  private static String sourceOf(String name) {
    return Variants.read(FOLDER.resolve(name).toString())
        .replace("\r\n", "\n")
        .split(DIVIDER, -1)[0];
  }

  /** Helpers stay out of the text, as in a legacy chunk. A name may end in its module format. */
  private static ChunkSettings settingsOf(String name) {
    ModuleFormat format =
        Stream.of(ModuleFormat.values())
            .filter(it -> name.endsWith("." + it.name().toLowerCase(Locale.ROOT) + ".js"))
            .findAny()
            .orElse(ModuleFormat.SYSTEMJS);
    AwaitPlan plan =
        format == ModuleFormat.ES
            ? new AwaitPlan("__tla", "__tla_${i}", List.of("./b.js"), List.of("./c.js"), false)
            : null;
    return new ChunkSettings(
        Role.DETECT,
        Lowering.ES5,
        new ChunkSettings.Loading(format, true, plan, "name"),
        new ChunkSettings.Printing(Layout.READABLE, false),
        new ChunkSettings.Rewrites(null, null, name.startsWith("run-time-")));
  }
}
