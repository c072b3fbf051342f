package dev.foldwatch.internal.isolation;

/** Says why a model has no copy, as a clause after "it". */
final class Uncopyable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean lasting;

  private Uncopyable(String reason, boolean lasting) {
    super(reason, null, false, false);
    this.lasting = lasting;
  }

  static Uncopyable forGood(String reason) {
    return new Uncopyable(reason, true);
  }

  /** For a fault that may pass, as when another thread changes a list that is being copied. */
  static Uncopyable forNow(Throwable fault) {
    return fault instanceof Uncopyable known
        ? known
        : new Uncopyable("could not be copied (" + fault.getClass().getName() + ")", false);
  }

  boolean isLasting() {
    return lasting;
  }
}
