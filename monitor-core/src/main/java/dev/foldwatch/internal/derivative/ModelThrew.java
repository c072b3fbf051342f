package dev.foldwatch.internal.derivative;

/** Carries whatever the user's model threw, apart from faults of the checker itself. */
public final class ModelThrew extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ModelThrew(Throwable cause) {
    super(cause.toString(), cause, false, false);
  }
}
