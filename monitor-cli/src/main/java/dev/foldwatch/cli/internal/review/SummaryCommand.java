package dev.foldwatch.cli.internal.review;

import dev.foldwatch.cli.internal.shell.ExitStatus;
import dev.foldwatch.cli.internal.shell.JsonOption;
import dev.foldwatch.cli.internal.shell.Progress;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The summary command. */
@Command(
    name = "summary",
    description = "Says whether a run can be trusted, up to what time, and what to change.",
    footer = "  foldwatch summary steps.jsonl")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class SummaryCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private Logs logs;
  @Mixin private JsonOption json;

  @Override
  public Integer call() throws IOException {
    Review review;
    try (Progress progress = logs.progress(spec.commandLine().getErr())) {
      review = logs.read(progress, (integrator, step) -> {});
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json.isSet()) {
      json.print(out, SummaryJson.of(review));
    } else {
      new SummaryText(review, out).print();
    }
    return ExitStatus.of(review.isClean());
  }
}
