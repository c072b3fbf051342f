package dev.foldwatch.internal.prove.reader;

import org.jspecify.annotations.Nullable;

/** What keeps a model's code from being followed. Its message is a clause after "it". */
public final class Obstacle extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whether the code itself throws here. */
  private final boolean isThrow;

  /** Whether a handler on the way out might catch what is thrown here. */
  final boolean mayBeCaught;

  private final boolean isPlaced;

  public Obstacle(String clause) {
    this(clause, false, false, false);
  }

  private Obstacle(String clause, boolean isThrow, boolean mayBeCaught, boolean isPlaced) {
    super(clause, null, false, false);
    this.isThrow = isThrow;
    this.mayBeCaught = mayBeCaught;
    this.isPlaced = isPlaced;
  }

  static Obstacle thrown(String what) {
    return new Obstacle("throws " + what, true, false, false);
  }

  /** Whether the real call ends in an exception here. */
  boolean endsTheCall() {
    return isThrow && !mayBeCaught;
  }

  /** The same as it leaves a method. The innermost one that is not the JDK's is named. */
  Obstacle leaving(@Nullable String place, boolean hasHandler) {
    return new Obstacle(
        isPlaced || place == null ? String.valueOf(getMessage()) : getMessage() + ", in " + place,
        isThrow,
        mayBeCaught || hasHandler,
        isPlaced || place != null);
  }
}
