package dev.weir.cluster;

import static java.util.Objects.requireNonNull;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.HazelcastInstanceAware;
import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.IdentifiedDataSerializable;
import dev.weir.pipeline.Job;
import dev.weir.storage.Key;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * A signed {@link Job} on its way through the durable executor. It answers with a signed result,
 * with {@link #NOT_COMPILED}, or with {@link #REFUSED}.
 */
final class Task implements Callable<byte[]>, IdentifiedDataSerializable, HazelcastInstanceAware {
  static final int FACTORY = 0x77656972; // "weir"

  /** The chunk has an error, which the build finds and reports by compiling it again. */
  static final byte[] NOT_COMPILED = {};

  static final byte[] REFUSED = {0};

  private byte[] key;
  private byte[] message;
  private @Nullable HazelcastInstance member;

  Task() {
    key = new byte[0];
    message = new byte[0];
  }

  Task(Key key, byte[] message) {
    this.key = key.bytes();
    this.message = message;
  }

  @Override
  public byte[] call() throws InterruptedException {
    HazelcastInstance here = requireNonNull(member);
    Workbench bench = (Workbench) requireNonNull(here.getUserContext().get(Workbench.NAME));
    return bench.answer(Key.of(key), message, Grid.results(here));
  }

  @Override
  public void setHazelcastInstance(HazelcastInstance member) {
    this.member = member;
  }

  @Override
  public int getFactoryId() {
    return FACTORY;
  }

  @Override
  public int getClassId() {
    return 1;
  }

  @Override
  public void writeData(ObjectDataOutput out) throws IOException {
    out.writeByteArray(key);
    out.writeByteArray(message);
  }

  @Override
  public void readData(ObjectDataInput in) throws IOException {
    key = requireNonNull(in.readByteArray());
    message = requireNonNull(in.readByteArray());
  }
}
