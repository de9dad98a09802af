package dev.weir.cli;

import dev.weir.config.ConfigException;
import dev.weir.config.reader.Configuration;
import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.Pipeline;
import dev.weir.pipeline.Request;
import dev.weir.report.Report;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;

/** A command that runs the pipeline and prints its events. */
abstract class RunCommand implements Callable<Integer> {
  final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
  private final RunFlags flags = new RunFlags(spec);

  RunCommand(String description) {
    spec.usageMessage().description(description).sortOptions(false);
  }

  abstract Request request(Configuration configuration);

  Flux<BuildEvent> events(Request request) {
    return Pipeline.run(request);
  }

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    String product = spec.name().equals("transpile") ? "output" : "legacy";
    BuildPrinter printer = new BuildPrinter(spec.commandLine().getOut(), err, flags, product);
    try {
      return await(Report.along(request(flags.load()), this::events), printer);
    } catch (ConfigException e) {
      printer.abort(new BuildEvent.Failed(Problem.of(null, String.valueOf(e.getMessage()))));
      throw e;
    } catch (BuildException e) {
      printer.abort(new BuildEvent.Failed(e.problem()));
      if (flags.verbose.isOn() && e.getCause() != null) {
        e.getCause().printStackTrace(err);
      }
      throw e;
    }
  }

  /** Ctrl-C cancels the run, which removes what it has staged, and waits only for its renames. */
  private static int await(Flux<BuildEvent> events, BuildPrinter printer) {
    Disposable.Swap run = Disposables.swap();
    Thread onInterrupt =
        new Thread(
            () -> {
              run.dispose();
              printer.stop();
            });
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    AtomicBoolean failed = new AtomicBoolean();
    CompletableFuture<Boolean> end = new CompletableFuture<>();
    try {
      run.update(
          events.subscribe(
              event -> {
                failed.compareAndSet(false, event instanceof BuildEvent.Failed);
                printer.see(event);
                OldGarbage.clearIfPiledUp();
              },
              end::completeExceptionally,
              () -> end.complete(true)));
      end.join();
      return failed.get() ? ExitCode.SOFTWARE : ExitCode.OK;
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      printer.stop();
      forget(onInterrupt);
    }
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ignored) {
      // The JVM is shutting down, and the hook is running.
    }
  }
}
