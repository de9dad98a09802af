package dev.weir.pipeline;

import dev.weir.config.caniuse.CanIUse;
import dev.weir.config.options.PolyfillOptions;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.pipeline.polyfill.PolyfillMerge;
import dev.weir.pipeline.styles.SheetCache;
import java.util.List;
import reactor.core.publisher.Flux;

/** The door to the pipeline, for the Java API and the command. */
public final class Pipeline {
  private Pipeline() {}

  /**
   * A whole run. It ends with {@link BuildEvent.Finished}, or fails with a {@link ConfigException}
   * or a {@link BuildException}.
   */
  public static Flux<BuildEvent> run(Request request) {
    return Flux.defer(
        () -> {
          Tally tally = new Tally();
          Build.Loss loss =
              request.configuration().run().keepGoing() ? Build.Loss.CHUNK : Build.Loss.BUILD;
          return Flux.using(
              () -> new Engine(request),
              engine -> {
                // The cache writes its last entries as it closes, and may complain of that.
                Flux<BuildEvent> events =
                    engine
                        .threads
                        .run(Observer.Stage.DISCOVER, () -> engine.apps(true))
                        .flatMapMany(apps -> Build.of(engine, apps, loss, null))
                        .doOnComplete(engine::close);
                return engine.threads.fatalErrors.end(tally.finish(events, engine));
              },
              Engine::close);
        });
  }

  /** Reads the built-in data that nearly every run needs, which it otherwise does on its way. */
  public static void prepare() {
    CanIUse.builtIn();
    CoreJsCompat.builtIn().modules();
  }

  /** Likewise what only a build with misses needs, for a process that has time before its first. */
  public static void prepareForMisses() {
    prepare();
    SheetCache.prepare();
  }

  /** Never completes. Each build's events come together, and end with its {@code Finished}. */
  public static Flux<BuildEvent> watch(Request request) {
    return Watch.run(request);
  }

  /** A script of core-js modules, given in core-js's order, that needs nothing else. */
  public static String coreJsScript(
      List<String> modules, CoreJsCompat coreJs, PolyfillOptions options) {
    return PolyfillMerge.standAlone(modules, coreJs, options);
  }

  /**
   * The policy hashes of the inline scripts that were the same for every app in the first release.
   * Pages from an earlier deploy, or from another app of the site, may still have those.
   */
  public static List<String> fixedCspHashes() {
    return List.of(
        "sha256-/40EiaFBgwKm5+iyvOwGTRVylShllWVXSMFJ386x8Pw=",
        "sha256-h8/dO050s7yoCNAW/uVRqzGiIXqFxEvfMPer+mHJIF8=");
  }
}
