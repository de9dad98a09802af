package dev.weir.cluster;

import dev.weir.pipeline.Backend;
import dev.weir.storage.Signer;
import dev.weir.storage.Store;
import java.util.List;
import java.util.function.Consumer;

/** How the pipeline finds this module. */
public final class HazelcastService implements Backend.ClusterService {
  @Override
  public Backend connect(
      List<String> addresses, Store near, Signer signer, Consumer<String> warnings) {
    Cluster cluster = new Cluster(addresses, signer, warnings);
    return new Backend(cluster.behind(near), cluster);
  }
}
