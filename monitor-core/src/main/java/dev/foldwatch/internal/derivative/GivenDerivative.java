package dev.foldwatch.internal.derivative;

import static java.lang.Math.abs;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.SparseJacobian;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the user's own Jacobian, and tests it along one direction. Solvers work with rough
 * Jacobians, so many are rough, and a verdict must not rest on one.
 */
final class GivenDerivative implements SparseJacobian.Entries {
  private final int mostEntries;
  private final double[] direction;
  private final double[] shifted;
  private final double[] found;
  private final double[] predicted;
  private final double[] magnitude;
  private @Nullable Matrix target;
  private boolean outside;

  GivenDerivative(int size, int mostEntries) {
    this.mostEntries = mostEntries;
    direction = new double[size];
    shifted = new double[size];
    found = new double[size];
    predicted = new double[size];
    magnitude = new double[size];
  }

  /** Fills in the Jacobian, if the map has one that agrees with it. */
  boolean fills(VectorMap map, double[] y, double[] value, double[] increments, Matrix jacobian) {
    target = jacobian;
    outside = false;
    Arrays.fill(jacobian.values, 0);
    if (!map.derivative(y, this)) {
      return false;
    }
    if (outside) {
      Sparsity all = SparsityDetector.near(map, y, mostEntries);
      throw new SparsityGrew(all == null ? null : all.union(jacobian.sparsity));
    }
    for (int j = 0; j < y.length; j++) {
      shifted[j] = y[j] + (y[j] < 0 ? -1 : 1) * abs(Vectors.scatter(j)) * increments[j];
      direction[j] = shifted[j] - y[j];
    }
    map.evaluate(shifted, found);
    jacobian.multiply(direction, predicted);
    jacobian.multiplyMagnitudes(direction, magnitude);
    jacobian.multiplyMagnitudes(y, shifted);
    for (int i = 0; i < y.length; i++) {
      double allowed = 1e-6 * magnitude[i] + 16 * Vectors.EPSILON * (shifted[i] + abs(value[i]));
      if (!(abs(found[i] - value[i] - predicted[i]) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void add(int row, int column, double value) {
    Matrix matrix = requireNonNull(target);
    int entry = matrix.sparsity.find(row, Objects.checkIndex(column, direction.length));
    if (entry < 0) {
      outside = true;
    } else {
      matrix.values[entry] += value;
    }
  }
}
