package dev.weir.pipeline.publish;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.Encoder;
import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** The compressed copies that servers send in place of a file, for a file that weir has changed. */
public final class Twins {
  static final List<String> ENDINGS = List.of(".gz", ".br", ".zst");

  /** The levels above these take ten times as long, for a twentieth less. */
  private static final int BROTLI_LEVEL = 9;

  private static final int ZSTD_LEVEL = 12;

  private Twins() {}

  public static byte[] gzip(byte[] content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out =
        new GZIPOutputStream(bytes) {
          {
            def.setLevel(Deflater.BEST_COMPRESSION);
          }
        }) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Fails with a {@link LinkageError} on a platform for which the library has no native code. */
  static byte[] compress(String ending, byte[] content) {
    return switch (ending) {
      case ".br" -> brotli(content);
      case ".zst" -> Zstd.compress(content, ZSTD_LEVEL);
      default -> gzip(content);
    };
  }

  private static byte[] brotli(byte[] content) {
    Brotli4jLoader.ensureAvailability();
    try {
      return Encoder.compress(content, new Encoder.Parameters().setQuality(BROTLI_LEVEL));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
