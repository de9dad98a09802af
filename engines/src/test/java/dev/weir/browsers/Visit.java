package dev.weir.browsers;

import java.util.List;
import java.util.regex.Pattern;

/**
 * What happened when a browser opened a page.
 *
 * @param results the JSON of each value that the page reported: one, if it ran once
 * @param console all its other messages
 * @param requests the paths that it asked the server for, decoded
 */
public record Visit(List<String> results, List<String> console, List<String> requests) {
  private static final Pattern ERROR =
      Pattern.compile("Uncaught|Refused|violates|valid digest|blocked|Failed to load module");

  /** Uncaught errors and refusals. */
  public List<String> errors() {
    return console.stream().filter(Visit::isError).toList();
  }

  public boolean fetchedLegacyFiles() {
    return requests.stream().anyMatch(path -> path.contains("-legacy"));
  }

  static boolean isError(String message) {
    return ERROR.matcher(message).find();
  }
}
