package dev.foldwatch.internal.prove;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.min;
import static java.lang.Math.ulp;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Vectors;
import dev.foldwatch.internal.prove.interval.Interval;
import dev.foldwatch.internal.prove.interval.TaylorModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds approximate roots of a curve, and its Taylor polynomials. No proof relies on their quality.
 */
final class Predictor {
  private static final int MOST_ITERATIONS = 10;

  /**
   * Newton's method stops at a correction of this share of its move, since later iterations refine
   * it too.
   */
  private static final double CONVERGED = 1e-6;

  /** A correction within so many errors of the residual is noise. */
  private static final double NOISE = 100;

  /** Each iteration gains a power of u, and the last of these tidies the highest. */
  private static final int SERIES_ITERATIONS = TaylorModel.ORDER + 1;

  private final Curve curve;
  private @Nullable Lu factors;

  Predictor(Curve curve) {
    this.curve = curve;
  }

  /** Newton's method at one value of the parameter; null if it does not converge. */
  double @Nullable [] solve(double parameter, double[] guess) {
    double[] z = guess.clone();
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Curve.Linearisation linear =
          curve.linearise(
              TaylorModel.of(Interval.of(parameter)),
              i -> TaylorModel.of(Interval.of(z[i])),
              false);
      Lu lu = linear == null ? null : curve.factor(linear, sizes(z));
      factors = lu;
      if (linear == null || lu == null) {
        return null;
      }
      double[] correction = solved(lu, i -> linear.values().get(i).coefficient(0));
      double[] noise = solved(lu, i -> linear.values().get(i).error());
      double[] mixed = solved(lu, i -> linear.values().get(i).error() * Vectors.scatter(i));
      Arrays.setAll(z, i -> z[i] - correction[i]);
      if (IntStream.range(0, z.length)
          .allMatch(
              i ->
                  abs(correction[i])
                      <= CONVERGED * abs(z[i] - guess[i])
                          + NOISE * (abs(noise[i]) + abs(mixed[i]) + ulp(z[i])))) {
        return z;
      }
    }
    return null;
  }

  /**
   * Each unknown's polynomial in u, around the middle of a stretch of the parameter; null if none
   * is found.
   */
  double @Nullable [][] expand(TaylorModel parameter, double[] guess) {
    double[] centre = solve(parameter.coefficient(0), guess);
    if (centre == null) {
      return null;
    }
    double[][] polynomials = new double[centre.length][TaylorModel.ORDER + 1];
    IntStream.range(0, centre.length).forEach(i -> polynomials[i][0] = centre[i]);
    for (int iteration = 0; iteration < SERIES_ITERATIONS; iteration++) {
      List<TaylorModel> residual =
          curve.values(parameter, i -> TaylorModel.around(polynomials[i].clone(), 0), false);
      if (residual == null) {
        return null;
      }
      // Powers above the next one are not yet meaningful, and could only diverge.
      for (int k = 0; k <= min(TaylorModel.ORDER, iteration + 1); k++) {
        int power = k;
        double[] correction =
            solved(requireNonNull(factors), i -> residual.get(i).coefficient(power));
        IntStream.range(0, centre.length).forEach(i -> polynomials[i][power] -= correction[i]);
      }
    }
    return polynomials;
  }

  private double[] solved(Lu lu, IntToDoubleFunction right) {
    double[] vector = tabulate(curve.size, right);
    lu.solve(vector);
    return vector;
  }

  /** Sizes for choosing pivots, which an unknown at zero needs too. */
  static double[] sizes(double[] z) {
    double least = Math.ulp(Math.ulp(Vectors.largest(z))) + Double.MIN_NORMAL;
    return tabulate(z.length, i -> abs(z[i]) + least);
  }
}
