package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Thresholds.ARC_RESOLUTION;
import static dev.foldwatch.internal.homotopy.Thresholds.ARC_RESOLUTION_IN_S;
import static dev.foldwatch.internal.homotopy.Thresholds.NOISE_RESOLUTION;
import static dev.foldwatch.internal.homotopy.Thresholds.PARAMETER_INCREMENT;
import static dev.foldwatch.internal.homotopy.Thresholds.RELATIVE_INCREMENT;
import static dev.foldwatch.internal.homotopy.Thresholds.ROUNDING_MARGIN;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The corrector of pseudo-arclength continuation. s is one more unknown, and the root is sought in
 * the plane ⟨d, (z, s) − prediction⟩ = 0 across a direction d. That works at a fold, where s alone
 * fixes nothing. A direction holds the unknowns, and then s.
 */
final class ArclengthCorrector {
  /** Newton's method converges in half as many from any prediction worth keeping. */
  private static final int ITERATIONS = 10;

  private final Homotopy homotopy;
  private final int size;
  private final double[] weights;

  /**
   * A point of the curve.
   *
   * @param tangent (−M⁻¹ dG/ds, 1)
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Node(Linearisation linear, double[] tangent) {}

  ArclengthCorrector(Homotopy homotopy, Linearisation start) {
    this.homotopy = homotopy;
    size = start.z().length;
    weights =
        tabulate(
            size + 1,
            i ->
                Double.MIN_NORMAL
                    + (i == size
                        ? 0
                        : start.z()[i] == 0
                            ? start.increments().widths()[i] / RELATIVE_INCREMENT
                            : ROUNDING_MARGIN * start.noise()[i]));
    growWeights(start);
  }

  /** The scale of each unknown, and last of s. The array is live. */
  double[] weights() {
    return weights;
  }

  void growWeights(Linearisation point) {
    Arrays.setAll(
        weights,
        i -> max(weights[i], i == size ? point.s() : homotopy.scales().size(point.z(), i)));
  }

  /** Predicts along a direction, and corrects in the plane across it. Null if that fails. */
  @Nullable Node advance(Linearisation from, double[] direction, double length) {
    double[] point = Vectors.plus(withParameter(from.z(), from.s()), length, direction);
    for (int iteration = 0; iteration < ITERATIONS && point[size] > 0; iteration++) {
      Node node = linearise(Arrays.copyOf(point, size), point[size]);
      if (node == null) {
        return null;
      }
      // By block elimination, the correction is (M⁻¹G, 0) less the tangent's share that leaves the
      // plane.
      double[] correction = withParameter(node.linear.correction(), 0);
      correction =
          Vectors.plus(
              correction,
              -Vectors.dot(direction, correction, weights)
                  / Vectors.dot(direction, node.tangent, weights),
              node.tangent);
      if (hasConverged(node.linear, correction)) {
        return node;
      }
      point = Vectors.minus(point, correction);
    }
    return null;
  }

  private boolean hasConverged(Linearisation linear, double[] correction) {
    boolean small =
        abs(correction[size]) <= ARC_RESOLUTION_IN_S * linear.s()
            && IntStream.range(0, size)
                .allMatch(
                    i ->
                        abs(correction[i]) <= ARC_RESOLUTION * max(weights[i], abs(linear.z()[i])));
    return small
        || Vectors.norm(linear.point().residual(), homotopy.rowNoise(linear))
            <= 1 / NOISE_RESOLUTION;
  }

  @Nullable Node linearise(double[] z, double s) {
    double further = s * (1 + PARAMETER_INCREMENT);
    double[] later = homotopy.evaluate(z, further).residual();
    Point point = homotopy.evaluate(z, s);
    // The point's own noise is infinite at the singularities that this goes through.
    Linearisation linear =
        homotopy.linearise(
            point, tabulate(size, i -> NOISE_RESOLUTION * Vectors.EPSILON * weights[i]));
    if (linear == null) {
      return null;
    }
    double[] tangent =
        withParameter(
            linear.solve(tabulate(size, i -> (point.residual()[i] - later[i]) / (further - s))), 1);
    return Vectors.isFinite(tangent) ? new Node(linear, tangent) : null;
  }

  static double[] withParameter(double[] z, double s) {
    double[] both = Arrays.copyOf(z, z.length + 1);
    both[z.length] = s;
    return both;
  }
}
