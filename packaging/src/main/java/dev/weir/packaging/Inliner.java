package dev.weir.packaging;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.MethodTransform;
import java.lang.classfile.Opcode;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Puts the code of weir's smallest methods in the place of their calls. The JVM would interpret
 * each, compile it, and then compile it again into its callers.
 */
final class Inliner {
  /** In bytes, with what is put into it in turn. */
  private static final int LARGEST_CALLEE = 20;

  /** The JVM itself inlines methods of up to 35 bytes, so those must not grow. */
  private static final int SMALLEST_CALLER = 36;

  /** The JVM compiles no method that has grown beyond 8,000 bytes. */
  private static final int LARGEST_CALLER = 1500;

  private final Members members;
  private final Map<MemberRefEntry, Optional<Callee>> callees = new HashMap<>();

  /** The methods that are being copied or measured, which must not be put into themselves. */
  private final List<Callee> open = new ArrayList<>();

  private Inliner(Members members) {
    this.members = members;
  }

  /** Takes the files of some jars by their names. All become {@link OpenClasses}. */
  static void rewrite(List<Map<String, byte[]>> jars, ClassFile format) {
    List<byte[]> opened = new ArrayList<>();
    for (Map<String, byte[]> files : jars) {
      for (String file : OwnClasses.in(files)) {
        opened.add(files.compute(file, (_, bytes) -> OpenClasses.open(bytes, format)));
      }
    }
    Inliner inliner = new Inliner(new Members(opened, format));
    for (Map<String, byte[]> files : jars) {
      for (String file : OwnClasses.in(files)) {
        files.put(file, format.transformClass(format.parse(files.get(file)), inliner::rewrite));
      }
    }
  }

  private void rewrite(ClassBuilder type, ClassElement part) {
    if (!(part instanceof MethodModel method
        && method.code().orElse(null) instanceof CodeAttribute body
        && mayGrow(method, body.codeLength()))) {
      type.with(part);
      return;
    }
    ClassModel host = method.parent().orElseThrow();
    type.transformMethod(
        method,
        MethodTransform.transformingCode(
            (code, it) -> {
              if (it instanceof InvokeInstruction call) {
                write(call, code, host, body.maxLocals());
              } else {
                code.with(it);
              }
            }));
  }

  /** A {@link Lambda} is called through its interface, and so is seldom inlined. */
  private static boolean mayGrow(MethodModel method, int length) {
    return length <= LARGEST_CALLER
        && (length >= SMALLEST_CALLER
            || method.parent().orElseThrow().flags().has(AccessFlag.SYNTHETIC));
  }

  private void write(InvokeInstruction call, CodeBuilder code, ClassModel host, int firstFree) {
    Optional<Callee> callee = calleeOf(call).filter(it -> size(it, host) <= LARGEST_CALLEE);
    if (callee.isEmpty()) {
      code.with(call);
      return;
    }
    open.add(callee.get());
    callee.get().copyTo(code, firstFree, (inner, free) -> write(inner, code, host, free));
    open.removeLast();
  }

  private Optional<Callee> calleeOf(InvokeInstruction call) {
    return callees
        .computeIfAbsent(call.method(), it -> members.method(it).flatMap(Callee::of))
        .filter(it -> call.opcode() != Opcode.INVOKESPECIAL && !open.contains(it));
  }

  /** That of its copy in a class, or else more than any callee may have. */
  private int size(Callee callee, ClassModel host) {
    int size = 0;
    open.add(callee);
    for (int i = 0; i < callee.instructions.size() && size <= LARGEST_CALLEE; i++) {
      size += size(callee.instructions.get(i), host);
    }
    open.removeLast();
    return size;
  }

  private int size(Instruction instruction, ClassModel host) {
    int tooLarge = LARGEST_CALLEE + 1;
    int own = instruction.sizeInBytes();
    return switch (instruction) {
      case FieldInstruction it -> members.mayMove(it.field(), host) ? own : tooLarge;
      case InvokeInstruction it ->
          calleeOf(it)
              .map(inner -> size(inner, host))
              .filter(inlined -> inlined <= LARGEST_CALLEE)
              .orElseGet(() -> members.mayMove(it.method(), host) ? own : tooLarge);
      case ReturnInstruction _ -> 0;
      default -> own;
    };
  }
}
