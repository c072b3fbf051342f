package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.BRIEF_STRIDE;
import static dev.foldwatch.internal.homotopy.Thresholds.EARLY_STRIDE;
import static java.lang.Math.min;

import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;

/**
 * An attempt to go from one root to the next, with three matrices dG/dz.
 *
 * @param from the first root, with M₀
 * @param frozen the first root's z at the new s, with C. M₀ to C is what the longer step does.
 * @param to the new root, with M₁. C to M₁ is what the nonlinearity does.
 */
public record Stride(
    Homotopy homotopy, Linearisation from, Linearisation frozen, Linearisation to) {
  /** Whether a stride is so short that the model need not be smooth over it. */
  public static boolean isBrief(double from, double to) {
    return to <= EARLY_STRIDE || to - from <= min(from, BRIEF_STRIDE);
  }

  int size() {
    return from.z().length;
  }

  /** The line between the roots, in z and s. */
  Chord chord() {
    return new Chord(homotopy, from.point(), to.point());
  }

  /** The same move in z, all at the new s. */
  Stride atEnd() {
    return new Stride(homotopy, frozen, frozen, to);
  }
}
