package dev.weir.packaging;

import java.io.ByteArrayInputStream;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.attribute.NestHostAttribute;
import java.lang.constant.ClassDesc;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** weir's own classes among the files of a jar, which are given by their names. */
final class OwnClasses {
  private OwnClasses() {}

  static List<String> in(Map<String, byte[]> files) {
    return files.keySet().stream()
        .filter(it -> it.startsWith("dev/weir/") && it.endsWith(".class"))
        .toList();
  }

  /** The format for writing the classes of some jars. It also knows those that they gain later. */
  static ClassFile format(List<Map<String, byte[]>> jars, ClassLoader others) {
    ClassHierarchyResolver own =
        ClassHierarchyResolver.ofResourceParsing(
            type ->
                jars.stream()
                    .flatMap(files -> Stream.ofNullable(files.get(fileOf(type))))
                    .findFirst()
                    .map(ByteArrayInputStream::new)
                    .orElse(null));
    return ClassFile.of(
        ClassFile.ClassHierarchyResolverOption.of(
            own.orElse(ClassHierarchyResolver.ofResourceParsing(others)).cached()));
  }

  static String fileOf(ClassDesc type) {
    return type.packageName().replace('.', '/') + "/" + type.displayName() + ".class";
  }

  /** The host of its nest. */
  static ClassDesc nestOf(ClassModel type) {
    return type.findAttribute(Attributes.nestHost())
        .map(NestHostAttribute::nestHost)
        .orElse(type.thisClass())
        .asSymbol();
  }

  /** The command runs without the JVM's verifier. */
  static void verify(Map<String, byte[]> files, ClassFile format) {
    for (String file : in(files)) {
      List<VerifyError> errors = format.verify(files.get(file));
      if (!errors.isEmpty()) {
        throw new IllegalStateException(
            "the rewritten " + file + " is not valid", errors.getFirst());
      }
    }
  }
}
