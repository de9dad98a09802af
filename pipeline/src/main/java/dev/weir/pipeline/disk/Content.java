package dev.weir.pipeline.disk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** What an output file is to hold. */
public sealed interface Content {
  /** Tells weir's own file from one that somebody put in its place. Not proof against forgery. */
  String fingerprint() throws IOException;

  /** Whether a regular file of the given size already holds this. */
  boolean isIn(Path file, long size) throws IOException;

  void writeNew(Path file) throws IOException;

  /** Bytes in memory, at the start of an array. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Bytes(byte[] bytes, int length) implements Content {
    public Bytes(byte[] bytes) {
      this(bytes, bytes.length);
    }

    @Override
    public String fingerprint() {
      CRC32C checksum = new CRC32C();
      checksum.update(bytes, 0, length);
      return Content.fingerprint(length, checksum);
    }

    @Override
    public boolean isIn(Path file, long size) throws IOException {
      if (size != length) {
        return false;
      }
      byte[] held = Files.readAllBytes(file);
      return Arrays.equals(held, 0, held.length, bytes, 0, length);
    }

    @Override
    public void writeNew(Path file) throws IOException {
      try (var out =
          Files.newByteChannel(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        // A large buffer would be copied whole into native memory, and kept there.
        for (int done = 0; done < length; ) {
          done += out.write(ByteBuffer.wrap(bytes, done, Math.min(1 << 18, length - done)));
        }
      }
    }
  }

  /** Another file, which may be too large to hold in memory. */
  record Copy(Path source) implements Content {
    @Override
    public String fingerprint() throws IOException {
      CRC32C checksum = new CRC32C();
      long size = 0;
      byte[] buffer = new byte[1 << 16];
      try (InputStream in = Files.newInputStream(source)) {
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
          checksum.update(buffer, 0, read);
          size += read;
        }
      }
      return Content.fingerprint(size, checksum);
    }

    @Override
    public boolean isIn(Path file, long size) throws IOException {
      return size == Files.size(source) && Files.mismatch(source, file) < 0;
    }

    @Override
    public void writeNew(Path file) throws IOException {
      Files.copy(source, file);
    }
  }

  private static String fingerprint(long size, CRC32C checksum) {
    return size + "-" + Long.toHexString(checksum.getValue());
  }
}
