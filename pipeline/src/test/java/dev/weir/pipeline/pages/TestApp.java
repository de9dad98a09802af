package dev.weir.pipeline.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Weir;
import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import dev.weir.browsers.WebServer;
import dev.weir.event.BuildEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A bundler's output, written by a test, built by weir and opened in browsers. */
final class TestApp {
  final Path dist;
  final Path out;
  private Weir weir = Weir.create().targets("ie 11, safari 6").option("cache", false);
  private List<BuildEvent> events = List.of();

  TestApp(Path folder) {
    dist = folder.resolve("dist");
    out = folder.resolve("out");
  }

  /** Adds a file. In a page, {@code <done>} stands for the script that defines {@code done()}. */
  TestApp file(String name, String text) {
    try {
      Files.createDirectories(dist.resolve(name).getParent());
      Files.writeString(
          dist.resolve(name), text.replace("<done>", "<script>" + Browser.DONE + "</script>"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  TestApp page(String markup) {
    return file("index.html", "<!doctype html><meta charset=utf-8>" + markup);
  }

  TestApp option(String name, Object value) {
    weir = weir.option(name, value);
    return this;
  }

  TestApp build() {
    events = weir.out(out).build(dist).toStream().toList();
    return this;
  }

  String output(String name) {
    try {
      return Files.readString(out.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<String> warnings() {
    return events.stream()
        .flatMap(
            e ->
                e instanceof BuildEvent.Warned warned
                    ? Stream.of(warned.problem().toString())
                    : Stream.empty())
        .toList();
  }

  List<String> cspHashes() {
    return events.stream()
        .flatMap(
            e ->
                e instanceof BuildEvent.AppBuilt built
                    ? built.cspHashes().stream()
                    : Stream.empty())
        .toList();
  }

  /** Asserts that every browser reports the value once. JSON is written with single quotes. */
  void reportsEverywhere(String json) {
    try (WebServer server = new WebServer().serve("/", out)) {
      reportsEverywhere(server, "/", json);
    }
  }

  void reportsWhereHashesWork(String json) {
    Stream.of(Browser.values())
        .filter(browser -> !browser.failsEveryHash())
        .forEach(browser -> reports(browser, browser.visit(out), json));
  }

  static void reportsEverywhere(WebServer server, String path, String json) {
    for (Browser browser : Browser.values()) {
      Visit visit = browser.visit(server, path);
      reports(browser, visit, json);
      if (browser == Browser.CHROMIUM) {
        assertThat(visit.requests()).noneMatch(request -> request.contains("-legacy"));
      }
    }
  }

  static void reports(Browser browser, Visit visit, String json) {
    assertThat(visit.results())
        .as("%s: %s", browser, visit)
        .containsExactly(json.replace('\'', '"'));
    assertThat(visit.errors()).as("errors in %s", browser).isEmpty();
  }
}
