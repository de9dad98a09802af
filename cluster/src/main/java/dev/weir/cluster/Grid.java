package dev.weir.cluster;

import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.client.config.ClientConnectionStrategyConfig.ReconnectMode;
import com.hazelcast.cluster.Member;
import com.hazelcast.config.ClassFilter;
import com.hazelcast.config.Config;
import com.hazelcast.config.EvictionPolicy;
import com.hazelcast.config.GlobalSerializerConfig;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.MaxSizePolicy;
import com.hazelcast.config.NetworkConfig;
import com.hazelcast.config.SerializationConfig;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import dev.weir.storage.BuildId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How Hazelcast is set up, and the names on which workers and builds agree. */
final class Grid {
  static final String RELEASE =
      Optional.ofNullable(Grid.class.getPackage().getImplementationVersion()).orElse("unreleased")
          + " (build "
          + BuildId.VALUE
          + ")";
  static final String EXECUTOR = "compile";

  private static final String NAME = "weir";
  private static final String RESULTS = "results";
  private static final String RELEASE_ATTRIBUTE = "weir.release";
  private static final String THREADS_ATTRIBUTE = "weir.threads";
  private static final int FIRST_PORT = 5701;
  private static final int NEIGHBOURS = 3;
  private static final int MOST_THREADS = 1024;
  private static final int CONNECT_MILLIS = 3000;
  private static final int SILENCE_SECONDS = 10;

  static {
    // Parts of Hazelcast log before they have read any configuration.
    System.getProperties().putIfAbsent("hazelcast.logging.type", "none");
    System.getProperties().putIfAbsent("hazelcast.prefer.ipv4.stack", "false");
  }

  private Grid() {}

  static Config worker(Worker.Settings settings) {
    Config config = new Config().setClusterName(NAME);
    config.setProperty("hazelcast.phone.home.enabled", "false");
    config.setProperty("hazelcast.socket.bind.any", "false");
    config.setProperty("hazelcast.shutdownhook.enabled", "false");
    config.setProperty("hazelcast.health.monitoring.level", "OFF");
    config.setProperty("hazelcast.wait.seconds.before.join", "0");
    config.setProperty("hazelcast.heartbeat.interval.seconds", "1");
    config.setProperty("hazelcast.max.no.heartbeat.seconds", String.valueOf(SILENCE_SECONDS));
    config.setProperty("hazelcast.merge.first.run.delay.seconds", "5");
    config.setProperty("hazelcast.merge.next.run.delay.seconds", "10");
    config.getMetricsConfig().setEnabled(false);
    config.getManagementCenterConfig().setDataAccessEnabled(false);
    config
        .getMemberAttributeConfig()
        .setAttribute(RELEASE_ATTRIBUTE, RELEASE)
        .setAttribute(THREADS_ATTRIBUTE, String.valueOf(settings.threads()));
    // Its list of interfaces takes neither IPv6 nor an address that no interface names, as
    // 127.0.1.1.
    config.setProperty("hazelcast.local.localAddress", settings.bind());
    listen(config.getNetworkConfig(), settings);
    restrict(config.getSerializationConfig());

    // One copy of each task on another member is what lets it outlive its worker.
    config.getDurableExecutorConfig(EXECUTOR).setDurability(1).setPoolSize(settings.threads());
    config
        .getMapConfig(RESULTS)
        .setBackupCount(0)
        .getEvictionConfig()
        .setEvictionPolicy(EvictionPolicy.LRU)
        .setMaxSizePolicy(MaxSizePolicy.USED_HEAP_SIZE)
        .setSize(settings.cacheMegabytes());
    // Entries differ in size a thousandfold, so evicting one for each that is added is no bound.
    config.setProperty("hazelcast.map.eviction.batch.size", "4");
    return config;
  }

  private static void listen(NetworkConfig network, Worker.Settings settings) {
    network.setPort(settings.port()).setPortAutoIncrement(settings.anyLaterPort());

    JoinConfig join = network.getJoin();
    join.getMulticastConfig().setEnabled(false);
    join.getAutoDetectionConfig().setEnabled(false);
    join.getTcpIpConfig()
        .setEnabled(true)
        .setMembers(settings.join().isEmpty() ? neighbours(settings) : settings.join());
  }

  /** Given a host alone, Hazelcast would try only the worker's own port and those above it. */
  private static List<String> neighbours(Worker.Settings settings) {
    return IntStream.concat(
            IntStream.range(0, NEIGHBOURS).map(i -> FIRST_PORT + i),
            IntStream.range(0, settings.anyLaterPort() ? NEIGHBOURS : 1)
                .map(i -> settings.port() + i))
        .distinct()
        .mapToObj(port -> address(settings.bind(), port))
        .toList();
  }

  private static String address(String host, int port) {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  static ClientConfig build(List<String> addresses) {
    ClientConfig config = new ClientConfig().setClusterName(NAME);
    config.setProperty("hazelcast.client.heartbeat.interval", "1000");
    config.setProperty("hazelcast.client.heartbeat.timeout", SILENCE_SECONDS + "000");
    config.getMetricsConfig().setEnabled(false);
    config.getNetworkConfig().setAddresses(addresses).setConnectionTimeout(CONNECT_MILLIS);
    // Running a task twice does no harm, so those on a lost connection are sent again.
    config.getNetworkConfig().setRedoOperation(true);
    config.getNetworkConfig().getAutoDetectionConfig().setEnabled(false);
    config
        .getConnectionStrategyConfig()
        .setReconnectMode(ReconnectMode.OFF)
        .getConnectionRetryConfig()
        .setClusterConnectTimeoutMillis(0);
    restrict(config.getSerializationConfig());
    return config;
  }

  /** Turns off the kinds of serialisation that could instantiate any class the network names. */
  static SerializationConfig restrict(SerializationConfig config) {
    config.getCompactSerializationConfig().setZeroConfigFilter(nothing());
    return config
        .addDataSerializableFactory(Task.FACTORY, id -> new Task())
        .setJavaSerializationFilterConfig(nothing())
        .setGlobalSerializerConfig(
            new GlobalSerializerConfig()
                .setOverrideJavaSerialization(true)
                .setImplementation(new FailureSerializer()));
  }

  private static JavaSerializationFilterConfig nothing() {
    return new JavaSerializationFilterConfig()
        .setDefaultsDisabled(true)
        .setBlacklist(new ClassFilter().addPrefixes(""));
  }

  static IMap<byte[], byte[]> results(HazelcastInstance instance) {
    return instance.getMap(RESULTS);
  }

  static String address(Member member) {
    return address(member.getAddress().getHost(), member.getAddress().getPort());
  }

  static int threads(Member member) {
    try {
      return Math.clamp(Integer.parseInt(member.getAttribute(THREADS_ATTRIBUTE)), 1, MOST_THREADS);
    } catch (NumberFormatException e) {
      return 1;
    }
  }

  /** Names a worker that would compile differently from this weir, if there is one. */
  static Optional<String> stranger(HazelcastInstance instance) {
    return instance.getCluster().getMembers().stream()
        .filter(member -> !member.isLiteMember())
        .filter(member -> !RELEASE.equals(member.getAttribute(RELEASE_ATTRIBUTE)))
        .findFirst()
        .map(
            member ->
                "the worker at %s runs weir %s, but this is weir %s"
                    .formatted(address(member), member.getAttribute(RELEASE_ATTRIBUTE), RELEASE));
  }
}
