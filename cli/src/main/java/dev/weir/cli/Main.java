package dev.weir.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.config.ConfigException;
import dev.weir.event.BuildException;
import dev.weir.pipeline.Pipeline;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code weir} command. Exit 0 is success, 1 a failed build, 2 a wrong call. */
public final class Main {
  private static final Set<String> BUILDING =
      Set.of("build", "watch", "explain", "plugin", "train");

  private Main() {}

  public static void main(String[] args) {
    // Looking for Groovy would open every jar, and no option is a date or a connection.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    // So would looking for a logger, and SLF4J announces one that is named.
    System.setProperty("slf4j.provider", "org.slf4j.nop.NOPServiceProvider");
    System.setProperty("slf4j.internal.verbosity", "WARN");
    // weir speaks English, and Chronicle would have the JDK list a thousand locales.
    System.setProperty("java.locale.providers", "SPI");
    // The other cores are idle while the options are read.
    if (args.length > 0 && BUILDING.contains(args[0])) {
      boolean waitsForBundler = args[0].equals("plugin");
      Thread.ofPlatform()
          .daemon()
          .start(waitsForBundler ? Pipeline::prepareForMisses : Pipeline::prepare);
    }
    System.exit(
        run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args));
  }

  /** Runs a command, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine weir = new CommandLine(root());
    Map<String, Supplier<Object>> commands = commands();
    // Reading a command's options takes time, so only the one that is called is read.
    if (args.length > 0 && !args[0].equals("completion") && commands.containsKey(args[0])) {
      commands.keySet().retainAll(Set.of(args[0]));
    }
    commands.forEach((name, command) -> weir.addSubcommand(name, command.get()));
    try {
      return weir.setOut(out)
          .setErr(err)
          // picocli's own converter goes by reflection, which is slow to start.
          .registerConverter(Path.class, Path::of)
          .setExpandAtFiles(false)
          .setOverwrittenOptionsAllowed(true)
          .setParameterExceptionHandler((wrong, _) -> wrongCall(wrong))
          .setExecutionExceptionHandler((error, _, _) -> failure(error, err))
          .execute(args);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Declared by calls, for the reason that {@link Flag} gives. */
  private static CommandSpec root() {
    String version = Main.class.getPackage().getImplementationVersion();
    CommandSpec root =
        CommandSpec.create()
            .name("weir")
            .version("weir " + Objects.requireNonNullElse(version, "(unreleased)"))
            .addOption(
                Flag.named("-h --help", "Show this help.")
                    .usageHelp(true)
                    .scopeType(ScopeType.INHERIT)
                    .build())
            .addOption(
                Flag.named("-V --version", "Show weir's version.").versionHelp(true).build());
    root.usageMessage()
        .description("Makes built web apps run in old browsers.")
        .synopsisSubcommandLabel("COMMAND")
        .footerHeading("%nExamples:%n")
        .footer(
            "  weir build dist --targets \"ie 11\"    add a legacy build to dist",
            "  weir build apps/*/dist --out site    build many apps into a new folder",
            "  weir build --help                    list a command's options");
    return root;
  }

  private static Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("build", () -> new BuildCommand().spec);
    commands.put("watch", () -> new WatchCommand().spec);
    commands.put("transpile", () -> new TranspileCommand().spec);
    commands.put("explain", ExplainCommand::new);
    commands.put("cache", CacheCommand::new);
    commands.put("worker", WorkerCommand::new);
    commands.put("targets", TargetsCommand::new);
    commands.put("compat", CompatCommand::new);
    commands.put("plugin", () -> new PluginCommand().spec);
    commands.put("train", TrainCommand::new);
    commands.put("completion", Completion::new);
    return commands;
  }

  private static int wrongCall(ParameterException wrong) {
    CommandLine command = wrong.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("error: " + wrong.getMessage());
    UnmatchedArgumentException.printSuggestions(wrong, err);
    err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
    return ExitCode.USAGE;
  }

  private static int failure(Exception error, PrintWriter err) {
    Messages messages = new Messages(err);
    switch (error) {
      case ConfigException wrong -> messages.error(String.valueOf(wrong.getMessage()));
      case BuildException failed -> messages.error(failed.problem());
      default -> {
        messages.error("weir has a fault. Please report it, with what follows.");
        error.printStackTrace(err);
      }
    }
    return error instanceof ConfigException ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  @Command(
      description = "Print a script that completes weir's commands in bash and zsh.",
      footerHeading = "%nExample:%n",
      footer = "  source <(weir completion)")
  static final class Completion implements Runnable {
    @Spec CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
      spec.commandLine().getOut().print(AutoComplete.bash("weir", spec.root().commandLine()));
    }
  }
}
