package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.CLOSEST_EIGENVALUE;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.CROSSING_EIGENVALUE;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.GAIN_SAMPLES;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.LONGEST_STEP;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.MOST_LEVELS;
import static dev.foldwatch.internal.fastpath.FastPathThresholds.STIFFEST_LINE;
import static dev.foldwatch.internal.homotopy.Thresholds.LARGEST_EIGENVALUE;
import static dev.foldwatch.internal.homotopy.Thresholds.LEAST_EIGENVALUE;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_GROWTH;
import static dev.foldwatch.internal.homotopy.Thresholds.SAFETY;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.copySign;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Spectrum;
import dev.foldwatch.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the margin of any L(σ), by factoring it at step sizes that grow geometrically. From one to
 * the next, its eigenvalues must pass the tracker's test.
 */
final class StepLadder {
  private StepLadder() {}

  /**
   * The margin where L(σ) is a straight line. Its eigenvalues are then straight lines too, so those
   * at the longest step settle all others, if the matrix is small and not too stiff for that.
   */
  static @Nullable Margin ofLine(
      DoubleFunction<Matrix> matrixAt, double[] sizes, Supplier<Lu> newLu) {
    return climb(matrixAt, Spectrum.isExact(sizes.length), sizes, newLu);
  }

  /** Factors each level that the gain needs, of a line whose eigenvalues are known to be safe. */
  private static @Nullable Margin descend(
      DoubleFunction<Matrix> matrixAt,
      Matrix first,
      double stiffness,
      double[] sizes,
      Supplier<Lu> newLu) {
    List<Lu> levels = new ArrayList<>();
    for (double sigma = LONGEST_STEP;
        levels.isEmpty() || sigma * stiffness > LONGEST_STEP;
        sigma /= MOST_GROWTH) {
      Matrix level = matrixAt.apply(sigma);
      levels.add(newLu.get());
      if (!levels.get(levels.size() - 1).factor(level, level.magnitudes(sizes))) {
        return null;
      }
    }
    return margin(levels, first, sizes);
  }

  private static Margin margin(List<Lu> levels, Matrix first, double[] sizes) {
    double[] weights = gain(levels, first, sizes);
    return new Margin(weights, 1 + Vectors.norm(gain(levels, first, weights), weights), null);
  }

  /** The margin; null if an eigenvalue nears zero. */
  static @Nullable Margin climb(
      DoubleFunction<Matrix> matrixAt, double[] sizes, Supplier<Lu> newLu) {
    return climb(matrixAt, false, sizes, newLu);
  }

  private static @Nullable Margin climb(
      DoubleFunction<Matrix> matrixAt, boolean isSmallLine, double[] sizes, Supplier<Lu> newLu) {
    Matrix first = matrixAt.apply(0);
    Matrix lower = first;
    Lu factors = newLu.get();
    if (!factors.factor(first, first.magnitudes(sizes))) {
      return null;
    }
    List<Lu> levels = new ArrayList<>();
    double reached = 0;
    double next = LONGEST_STEP;
    for (int attempt = 0; attempt < MOST_LEVELS; attempt++) {
      Matrix upper = matrixAt.apply(next);
      Spectrum spectrum = Spectrum.of(lower, factors, upper, sizes, newLu);
      if (isSmallLine
          && attempt == 0
          && spectrum.closest() >= CLOSEST_EIGENVALUE
          && spectrum.largest() <= STIFFEST_LINE) {
        return descend(matrixAt, first, spectrum.largest(), sizes, newLu);
      }
      // An eigenvalue crosses zero between these levels. Shorter ones would only creep up to it.
      if (spectrum.closest() <= CROSSING_EIGENVALUE && spectrum.largest() <= LARGEST_EIGENVALUE) {
        return null;
      }
      double ratio =
          max(
              (1 - spectrum.leastReal()) / (1 - LEAST_EIGENVALUE),
              (spectrum.largest() - 1) / (LARGEST_EIGENVALUE - 1));
      if (ratio > 1) {
        next = reached + (next - reached) * SAFETY / ratio;
        continue;
      }
      factors = newLu.get();
      if (Double.isNaN(ratio) || !factors.factor(upper, upper.magnitudes(sizes))) {
        return null;
      }
      levels.add(factors);
      if (next == LONGEST_STEP) {
        return margin(levels, first, sizes);
      }
      lower = upper;
      reached = next;
      next = min(LONGEST_STEP, MOST_GROWTH * next);
    }
    return null;
  }

  /**
   * max over σ of |L(σ)⁻¹A| w: column by column for a small matrix, and sampled for a large one.
   */
  private static double[] gain(List<Lu> levels, Matrix first, double[] weights) {
    int size = weights.length;
    boolean exact = Spectrum.isExact(size);
    double[] largest = weights.clone();
    for (Lu level : levels) {
      double[] gain = new double[size];
      for (int k = 0; k < (exact ? size : GAIN_SAMPLES); k++) {
        double[] image = first.times(exact ? column(weights, k) : withSigns(weights, k));
        level.solve(image);
        for (int i = 0; i < size; i++) {
          gain[i] = exact ? gain[i] + abs(image[i]) : max(gain[i], abs(image[i]));
        }
      }
      Arrays.setAll(largest, i -> max(largest[i], gain[i]));
    }
    return largest;
  }

  private static double[] column(double[] weights, int index) {
    double[] column = new double[weights.length];
    column[index] = weights[index];
    return column;
  }

  private static double[] withSigns(double[] weights, int pattern) {
    return pattern == 0
        ? weights
        : tabulate(
            weights.length, i -> copySign(weights[i], Vectors.scatter(GAIN_SAMPLES * i + pattern)));
  }
}
