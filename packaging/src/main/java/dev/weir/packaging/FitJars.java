package dev.weir.packaging;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Rewrites the command's jars in place. */
final class FitJars {
  private FitJars() {}

  /** Takes the command's jar, whose manifest names its libraries in {@code lib} beside it. */
  public static void main(String[] args) throws IOException {
    Path command = Path.of(args[0]);
    List<Path> jars;
    try (Stream<Path> libraries = Files.list(command.resolveSibling("lib"))) {
      jars = Stream.concat(Stream.of(command), libraries).toList();
    }
    List<Jar> own = new ArrayList<>();
    for (Path path : jars) {
      if (path.getFileName().toString().startsWith("weir")) {
        own.add(new Jar(path));
      }
    }
    try (URLClassLoader others = new URLClassLoader(new URL[] {command.toUri().toURL()})) {
      ClassFile format = OwnClasses.format(own.stream().map(jar -> jar.files).toList(), others);
      own.forEach(jar -> PlainCalls.rewrite(jar.files, format));
      Inliner.rewrite(own.stream().filter(FitJars::isBusy).map(jar -> jar.files).toList(), format);
      own.forEach(jar -> OwnClasses.verify(jar.files, format));
      for (Path path : jars) {
        if (path.getFileName().toString().startsWith("picocli")) {
          Jar jar = new Jar(path);
          OldClasses.renew(jar.files, format);
          // The Apache licence asks that a changed file say so.
          jar.save("Changed by weir's build: the classes are written again for Java 8.");
        }
      }
    }
    for (Jar jar : own) {
      jar.save("");
    }
  }

  /** The others have little to gain, and libraries look into their classes. */
  private static boolean isBusy(Jar jar) {
    return jar.name().startsWith("weir-compiler") || jar.name().startsWith("weir-pipeline");
  }
}
