package dev.weir.packaging;

import static java.lang.constant.ConstantDescs.CD_Boolean;
import static java.lang.constant.ConstantDescs.CD_Byte;
import static java.lang.constant.ConstantDescs.CD_Character;
import static java.lang.constant.ConstantDescs.CD_Double;
import static java.lang.constant.ConstantDescs.CD_Float;
import static java.lang.constant.ConstantDescs.CD_Integer;
import static java.lang.constant.ConstantDescs.CD_Long;
import static java.lang.constant.ConstantDescs.CD_Number;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_Short;
import static java.lang.constant.ConstantDescs.CD_char;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/** The casts, boxing and widening that a method reference implies. */
final class Conversions {
  private Conversions() {}

  /** Converts the value on top of the stack. */
  static void convert(CodeBuilder code, ClassDesc from, ClassDesc to) {
    if (from.isPrimitive() && to.isPrimitive()) {
      code.conversion(TypeKind.from(from).asLoadable(), TypeKind.from(to).asLoadable());
    } else if (from.isPrimitive()) {
      code.invokestatic(boxOf(from), "valueOf", MethodTypeDesc.of(boxOf(from), from));
    } else if (from.equals(CD_Character) && to.isPrimitive()) {
      code.invokevirtual(CD_Character, "charValue", MethodTypeDesc.of(CD_char));
      convert(code, CD_char, to);
    } else if (to.isPrimitive()) {
      ClassDesc box = boxOf(to);
      ClassDesc owner = box.equals(CD_Boolean) || box.equals(CD_Character) ? box : CD_Number;
      code.checkcast(owner).invokevirtual(owner, to.displayName() + "Value", MethodTypeDesc.of(to));
    } else if (!from.equals(to) && !to.equals(CD_Object)) {
      code.checkcast(to);
    }
  }

  static ClassDesc boxOf(ClassDesc primitive) {
    return switch (TypeKind.from(primitive)) {
      case BOOLEAN -> CD_Boolean;
      case BYTE -> CD_Byte;
      case CHAR -> CD_Character;
      case SHORT -> CD_Short;
      case INT -> CD_Integer;
      case LONG -> CD_Long;
      case FLOAT -> CD_Float;
      case DOUBLE -> CD_Double;
      case REFERENCE, VOID -> throw new IllegalArgumentException(primitive + " has no box");
    };
  }
}
