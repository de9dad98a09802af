package dev.weir.loadtests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.weir.engines.NodeJs;
import dev.weir.pipeline.Pipeline;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the packages to their design. It lives here because this module sees all the others. */
class ArchitectureTest {
  private static final JavaClasses WEIR =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(
              location -> !location.contains("-tests.jar") && !location.contains("jmh_generated"))
          .withImportOption(location -> !location.contains("/cli/target/lib/")) // Rewritten.
          .importPackages("dev.weir");

  /**
   * Who may use whom. A package stands below all that it may use, so there are no cycles. A name
   * that begins with a dot is in the module of its row, and a star takes the packages below too.
   */
  private static final String PACKAGES =
      """
      event
      storage

      config
      config.json          config
      config.data          .json
      config.options       config .json
      config.caniuse       config .json .data
      config.browserslist  config .json .data .options .caniuse
      config.support       config .json .data .browserslist
      config.targets       config .data .options .caniuse .browserslist .support
      config.reader        config .json .data .options .support .targets

      compiler.data
      compiler.chunk
      compiler.sourcemap
      compiler.builtins    .data
      compiler.regex       .data .chunk
      compiler.syntax      .chunk
      compiler.skim        .chunk .syntax .builtins .regex
      compiler.parse       .chunk .syntax .skim
      compiler.print       .chunk .syntax
      compiler.usage       .chunk .syntax .skim .parse .builtins
      compiler.rewrite     .chunk .syntax .parse .data
      compiler.transpile.tools        .chunk .syntax
      compiler.transpile.blocks       .chunk .syntax .transpile.tools
      compiler.transpile.modules      .chunk .syntax .transpile.tools .parse
      compiler.transpile.expressions  .chunk .syntax .transpile.tools .transpile.blocks .regex
      compiler.transpile.functions    .chunk .syntax .transpile.tools .transpile.expressions
      compiler.transpile.classes      .chunk .syntax .transpile.tools .transpile.functions
      compiler.transpile   .chunk .syntax .parse .print .data .transpile*
      compiler             .chunk .syntax .parse .print .usage .rewrite .transpile .regex

      compiler.css.syntax
      compiler.css.sheet     .data
      compiler.css.colour    .data .css.syntax
      compiler.css.selector  .css.syntax .css.sheet
      compiler.css.lower     .css*
      compiler.css           .css*

      pipeline.urls
      pipeline.script      config.data
      pipeline.disk        event storage
      pipeline.html        config.options .urls .script
      pipeline.policy      .html
      pipeline.manifest    .html .urls
      pipeline.site        config.options .html .urls .manifest
      pipeline.lookup      storage compiler.chunk
      pipeline.polyfill    storage config* compiler compiler.chunk compiler.builtins .lookup .urls .script
      pipeline.explain     config* compiler compiler.chunk .polyfill
      pipeline.styles      event storage config* compiler.css compiler.css.sheet compiler.sourcemap .urls .script .html .site .lookup .explain
      pipeline.discover    event storage config* compiler compiler.chunk .disk .html .urls .site .lookup .polyfill
      pipeline.merge       event config.options compiler.chunk .urls .site .polyfill .discover
      pipeline.link        event storage config* compiler.chunk compiler.sourcemap .urls .script .html .site .lookup .polyfill .explain .styles .discover .merge
      pipeline.pages       event config.options compiler.chunk .urls .script .html .policy .manifest .site .polyfill .styles .discover .merge .link
      pipeline.publish     event storage config.options .urls .disk .discover .link .pages
      pipeline.watch       event .disk .discover
      pipeline             event storage config* compiler compiler.chunk compiler.sourcemap pipeline*

      report               event config* pipeline
      Weir                 event config* pipeline report
      cluster              storage pipeline
      cli                  event storage config* pipeline report cluster
      loadtests            storage compiler* pipeline* cluster
      """;

  @Test
  void aPackageUsesOnlyWhatTheTableAllows() {
    Map<String, Set<String>> used = new TreeMap<>();
    for (JavaClass type : WEIR) {
      Set<String> others = used.computeIfAbsent(nameOf(type), _ -> new TreeSet<>());
      type.getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(target -> target.getName().startsWith("dev.weir."))
          .map(ArchitectureTest::nameOf)
          .filter(name -> !name.equals(nameOf(type)))
          .forEach(others::add);
    }
    List<String> above = new ArrayList<>();
    for (String line : PACKAGES.lines().filter(row -> !row.isEmpty()).toList()) {
      List<String> row = List.of(line.split(" +", -1));
      String name = row.getFirst();
      String module = name.split("\\.", -1)[0];
      Set<String> others = used.getOrDefault(name, new TreeSet<>());
      for (String cell : row.subList(1, row.size())) {
        String pattern = (cell.startsWith(".") ? module + cell : cell).replace("*", ".*");
        others.removeIf(other -> above.contains(other) && other.matches(pattern));
      }
      above.add(name);
    }
    assertThat(used.keySet()).containsExactlyInAnyOrderElementsOf(above);
    used.values().removeIf(Set::isEmpty);
    assertThat(used).as("uses that the table does not allow").isEmpty();
  }

  private static String nameOf(JavaClass type) {
    return type.getPackageName().equals("dev.weir")
        ? "Weir"
        : type.getPackageName().substring("dev.weir.".length());
  }

  @ParameterizedTest
  @CsvSource({
    "com.google, compiler..",
    "org.jsoup, pipeline.html",
    "weir.shaded, storage",
    "com.hazelcast, cluster",
    "picocli, cli loadtests",
    "reactor, Weir report pipeline pipeline.lookup pipeline.watch cli loadtests..",
  })
  void aLibraryStaysWhereItBelongs(String library, String users) {
    String[] packages =
        Arrays.stream(users.split(" ", -1))
            .map(user -> user.equals("Weir") ? "dev.weir" : "dev.weir." + user)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideOutsideOfPackages(packages)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(WEIR);
  }

  @Test
  void theBuildIdCoversEveryModuleThatThePipelineRuns() {
    Set<JavaClass> reached = new HashSet<>(List.of(WEIR.get(Pipeline.class)));
    for (Deque<JavaClass> open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
      open.remove().getDirectDependenciesFromSelf().stream()
          .map(dependency -> dependency.getTargetClass().getBaseComponentType())
          .filter(type -> WEIR.contain(type.getName()) && reached.add(type))
          .forEach(open::add);
    }
    List<String> hashed =
        NodeJs.run(Path.of(".."), "", "scripts/build-id.mjs", "--sources").lines().toList();

    assertThat(reached).anyMatch(type -> nameOf(type).equals("compiler"));
    for (JavaClass type : reached) {
      String file = "java/" + type.getName().replaceFirst("\\$.*", "").replace('.', '/') + ".java";
      assertThat(hashed).as(file).anyMatch(path -> Files.exists(Path.of("..", path, file)));
    }
  }

  @Test
  void chroniclesOwnNamesAreLeftToThoseWhoEmbedWeir() {
    for (String name : List.of("values/Values", "map/ChronicleMap")) {
      assertThat(ClassLoader.getSystemResource("net/openhft/chronicle/" + name + ".class"))
          .isNull();
    }
  }

  @Test
  void onlyTheCommandPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.weir.cli..", "dev.weir.loadtests..")
        .should(ACCESS_STANDARD_STREAMS)
        .check(WEIR);
  }

  @Test
  void nothingIsDeserialisedByJava() {
    noClasses().should().dependOnClassesThat().areAssignableTo(ObjectInputStream.class).check(WEIR);
  }

  @Test
  void namesSayWhatAThingIs() {
    noClasses()
        .should()
        .haveNameMatching(".*(Manager|Impl|Utils?)|.*\\.(utils?|common)\\..*")
        .check(WEIR);
  }

  @Test
  void everyPackageIsDescribedAndNullMarked() {
    assertThat(WEIR.stream().map(JavaClass::getPackage).distinct())
        .allMatch(it -> it.isAnnotatedWith(NullMarked.class));
  }
}
