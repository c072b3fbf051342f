package dev.foldwatch.cli.internal.shell;

import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Prints failures. A command refuses its input by throwing an {@link IllegalArgumentException} or
 * an {@link IOException} whose message gives the cause and the remedy.
 */
public final class Errors {
  private Errors() {}

  /** Prints one line, with nothing in it that a terminal would obey. */
  public static void print(PrintWriter err, String message) {
    err.println("foldwatch: " + Numbers.oneLine(message));
  }

  /** Handles a command line that cannot be parsed. */
  public static int usage(ParameterException mistake, String[] args) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    if (args.length == 0) {
      command.usage(err);
    } else {
      print(err, message(mistake));
      UnmatchedArgumentException.printSuggestions(mistake, err);
      err.println("Run '" + command.getCommandSpec().qualifiedName() + " --help' for an example.");
    }
    return ExitStatus.BAD_INPUT;
  }

  /** Handles what a command threw. Only a bug gets a stack trace. */
  public static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof UncheckedIOException wrapped && wrapped.getCause() != null) {
      return report(wrapped.getCause(), err);
    } else if (failure instanceof NoSuchFileException missing) {
      print(err, missing.getFile() + " does not exist. Check the path.");
    } else if (failure instanceof AccessDeniedException denied) {
      print(err, "Access to " + denied.getFile() + " is denied. Check its permissions.");
    } else if (failure instanceof IllegalArgumentException || failure instanceof IOException) {
      print(err, message(failure));
    } else if (failure instanceof OutOfMemoryError) {
      print(err, "Out of memory. Give Java more, as in: java -Xmx4g -jar foldwatch.jar");
    } else {
      print(err, "This is a bug in Foldwatch. Please report it with the trace below.");
      failure.printStackTrace(err);
    }
    return ExitStatus.BAD_INPUT;
  }

  private static String message(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
