package dev.weir.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.packaging.elsewhere.Small;
import java.io.IOException;
import java.lang.classfile.instruction.InvokeInstruction;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The rewritten {@link Caller} is compared with the one that javac wrote. */
class InlinerTest {
  private final Rewritten classes =
      new Rewritten(
          (files, format) -> Inliner.rewrite(List.of(files), format), Caller.class, Small.class);

  InlinerTest() throws IOException {}

  @Property(tries = 50, seed = "20270102")
  void theResultsAreTheSame(@ForAll long seed) throws ReflectiveOperationException {
    assertThat(classes.apply(Caller.class, seed)).isEqualTo(new Caller().apply(seed));
  }

  @Example
  void plainMethodsAreNoLongerCalled() {
    List<String> called =
        Rewritten.codeOf(classes.files.get(Rewritten.fileOf(Caller.class.getName())))
            .filter(InvokeInstruction.class::isInstance)
            .map(call -> ((InvokeInstruction) call).name().stringValue())
            .toList();

    assertThat(called)
        .contains("halved", "share", "name")
        .doesNotContain("total", "count", "mix", "firstPositive", "next", "doubled", "hidden");
  }
}
