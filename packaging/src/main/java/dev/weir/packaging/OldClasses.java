package dev.weir.packaging;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.util.Map;

/**
 * The AOT cache refuses classes made for Java 5, as picocli's are, so this writes them again for
 * Java 8: the same code, with the stack maps that the verifier wants.
 */
final class OldClasses {
  private static final ClassFileVersion JAVA_8 = ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0);

  /** Code that passes through a transform gets its stack maps. */
  private static final ClassTransform RENEWAL =
      ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)
          .andThen((type, part) -> type.with(part instanceof ClassFileVersion ? JAVA_8 : part));

  private OldClasses() {}

  static void renew(Map<String, byte[]> files, ClassFile format) {
    files.replaceAll((name, bytes) -> name.endsWith(".class") ? renew(bytes, format) : bytes);
  }

  private static byte[] renew(byte[] bytes, ClassFile format) {
    ClassModel type = format.parse(bytes);
    return type.majorVersion() < ClassFile.JAVA_6_VERSION
        ? format.transformClass(type, RENEWAL)
        : bytes;
  }
}
