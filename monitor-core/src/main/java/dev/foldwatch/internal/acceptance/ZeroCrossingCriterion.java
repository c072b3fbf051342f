package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.ALL_BUT_ZERO;
import static dev.foldwatch.internal.homotopy.Thresholds.BESIDE_ZERO;
import static dev.foldwatch.internal.homotopy.Thresholds.LARGE_ROW_ERROR;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURABLE;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_PROBE_ERROR;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.signum;

import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Where an unknown passes zero, the model must do nothing sudden. A rate that saturates, such as
 * S/(K + S), has a pole there that can be narrower than any samples resolve.
 */
final class ZeroCrossingCriterion {
  /** Sign changes in the same eighth of a stride share their calls of the model. */
  private static final int GROUPS = 8;

  /**
   * On the way to zero, each sample is this share of the last. It keeps no time with powers of two.
   */
  private static final double DESCENT = 1 / Math.E;

  /** Over this many samples, rounding errors turn twice, while a saturating rate's only grows. */
  private static final int RECENT = 8;

  private final Stride stride;
  private final StrideNorm norm;
  private final double[] zeros;

  private ZeroCrossingCriterion(Stride stride, StrideNorm norm, double[] bend) {
    this.stride = stride;
    this.norm = norm;
    zeros = tabulate(stride.size(), i -> zero(i, bend[i]));
  }

  /** The first θ at which the model is sudden, if there is one. */
  static OptionalDouble firstSudden(Stride stride, Chord chord, StrideNorm norm, double[] bend) {
    ZeroCrossingCriterion criterion = new ZeroCrossingCriterion(stride, norm, bend);
    TreeMap<Integer, Double> nodes = new TreeMap<>();
    Arrays.stream(criterion.zeros)
        .filter(node -> node >= 0)
        .forEach(node -> nodes.put(group(node), node));
    return nodes.values().stream()
        .mapToDouble(node -> node)
        .filter(node -> criterion.isSudden(chord, node))
        .findFirst();
  }

  private static int group(double node) {
    return node < 0 ? -1 : min(GROUPS - 1, (int) (node * GROUPS));
  }

  /** The θ at which an unknown passes zero, or may dip through it; -1 if it does neither. */
  private double zero(int i, double bend) {
    double from = stride.from().z()[i];
    double to = stride.to().z()[i];
    if (signum(from) * to < 0) {
      return from / (from - to);
    }
    double noise = MEASURABLE * stride.to().noise()[i];
    return signum(from) * ((from + to) / 2 - 2 * bend) < -noise ? 0.5 : -1;
  }

  private boolean isSudden(Chord chord, double node) {
    Point beside = near(chord, node, BESIDE_ZERO);
    DoubleFunction<double[]> errorAt =
        share -> {
          Point nearer = near(chord, node, share);
          return SlopeHull.ofEntries(
                  stride.frozen().matrix(),
                  stride.to().matrix(),
                  Vectors.minus(nearer.z(), beside.z()))
              .excess(Vectors.minus(nearer.residual(), beside.residual()), 1);
        };
    return !(norm.inMoves(errorAt.apply(ALL_BUT_ZERO)) <= MOST_PROBE_ERROR) && !isRounding(errorAt);
  }

  /** The chord's point, with the unknowns that pass zero near it at a share of their start. */
  private Point near(Chord chord, double node, double share) {
    double[] z = chord.z(node);
    for (int i = 0; i < z.length; i++) {
      z[i] = group(zeros[i]) == group(node) ? share * stride.from().z()[i] : z[i];
    }
    return stride.homotopy().evaluate(z, chord.s(node));
  }

  /**
   * Whether the error is that of a removable 0/0, as in v/(1 − exp(−v)), which grows erratically.
   */
  private boolean isRounding(DoubleFunction<double[]> errorAt) {
    List<double[]> values = new ArrayList<>();
    for (double share = BESIDE_ZERO; share > ALL_BUT_ZERO; share *= DESCENT) {
      double[] error = errorAt.apply(share);
      if (!(norm.inMoves(error) <= MOST_PROBE_ERROR)) {
        List<double[]> recent = values.subList(max(0, values.size() - RECENT), values.size());
        return IntStream.range(0, error.length)
            .anyMatch(i -> turns(recent, i) >= 2 && isLarge(error, i));
      }
      values.add(error);
    }
    return false;
  }

  private boolean isLarge(double[] error, int row) {
    return !(abs(error[row]) <= LARGE_ROW_ERROR * norm.rowMove[row]);
  }

  private long turns(List<double[]> values, int row) {
    double[] rises =
        IntStream.range(1, values.size())
            .mapToDouble(k -> values.get(k)[row] - values.get(k - 1)[row])
            .filter(rise -> abs(rise) > norm.rowNoise[row])
            .toArray();
    return IntStream.range(1, rises.length)
        .filter(k -> signum(rises[k]) != signum(rises[k - 1]))
        .count();
  }
}
