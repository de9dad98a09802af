package dev.weir.packaging;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.constant.ClassDesc;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** Loads rewritten copies of some classes, with their nests. */
final class Rewritten extends ClassLoader {
  final Map<String, byte[]> files = new HashMap<>();

  Rewritten(BiConsumer<Map<String, byte[]>, ClassFile> rewrite, Class<?>... hosts)
      throws IOException {
    super(null);
    for (Class<?> host : hosts) {
      for (Class<?> type : host.getNestMembers()) {
        try (var in = type.getResourceAsStream("/" + fileOf(type.getName()))) {
          files.put(fileOf(type.getName()), in.readAllBytes());
        }
      }
    }
    rewrite.accept(files, OwnClasses.format(List.of(files), Rewritten.class.getClassLoader()));
  }

  static String fileOf(String name) {
    return OwnClasses.fileOf(ClassDesc.of(name));
  }

  static Stream<CodeElement> codeOf(byte[] file) {
    return ClassFile.of().parse(file).methods().stream()
        .flatMap(method -> method.code().stream().flatMap(CodeModel::elementStream));
  }

  /** Runs the copy of a class. */
  Object apply(Class<? extends LongFunction<?>> type, long seed)
      throws ReflectiveOperationException {
    return ((LongFunction<?>) loadClass(type.getName()).getConstructor().newInstance()).apply(seed);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] bytes = files.get(fileOf(name));
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes, 0, bytes.length);
  }
}
