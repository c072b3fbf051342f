package dev.foldwatch.cli.internal.report;

import dev.foldwatch.cli.internal.review.Answers;
import dev.foldwatch.cli.internal.review.Logs;
import dev.foldwatch.cli.internal.review.Review;
import dev.foldwatch.cli.internal.shell.Errors;
import dev.foldwatch.cli.internal.shell.ExitStatus;
import dev.foldwatch.cli.internal.shell.Progress;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The report command. */
@Command(
    name = "report",
    description = "Writes one HTML page with the verdict, a timeline and branch diagrams.",
    footer = "  foldwatch report steps.jsonl -o report.html")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ReportCommand implements Callable<Integer> {
  private static final int LISTED_PROBLEMS = 10;

  @Spec private CommandSpec spec;
  @Mixin private Logs logs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      defaultValue = "report.html",
      description = "The page to write. The default is ${DEFAULT-VALUE}.")
  private Path output;

  @Override
  public Integer call() throws IOException {
    requireSafeOutput();
    PrintWriter err = spec.commandLine().getErr();
    StepRows steps = new StepRows();
    Review review;
    try (Progress progress = logs.progress(err)) {
      review = logs.read(progress, steps);
    }
    write(review, steps);
    review.problems().stream().limit(LISTED_PROBLEMS).forEach(text -> Errors.print(err, text));
    PrintWriter out = spec.commandLine().getOut();
    out.println(Answers.headline(review));
    out.println("Wrote " + Numbers.oneLine(output.toString()));
    return ExitStatus.of(review.isClean());
  }

  private void requireSafeOutput() throws IOException {
    if (Files.isDirectory(output)) {
      throw new IllegalArgumentException(output + " is a folder. Give -o the name of a file.");
    }
    boolean isLog = output.toString().endsWith(".jsonl");
    for (Path log : logs.files()) {
      isLog |= Files.exists(output) && Files.isSameFile(log, output);
    }
    if (isLog) {
      throw new IllegalArgumentException(
          "-o names the log " + output + ". Give the page another name, such as report.html.");
    }
  }

  private void write(Review review, StepRows steps) throws IOException {
    try {
      Path folder = output.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try (Writer page = Files.newBufferedWriter(output)) {
        Page.write(page, review, steps);
      }
    } catch (IOException e) {
      throw new IOException(
          output + " cannot be written (" + e + "). Give -o a file in a writable folder.", e);
    }
  }
}
