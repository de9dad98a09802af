package dev.weir.pipeline.styles;

import dev.weir.compiler.css.SheetCompiler;
import dev.weir.compiler.css.sheet.LoweredSheet;
import dev.weir.compiler.css.sheet.Placement;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.sheet.SiteFacts;
import dev.weir.compiler.css.sheet.Specificity;
import dev.weir.config.support.Targets;
import dev.weir.pipeline.lookup.Blob;
import dev.weir.pipeline.lookup.Memo;
import dev.weir.pipeline.lookup.Packed;
import dev.weir.storage.Store;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The two steps of the {@link SheetCompiler}, each kept in the store. */
public final class SheetCache {
  /** A twin may be megabytes. */
  private static final int TWINS_HELD = 6;

  private final Memo<SheetFacts> scans;
  private final Memo<Twin> twins;
  private final Map<Targets, List<Generation>> generations = new ConcurrentHashMap<>();

  /** A {@link LoweredSheet}, whose text is null if the original will do. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Twin(@Nullable Blob text, int[] mappings, Map<String, Integer> left) {
    static Twin of(LoweredSheet sheet) {
      byte[] utf8 = sheet.utf8();
      return new Twin(utf8 == null ? null : new Blob(utf8), sheet.mappings(), sheet.left());
    }
  }

  public SheetCache(Store store) {
    scans = new Memo<>(store, "sheet facts", SheetCache::pack, SheetCache::readFacts);
    twins = new Memo<>(store, "sheet", SheetCache::pack, SheetCache::readSheet, TWINS_HELD);
  }

  /** Reads the data on what browsers lack. */
  public static void prepare() {
    Generation.of(Targets.ofVersions(Map.of("chrome", "1")));
  }

  List<Generation> generationsOf(Targets targets) {
    return generations.computeIfAbsent(targets, Generation::of);
  }

  SheetFacts scan(Sheet sheet, Generation generation) {
    return scans.get(
        () -> sheet.compiler().scan(new HashSet<>(generation.lacking())),
        sheet.digest(),
        generation.lacking().toString());
  }

  Twin lower(
      Sheet sheet, Generation generation, SiteFacts site, Placement placement, boolean maps) {
    return twins.get(
        () ->
            Twin.of(
                sheet.compiler().lower(new HashSet<>(generation.lacking()), site, placement, maps)),
        sheet.digest(),
        generation.lacking().toString(),
        site.toString(),
        placement.toString(),
        String.valueOf(maps));
  }

  private static Packed.Writer pack(SheetFacts facts) {
    Packed.Writer out = new Packed.Writer();
    pack(facts.used(), out);
    pack(facts.left(), out);
    out.list(
        facts.order(),
        it -> out.text(it.layer()).text(it.url()).text(it.condition()).number(it.offset()));
    out.number(facts.excess().ids())
        .number(facts.excess().classes())
        .number(facts.excess().types())
        .number(facts.ids());
    out.list(facts.variables().entrySet(), it -> out.text(it.getKey()).texts(it.getValue()));
    return out.texts(facts.roles());
  }

  private static SheetFacts readFacts(Packed.Reader in) {
    return new SheetFacts(
        in.map(Packed.Reader::number),
        in.map(Packed.Reader::number),
        in.list(_ -> new SheetFacts.Mention(in.text(), in.text(), in.text(), in.number())),
        new Specificity(in.number(), in.number(), in.number()),
        in.number(),
        in.map(Packed.Reader::texts),
        in.texts());
  }

  private static Packed.Writer pack(Twin sheet) {
    Packed.Writer out = new Packed.Writer();
    ByteBuffer mappings = ByteBuffer.allocate(sheet.mappings().length * Integer.BYTES);
    mappings.asIntBuffer().put(sheet.mappings());
    out.optional(sheet.text(), out::blob).bytes(mappings.array());
    pack(sheet.left(), out);
    return out;
  }

  private static Twin readSheet(Packed.Reader in) {
    Blob text = in.optional(Packed.Reader::blob);
    IntBuffer packed = ByteBuffer.wrap(in.bytes()).asIntBuffer();
    int[] mappings = new int[packed.remaining()];
    packed.get(mappings);
    return new Twin(text, mappings, in.map(Packed.Reader::number));
  }

  private static void pack(Map<String, Integer> places, Packed.Writer out) {
    out.list(places.entrySet(), it -> out.text(it.getKey()).number(it.getValue()));
  }
}
