package dev.weir.compiler.chunk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.config.support.FeatureSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SyntaxTest {
  @Test
  void theSupportDataKnowsTheSameIds() {
    assertThat(Stream.of(Syntax.values()).map(Syntax::id))
        .containsExactlyElementsOf(FeatureSupport.syntax());
  }
}
