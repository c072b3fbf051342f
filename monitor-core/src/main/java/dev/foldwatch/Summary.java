package dev.foldwatch;

/** The counts of a run. Every step is checked, dropped or skipped. Only Foldwatch implements it. */
public interface Summary {
  /** The steps that have a verdict. */
  long checked();

  /** The steps that have this verdict. */
  long count(Verdict verdict);

  /**
   * The consistent steps whose y is more than 5 stated tolerances from the root. They leave a run
   * clean. {@code toString()} names the worst, and its distance.
   */
  long loose();

  /** The steps whose verdict is proved, good or bad. */
  long proved();

  /** The steps that found the queue full, or were left when the JVM was told to stop. */
  long dropped();

  /** The steps that sampling left out, and those that a hook marks as explicit. */
  long skipped();

  /** Whether there were steps, and every one was checked and is consistent. */
  default boolean isClean() {
    return checked() > 0 && count(Verdict.CONSISTENT) == checked() + dropped() + skipped();
  }
}
