package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.Needs;
import dev.weir.compiler.chunk.Reference;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.chunk.Use;
import dev.weir.compiler.chunk.Warning;
import dev.weir.storage.Key;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The stored form of a {@link ChunkResult}: a version, a hash of code and mappings, the facts, the
 * places of stand-ins, the code in UTF-8 and the mappings. The last two are not decoded until they
 * are asked for.
 */
@SuppressWarnings("EnumOrdinal") // Keys hold the build of weir, so no other build reads these.
public final class ResultCodec {
  static final int VERSION = 2;

  private static final Syntax[] SYNTAX = Syntax.values();
  private static final Reference.Kind[] REFERENCE_KINDS = Reference.Kind.values();
  private static final Use.Kind[] USE_KINDS = Use.Kind.values();

  private ResultCodec() {}

  public static byte[] encode(ChunkResult result) {
    byte[] code = result.utf8();
    Writer mappings = new Writer(result.mappings().length + 8);
    mappings.number(result.mappings().length);
    for (int i = 0; i < result.mappings().length; i++) {
      mappings.number(result.mappings()[i] - (i < 2 ? 0 : result.mappings()[i - 2]));
    }
    byte[] mappingBytes = mappings.toByteArray();
    var digest = Key.newDigest();
    digest.update(code);

    Writer out = new Writer(512);
    out.number(VERSION);
    out.block(digest.digest(mappingBytes));
    writeFacts(result, out);
    int[] standIns = Mask.standIns(code);
    out.number(standIns.length);
    for (int standIn : standIns) {
      out.number(standIn);
    }

    out.number(code.length);
    Writer tail = new Writer(mappingBytes.length + 8);
    tail.block(mappingBytes);
    return ByteBuffer.allocate(out.size() + code.length + tail.size())
        .put(out.toByteArray())
        .put(code)
        .put(tail.toByteArray())
        .array();
  }

  private static void writeFacts(ChunkResult result, Writer out) {
    out.number(result.ascii() ? 1 : 0);
    out.number(result.module() ? 1 : 0);
    out.number(result.references().size());
    for (Reference reference : result.references()) {
      out.number(reference.kind().ordinal());
      out.text(reference.specifier());
      out.text(reference.type());
      out.number(reference.sourceStart());
      out.number(reference.sourceEnd());
      out.number(reference.start());
      out.number(reference.end());
    }
    out.number(result.computedImports() ? 1 : 0);
    out.number(result.needs().syntax().size());
    for (Syntax syntax : SYNTAX) {
      if (result.needs().syntax().contains(syntax)) {
        out.number(syntax.ordinal());
      }
    }
    out.number(result.needs().uses().size());
    for (Use use : result.needs().uses()) {
      out.text(use.name());
      out.number(use.kind().ordinal());
      out.number(use.offset());
    }
    out.texts(result.needs().helpers());
    out.texts(result.needs().helperUses());
    out.number(result.warnings().size());
    for (Warning warning : result.warnings()) {
      out.number(warning.offset());
      out.text(warning.message());
    }
    out.text(result.sourceMapUrl());
  }

  /** Empty if the bytes are not a result of this version. */
  static Optional<CompiledChunk> decode(byte[] bytes, List<String> stems, boolean cached) {
    try {
      Reader in = new Reader(bytes, 0);
      if (in.number() != VERSION) {
        return Optional.empty();
      }
      Slice digest = in.block();
      ChunkResult facts = readFacts(in, stems);
      int[] standIns = new int[in.count()];
      for (int i = 0; i < standIns.length; i++) {
        standIns[i] = in.number();
      }

      Slice code = in.block();
      Slice mappings = in.block();
      return in.position == bytes.length
          ? Optional.of(new CompiledChunk(facts, digest, code, standIns, stems, mappings, cached))
          : Optional.empty();
    } catch (IndexOutOfBoundsException damaged) {
      return Optional.empty();
    }
  }

  private static ChunkResult readFacts(Reader in, List<String> stems) {
    boolean ascii = in.number() == 1;
    boolean module = in.number() == 1;
    List<Reference> references = new ArrayList<>();
    for (int n = in.count(); n > 0; n--) {
      references.add(
          new Reference(
              REFERENCE_KINDS[in.number()],
              Mask.restore(in.text(), stems),
              in.text(),
              in.number(),
              in.number(),
              in.number(),
              in.number()));
    }
    boolean computedImports = in.number() == 1;
    Set<Syntax> syntax = EnumSet.noneOf(Syntax.class);
    for (int n = in.count(); n > 0; n--) {
      syntax.add(SYNTAX[in.number()]);
    }
    List<Use> uses = new ArrayList<>();
    for (int n = in.count(); n > 0; n--) {
      uses.add(new Use(Mask.restore(in.text(), stems), USE_KINDS[in.number()], in.number()));
    }
    List<String> helpers = in.texts();
    List<String> helperUses = in.texts();
    List<Warning> warnings = new ArrayList<>();
    for (int n = in.count(); n > 0; n--) {
      warnings.add(new Warning(in.number(), Mask.restore(in.text(), stems)));
    }
    return new ChunkResult(
        new byte[0],
        ascii,
        new int[0],
        module,
        Collections.unmodifiableList(references),
        computedImports,
        new Needs(
            Collections.unmodifiableSet(syntax),
            Collections.unmodifiableList(uses),
            helpers,
            helperUses),
        Collections.unmodifiableList(warnings),
        Mask.restore(in.text(), stems));
  }

  static int[] decodeMappings(Slice stored) {
    Reader in = new Reader(stored.bytes, stored.start);
    int[] mappings = new int[in.count()];
    for (int i = 0; i < mappings.length; i++) {
      mappings[i] = in.number() + (i < 2 ? 0 : mappings[i - 2]);
    }
    return mappings;
  }

  /** A part of a stored result. */
  static final class Slice {
    final byte[] bytes;
    final int start;
    final int length;

    Slice(byte[] bytes, int start, int length) {
      this.bytes = bytes;
      this.start = start;
      this.length = length;
    }
  }

  private static final class Writer extends ByteArrayOutputStream {
    Writer(int capacity) {
      super(capacity);
    }

    /** The inherited method takes a lock. */
    private void add(int value) {
      if (count == buf.length) {
        buf = Arrays.copyOf(buf, 2 * count);
      }
      buf[count++] = (byte) value;
    }

    /** Seven bits a byte, with the sign in the lowest bit. */
    void number(int value) {
      int rest = value << 1 ^ value >> 31;
      for (; (rest & ~0x7f) != 0; rest >>>= 7) {
        add(rest | 0x80);
      }
      add(rest);
    }

    void block(byte[] bytes) {
      number(bytes.length);
      writeBytes(bytes);
    }

    void text(String text) {
      block(text.getBytes(UTF_8));
    }

    void texts(Collection<String> texts) {
      number(texts.size());
      texts.forEach(this::text);
    }
  }

  private static final class Reader {
    private final byte[] bytes;
    private int position;

    Reader(byte[] bytes, int position) {
      this.bytes = bytes;
      this.position = position;
    }

    int number() {
      int value = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = bytes[position++];
        value |= (next & 0x7f) << shift;
        if (next >= 0) {
          return value >>> 1 ^ -(value & 1);
        }
      }
    }

    /** A number of things that follow, each of which takes at least a byte. */
    int count() {
      int count = number();
      if (count < 0 || count > bytes.length - position) {
        throw new IndexOutOfBoundsException(count);
      }
      return count;
    }

    Slice block() {
      int length = count();
      position += length;
      return new Slice(bytes, position - length, length);
    }

    String text() {
      int length = count();
      position += length;
      return new String(bytes, position - length, length, UTF_8);
    }

    List<String> texts() {
      String[] texts = new String[count()];
      for (int i = 0; i < texts.length; i++) {
        texts[i] = text();
      }
      return List.of(texts);
    }
  }
}
