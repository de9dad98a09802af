package dev.weir.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ObjectInputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the packages to their design. It lives here because this module sees all the others. */
class ArchitectureTest {
  private static final JavaClasses WEIR =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("dev.weir");

  /** The stages that each may use. All may use {@code config}, and the values in {@code chunk}. */
  private static final String STAGES =
      """
      chunk
      syntax
      builtins
      regex
      script
      parse     syntax
      print     syntax
      usage     syntax parse builtins
      rewrite   syntax parse
      transpile syntax parse regex print
      compile   syntax parse usage rewrite transpile print
      lookup    compile
      polyfill  compile usage builtins pages script
      explain   compile polyfill
      pages     script
      sourcemap
      publish
      discover  lookup polyfill pages sourcemap publish rewrite
      link      lookup polyfill pages sourcemap publish discover explain script
      flow      lookup polyfill pages publish discover link compile
      watch     publish discover link flow
      """;

  private static final String PIPELINE = "dev.weir.pipeline.";

  @Test
  void aStageUsesOnlyWhatTheTableAllows() {
    Map<String, Set<String>> allowed =
        STAGES
            .lines()
            .map(line -> line.split(" +", -1))
            .collect(Collectors.toMap(row -> row[0], Set::of));
    assertThat(stages(WEIR.stream())).isEqualTo(allowed.keySet());
    allowed.forEach(
        (stage, usable) -> {
          Set<String> used =
              stages(
                  WEIR.stream()
                      .filter(type -> stages(Stream.of(type)).contains(stage))
                      .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                      .map(dependency -> dependency.getTargetClass().getBaseComponentType()));
          assertThat(used)
              .as("used by %s", stage)
              .filteredOn(it -> !it.equals("chunk"))
              .isSubsetOf(usable);
        });
  }

  private static Set<String> stages(Stream<JavaClass> types) {
    return types
        .map(JavaClass::getPackageName)
        .filter(name -> name.startsWith(PIPELINE))
        .map(name -> name.substring(PIPELINE.length()).split("\\.", -1)[0])
        .collect(Collectors.toSet());
  }

  @Test
  void stagesHaveNoCycles() {
    slices().matching("dev.weir.pipeline.(*)..").should().beFreeOfCycles().check(WEIR);
  }

  @ParameterizedTest
  @CsvSource({
    "com.google, syntax parse usage rewrite transpile print compile",
    "org.jsoup, pages",
    "net.openhft, storage",
    "com.hazelcast, cluster",
    "picocli, cli",
    "reactor, flow watch cli Weir",
  })
  void aLibraryStaysWhereItBelongs(String library, String users) {
    String[] packages =
        Arrays.stream(users.split(" ", -1))
            .map(user -> user.equals("Weir") ? "dev.weir" : "dev.weir.." + user + "..")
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
  void eventsNeedNothingInternal() {
    noClasses()
        .that()
        .resideInAPackage("dev.weir.event")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.weir.pipeline..", "dev.weir.storage..")
        .check(WEIR);
  }

  @Test
  void onlyTheCommandPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.weir.cli..")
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
