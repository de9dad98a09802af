package dev.weir.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A step of weir's own build. The AOT cache refuses classes made for Java 5, as picocli's are, so
 * this writes them again for Java 8: the same code, with the stack maps that the verifier wants.
 */
final class RenewJar {
  private static final ClassFileVersion JAVA_8 = ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0);

  /** Code that passes through a transform gets its stack maps. */
  private static final ClassTransform RENEWAL =
      ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)
          .andThen((type, part) -> type.with(part instanceof ClassFileVersion ? JAVA_8 : part));

  private RenewJar() {}

  /** Takes the path of a jar, which is changed in place. */
  public static void main(String[] args) throws IOException {
    Path jar = Path.of(args[0]);
    ByteArrayOutputStream renewed = new ByteArrayOutputStream();
    try (URLClassLoader classes = new URLClassLoader(new URL[] {jar.toUri().toURL()});
        ZipFile in = new ZipFile(jar.toFile());
        ZipOutputStream out = new ZipOutputStream(renewed)) {
      // The Apache licence asks that a changed file say so.
      out.setComment("Changed by weir's build: the classes are written again for Java 8.");
      ClassFile format =
          ClassFile.of(
              ClassFile.ClassHierarchyResolverOption.of(
                  ClassHierarchyResolver.ofResourceParsing(classes)));
      for (ZipEntry entry : in.stream().toList()) {
        byte[] bytes = in.getInputStream(entry).readAllBytes();
        ZipEntry copy = new ZipEntry(entry.getName());
        copy.setTimeLocal(entry.getTimeLocal());
        out.putNextEntry(copy);
        out.write(entry.getName().endsWith(".class") ? renew(bytes, format) : bytes);
      }
    }
    Files.write(jar, renewed.toByteArray());
  }

  private static byte[] renew(byte[] bytes, ClassFile format) {
    ClassModel type = format.parse(bytes);
    return type.majorVersion() < ClassFile.JAVA_6_VERSION
        ? format.transformClass(type, RENEWAL)
        : bytes;
  }
}
