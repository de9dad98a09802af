package dev.weir.pipeline.discover;

import dev.weir.config.ConfigException;
import dev.weir.pipeline.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides where each app of a run is written. */
public final class OutputFolders {
  private static final List<String> NAMELESS = List.of("dist", "build");

  private OutputFolders() {}

  /**
   * The real path of each app's output, in the order of the apps.
   *
   * @param apps absolute and distinct
   * @param out unset means in place
   * @param subfolders whether even a single app gets a folder of its own under {@code out}
   */
  public static List<Path> of(List<Path> apps, @Nullable Path out, boolean subfolders) {
    if (out == null) {
      return requireApart(apps, apps.stream().map(OutputFolders::real).toList());
    }
    if (Files.exists(out) && !Files.isDirectory(out)) {
      throw new ConfigException("--out", out + " is a file, not a folder");
    }
    Path root = real(out);
    if (!subfolders) {
      return List.of(root);
    }
    List<Path> folders = names(apps).stream().map(root::resolve).toList();
    for (Path folder : folders) {
      if (Files.isSymbolicLink(folder)) {
        throw new ConfigException(
            "--out", folder + " is a symbolic link, and weir writes nothing outside its output");
      }
    }
    return requireApart(apps, folders);
  }

  /** A path without symbolic links, whose last names need not exist yet. */
  public static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    if (parent != null && !Files.exists(absolute)) {
      return real(parent).resolve(absolute.getFileName()).normalize();
    }
    try {
      return absolute.toRealPath();
    } catch (IOException e) {
      throw Disk.failure(path, "reach it", e);
    }
  }

  /** An app's folder name; or where that is shared, as many names from its path as set it apart. */
  private static List<String> names(List<Path> apps) {
    Map<Path, Integer> siblings = new HashMap<>();
    apps.forEach(app -> siblings.merge(app.resolveSibling(""), 1, Integer::sum));
    List<Path> known = new ArrayList<>();
    for (Path app : apps) {
      // apps/shop/dist is known as apps/shop, unless that would not set it apart.
      Path parent = app.resolveSibling("");
      boolean nameless = NAMELESS.contains(String.valueOf(app.getFileName()));
      known.add(
          nameless && app.getNameCount() > 1 && siblings.getOrDefault(parent, 0) == 1
              ? parent
              : app);
    }
    int[] depths = new int[apps.size()];
    while (true) {
      List<String> names = new ArrayList<>();
      Map<String, Integer> uses = new HashMap<>();
      for (int i = 0; i < apps.size(); i++) {
        names.add(name(known.get(i), depths[i]));
        uses.merge(names.get(i).toLowerCase(Locale.ROOT), 1, Integer::sum);
      }
      boolean deepened = false;
      for (int i = 0; i < apps.size(); i++) {
        if (uses.getOrDefault(names.get(i).toLowerCase(Locale.ROOT), 0) > 1) {
          depths[i]++;
          deepened |= depths[i] < apps.get(i).getNameCount();
        }
      }
      if (!deepened) {
        return numbered(names);
      }
    }
  }

  private static String name(Path app, int depth) {
    List<String> names = new ArrayList<>();
    app.forEach(name -> names.add(name.toString()));
    return String.join("-", names.subList(Math.max(0, names.size() - 1 - depth), names.size()));
  }

  private static List<String> numbered(List<String> names) {
    Map<String, Integer> uses = new HashMap<>();
    List<String> distinct = new ArrayList<>();
    for (String name : names) {
      int use = uses.merge(name.toLowerCase(Locale.ROOT), 1, Integer::sum);
      distinct.add(use == 1 ? name : name + "-" + use);
    }
    return distinct;
  }

  private static List<Path> requireApart(List<Path> apps, List<Path> outputs) {
    Map<Path, Path> owners = new HashMap<>();
    for (int i = 0; i < apps.size(); i++) {
      Path other = owners.put(outputs.get(i), apps.get(i));
      if (other != null) {
        throw new ConfigException(
            other + " and " + apps.get(i) + " would both be written to " + outputs.get(i));
      }
    }
    for (Path output : outputs) {
      for (Path up = output.getParent(); up != null; up = up.getParent()) {
        if (owners.containsKey(up)) {
          throw new ConfigException(
              owners.get(output) + " is inside " + owners.get(up) + ". Name the outer one alone.");
        }
      }
    }
    return outputs;
  }
}
