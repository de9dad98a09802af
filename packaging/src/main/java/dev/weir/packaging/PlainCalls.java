package dev.weir.packaging;

import static dev.weir.packaging.OwnClasses.fileOf;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.attribute.NestMembersAttribute;
import java.lang.classfile.attribute.RuntimeVisibleTypeAnnotationsAttribute;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces {@code invokedynamic} in weir's classes by plain calls. The JVM links each such call by
 * writing classes, and until its optimising compiler comes, it makes a lambda in native code. Most
 * of a build is over by then.
 */
final class PlainCalls {
  private final Map<String, byte[]> files;
  private final ClassFile format;

  /** The new classes, by the hosts of the nests whose private methods they call. */
  private final Map<ClassDesc, List<ClassDesc>> guests = new HashMap<>();

  private PlainCalls(Map<String, byte[]> files, ClassFile format) {
    this.files = files;
    this.format = format;
  }

  /** Takes the files of a jar by their names, and adds a class for each lambda. */
  static void rewrite(Map<String, byte[]> files, ClassFile format) {
    PlainCalls calls = new PlainCalls(files, format);
    OwnClasses.in(files).forEach(calls::rewrite);
    calls.guests.forEach(calls::admit);
  }

  private void rewrite(String file) {
    ClassModel type = format.parse(files.get(file));
    files.put(
        file,
        format.transformClass(
            type, ClassTransform.transformingMethodBodies((code, part) -> copy(part, code, type))));
  }

  private void copy(CodeElement part, CodeBuilder code, ClassModel type) {
    if (part instanceof InvokeDynamicInstruction call && Lambda.isMadeBy(call)) {
      ClassDesc host = OwnClasses.nestOf(type);
      List<ClassDesc> lambdas = guests.computeIfAbsent(host, _ -> new ArrayList<>());
      Lambda lambda = new Lambda(host.nested("$Lambda" + lambdas.size()), call);
      lambdas.add(lambda.name);
      files.put(fileOf(lambda.name), lambda.toClass(format, host));
      lambda.make(code);
    } else if (part instanceof InvokeDynamicInstruction call && RecordMethods.has(call)) {
      RecordMethods.write(call, code);
    } else if (!(part instanceof RuntimeVisibleTypeAnnotationsAttribute)) {
      // Those of local variables would keep their old offsets, and nothing reads them.
      code.with(part);
    }
  }

  private void admit(ClassDesc host, List<ClassDesc> lambdas) {
    ClassModel type = format.parse(files.get(fileOf(host)));
    List<ClassDesc> members = new ArrayList<>(lambdas);
    type.findAttribute(Attributes.nestMembers())
        .ifPresent(nest -> nest.nestMembers().forEach(it -> members.add(it.asSymbol())));
    files.put(
        fileOf(host),
        format.transformClass(
            type,
            ClassTransform.dropping(NestMembersAttribute.class::isInstance)
                .andThen(
                    ClassTransform.endHandler(
                        it -> it.with(NestMembersAttribute.ofSymbols(members))))));
  }
}
