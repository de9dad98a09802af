package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.chunk.AwaitPlan;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.storage.BuildId;
import dev.weir.storage.Key;
import dev.weir.storage.Store;
import java.security.MessageDigest;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Finds the results of chunks, so that only those are compiled which nobody has or is compiling.
 */
public final class ChunkLookup {
  private final Store store;
  private final Map<Key, CompletableFuture<Stored>> inFlight = new ConcurrentHashMap<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stored(byte[] bytes, boolean cached) {}

  /** Nearly all chunks have the settings of the one before them. */
  private volatile @Nullable Hashed last;

  private record Hashed(ChunkSettings settings, Key hash) {}

  public ChunkLookup(Store store) {
    this.store = store;
  }

  /** The look-up stage: masks and hashes a chunk, and reads this machine's cache. */
  public Lookup lookUp(Query query) {
    Mask mask = query.names().mask(query.text());
    ChunkSettings settings = masked(query.settings(), query.names(), mask);
    MessageDigest digest = Key.newDigest();
    digest.update(hashed(settings).hash.bytes());
    Key text = mask.stems().isEmpty() ? query.hash().get() : mask.hash();
    Key key = Key.of(digest.digest(text.bytes()));
    return new Lookup(key, mask, settings, store.get(key));
  }

  /**
   * The result from this machine's cache, from an equal chunk in flight, or from a remote cache.
   *
   * @param compiled subscribed to if none has it. Others may wait for it, so it is never cancelled.
   */
  public Mono<CompiledChunk> hitOr(Lookup lookup, Mono<byte[]> compiled) {
    CompiledChunk hit = lookup.hit();
    if (hit != null) {
      return Mono.just(hit);
    }
    CompletableFuture<Stored> mine = new CompletableFuture<>();
    CompletableFuture<Stored> earlier = inFlight.putIfAbsent(lookup.key(), mine);
    if (earlier == null) {
      fetch(lookup)
          .map(bytes -> new Stored(bytes, true))
          .switchIfEmpty(compiled.map(bytes -> new Stored(bytes, false)))
          .doOnTerminate(() -> inFlight.remove(lookup.key()))
          .subscribe(mine::complete, mine::completeExceptionally);
    }
    return Mono.fromFuture(earlier == null ? mine : earlier, true)
        .map(found -> lookup.decode(found.bytes, found.cached || earlier != null).orElseThrow());
  }

  /** Keeps a new result, and gives it back. */
  public byte[] store(Lookup lookup, byte[] result) {
    store.put(lookup.key(), result);
    return result;
  }

  private Mono<byte[]> fetch(Lookup lookup) {
    // An equal chunk may have finished between the first look and the claim on the key.
    return Mono.defer(() -> Mono.justOrEmpty(store.get(lookup.key())))
        .switchIfEmpty(Mono.fromFuture(() -> store.fetch(lookup.key())).flatMap(Mono::justOrEmpty))
        .filter(lookup::isSound);
  }

  /** A plan for top-level await names imports, as the compiler will see them. */
  private static ChunkSettings masked(ChunkSettings settings, FileNames names, Mask mask) {
    AwaitPlan plan = settings.loading().awaitPlan();
    if (plan == null || mask.stems().isEmpty()) {
      return settings;
    }
    return settings.with(
        new AwaitPlan(
            plan.exportName(),
            plan.importName(),
            names.maskLike(mask, plan.waitingImports()),
            names.maskLike(mask, plan.waitingDynamicImports()),
            plan.computedImportsWait()));
  }

  private Hashed hashed(ChunkSettings settings) {
    Hashed known = last;
    if (known == null || !known.settings.equals(settings)) {
      known = new Hashed(settings, Key.of(hash(settings)));
      last = known;
    }
    return known;
  }

  private static byte[] hash(ChunkSettings settings) {
    MessageDigest digest = Key.newDigest();
    digest.update(("chunk " + ResultCodec.VERSION + " " + BuildId.VALUE).getBytes(UTF_8));
    return digest.digest(SettingsCodec.encode(settings));
  }
}
