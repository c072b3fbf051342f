package dev.foldwatch.cli.internal.review;

import dev.foldwatch.cli.internal.log.Run;
import dev.foldwatch.cli.internal.log.StepRecord;
import dev.foldwatch.cli.internal.shell.Errors;
import dev.foldwatch.cli.internal.shell.ExitStatus;
import dev.foldwatch.cli.internal.shell.JsonOption;
import dev.foldwatch.cli.internal.shell.Progress;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The show command. It prints steps as it reads them, and remarks on the error stream. */
@Command(
    name = "show",
    description = "Lists the flagged steps, or explains one.",
    footer = {
      "  foldwatch show steps.jsonl --verdict invalid-step --from 0.5",
      "  foldwatch show steps.jsonl --step 9"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ShowCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private Logs logs;
  @Mixin private StepFilter filter;
  @Mixin private JsonOption json;
  private long records;
  private long shown;

  @Override
  public Integer call() throws IOException {
    filter.validate();
    PrintWriter err = spec.commandLine().getErr();
    Review review;
    try (Progress progress = logs.progress(err)) {
      review =
          logs.read(
              progress,
              (integrator, step) -> {
                records++;
                if (filter.matches(step)) {
                  progress.hide();
                  print(integrator.run(), step);
                }
              });
    }
    spec.commandLine().getOut().flush();
    review.problems().forEach(problem -> Errors.print(err, problem));
    long unrecorded = Run.flagged(review.counts()) - records;
    if (unrecorded > 0) {
      Errors.print(
          err,
          "The log counts "
              + Numbers.count(unrecorded, "flagged step")
              + " without a record. To keep them, raise maxRecords and run again.");
    }
    if (shown == 0) {
      (json.isSet() ? err : spec.commandLine().getOut()).println(filter.whyNone(review));
    }
    return ExitStatus.of(review.isClean());
  }

  private void print(Run run, StepRecord step) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (json.isSet()) {
      json.print(out, step.json());
    } else if (filter.isOneStep()) {
      if (shown > 0) {
        out.println();
      }
      StepText.explain(out, run, step);
    } else {
      if (shown == 0) {
        StepText.heading(out);
      }
      StepText.row(out, step);
    }
    shown++;
  }
}
