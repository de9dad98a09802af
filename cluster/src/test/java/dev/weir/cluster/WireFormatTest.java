package dev.weir.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.config.SerializationConfig;
import com.hazelcast.core.MemberLeftException;
import com.hazelcast.internal.serialization.Data;
import com.hazelcast.internal.serialization.SerializationService;
import com.hazelcast.internal.serialization.impl.DefaultSerializationServiceBuilder;
import com.hazelcast.spi.exception.RetryableException;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.Role;
import dev.weir.pipeline.Job;
import java.io.IOException;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class WireFormatTest {
  private final SerializationService weir = service(Grid.restrict(new SerializationConfig()));

  private static SerializationService service(SerializationConfig config) {
    return new DefaultSerializationServiceBuilder().setConfig(config).build();
  }

  @Test
  void aJobCompilesAlikeOnAWorker() throws IOException {
    Job job =
        new Job(
            "export default () => 'é😀'",
            ChunkSettings.legacyChunk(Role.DETECT, Lowering.ES5, Layout.COMPACT));
    assertThat(JobMessage.decode(JobMessage.encode(job)).compile()).isEqualTo(job.compile());
  }

  @Test
  void javaSerialisationIsNotRead() {
    Data serialised = service(new SerializationConfig()).toData(new BitSet());
    assertThatThrownBy(() -> weir.toObject(serialised)).hasMessageContaining("not allowed");
  }

  record Point(int x) {}

  @Test
  void reflectiveSerialisationIsNotWritten() {
    assertThatThrownBy(() -> weir.toData(new Point(1))).hasStackTraceContaining("Cannot send");
  }

  @Test
  void aFailureThatCanBeRetriedStaysOne() {
    Object received = weir.toObject(weir.toData(new MemberLeftException("gone")));
    assertThat(received).isInstanceOf(RetryableException.class);
  }
}
