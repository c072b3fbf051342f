package dev.foldwatch.internal.prove;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.copySign;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import dev.foldwatch.internal.prove.interval.Interval;
import dev.foldwatch.internal.prove.interval.TaylorModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Proves that the branch turns singular before s = 1, by following it round a fold with one of the
 * stages' components as the parameter. If s rises and then falls on the way, two different points
 * of the curve have the same s. A branch that were regular up to s = 1 would be a function of s.
 */
final class FoldProver {
  /**
   * A fold is tried within this share of s, where one short polynomial locates it to about 1e-7.
   */
  private static final double NEAR = 1e-3;

  /** After a failure, it must seem this many times nearer. */
  private static final double NEARER = 30;

  /** Two estimates of its distance must agree to this share. */
  private static final double AGREEMENT = 0.25;

  private static final int MOST_ATTEMPTS = 20;

  /** The first stride goes this share of the way to the fold, so that it lies within the second. */
  private static final double FIRST_SHARE = 0.5;

  /** The highest s is looked for at so many places in each stride. */
  private static final int PLACES = 1_000;

  private final StepGraph step;
  private double lastDistance = Double.POSITIVE_INFINITY;

  FoldProver(StepGraph step) {
    this.step = step;
  }

  /**
   * Tries where a stride's polynomials show a fold ahead. Then z ≈ z* − a √(D − w u), whose
   * coefficients have c₃/c₂ = w/2D and c₄/c₃ = 5w/8D, and z* − z = 8 c₂ D^(3/2) √(D − w)/w² at its
   * end.
   */
  Optional<Proof.Folded> after(Continuation.Stride stride, List<Proof.Root> roots) {
    int size = stride.tube().size() - 1;
    double[] sizes = Predictor.sizes(tabulate(size, k -> stride.tube().get(k).size()));
    double[] shares = tabulate(size, k -> abs(stride.tube().get(k).coefficient(3)) / sizes[k]);
    int fastest =
        IntStream.range(0, size)
            .boxed()
            .max(Comparator.comparingDouble(k -> shares[k]))
            .orElseThrow();
    TaylorModel z = stride.tube().get(fastest);
    double w = stride.tube().get(size).coefficient(1);
    double fromMiddle = w * z.coefficient(2) / (2 * z.coefficient(3));
    double distance = fromMiddle - w;
    double s = stride.end().centre()[size];
    boolean isAhead =
        distance > 0
            && distance < min(NEAR * s, lastDistance / NEARER)
            && s + distance < 1
            && abs(5 * w * z.coefficient(3) / (8 * z.coefficient(4)) / fromMiddle - 1) < AGREEMENT;
    if (!isAhead) {
      return Optional.empty();
    }
    lastDistance = distance;
    double way = 8 * z.coefficient(2) * pow(fromMiddle, 1.5) * sqrt(distance) / (w * w);
    return round(
        stride.end(),
        new Continuation(new Curve(step, fastest), FIRST_SHARE * way),
        shares,
        new ArrayList<>(roots));
  }

  private static Optional<Proof.Folded> round(
      Box start, Continuation continuation, double[] shares, List<Proof.Root> roots) {
    Interval covered = start.s();
    double highestEnd = covered.lo();
    double peak = highestEnd;
    Box here = start;
    for (int attempt = 0;
        attempt < MOST_ATTEMPTS && covered.lo() > 0 && covered.hi() < 1;
        attempt++) {
      Continuation.Stride stride =
          continuation.attempt(here, copySign(Double.POSITIVE_INFINITY, continuation.width()));
      if (stride != null) {
        TaylorModel s = stride.tube().get(stride.tube().size() - 1);
        covered = covered.hull(s.range());
        peak = max(peak, highest(s));
        here = stride.end();
        roots.add(here.root());
        if (highestEnd > max(start.s().hi(), here.s().hi())
            && covered.lo() > 0
            && covered.hi() < 1) {
          return Optional.of(new Proof.Folded(roots, peak, shares));
        }
        highestEnd = max(highestEnd, here.s().lo());
      }
    }
    return Optional.empty();
  }

  private static double highest(TaylorModel s) {
    return IntStream.rangeClosed(-PLACES, PLACES)
        .mapToDouble(
            place -> {
              double value = 0;
              for (int k = TaylorModel.ORDER; k >= 0; k--) {
                value = value * place / PLACES + s.coefficient(k);
              }
              return value;
            })
        .max()
        .orElseThrow();
  }
}
