package dev.foldwatch.internal.prove.expression;

import java.util.Locale;

/** A graph has passed its limit. */
public final class TooLarge extends RuntimeException {
  private static final long serialVersionUID = 1;

  TooLarge(int most) {
    super(
        "the step's equation and its derivatives take more than "
            + String.format(Locale.ROOT, "%,d", most)
            + " operations",
        null,
        false,
        false);
  }
}
