package dev.weir.packaging;

import static java.lang.classfile.ClassFile.ACC_FINAL;
import static java.lang.classfile.ClassFile.ACC_PRIVATE;
import static java.lang.classfile.ClassFile.ACC_PUBLIC;
import static java.lang.classfile.ClassFile.ACC_STATIC;
import static java.lang.classfile.ClassFile.ACC_SYNTHETIC;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.NestHostAttribute;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DirectMethodHandleDesc.Kind;
import java.lang.constant.MethodTypeDesc;

/** The class that {@link java.lang.invoke.LambdaMetafactory} would write at run time. */
final class Lambda {
  private static final String MAKE = "make$";

  final ClassDesc name;
  private final String method;

  /** From the captured values to the interface. */
  private final MethodTypeDesc factory;

  private final MethodTypeDesc erased;
  private final DirectMethodHandleDesc target;

  /** The method's type, with its type arguments filled in. */
  private final MethodTypeDesc exact;

  Lambda(ClassDesc name, InvokeDynamicInstruction call) {
    this.name = name;
    method = call.name().stringValue();
    factory = call.typeSymbol();
    erased = (MethodTypeDesc) call.bootstrapArgs().get(0);
    target = (DirectMethodHandleDesc) call.bootstrapArgs().get(1);
    exact = (MethodTypeDesc) call.bootstrapArgs().get(2);
  }

  /** Lambdas that need bridges, or can be serialised, come from another method and stay. */
  static boolean isMadeBy(InvokeDynamicInstruction call) {
    return call.bootstrapMethod().methodName().equals("metafactory");
  }

  /** Takes the captured values from the stack, and leaves an instance. */
  void make(CodeBuilder code) {
    code.invokestatic(name, MAKE, factory);
  }

  byte[] toClass(ClassFile format, ClassDesc nestHost) {
    return format.build(
        name,
        type -> {
          type.withFlags(ACC_FINAL | ACC_SYNTHETIC)
              .withInterfaceSymbols(factory.returnType())
              .with(NestHostAttribute.of(nestHost));
          for (int i = 0; i < factory.parameterCount(); i++) {
            type.withField(field(i), factory.parameterType(i), ACC_PRIVATE | ACC_FINAL);
          }
          type.withMethodBody(INIT_NAME, constructor(), ACC_PRIVATE, this::capture)
              .withMethodBody(MAKE, factory, ACC_STATIC, this::construct)
              .withMethodBody(method, erased, ACC_PUBLIC, this::forward);
        });
  }

  private static String field(int number) {
    return "captured" + number;
  }

  private MethodTypeDesc constructor() {
    return factory.changeReturnType(CD_void);
  }

  private void construct(CodeBuilder code) {
    code.new_(name).dup();
    for (int i = 0; i < factory.parameterCount(); i++) {
      load(code, factory, i);
    }
    code.invokespecial(name, INIT_NAME, constructor()).areturn();
  }

  private void capture(CodeBuilder code) {
    code.aload(0).invokespecial(CD_Object, INIT_NAME, MTD_void);
    for (int i = 0; i < factory.parameterCount(); i++) {
      load(code.aload(0), factory, i).putfield(name, field(i), factory.parameterType(i));
    }
    code.return_();
  }

  private static CodeBuilder load(CodeBuilder code, MethodTypeDesc type, int parameter) {
    return code.loadLocal(
        TypeKind.from(type.parameterType(parameter)), code.parameterSlot(parameter));
  }

  private void forward(CodeBuilder code) {
    MethodTypeDesc wanted = target.invocationType();
    if (target.kind() == Kind.CONSTRUCTOR) {
      code.new_(target.owner()).dup();
    }
    int captured = factory.parameterCount();
    for (int i = 0; i < captured; i++) {
      code.aload(0).getfield(name, field(i), factory.parameterType(i));
    }
    for (int i = 0; i < erased.parameterCount(); i++) {
      load(code, erased, i);
      Conversions.convert(code, erased.parameterType(i), exact.parameterType(i));
      Conversions.convert(code, exact.parameterType(i), wanted.parameterType(captured + i));
    }
    code.invoke(
        opcode(),
        target.owner(),
        target.methodName(),
        MethodTypeDesc.ofDescriptor(target.lookupDescriptor()),
        target.isOwnerInterface());
    if (!erased.returnType().equals(CD_void)) {
      Conversions.convert(code, wanted.returnType(), erased.returnType());
    }
    code.return_(TypeKind.from(erased.returnType()));
  }

  private Opcode opcode() {
    return switch (target.kind()) {
      case STATIC, INTERFACE_STATIC -> Opcode.INVOKESTATIC;
      case VIRTUAL -> Opcode.INVOKEVIRTUAL;
      case INTERFACE_VIRTUAL -> Opcode.INVOKEINTERFACE;
      case CONSTRUCTOR -> Opcode.INVOKESPECIAL;
      default -> throw new IllegalStateException("javac makes no lambda of " + target);
    };
  }
}
