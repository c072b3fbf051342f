package dev.foldwatch.internal.derivative;

import static java.lang.Math.abs;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Measures rounding noise that a model's terms do not reveal, as in exp(y) − 1 near 0 or in single
 * precision. Such noise would turn finite differences into false singularities.
 *
 * <p>It samples the model along a line, ever more widely, until each output shows a steady trend.
 * Third differences that keep changing sign there are noise: a smooth function's do not, and a kink
 * spoils only a few.
 */
public final class NoiseMeter {
  private static final int POINTS = 9;

  private NoiseMeter() {}

  /** The noise in each output near y; 0 where none was seen. */
  public static double[] measure(VectorMap map, double[] y) {
    int n = y.length;
    double[] noise = new double[n];
    double[][] samples = new double[POINTS][n];
    double[] shifted = new double[n];
    int[] trends = new int[n];
    BitSet open = new BitSet();
    open.set(0, n);
    for (double spacing = 1e-7; spacing < 1e4 && !open.isEmpty(); spacing *= 100) {
      for (int k = 0; k < POINTS; k++) {
        for (int j = 0; j < n; j++) {
          shifted[j] = y[j] * (1 + node(k) * spacing * abs(Vectors.scatter(j)));
        }
        try {
          map.evaluate(shifted, samples[k]);
        } catch (ModelThrew outOfRange) {
          return noise;
        }
      }
      for (int i = open.nextSetBit(0); i >= 0; i = open.nextSetBit(i + 1)) {
        int row = i;
        double[] first =
            differences(Arrays.stream(samples).mapToDouble(sample -> sample[row]).toArray(), 1);
        if (Arrays.stream(first).allMatch(rise -> abs(rise - first[0]) < abs(first[0]) / 8)) {
          noise[i] = erraticPart(differences(differences(first, 2), 3));
          // A staircase can give equal rises by chance, but hardly three times.
          open.set(i, noise[i] == 0 && ++trends[i] < 3);
        }
      }
    }
    return noise;
  }

  /** Uneven, since even steps can keep time with a staircase. */
  private static double node(int k) {
    return k + 0.3 * Vectors.scatter(k);
  }

  private static double[] differences(double[] lower, int order) {
    return IntStream.range(0, lower.length - 1)
        .mapToDouble(k -> order * (lower[k + 1] - lower[k]) / (node(k + order) - node(k)))
        .toArray();
  }

  private static double erraticPart(double[] third) {
    double[] nonzero = Arrays.stream(third).filter(value -> value != 0).toArray();
    long changes =
        IntStream.range(1, nonzero.length)
            .filter(k -> nonzero[k] > 0 != nonzero[k - 1] > 0)
            .count();
    double[] sizes = Arrays.stream(third).map(Math::abs).sorted().toArray();
    return changes >= 1 ? sizes[sizes.length / 2 - 1] : 0;
  }
}
