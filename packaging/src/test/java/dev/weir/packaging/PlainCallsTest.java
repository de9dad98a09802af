package dev.weir.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The rewritten {@link Sample} is compared with the one that the JVM links. */
class PlainCallsTest {
  private final Rewritten classes = new Rewritten(PlainCalls::rewrite, Sample.class);

  PlainCallsTest() throws IOException {}

  @Property(tries = 50, seed = "20261225")
  void theResultsAreTheSame(@ForAll long seed) throws ReflectiveOperationException {
    assertThat(classes.apply(Sample.class, seed)).isEqualTo(new Sample().apply(seed));
  }

  @Example
  void noLambdaAndNoComparisonIsLeftToLink() {
    List<String> linked =
        classes.files.values().stream()
            .flatMap(Rewritten::codeOf)
            .filter(InvokeDynamicInstruction.class::isInstance)
            .map(call -> ((InvokeDynamicInstruction) call).name().stringValue())
            .toList();

    assertThat(linked).contains("toString").isSubsetOf("toString", "makeConcatWithConstants");
  }
}
