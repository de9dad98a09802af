package dev.weir.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.config.caniuse.CanIUse;
import dev.weir.config.options.Options;
import dev.weir.config.reader.Configuration;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.config.targets.BrowserList;
import dev.weir.config.targets.TargetResolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code -Dweir.queries=N -Dweir.seed=S} makes a longer or another run. */
class PeerComparisonTest {
  private static final int QUERIES = Integer.getInteger("weir.queries", 600);

  private final Random random = new Random(Long.getLong("weir.seed", 1));
  private final TargetResolver resolver = new TargetResolver(Map.of());
  @TempDir Path project;

  /** The second package is a project's own, older, and packed in the older way. */
  @ParameterizedTest
  @ValueSource(strings = {"caniuse-lite", "caniuse-lite-2025"})
  void generatedQueriesSelectWhatBrowserslistDoes(String dataPackage) throws IOException {
    Path installed = Files.createDirectory(project.resolve("node_modules")).resolve("caniuse-lite");
    Files.createSymbolicLink(installed, Oracle.PACKAGES.resolve(dataPackage));
    Files.writeString(
        project.resolve("browserslist-stats.json"),
        """
        {"ie": {"11": 20, "9": 0.5, "10": 0.5}, "and_chr": {"77": 30}, "safari": {"12.1": 5, "9": 5, "TP": 1}}
        """);
    QueryGenerator generator = new QueryGenerator(CanIUse.in(installed), random);
    List<Map<String, Object>> settings = new ArrayList<>();
    List<Map<String, ?>> cases = new ArrayList<>();
    while (cases.size() < QUERIES) {
      String query = generator.query();
      Map<String, Object> options =
          new HashMap<>(
              Map.of(
                  "mobileToDesktop",
                  random.nextBoolean(),
                  "ignoreUnknownVersions",
                  random.nextBoolean()));
      settings.add(with(options, "targets", query));
      cases.add(Map.of("query", query, "options", with(options, "path", project.toString())));
    }
    List<String> expected = Oracle.answers(dataPackage, cases);

    for (int i = 0; i < QUERIES; i++) {
      Options options = Configuration.optionsOf(settings.get(i));
      assertThat(Oracle.line(() -> resolver.browsers(options, project).browsers()))
          .as("%s", settings.get(i))
          .isEqualTo(expected.get(i));
    }
    assertThat(expected).filteredOn(line -> line.contains(",")).hasSizeGreaterThan(QUERIES / 3);
    Files.delete(installed);
  }

  @Test
  void everyFeatureAndRegionIsUnpackedRightly() throws IOException {
    List<String> queries = new ArrayList<>();
    CanIUse.builtIn().features().forEach(feature -> queries.add("fully supports " + feature));
    CanIUse.builtIn().regions().forEach(region -> queries.add("cover 95% in " + region));
    List<String> expected =
        Oracle.answers(
            "caniuse-lite", queries.stream().map(query -> Map.of("query", query)).toList());

    for (int i = 0; i < queries.size(); i++) {
      Options options = Configuration.optionsOf(Map.of("targets", queries.get(i)));
      assertThat(String.join(", ", resolver.browsers(options, project).browsers()))
          .as(queries.get(i))
          .isEqualTo(expected.get(i));
    }
  }

  @Test
  void coverageIsBrowserslists() throws IOException {
    List<String> regions = List.of("global", "US", "cn", "alt-AS");
    List<String> expected =
        Oracle.answers(
            "caniuse-lite",
            regions.stream().map(region -> Map.of("query", "defaults", "region", region)).toList());
    BrowserList list =
        resolver.browsers(Configuration.optionsOf(Map.of("targets", "defaults")), project);

    for (int i = 0; i < regions.size(); i++) {
      assertThat(list.coverage(regions.get(i)))
          .isCloseTo(Double.parseDouble(expected.get(i)), within(1e-9));
    }
  }

  @Test
  void polyfillListsAreCoreJsCompats() throws IOException {
    List<Object> targets =
        List.of(
            "ie 11",
            "defaults",
            "op_mini all",
            "safari tp",
            "last 2 android versions, ios 12.2",
            "node 18",
            Map.of("chrome", 58, "iOS", "12.2", "phantom", "2.1"),
            Map.of("node", "current"),
            Map.of("esmodules", true),
            Map.of("esmodules", "intersect", "browsers", "ie 11, chrome 50, firefox 100"),
            Map.of("browsers", Map.of("opera_mobile", 60, "bun", "1.1")));
    List<List<String>> filters =
        List.of(
            List.of(),
            List.of("core-js/actual"),
            List.of("es.array.", "web."),
            List.of("esnext.set", "es.set"),
            List.of("core-js/nothing"));
    List<Map<String, Object>> cases = new ArrayList<>();
    List<String> actual = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      Object spec = targets.get(i % targets.size());
      CoreJsCompat.Query query =
          new CoreJsCompat.Query(
              resolver.resolve(Configuration.optionsOf(Map.of("targets", spec)), project).legacy(),
              filters.get(random.nextInt(filters.size())),
              filters.get(random.nextBoolean() ? 0 : random.nextInt(2, 4)),
              List.of("3", "3.8", "3.30.1", "3.99").get(random.nextInt(4)),
              random.nextInt(4) == 0);
      Map<String, Object> options =
          Map.of(
              "targets",
              spec,
              "exclude",
              query.exclude(),
              "version",
              query.version(),
              "inverse",
              query.inverse());
      cases.add(
          Map.of(
              "compatOptions",
              query.modules().isEmpty() ? options : with(options, "modules", query.modules())));
      actual.add(Oracle.line(() -> lines(CoreJsCompat.builtIn().query(query))));
    }
    List<String> expected = Oracle.answers("caniuse-lite", cases);

    for (int i = 0; i < cases.size(); i++) {
      assertThat(actual.get(i)).as("%s", cases.get(i)).isEqualTo(expected.get(i));
    }
  }

  private static List<String> lines(Map<String, Map<String, String>> answer) {
    return answer.entrySet().stream()
        .map(
            module ->
                module.getKey()
                    + ":"
                    + module.getValue().entrySet().stream()
                        .map(Object::toString)
                        .sorted()
                        .collect(Collectors.joining(",")))
        .toList();
  }

  private static Map<String, Object> with(Map<String, Object> map, String key, Object value) {
    Map<String, Object> more = new TreeMap<>(map);
    more.put(key, value);
    return more;
  }
}
