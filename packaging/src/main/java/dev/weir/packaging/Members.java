package dev.weir.packaging;

import static dev.weir.packaging.OwnClasses.nestOf;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.reflect.AccessFlag;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Tells what the references in some {@link OpenClasses} mean, and where else they may stand. */
final class Members {
  private final Map<String, ClassModel> classes = new HashMap<>();

  Members(Collection<byte[]> files, ClassFile format) {
    for (byte[] file : files) {
      ClassModel type = format.parse(file);
      classes.put(type.thisClass().asInternalName(), type);
    }
  }

  /** Empty if it is declared outside these classes, or only inherited from an interface. */
  Optional<MethodModel> method(MemberRefEntry reference) {
    return search(
        reference.owner(),
        type ->
            type.methods().stream()
                .filter(it -> it.methodName().equals(reference.name()))
                .filter(it -> it.methodType().equals(reference.type()))
                .findFirst());
  }

  private <T> Optional<T> search(ClassEntry name, Function<ClassModel, Optional<T>> within) {
    ClassModel type = classes.get(name.asInternalName());
    return type == null
        ? Optional.empty()
        : within.apply(type).or(() -> type.superclass().flatMap(it -> search(it, within)));
  }

  /** Whether a reference to a field or a method is sure to hold in the code of another class. */
  boolean mayMove(MemberRefEntry reference, ClassModel to) {
    Optional<MethodModel> method = method(reference);
    if (method.isPresent()) {
      return reaches(to, method.get());
    }
    // What a class inherits from elsewhere may be protected.
    return !classes.containsKey(reference.owner().asInternalName()) || isOwnField(reference);
  }

  private boolean isOwnField(MemberRefEntry reference) {
    return search(
            reference.owner(),
            type ->
                type.fields().stream()
                    .filter(it -> it.fieldName().equals(reference.name()))
                    .filter(it -> it.fieldType().equals(reference.type()))
                    .findFirst())
        .isPresent();
  }

  private static boolean reaches(ClassModel type, MethodModel method) {
    ClassModel owner = method.parent().orElseThrow();
    if (method.flags().has(AccessFlag.PRIVATE)) {
      return nestOf(owner).equals(nestOf(type));
    }
    return method.flags().has(AccessFlag.PUBLIC) || packageOf(owner).equals(packageOf(type));
  }

  private static String packageOf(ClassModel type) {
    return type.thisClass().asSymbol().packageName();
  }
}
