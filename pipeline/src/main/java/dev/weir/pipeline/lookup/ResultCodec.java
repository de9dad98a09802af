package dev.weir.pipeline.lookup;

import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.Needs;
import dev.weir.compiler.chunk.Reference;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.chunk.Use;
import dev.weir.compiler.chunk.Warning;
import dev.weir.pipeline.lookup.Compact.Reader;
import dev.weir.pipeline.lookup.Compact.Slice;
import dev.weir.pipeline.lookup.Compact.Writer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/**
 * The stored form of a {@link ChunkResult}: a version, checksums of code and mappings, the facts,
 * the stand-ins, the code as a {@link Patch} of the source, and the mappings. The last two are not
 * decoded until they are asked for.
 */
@SuppressWarnings("EnumOrdinal") // Keys hold the build of weir, so no other build reads these.
public final class ResultCodec {
  static final int VERSION = 4;

  private static final Syntax[] SYNTAX = Syntax.values();
  private static final Reference.Kind[] REFERENCE_KINDS = Reference.Kind.values();
  private static final Use.Kind[] USE_KINDS = Use.Kind.values();

  private ResultCodec() {}

  /** Takes the UTF-8 text that was compiled. */
  public static byte[] encode(ChunkResult result, byte[] source) {
    byte[] code = result.utf8();
    int length = result.length();
    Writer mappings = new Writer(result.mappings().length + 8);
    mappings.number(result.mappings().length);
    for (int i = 0; i < result.mappings().length; i++) {
      mappings.number(result.mappings()[i] - (i < 2 ? 0 : result.mappings()[i - 2]));
    }
    byte[] mappingBytes = mappings.toBytes();

    Writer out = new Writer(length / 8 + 512);
    out.number(VERSION);
    out.block(checksums(code, length, mappingBytes));
    writeFacts(result, out);
    int[] standIns = Mask.standIns(code, length);
    out.number(standIns.length);
    for (int standIn : standIns) {
      out.number(standIn);
    }
    Patch.write(source, code, length, result.anchors(), out);
    out.block(mappingBytes);
    return out.toBytes();
  }

  /**
   * They end up in the file's name, which has 40 bits. Two different CRCs give 64, and take a fifth
   * of SHA-256's time.
   */
  private static byte[] checksums(byte[] code, int length, byte[] mappings) {
    ByteBuffer sums = ByteBuffer.allocate(3 * Integer.BYTES).putInt(length);
    for (Checksum sum : List.of(new CRC32(), new CRC32C())) {
      sum.update(code, 0, length);
      sum.update(mappings);
      sums.putInt((int) sum.getValue());
    }
    return sums.array();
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
  static Optional<CompiledChunk> decode(byte[] bytes, Mask mask, boolean cached) {
    try {
      Reader in = new Reader(bytes, 0);
      if (in.number() != VERSION) {
        return Optional.empty();
      }
      Slice digest = in.block();
      ChunkResult facts = readFacts(in, mask.stems());
      int[] standIns = new int[in.count()];
      for (int i = 0; i < standIns.length; i++) {
        standIns[i] = in.number();
      }
      Patch code = Patch.read(mask.plain(), bytes, in);
      Slice mappings = in.block();
      return in.position() == bytes.length
          ? Optional.of(
              new CompiledChunk(
                  facts, digest, code, mask.restoring(standIns), mask, mappings, cached))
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
        0,
        ascii,
        new int[0],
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
    Reader in = new Reader(stored.bytes(), stored.start());
    int[] mappings = new int[in.count()];
    for (int i = 0; i < mappings.length; i++) {
      mappings[i] = in.number() + (i < 2 ? 0 : mappings[i - 2]);
    }
    return mappings;
  }
}
