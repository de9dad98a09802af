package dev.weir.pipeline.link;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.Weir;
import dev.weir.browsers.Browser;
import dev.weir.compiler.transpile.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class LegacyFixturesTest extends Fixtures {
  @TestFactory
  Stream<DynamicTest> legacyBuildsMeanTheSameInOldBrowsers() throws IOException {
    List<String> strict = NAMES.stream().filter(name -> !name.startsWith("sloppy")).toList();
    Path dist = Files.createDirectories(scratch.resolve("dist"));

    List<DynamicTest> tests = new ArrayList<>();
    Files.writeString(
        dist.resolve("main.js"),
        "const fixtures = {};\n"
            + strict.stream().map(name -> registration(name, name)).collect(Collectors.joining())
            + "runFixtures(fixtures, done)");
    Files.writeString(
        dist.resolve("index.html"), page("<script type=module src=main.js></script>"));
    Path out = scratch.resolve("out");
    Weir.create()
        .targets("ie 11, safari 6")
        .option("cache", false)
        .out(out)
        .build(dist)
        .blockLast();
    for (Browser browser : List.of(Browser.PHANTOM, Browser.CHROMIUM_64)) {
      JsonNode actual = results(browser.visit(out));
      strict.forEach(name -> tests.add(compare(name + " in " + browser, actual.get(name), name)));
    }
    return tests.stream();
  }
}
