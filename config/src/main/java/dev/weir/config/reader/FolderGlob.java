package dev.weir.config.reader;

import dev.weir.config.ConfigException;
import dev.weir.config.json.Json;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.PatternSyntaxException;

/**
 * A pattern for folders. Wildcards skip hidden folders and {@code node_modules}, and {@code **}
 * stands for any number of levels.
 */
final class FolderGlob {
  private static final PathMatcher ANY_DEPTH = name -> true;

  private final Path root;
  private final List<PathMatcher> levels;

  private FolderGlob(Path root, List<PathMatcher> levels) {
    this.root = root;
    this.levels = levels;
  }

  static FolderGlob of(Json value) {
    String pattern = value.string("an app's path").replace('\\', '/');
    int wildcard = 0;
    while (wildcard < pattern.length() && "*?[{".indexOf(pattern.charAt(wildcard)) < 0) {
      wildcard++;
    }
    int split = wildcard == pattern.length() ? wildcard : pattern.lastIndexOf('/', wildcard) + 1;
    List<PathMatcher> levels = new ArrayList<>();
    try {
      for (String level : pattern.substring(split).split("/", -1)) {
        if (!level.isEmpty()) {
          levels.add(level.equals("**") ? ANY_DEPTH : matcher(level));
        }
      }
    } catch (PatternSyntaxException e) {
      throw value.error(value.show() + " is not a glob: " + e.getDescription());
    }
    return new FolderGlob(value.resolve(pattern.substring(0, split)), levels);
  }

  private static PathMatcher matcher(String level) {
    PathMatcher glob = FileSystems.getDefault().getPathMatcher("glob:" + level);
    return name -> name.toString().equals(level) || (!isSkipped(name) && glob.matches(name));
  }

  private static boolean isSkipped(Path name) {
    return name.toString().startsWith(".") || name.toString().equals("node_modules");
  }

  boolean isLiteral() {
    return levels.isEmpty();
  }

  boolean matches(Path folder) {
    return folder.startsWith(root) && matches(folder, root.getNameCount(), 0);
  }

  private boolean matches(Path folder, int name, int level) {
    boolean more = name < folder.getNameCount();
    if (level == levels.size()) {
      return !more;
    }
    if (levels.get(level).equals(ANY_DEPTH)) {
      return matches(folder, name, level + 1) || (more && matches(folder, name + 1, level));
    }
    return more
        && levels.get(level).matches(folder.getName(name))
        && matches(folder, name + 1, level + 1);
  }

  List<Path> expand() {
    List<Path> found = new ArrayList<>();
    if (Files.isDirectory(root)) {
      expand(root, 0, found);
    }
    // A match inside another is part of that app.
    return found.stream()
        .filter(path -> found.stream().noneMatch(o -> !o.equals(path) && path.startsWith(o)))
        .toList();
  }

  private void expand(Path folder, int level, List<Path> found) {
    if (level == levels.size()) {
      found.add(folder);
      return;
    }
    boolean anyDepth = levels.get(level).equals(ANY_DEPTH);
    if (anyDepth) {
      expand(folder, level + 1, found);
    }
    try (DirectoryStream<Path> children = Files.newDirectoryStream(folder, Files::isDirectory)) {
      for (Path child : children) {
        Path name = folder.relativize(child);
        if (!anyDepth && levels.get(level).matches(name)) {
          expand(child, level + 1, found);
        } else if (anyDepth
            && !isSkipped(name)
            && Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
          expand(child, level, found);
        }
      }
    } catch (IOException e) {
      throw new ConfigException(folder.toString(), "this folder cannot be searched for apps");
    }
  }
}
