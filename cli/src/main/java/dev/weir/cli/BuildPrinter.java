package dev.weir.cli;

import dev.weir.event.BuildEvent;
import dev.weir.event.Totals;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;

/** Tells the user of a run's events: messages on standard error, {@code --json} on the output. */
final class BuildPrinter {
  private final PrintWriter out;
  private final PrintWriter err;
  private final RunFlags flags;
  private final String product;
  private final Messages messages;
  private final Progress progress;
  private final Set<String> told = new HashSet<>();
  private JsonSummary json = new JsonSummary();
  private int repeats;

  /** The product is what the summary calls the output, such as "legacy". */
  BuildPrinter(PrintWriter out, PrintWriter err, RunFlags flags, String product) {
    this.out = out;
    this.err = err;
    this.flags = flags;
    this.product = product;
    messages = new Messages(err);
    progress = new Progress(err, Terminal.CURRENT.interactive(), System::nanoTime);
  }

  synchronized void see(BuildEvent event) {
    if (flags.json.isOn()) {
      json.see(event);
    }
    if (!flags.quiet.isOn() && !flags.verbose.isOn()) {
      progress.see(event);
    }
    if (event instanceof BuildEvent.ChunkReady chunk) {
      if (flags.verbose.isOn()) {
        String file = Messages.shown(chunk.app().resolve(chunk.chunk())).toString();
        err.println((chunk.cached() ? "cached     " : "transpiled ") + file);
      }
    } else if (!(event instanceof BuildEvent.AppStarted)) {
      progress.erase();
      tell(event);
    }
  }

  /** Leaves no bar on the terminal. */
  synchronized void stop() {
    progress.erase();
  }

  /**
   * Ends the {@code --json} of a run that ended in an error, so that tools need read nothing else.
   */
  synchronized void abort(BuildEvent.Failed failure) {
    if (flags.json.isOn()) {
      json.see(failure);
      out.println(json.line(Totals.ZERO, 0));
    }
  }

  private void tell(BuildEvent event) {
    if (event instanceof BuildEvent.Failed failed) {
      messages.error(failed.problem());
    } else if (event instanceof BuildEvent.Finished finished) {
      finish(finished);
    } else if (flags.quiet.isOn()) {
      return;
    } else if (event instanceof BuildEvent.Warned warned) {
      // The apps of a monorepo share their libraries, and so the warnings about them.
      var problem = warned.problem();
      if (flags.verbose.isOn()
          || problem.excerpt().isEmpty()
          || told.add(problem.message() + problem.excerpt())) {
        messages.warning(problem);
      } else {
        repeats++;
      }
    } else if (event instanceof BuildEvent.Noted noted) {
      err.println(noted.text());
    } else if (event instanceof BuildEvent.AppBuilt app && flags.verbose.isOn()) {
      err.println(Messages.shown(app.out()) + ": " + figures(app.totals()));
    }
  }

  private void finish(BuildEvent.Finished finished) {
    if (flags.json.isOn()) {
      out.println(json.line(finished.totals(), finished.time().toMillis()));
    }
    if (!flags.quiet.isOn()) {
      err.println(summary(finished));
    }
    json = new JsonSummary();
    told.clear();
    repeats = 0;
  }

  private String summary(BuildEvent.Finished finished) {
    StringBuilder text = new StringBuilder();
    if (finished.apps() == 0) {
      text.append("Built nothing");
    } else {
      text.append("Built ")
          .append(finished.apps() > 1 ? finished.apps() + " apps, " : "")
          .append(figures(finished.totals()));
    }
    text.append(" in ").append(Messages.tenths(finished.time().toMillis() / 1e3)).append(" s");
    if (finished.warnings() > 0) {
      text.append(", with ").append(Messages.count(finished.warnings(), "warning"));
      text.append(repeats > 0 ? " (--verbose shows the " + repeats + " repeated)" : "");
    }
    if (finished.errors() > 0) {
      text.append(finished.warnings() > 0 ? " and " : ", with ");
      text.append(Messages.count(finished.errors(), "error"));
    }
    return text.append('.').toString();
  }

  private String figures(Totals totals) {
    StringBuilder text = new StringBuilder(Messages.count(totals.chunks(), "chunk"));
    text.append(" (").append(totals.transpiled()).append(" transpiled, ");
    text.append(totals.cached()).append(" cached): ");
    text.append(Messages.size(totals.sourceBytes())).append(" source, ");
    text.append(Messages.size(totals.legacyBytes())).append(' ').append(product);
    if (totals.polyfillBytes() > 0) {
      text.append(", ").append(Messages.size(totals.polyfillBytes())).append(" polyfills");
    }
    return text.toString();
  }
}
