package dev.weir.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeModel;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The rewritten {@link Sample} is compared with the one that the JVM links. */
class PlainCallsTest {
  private final Map<String, byte[]> files = new HashMap<>();

  private final ClassLoader loader =
      new ClassLoader(null) {
        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
          byte[] bytes = files.get(fileOf(name));
          if (bytes == null) {
            throw new ClassNotFoundException(name);
          }
          return defineClass(name, bytes, 0, bytes.length);
        }
      };

  PlainCallsTest() throws IOException {
    for (Class<?> type : Sample.class.getNestMembers()) {
      try (var in = type.getResourceAsStream("/" + fileOf(type.getName()))) {
        files.put(fileOf(type.getName()), in.readAllBytes());
      }
    }
    PlainCalls.rewrite(files, ClassFile.of());
  }

  private static String fileOf(String name) {
    return name.replace('.', '/') + ".class";
  }

  @Property(tries = 50, seed = "20261225")
  void theResultsAreTheSame(@ForAll long seed) throws ReflectiveOperationException {
    Object rewritten = loader.loadClass(Sample.class.getName()).getConstructor().newInstance();

    assertThat(((LongFunction<?>) rewritten).apply(seed)).isEqualTo(new Sample().apply(seed));
  }

  @Example
  void noLambdaAndNoComparisonIsLeftToLink() {
    List<String> linked =
        files.values().stream()
            .flatMap(bytes -> ClassFile.of().parse(bytes).methods().stream())
            .flatMap(method -> method.code().stream().flatMap(CodeModel::elementStream))
            .filter(InvokeDynamicInstruction.class::isInstance)
            .map(call -> ((InvokeDynamicInstruction) call).name().stringValue())
            .toList();

    assertThat(linked).contains("toString").isSubsetOf("toString", "makeConcatWithConstants");
  }
}
