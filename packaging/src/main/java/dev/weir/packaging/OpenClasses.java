package dev.weir.packaging;

import static java.lang.classfile.ClassFile.ACC_PRIVATE;
import static java.lang.classfile.ClassFile.ACC_PROTECTED;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.AccessFlags;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.FieldModel;
import java.lang.classfile.FieldTransform;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodTransform;
import java.lang.reflect.AccessFlag;

/**
 * Makes a class public, with its fields, constructors and static methods, so that its code can
 * stand in other classes. Other methods stay, since their access decides what overrides them.
 */
final class OpenClasses {
  private OpenClasses() {}

  static byte[] open(byte[] bytes, ClassFile format) {
    return format.transformClass(format.parse(bytes), OpenClasses::open);
  }

  private static void open(ClassBuilder type, ClassElement part) {
    switch (part) {
      case AccessFlags flags -> type.withFlags(opened(flags));
      case FieldModel field ->
          type.transformField(
              field, FieldTransform.endHandler(it -> it.withFlags(opened(field.flags()))));
      case MethodModel method
          when method.flags().has(AccessFlag.STATIC)
              || method.methodName().equalsString(INIT_NAME) ->
          type.transformMethod(
              method, MethodTransform.endHandler(it -> it.withFlags(opened(method.flags()))));
      default -> type.with(part);
    }
  }

  private static int opened(AccessFlags flags) {
    return (flags.flagsMask() & ~(ACC_PRIVATE | ACC_PROTECTED)) | ACC_PUBLIC;
  }
}
