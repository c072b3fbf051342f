package dev.foldwatch.internal.linear;

import static java.lang.Math.abs;

/** A square matrix whose values change within a fixed pattern. */
public final class Matrix {
  public final Sparsity sparsity;
  public final double[] values;

  public Matrix(Sparsity sparsity) {
    this.sparsity = sparsity;
    this.values = new double[sparsity.entries()];
  }

  public double get(int row, int column) {
    int entry = sparsity.find(row, column);
    return entry < 0 ? 0 : values[entry];
  }

  public void copyFrom(Matrix other) {
    System.arraycopy(other.values, 0, values, 0, values.length);
  }

  /** M v. */
  public double[] times(double[] vector) {
    double[] product = new double[vector.length];
    multiply(vector, product);
    return product;
  }

  /** |M| |v|. */
  public double[] magnitudes(double[] vector) {
    double[] product = new double[vector.length];
    multiplyMagnitudes(vector, product);
    return product;
  }

  public void multiply(double[] vector, double[] product) {
    for (int i = 0, k = 0; i < sparsity.size(); i++) {
      double sum = 0;
      for (int end = sparsity.start(i + 1); k < end; k++) {
        sum += values[k] * vector[sparsity.column(k)];
      }
      product[i] = sum;
    }
  }

  /** Computes |M| |v|: how large the terms of each row of M v are, before they cancel. */
  public void multiplyMagnitudes(double[] vector, double[] product) {
    for (int i = 0, k = 0; i < sparsity.size(); i++) {
      double sum = 0;
      for (int end = sparsity.start(i + 1); k < end; k++) {
        sum += abs(values[k] * vector[sparsity.column(k)]);
      }
      product[i] = sum;
    }
  }
}
