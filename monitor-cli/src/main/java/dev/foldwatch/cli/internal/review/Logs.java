package dev.foldwatch.cli.internal.review;

import dev.foldwatch.cli.internal.log.Log;
import dev.foldwatch.cli.internal.log.LogFiles;
import dev.foldwatch.cli.internal.log.LogReader;
import dev.foldwatch.cli.internal.log.LogReader.StepListener;
import dev.foldwatch.cli.internal.shell.Progress;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The LOG arguments, as a mixin for the commands that review. */
public final class Logs {
  @Parameters(
      arity = "1..*",
      paramLabel = "LOG",
      description = "A log, or a folder that is searched for .jsonl files.")
  private List<Path> given = new ArrayList<>();

  /** Starts a progress bar that is as long as the logs. */
  public Progress progress(PrintWriter err) throws IOException {
    return Progress.start(
        err, "Reading", files().stream().mapToLong(file -> file.toFile().length()).sum());
  }

  public List<Path> files() throws IOException {
    return LogFiles.find(given);
  }

  /** Reads all the logs, and tells the listener of each step record. */
  public Review read(Progress progress, StepListener listener) throws IOException {
    List<Log> logs = new ArrayList<>();
    for (Path file : files()) {
      // The stream of Files.newInputStream fails on a pipe.
      try (InputStream bytes = new FileInputStream(file.toFile())) {
        logs.add(LogReader.read(file, progress.track(bytes), listener));
      }
    }
    return new Review(logs);
  }
}
