package dev.foldwatch.internal.prove.expression;

/** A graph has passed its limit. */
public final class TooLarge extends RuntimeException {
  private static final long serialVersionUID = 1;

  TooLarge(String reason) {
    super(reason, null, false, false);
  }
}
