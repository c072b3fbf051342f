package dev.foldwatch.internal.derivative;

/** Is thrown in place of ending the JVM. It is an error, so that models do not catch it. */
public final class ModelExited extends Error {
  private static final long serialVersionUID = 1;

  public ModelExited(int status) {
    super("tried to end the JVM with status " + status, null, false, false);
  }
}
