package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Homotopies.linearised;
import static dev.foldwatch.internal.homotopy.Homotopies.scalar;
import static dev.foldwatch.internal.homotopy.Homotopies.vector;
import static java.lang.Math.exp;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.linear.Vectors;
import java.util.function.DoubleUnaryOperator;

/** Strides between roots that are known in advance. */
final class Strides {
  private Strides() {}

  static Stride between(Homotopy homotopy, double first, double[] from, double last, double[] to) {
    Linearisation start = linearised(homotopy, first, from);
    Linearisation end = linearised(homotopy, last, to);
    assertThat(Vectors.largest(start.correction())).as("the first root's error").isLessThan(1e-9);
    assertThat(Vectors.largest(end.correction())).as("the last root's error").isLessThan(1e-9);
    return new Stride(
        homotopy,
        start,
        requireNonNull(homotopy.freeze(start, homotopy.evaluate(from, last))),
        end);
  }

  /** From x at s = 0 to a root at s = 1. */
  static Stride whole(Homotopy homotopy, double... to) {
    return between(homotopy, 0, homotopy.equation().start(), 1, to);
  }

  /** Between two values of a scalar root, whose branch is s = (z − x)/f(z). */
  static Stride along(DoubleUnaryOperator f, double x, double from, double to) {
    return between(
        scalar(f, x),
        (from - x) / f.applyAsDouble(from),
        vector(from),
        (to - x) / f.applyAsDouble(to),
        vector(to));
  }

  /** f = 1, but for a Gaussian peak. */
  static DoubleUnaryOperator peak(double height, double centre, double halfWidth) {
    return y -> 1 + height * exp(-pow((y - centre) / halfWidth, 2));
  }

  /** f = 1 up to y = 2, and has this slope from there. */
  static DoubleUnaryOperator kink(double slope) {
    return y -> 1 + slope * max(y - 2, 0);
  }
}
