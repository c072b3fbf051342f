package dev.foldwatch.internal.homotopy;

import static dev.foldwatch.internal.homotopy.Thresholds.NOISE_SPACINGS;
import static dev.foldwatch.internal.homotopy.Thresholds.ROUNDINGS_PER_EQUATION;
import static dev.foldwatch.internal.homotopy.Thresholds.SHARED_NOISE_SPACINGS;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.copySign;
import static java.lang.Math.max;
import static java.lang.Math.signum;

import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Estimates a function's noise from a table of differences, after Moré and Wild.
 *
 * <p>Along a short line, a smooth function's third differences are tiny and keep their sign. Noise
 * makes them large and alternating, while a kink or a jump spoils only three. The spacing widens
 * until an output shows either noise or curvature: beyond that, real ripples would pass for noise.
 */
final class NoiseTable {
  /** Six third differences, so that a kink leaves half of them small. */
  private static final int POINTS = 9;

  /** Two estimates of the same noise from so few points can differ by this factor. */
  private static final double PERSISTENCE = 30;

  private NoiseTable() {}

  /**
   * The noise in each output near z; 0 where none was seen.
   *
   * @param sizes the magnitude of each input
   * @param terms gives the size of the terms that a change of the inputs adds to each output
   * @param known the noise that is already allowed for in each output
   * @param most the most that counts as noise. What is larger is a feature of the function.
   */
  static double[] estimate(
      UnaryOperator<double[]> function,
      double[] z,
      double[] sizes,
      UnaryOperator<double[]> terms,
      double[] known,
      double[] most) {
    int n = z.length;
    List<double[]> spacings = new ArrayList<>();
    NOISE_SPACINGS.forEach(share -> spacings.add(tabulate(n, j -> share * sizes[j])));
    double largest = Vectors.largest(z);
    SHARED_NOISE_SPACINGS.forEach(share -> spacings.add(tabulate(n, j -> share * largest)));
    double[] noise = new double[n];
    BitSet open = new BitSet();
    open.set(0, n);
    for (int level = 0; level < spacings.size() && !open.isEmpty(); level++) {
      double[] spacing = spacings.get(level);
      // Away from zero, where so many models end.
      double[] direction = tabulate(n, j -> copySign(spacing[j] * Vectors.scatter(j), z[j]));
      double[] floor =
          Vectors.plus(
              known, POINTS * ROUNDINGS_PER_EQUATION * Vectors.EPSILON, terms.apply(direction));
      try {
        double[][] near = table(function, z, direction, 0);
        double[][] far = null;
        for (int i = open.nextSetBit(0); i >= 0; i = open.nextSetBit(i + 1)) {
          double[] values = column(near, i);
          double rounding =
              floor[i] + ROUNDINGS_PER_EQUATION * Vectors.EPSILON * Vectors.largest(values);
          double erratic = erraticPart(values, rounding);
          if (erratic > 0 && erratic <= most[i]) {
            // A few kinks can look like noise, but do not go on as it does.
            far = far == null ? table(function, z, direction, POINTS) : far;
            noise[i] =
                erraticPart(column(far, i), max(rounding, erratic / PERSISTENCE)) > 0 ? erratic : 0;
          }
          open.set(
              i,
              noise[i] == 0
                  && erratic <= most[i]
                  && Vectors.isFinite(values)
                  && !isCurved(values, rounding));
        }
      } catch (ModelThrew outOfRange) {
        return noise;
      }
    }
    return noise;
  }

  private static double[][] table(
      UnaryOperator<double[]> function, double[] z, double[] direction, double offset) {
    return IntStream.range(0, POINTS)
        .mapToObj(k -> function.apply(Vectors.plus(z, offset + node(k), direction)))
        .toArray(double[][]::new);
  }

  private static double[] column(double[][] table, int output) {
    return tabulate(POINTS, k -> table[k][output]);
  }

  /** Uneven, since even steps can keep time with a staircase. */
  private static double node(int k) {
    return k + 0.3 * Vectors.scatter(k);
  }

  /** Divided differences, times the order's factorial. */
  private static double[] differences(double[] values, int order) {
    double[] lower = order == 1 ? values : differences(values, order - 1);
    return tabulate(
        lower.length - 1, k -> order * (lower[k + 1] - lower[k]) / (node(k + order) - node(k)));
  }

  private static boolean isCurved(double[] values, double floor) {
    double[] second = differences(values, 2);
    return Arrays.stream(second).allMatch(value -> signum(second[0]) * value > floor);
  }

  /** Third differences of noise with the deviation σ have √20 σ, so this is about 3σ. */
  private static double erraticPart(double[] values, double floor) {
    double[] third = differences(values, 3);
    if (Vectors.largest(third) <= floor) {
      return 0;
    }
    long changes =
        IntStream.range(1, third.length).filter(k -> signum(third[k]) * third[k - 1] < 0).count();
    double[] sizes = Arrays.stream(third).map(Math::abs).sorted().toArray();
    return changes >= 2 && sizes[2] > floor ? sizes[4] / 2 : 0;
  }
}
