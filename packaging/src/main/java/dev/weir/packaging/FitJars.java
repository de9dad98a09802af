package dev.weir.packaging;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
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
    try (URLClassLoader classes = new URLClassLoader(new URL[] {command.toUri().toURL()})) {
      ClassFile format =
          ClassFile.of(
              ClassFile.ClassHierarchyResolverOption.of(
                  ClassHierarchyResolver.ofResourceParsing(classes).cached()));
      for (Path path : jars) {
        String name = path.getFileName().toString();
        if (name.startsWith("picocli")) {
          Jar jar = new Jar(path);
          OldClasses.renew(jar.files, format);
          // The Apache licence asks that a changed file say so.
          jar.save("Changed by weir's build: the classes are written again for Java 8.");
        } else if (name.startsWith("weir")) {
          Jar jar = new Jar(path);
          PlainCalls.rewrite(jar.files, format);
          jar.save("");
        }
      }
    }
  }
}
