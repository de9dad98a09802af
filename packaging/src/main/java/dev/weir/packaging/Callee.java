package dev.weir.packaging;

import static java.lang.constant.ConstantDescs.CLASS_INIT_NAME;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.IncrementInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LabelTarget;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.LookupSwitchInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.classfile.instruction.TableSwitchInstruction;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/** A method whose code can stand in the place of a call. */
final class Callee {
  final List<Instruction> instructions;
  private final ClassModel owner;
  private final MethodModel method;
  private final CodeAttribute body;

  private Callee(MethodModel method, CodeAttribute body) {
    this.method = method;
    this.body = body;
    owner = method.parent().orElseThrow();
    instructions =
        body.elementStream()
            .filter(Instruction.class::isInstance)
            .map(Instruction.class::cast)
            .toList();
  }

  /** Empty if a call may run other code, or does more than run this. */
  static Optional<Callee> of(MethodModel method) {
    return method
        .code()
        .map(code -> new Callee(method, (CodeAttribute) code))
        .filter(it -> it.isOnlyTarget() && it.isPlain() && it.initialisesItsClass());
  }

  private boolean isOnlyTarget() {
    return !method.methodName().equalsString(INIT_NAME)
        && (is(AccessFlag.STATIC)
            || is(AccessFlag.PRIVATE)
            || is(AccessFlag.FINAL)
            || owner.flags().has(AccessFlag.FINAL));
  }

  private boolean is(AccessFlag flag) {
    return method.flags().has(flag);
  }

  /** The caller's operands stay on the stack. A handler would drop them, and a loop be slow. */
  private boolean isPlain() {
    Set<Label> passed = new HashSet<>();
    for (CodeElement part : body) {
      boolean refused =
          switch (part) {
            case LabelTarget target -> !passed.add(target.label());
            case BranchInstruction jump -> passed.contains(jump.target());
            case InvokeInstruction call ->
                call.opcode() == Opcode.INVOKESPECIAL && !call.name().equalsString(INIT_NAME);
            case InvokeDynamicInstruction _, LookupSwitchInstruction _, TableSwitchInstruction _ ->
                true;
            default -> false;
          };
      if (refused) {
        return false;
      }
    }
    return body.exceptionHandlers().isEmpty()
        && !is(AccessFlag.SYNCHRONIZED)
        && instructions.getLast() instanceof ReturnInstruction;
  }

  /** As the call of a static method would. Reading one of its fields does too. */
  private boolean initialisesItsClass() {
    return !is(AccessFlag.STATIC)
        || owner.methods().stream().noneMatch(it -> it.methodName().equalsString(CLASS_INIT_NAME))
        || instructions.stream()
            .takeWhile(it -> !(it instanceof BranchInstruction))
            .anyMatch(
                it ->
                    it instanceof FieldInstruction field
                        && field.opcode() == Opcode.GETSTATIC
                        && field.owner().equals(owner.thisClass()));
  }

  /**
   * Writes code that takes the arguments from the stack, and leaves the result.
   *
   * @param firstFree the first local variable that the code around does not use
   * @param calls writes each of its own calls, given the same
   */
  void copyTo(CodeBuilder code, int firstFree, ObjIntConsumer<InvokeInstruction> calls) {
    List<TypeKind> parameters = parameters();
    int staying = stayingOnStack(parameters);
    int shift = firstFree - slots(parameters.subList(0, staying));
    for (int i = parameters.size() - 1; i >= staying; i--) {
      code.storeLocal(parameters.get(i), shift + slots(parameters.subList(0, i)));
    }
    Map<Label, Label> labels = new HashMap<>();
    Label end = code.newLabel();
    int done = 0;
    for (CodeElement part : body) {
      if (part instanceof Instruction && ++done <= staying) {
        continue;
      }
      switch (part) {
        case LabelTarget it ->
            code.labelBinding(labels.computeIfAbsent(it.label(), _ -> code.newLabel()));
        case BranchInstruction it ->
            code.branch(it.opcode(), labels.computeIfAbsent(it.target(), _ -> code.newLabel()));
        case LoadInstruction it -> code.loadLocal(it.typeKind(), it.slot() + shift);
        case StoreInstruction it -> code.storeLocal(it.typeKind(), it.slot() + shift);
        case IncrementInstruction it -> code.iinc(it.slot() + shift, it.constant());
        case InvokeInstruction it -> calls.accept(it, shift + body.maxLocals());
        case ReturnInstruction _ -> {
          if (done < instructions.size()) {
            code.goto_(end);
          }
        }
        case Instruction it -> code.with(it);
        default -> {} // The caller's line numbers hold.
      }
    }
    code.labelBinding(end);
  }

  private List<TypeKind> parameters() {
    List<TypeKind> kinds = new ArrayList<>();
    if (!is(AccessFlag.STATIC)) {
      kinds.add(TypeKind.REFERENCE);
    }
    method
        .methodTypeSymbol()
        .parameterList()
        .forEach(it -> kinds.add(TypeKind.from(it).asLoadable()));
    return kinds;
  }

  private static int slots(List<TypeKind> kinds) {
    return kinds.stream().mapToInt(TypeKind::slotSize).sum();
  }

  /** How many parameters it loads first of all, in their order, and never uses again. */
  private int stayingOnStack(List<TypeKind> parameters) {
    int count = 0;
    while (count < parameters.size()
        && instructions.get(count) instanceof LoadInstruction load
        && load.slot() == slots(parameters.subList(0, count))
        && instructions.stream().filter(it -> slotOf(it) == load.slot()).count() == 1) {
      count++;
    }
    return count;
  }

  private static int slotOf(Instruction instruction) {
    return switch (instruction) {
      case LoadInstruction it -> it.slot();
      case StoreInstruction it -> it.slot();
      case IncrementInstruction it -> it.slot();
      default -> -1;
    };
  }
}
