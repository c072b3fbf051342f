package dev.foldwatch.internal.derivative;

/** Carries whatever the user's model threw, apart from faults of the checker itself. */
public final class ModelThrew extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ModelThrew(Throwable cause) {
    super(null, unwrap(cause), false, false);
  }

  /** What happened, as a clause after "the model". */
  @Override
  public String getMessage() {
    return getCause() instanceof ModelExited exit
        ? String.valueOf(exit.getMessage())
        : "threw " + getCause();
  }

  private static Throwable unwrap(Throwable thrown) {
    return thrown instanceof ModelThrew && thrown.getCause() != null ? thrown.getCause() : thrown;
  }
}
