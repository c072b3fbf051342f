package dev.foldwatch;

import java.util.Locale;

/** What a check found. The log writes each in lower case with hyphens, as {@code toString} does. */
public enum Verdict {
  /** The principal branch reaches h, and y is its point there. */
  CONSISTENT,
  /** The principal branch reaches h, and y is not its point. */
  OFF_BRANCH,
  /** The principal branch turns singular before h, so that no y is valid. */
  INVALID_STEP,
  /** The check could not tell, and says why. */
  UNDECIDED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
