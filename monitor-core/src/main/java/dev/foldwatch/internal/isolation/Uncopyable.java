package dev.foldwatch.internal.isolation;

/** Says why a model has no snapshot, as a clause that follows "the model". */
final class Uncopyable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Uncopyable(String reason) {
    super(reason, null, false, false);
  }
}
