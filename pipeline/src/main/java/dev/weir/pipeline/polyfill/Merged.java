package dev.weir.pipeline.polyfill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.pipeline.lookup.Blob;
import dev.weir.pipeline.lookup.Packed;
import dev.weir.pipeline.polyfill.Gaps.Gap;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** A polyfill chunk as it is cached. It names no chunk, so apps with the same needs share it. */
record Merged(Blob script, List<Piece> pieces, List<Gap> gaps) {

  static final Merged NONE = of("", List.of());

  static Merged of(String script, List<Piece> pieces) {
    return new Merged(new Blob(script.getBytes(UTF_8)), pieces, List.of());
  }

  static Merged of(String name, String script, List<String> reasons) {
    byte[] code = script.getBytes(UTF_8);
    return new Merged(
        new Blob(code), List.of(new Piece(name, code.length, List.of(), reasons)), List.of());
  }

  static Merged join(Merged... sections) {
    ByteArrayOutputStream code = new ByteArrayOutputStream();
    List<Piece> pieces = new ArrayList<>();
    for (Merged section : sections) {
      code.writeBytes(section.script.bytes());
      pieces.addAll(section.pieces);
    }
    return new Merged(new Blob(code.toByteArray()), pieces, List.of());
  }

  /** A {@link Polyfills.Part} whose causes are bare names. */
  record Piece(String name, int bytes, List<String> browsers, List<String> reasons) {}

  Polyfills forApp(Demand demand) {
    return new Polyfills(
        script,
        pieces.stream()
            .map(
                piece ->
                    new Polyfills.Part(
                        piece.name(),
                        piece.bytes(),
                        piece.browsers(),
                        piece.reasons().stream().map(demand::cause).toList()))
            .toList(),
        gaps.stream().map(gap -> demand.notice(gap.use(), gap.message())).toList());
  }

  Packed.Writer encode() {
    Packed.Writer out = new Packed.Writer().blob(script).number(pieces.size());
    for (Piece piece : pieces) {
      out.text(piece.name()).number(piece.bytes()).texts(piece.browsers()).texts(piece.reasons());
    }
    out.number(gaps.size());
    gaps.forEach(gap -> out.text(gap.use()).text(gap.message()));
    return out;
  }

  static Merged decode(Packed.Reader reader) {
    return new Merged(
        reader.blob(),
        reader.list(in -> new Piece(in.text(), in.number(), in.texts(), in.texts())),
        reader.list(in -> new Gap(in.text(), in.text())));
  }
}
