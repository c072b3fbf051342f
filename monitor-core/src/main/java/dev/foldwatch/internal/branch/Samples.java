package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;

/**
 * The residual at points θ of a stride's chord, less the parabola through the first three. A linear
 * model leaves nothing.
 */
final class Samples {
  private static final int MOST = 33;

  private final int size;
  private final double[] nodes = new double[MOST];
  private final double[][] values = new double[MOST][];
  private final double[][] differences = new double[MOST][];

  /** The samples in the order of their θ. */
  private final int[] sorted = new int[MOST];

  private int count;

  Samples(int size) {
    this.size = size;
    Arrays.fill(values, 0, 3, new double[size]);
  }

  /** Starts with zeros at both ends and at one node between. */
  void reset(double middle) {
    nodes[1] = 1;
    nodes[2] = middle;
    sorted[0] = 0;
    sorted[1] = 2;
    sorted[2] = 1;
    count = 3;
  }

  int count() {
    return count;
  }

  /** Where to write the next sample, before {@link #add}. */
  double[] next() {
    if (values[count] == null) {
      values[count] = new double[size];
      differences[count] = new double[size];
    }
    return values[count];
  }

  /** Takes the next sample, and returns its rank along the chord. */
  int add(double node) {
    nodes[count] = node;
    double[] difference = differences[count];
    double first = 1 / (node * (node - 1) * (node - nodes[2]));
    for (int i = 0; i < size; i++) {
      difference[i] = values[count][i] * first;
    }
    for (int k = 3; k < count; k++) {
      double factor = 1 / (node - nodes[k]);
      for (int i = 0; i < size; i++) {
        difference[i] = (difference[i] - differences[k][i]) * factor;
      }
    }
    int rank = count;
    for (; nodes[sorted[rank - 1]] > node; rank--) {
      sorted[rank] = sorted[rank - 1];
    }
    sorted[rank] = count++;
    return rank;
  }

  /**
   * Writes the change from the sample of a rank to the next, and returns the distance between them.
   */
  double rise(int rank, double[] rise) {
    for (int i = 0; i < size; i++) {
      rise[i] = values[sorted[rank + 1]][i] - values[sorted[rank]][i];
    }
    return width(rank);
  }

  private double width(int rank) {
    return nodes[sorted[rank + 1]] - nodes[sorted[rank]];
  }

  /**
   * Adds a multiple of the slope at one end, 0 or 1, of the polynomial through the first samples.
   */
  void addSlope(int end, int samples, double multiple, double[] sum) {
    double product = multiple * (2 * end - 1);
    for (int k = 3; k < min(samples, count); k++) {
      product *= end - nodes[k - 1];
      for (int i = 0; i < size; i++) {
        sum[i] += product * differences[k][i];
      }
    }
  }

  /** Writes by how much the polynomial through the earlier samples missed the last. */
  void surprise(double[] surprise) {
    double product = 1;
    for (int k = 0; k < count - 1; k++) {
      product *= nodes[count - 1] - nodes[k];
    }
    for (int i = 0; i < size; i++) {
      surprise[i] = abs(differences[count - 1][i] * product);
    }
  }

  /**
   * Where a row has a pole, if it is a polynomial plus c/(θ − p). For that, successive divided
   * differences have the ratio p − θ. NaN if the place is off the chord, or already sampled.
   */
  double pole(int row) {
    double pole = nodes[count - 1] + differences[count - 2][row] / differences[count - 1][row];
    for (int k = 0; k < count; k++) {
      if (abs(pole - nodes[k]) < 1e-12) {
        return Double.NaN;
      }
    }
    return pole > 0 && pole < 1 ? pole : Double.NaN;
  }

  /** The middle of the gap in which a row rises most unlike its neighbours. */
  double jump(int row) {
    int worst = 0;
    double largest = -1;
    for (int rank = 0; rank < count - 1; rank++) {
      double before = slope(rank == 0 ? 1 : rank - 1, row);
      double after = slope(rank == count - 2 ? rank - 1 : rank + 1, row);
      double own = slope(rank, row);
      double outside = max(own - max(before, after), min(before, after) - own) * width(rank);
      // An end has one neighbour only, and looks odd in any curve.
      outside *= rank == 0 || rank == count - 2 ? 0.25 : 1;
      if (outside > largest && width(rank) > 1e-9) {
        largest = outside;
        worst = rank;
      }
    }
    return nodes[sorted[worst]] + width(worst) / 2;
  }

  private double slope(int rank, int row) {
    return (values[sorted[rank + 1]][row] - values[sorted[rank]][row]) / width(rank);
  }
}
