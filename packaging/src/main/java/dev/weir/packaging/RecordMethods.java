package dev.weir.packaging;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;

/** A record's {@code equals} and {@code hashCode}, with the results that the JDK's have. */
final class RecordMethods {
  private static final ClassDesc BOOTSTRAP = ClassDesc.of("java.lang.runtime.ObjectMethods");
  private static final ClassDesc OBJECTS = ClassDesc.of("java.util.Objects");

  /** The class and the names of its fields come before the getters. */
  private static final int FIRST_GETTER = 2;

  private RecordMethods() {}

  static boolean has(InvokeDynamicInstruction call) {
    return call.bootstrapMethod().owner().equals(BOOTSTRAP)
        && !call.name().equalsString("toString");
  }

  /** Takes the place of the call, to which the method has just passed its parameters. */
  static void write(InvokeDynamicInstruction call, CodeBuilder code) {
    List<DirectMethodHandleDesc> fields =
        call.bootstrapArgs().stream()
            .skip(FIRST_GETTER)
            .map(DirectMethodHandleDesc.class::cast)
            .toList();
    if (call.name().equalsString("equals")) {
      compare(code.pop2(), call.typeSymbol().parameterType(0), fields);
    } else {
      hash(code.pop(), fields);
    }
  }

  private static void compare(
      CodeBuilder code, ClassDesc record, List<DirectMethodHandleDesc> fields) {
    Label same = code.newLabel();
    Label different = code.newLabel();
    code.aload(0).aload(1).if_acmpeq(same).aload(1).instanceOf(record).ifeq(different);
    for (DirectMethodHandleDesc field : fields) {
      read(code.aload(0), field);
      ClassDesc type = read(code.aload(1).checkcast(record), field);
      if (type.isPrimitive()) {
        code.invokestatic(Conversions.boxOf(type), "compare", MethodTypeDesc.of(CD_int, type, type))
            .ifne(different);
      } else {
        code.invokestatic(OBJECTS, "equals", MethodTypeDesc.of(CD_boolean, CD_Object, CD_Object))
            .ifeq(different);
      }
    }
    code.labelBinding(same).iconst_1().ireturn().labelBinding(different).iconst_0();
  }

  private static void hash(CodeBuilder code, List<DirectMethodHandleDesc> fields) {
    code.iconst_0();
    for (DirectMethodHandleDesc field : fields) {
      ClassDesc type = read(code.bipush(31).imul().aload(0), field);
      if (type.isPrimitive()) {
        code.invokestatic(Conversions.boxOf(type), "hashCode", MethodTypeDesc.of(CD_int, type));
      } else {
        code.invokestatic(OBJECTS, "hashCode", MethodTypeDesc.of(CD_int, CD_Object));
      }
      code.iadd();
    }
  }

  /** Returns the field's type. */
  private static ClassDesc read(CodeBuilder code, DirectMethodHandleDesc field) {
    ClassDesc type = field.invocationType().returnType();
    code.getfield(field.owner(), field.methodName(), type);
    return type;
  }
}
