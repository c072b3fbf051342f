package dev.foldwatch.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foldwatch.cli.internal.audit.AuditCommand;
import dev.foldwatch.cli.internal.plan.BranchCommand;
import dev.foldwatch.cli.internal.plan.LimitCommand;
import dev.foldwatch.cli.internal.report.ReportCommand;
import dev.foldwatch.cli.internal.review.ShowCommand;
import dev.foldwatch.cli.internal.review.SummaryCommand;
import dev.foldwatch.cli.internal.shell.Errors;
import dev.foldwatch.cli.internal.shell.ExitStatus;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The foldwatch command. Subcommands inherit its help options and the layout of its help. */
@Command(
    name = "foldwatch",
    description = "Checks that each step of an implicit integrator is on the principal branch.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    sortSynopsis = false,
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExample:%n",
    footer = "  foldwatch summary steps.jsonl",
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      ExitStatus.CLEAN + ":The run is clean.",
      ExitStatus.FLAGGED + ":A step is flagged or undecided, or the run is not wholly checked.",
      ExitStatus.BAD_INPUT + ":Bad input."
    },
    subcommands = {
      SummaryCommand.class,
      ShowCommand.class,
      ReportCommand.class,
      AuditCommand.class,
      LimitCommand.class,
      BranchCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, false, UTF_8);
    PrintWriter err = new PrintWriter(System.err, true, UTF_8);
    System.exit(run(out, err, args));
  }

  /** Runs a command, and returns its exit status. Commands print through their command line. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine commands =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler(Errors::usage)
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> Errors.report(failure, err));
    try {
      return commands.execute(args);
    } catch (Error fatal) {
      // Left alone, the JVM would exit with 1, which says that a step is flagged.
      return Errors.report(fatal, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"foldwatch " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
