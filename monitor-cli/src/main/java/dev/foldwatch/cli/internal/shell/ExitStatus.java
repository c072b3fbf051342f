package dev.foldwatch.cli.internal.shell;

/** The exit statuses of every command. */
public final class ExitStatus {
  /** Every step was checked and is consistent, or the command judges no run. */
  public static final int CLEAN = 0;

  /** A step is flagged or undecided, or the run is not wholly checked. */
  public static final int FLAGGED = 1;

  /** The command could not do its work. */
  public static final int BAD_INPUT = 2;

  private ExitStatus() {}

  public static int of(boolean clean) {
    return clean ? CLEAN : FLAGGED;
  }
}
