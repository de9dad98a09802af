package dev.weir.storage;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;
import net.openhft.chronicle.bytes.RandomDataInput;
import net.openhft.chronicle.core.pool.ClassAliasPool;
import net.openhft.chronicle.hash.Data;
import net.openhft.chronicle.hash.impl.BigSegmentHeader;
import net.openhft.chronicle.hash.impl.HashSplitting;
import net.openhft.chronicle.hash.locks.InterProcessLock;
import net.openhft.chronicle.hash.serialization.impl.ByteArrayDataAccess;
import net.openhft.chronicle.hash.serialization.impl.ByteArraySizedReader;
import net.openhft.chronicle.hash.serialization.impl.ConstantSizeMarshaller;
import net.openhft.chronicle.hash.serialization.impl.StopBitSizeMarshaller;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;
import net.openhft.chronicle.map.ExternalMapQueryContext;
import net.openhft.chronicle.map.MapAbsentEntry;
import net.openhft.chronicle.map.MapEntry;
import net.openhft.chronicle.map.VanillaChronicleMap;
import org.jspecify.annotations.Nullable;

/**
 * One Chronicle Map file of fixed size, to which entries are only ever added. Other processes may
 * use it at the same time; within this one, callers take turns.
 *
 * <p>Chronicle Map reads memory unchecked, so a damaged file could crash the JVM. No address that
 * is read from the file is trusted: the header is under the {@link Seal}; the number of blocks is a
 * power of two, so every position that the index can spell is inside the file; the link to further
 * tiers must be empty; a value's length must be there twice; and since nothing is replaced, nothing
 * is freed by a stored length.
 */
final class Generation implements AutoCloseable {
  static final long SMALLEST = 64 << 10;

  /** A value is stored after its length and a checksum of key and value. */
  private static final int PREFIX = 8;

  private static final int LEAST_BYTES_PER_BLOCK = 512;
  private static final int INDEX_BYTES_PER_BLOCK = 10;
  private static final int HEADER_BYTES = 24 << 10;

  /** A lock is held for one copy in memory. After this long, its holder is taken for dead. */
  private static final long LOCK_PATIENCE_MILLIS = 1000;

  static {
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.announcer.disable", "true");
    // Its thread for closing resources would print a stack trace if it started during Ctrl-C.
    System.setProperty("background.releaser", "false");
    // File locks guard only Chronicle's own recovery, and some network drives have none.
    System.setProperty("chronicle.map.disable.locking", "true");
    // Chronicle would otherwise load a user's system.properties from the working folder.
    System.getProperties().putIfAbsent("system.properties", "weir-reads-no.properties");
    // A file's header names these classes. It keeps Chronicle's own names, which the jar does not.
    for (Class<?> type :
        List.of(
            VanillaChronicleMap.class,
            HashSplitting.forSegments(1).getClass(),
            ByteArrayDataAccess.class,
            ByteArraySizedReader.class,
            ConstantSizeMarshaller.class,
            StopBitSizeMarshaller.class)) {
      ClassAliasPool.CLASS_ALIASES.addAlias(
          type, type.getName().replaceFirst("^weir\\.shaded", "net"));
    }
  }

  private final Path path;
  private final long size;
  private final VanillaChronicleMap<byte[], byte[], ?> map;

  private Generation(Path path, ChronicleMap<byte[], byte[]> map) {
    this.path = path;
    this.size = path.toFile().length();
    this.map = (VanillaChronicleMap<byte[], byte[], ?>) map;
  }

  /** Writes an empty, sparse file of at most {@code size} bytes. */
  static void create(Path path, long size) throws IOException {
    long blocks = Long.highestOneBit(size / LEAST_BYTES_PER_BLOCK);
    int blockSize = (int) ((size - HEADER_BYTES) / blocks - INDEX_BYTES_PER_BLOCK) & ~7;
    ChronicleMap<byte[], byte[]> map =
        builder()
            .constantKeySizeBySample(new byte[Key.LENGTH])
            .entries(blocks / 2)
            .actualSegments(1)
            .entriesPerSegment(blocks / 2)
            .actualChunksPerSegmentTier(blocks)
            .actualChunkSize(blockSize)
            .allowSegmentTiering(false)
            .checksumEntries(false)
            .createPersistedTo(path.toFile());
    int headerLength;
    try (Generation generation = new Generation(path, map)) {
      headerLength = (int) generation.map.segmentHeadersOffset;
    }
    Seal.append(path, headerLength);
  }

  static Generation open(Path path) throws IOException {
    Seal.verify(path);
    Generation generation = new Generation(path, builder().createPersistedTo(path.toFile()));
    if (BigSegmentHeader.INSTANCE.nextTierIndex(generation.segmentHeader()) != 0) {
      generation.close();
      throw new DamagedException("has a damaged header");
    }
    return generation;
  }

  private static ChronicleMapBuilder<byte[], byte[]> builder() {
    // The hook would unmap the file under the threads that still run while the JVM exits.
    return ChronicleMap.of(byte[].class, byte[].class).sparseFile(true).skipCloseOnExitHook(true);
  }

  /** Whether a value of this length is worth a generation of this size. */
  static boolean fits(int length, long size) {
    return length < (size - HEADER_BYTES) * 0.9;
  }

  Path path() {
    return path;
  }

  /** Of its file. */
  long size() {
    return size;
  }

  long entries() {
    return map.longSize();
  }

  long bytesUsed() {
    long blocks = BigSegmentHeader.INSTANCE.lowestPossiblyFreeChunk(segmentHeader());
    return Math.min(blocks, map.actualChunksPerSegmentTier) * map.chunkSize;
  }

  byte @Nullable [] get(Key key) throws DamagedException, InterruptedException {
    byte[] hash = key.bytes();
    try (ExternalMapQueryContext<byte[], byte[], ?> query = map.queryContext(hash)) {
      acquire(query.readLock());
      MapEntry<byte[], byte[]> entry = query.entry();
      return entry == null ? null : verified(hash, entry.value());
    } catch (RuntimeException | AssertionError | InternalError e) {
      throw new DamagedException(e);
    }
  }

  /** Returns false if there is no room. */
  boolean add(Key key, byte[] value) throws DamagedException, InterruptedException {
    byte[] hash = key.bytes();
    ByteBuffer prefix = ByteBuffer.allocate(PREFIX).order(ByteOrder.nativeOrder());
    prefix.putInt(value.length).putInt(checksum(hash, value));
    try (ExternalMapQueryContext<byte[], byte[], ?> query = map.queryContext(hash)) {
      acquire(query.writeLock());
      MapAbsentEntry<byte[], byte[]> absent = query.absentEntry();
      if (absent != null) {
        absent.doInsert(new Prefixed(prefix.array(), value));
      }
      return true;
    } catch (IllegalStateException | IllegalArgumentException full) {
      return false;
    } catch (RuntimeException | AssertionError | InternalError e) {
      throw new DamagedException(e);
    }
  }

  /**
   * A killed process leaves its lock in the file. Breaking the lock of one that was only slow can
   * garble entries, which their checksums then give away.
   */
  private void acquire(InterProcessLock lock) throws DamagedException, InterruptedException {
    if (!lock.tryLock(LOCK_PATIENCE_MILLIS, MILLISECONDS)) {
      BigSegmentHeader.INSTANCE.resetLock(segmentHeader());
      if (!lock.tryLock(LOCK_PATIENCE_MILLIS, MILLISECONDS)) {
        throw new DamagedException("stays locked");
      }
    }
  }

  private long segmentHeader() {
    return map.segmentHeaderAddress(0);
  }

  private static byte[] verified(byte[] hash, Data<byte[]> stored) throws DamagedException {
    RandomDataInput bytes = stored.bytes();
    long offset = stored.offset();
    int length = bytes.readInt(offset);
    if (length >= 0 && stored.size() == PREFIX + (long) length) {
      byte[] value = new byte[length];
      bytes.read(offset + PREFIX, value, 0, length);
      if (bytes.readInt(offset + Integer.BYTES) == checksum(hash, value)) {
        return value;
      }
    }
    throw new DamagedException("has a damaged entry");
  }

  private static int checksum(byte[] hash, byte[] value) {
    CRC32C crc = new CRC32C();
    crc.update(hash);
    crc.update(value);
    return (int) crc.getValue();
  }

  @Override
  public void close() {
    map.close();
  }
}
