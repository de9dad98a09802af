package dev.weir.npm;

import static dev.weir.npm.NpmProject.CHECKOUT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.Browser;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Installs the last commit with npm, as users do. It builds weir twice and needs the registry, so
 * it runs in CI, and here on demand: {@code ./check -Dweir.packaging=true}.
 */
@EnabledIfSystemProperty(named = "weir.packaging", matches = "true")
class PackagingTest {
  private static final String PRINT_JAVA_HOME = "-XshowSettings:properties";

  @TempDir static Path workspace;
  private static String tarball;

  @BeforeAll
  static void pack() throws IOException {
    NpmProject packer = new NpmProject(workspace.resolve("packer"));
    packer.succeed("git", "clone", "--quiet", CHECKOUT.toString(), "clone");
    packer.succeed(
        "sh", "-c", "cd clone && npm pack --pack-destination .. && npm run pack-runtime -- ..");
    tarball = packed(packer, "vite-plugin-weir-\\d.*");
  }

  @Test
  void fromATarball() throws IOException {
    NpmProject project = installed("tarball", tarball, "vite@7");
    buildsBothWays(project);
    BesideOtherPlugins.check(project, "npx", "--no", "vite", "build");
  }

  @Test
  void fromGit() throws IOException {
    buildsBothWays(installed("git", "git+file://" + workspace.resolve("packer/clone"), "vite@8"));
  }

  @Test
  void withTheRuntimePackage() throws IOException {
    NpmProject project = installed("runtime", tarball, "vite@8");
    project.succeed("npm", "install", "--save-dev", packed(project, "vite-plugin-weir-runtime-.*"));
    project.environment.put("JAVA_HOME", "");
    project.environment.put("WEIR_JAVA_OPTIONS", PRINT_JAVA_HOME);

    assertThat(project.succeed("npx", "--no", "--", "weir", "--version"))
        .containsPattern("java.home = .*/node_modules/vite-plugin-weir-runtime-");
    buildsBothWays(project);
  }

  private static NpmProject installed(String name, String weir, String vite) throws IOException {
    NpmProject project = new NpmProject(workspace.resolve(name));
    project.succeed("npm", "install", "--save-dev", "--no-audit", weir, vite);
    return project;
  }

  private static void buildsBothWays(NpmProject project) throws IOException {
    project.configure("plugins: [legacy({targets: 'safari 6'})]");
    assertThat(project.succeed("npx", "--no", "vite", "build")).doesNotContain("[plugin weir]");
    assertThat(Browser.PHANTOM.visit(project.root.resolve("dist")).results())
        .containsExactly(NpmProject.LEGACY);

    project.configure("define: {'import.meta.env.LEGACY': false}");
    project.succeed("npx", "--no", "vite", "build");
    project.succeed(
        "npx", "--no", "--", "weir", "build", "dist", "--out", "site", "--targets", "safari 6");
    assertThat(Browser.PHANTOM.visit(project.root.resolve("site")).results())
        .containsExactly(NpmProject.MODERN);
  }

  private static String packed(NpmProject beside, String pattern) throws IOException {
    String name =
        beside.filesIn("../packer").stream()
            .filter(file -> file.matches(pattern))
            .findAny()
            .orElseThrow();
    return workspace.resolve("packer").resolve(name).toString();
  }
}
