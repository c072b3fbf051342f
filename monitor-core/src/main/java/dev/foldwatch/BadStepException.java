package dev.foldwatch;

/** Stops a simulation at a step that is off the principal branch or invalid. */
public final class BadStepException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient FlaggedStep step;

  /** Describes a step. */
  public BadStepException(FlaggedStep step) {
    super(step.toString());
    this.step = step;
  }

  /** The step at fault. It is not kept when the exception is serialised. */
  public FlaggedStep step() {
    return step;
  }
}
