package dev.weir.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.pipeline.lookup.Packed;
import dev.weir.pipeline.lookup.ResultCodec;
import dev.weir.pipeline.lookup.SettingsCodec;

/** A chunk to compile, here or on another machine that runs the same build of weir. */
public final class Job {
  /** The stack of a thread that is to {@link #compile}. */
  public static final long STACK_BYTES = ChunkCompiler.STACK_BYTES;

  private final byte[] source;
  private final ChunkSettings settings;

  public Job(String source, ChunkSettings settings) {
    this(source.getBytes(UTF_8), settings);
  }

  /** Takes UTF-8. */
  public Job(byte[] source, ChunkSettings settings) {
    this.source = source;
    this.settings = settings;
  }

  public static Job decode(byte[] bytes) {
    Packed.Reader in = new Packed.Reader(bytes);
    return new Job(in.bytes(), SettingsCodec.decode(in.bytes()));
  }

  public byte[] encode() {
    return new Packed.Writer().bytes(source).bytes(SettingsCodec.encode(settings)).toBytes();
  }

  /** That of the source. */
  public int length() {
    return source.length;
  }

  /** Parses, rewrites, transpiles and prints the chunk, and gives the result as caches hold it. */
  public byte[] compile() {
    Heap.requireRoomFor(source);
    return ChunkCompiler.compile(source, settings, result -> ResultCodec.encode(result, source));
  }
}
