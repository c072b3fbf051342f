package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Thresholds.GAP_IN_HALF_WIDTHS;
import static dev.foldwatch.internal.homotopy.Thresholds.PEAK_SHARE_OF_SIZE;
import static dev.foldwatch.internal.homotopy.Thresholds.PEAK_SHARE_OF_TRAVEL;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Where a chord is sampled, so that no peak of the stated width lies between the samples. */
public final class ChordNodes {
  /**
   * In the order of their use. Each is far from those before it, so that interpolation is stable.
   * The first is not 1/2, where a symmetric feature would vanish.
   */
  private static final double[] NODES = {
    0.47, 0.82, 0.19, 0.61, 0.05, 0.95, 0.33, 0.75, 0.12, 0.89, 0.26, 0.54, 0.40, 0.68
  };

  /** The widest gap that the first k + 1 nodes leave. */
  private static final double[] GAPS = tabulate(NODES.length, k -> widestGap(k + 1));

  static final double MIDDLE = NODES[0];

  private ChordNodes() {}

  static double node(int k) {
    return NODES[k];
  }

  /** How many nodes the move from one z to another needs, on a branch that began at the origin. */
  static int needed(double[] origin, double[] from, double[] to) {
    double gap = 1;
    for (int i = 0; i < from.length; i++) {
      double travel =
          max(abs(to[i] - from[i]), max(abs(to[i] - origin[i]), abs(from[i] - origin[i])));
      double halfWidth =
          max(PEAK_SHARE_OF_TRAVEL * travel, PEAK_SHARE_OF_SIZE * min(abs(from[i]), abs(to[i])));
      gap =
          to[i] == from[i] ? gap : min(gap, GAP_IN_HALF_WIDTHS * halfWidth / abs(to[i] - from[i]));
    }
    int count = 1;
    while (count < NODES.length && GAPS[count - 1] > gap) {
      count++;
    }
    return count;
  }

  private static double widestGap(int count) {
    double[] sorted =
        DoubleStream.concat(DoubleStream.of(0, 1), Arrays.stream(NODES, 0, count))
            .sorted()
            .toArray();
    return Vectors.largest(tabulate(count + 1, k -> sorted[k + 1] - sorted[k]));
  }
}
