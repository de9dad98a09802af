package dev.weir.pipeline;

import dev.weir.config.ConfigException;
import dev.weir.config.options.RunOptions;
import dev.weir.storage.HttpRemote;
import dev.weir.storage.LocalCache;
import dev.weir.storage.Signer;
import dev.weir.storage.Store;
import dev.weir.storage.TieredStore;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Where results come from, besides this machine's compiler. */
public record Backend(Store store, Workers workers) {

  /** Opens a backend without waiting for it. */
  public interface Opener {
    Backend open(RunOptions run, Map<String, String> environment, Consumer<String> warnings);
  }

  /** The {@code cluster} module, which is looked for only when a cluster is asked for. */
  public interface ClusterService {
    /** The workers, with their cache behind the given store. */
    Backend connect(List<String> addresses, Store near, Signer signer, Consumer<String> warnings);
  }

  /** The caches and workers that the options name, the nearest first. */
  public static Backend open(
      RunOptions run, Map<String, String> environment, Consumer<String> warnings) {
    Optional<ClusterService> cluster =
        run.cluster().isEmpty() ? Optional.empty() : Optional.of(clusterService());
    Store store = run.cache() ? localCache(run, warnings) : Store.none();
    RunOptions.RemoteCache remote = run.remoteCache();
    if (remote == null && cluster.isEmpty()) {
      return new Backend(store, Workers.NONE);
    }
    Signer signer = Signer.from(environment).orElse(null);
    if (signer == null) {
      // Not an error: CI keeps its secrets from the builds of forks, which share the weir.json.
      warnings.accept(
          Signer.VARIABLE
              + " is not set, so results from other machines cannot be verified. The build goes"
              + " on with this machine alone.");
      return new Backend(store, Workers.NONE);
    }
    if (remote != null) {
      HttpRemote server = new HttpRemote(remote.url(), remote.readOnly(), environment);
      store = new TieredStore(store, server, signer, warnings);
    }
    return cluster.isEmpty()
        ? new Backend(store, Workers.NONE)
        : cluster.get().connect(run.cluster(), store, signer, warnings);
  }

  private static Store localCache(RunOptions run, Consumer<String> warnings) {
    return LocalCache.open(
        Objects.requireNonNullElseGet(run.cacheDir(), LocalCache::defaultFolder),
        Objects.requireNonNullElse(run.cacheSize(), LocalCache.DEFAULT_SIZE),
        warnings);
  }

  private static ClusterService clusterService() {
    return ServiceLoader.load(ClusterService.class, Backend.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () -> new ConfigException("\"cluster\"", "needs weir-cluster on the class path"));
  }
}
