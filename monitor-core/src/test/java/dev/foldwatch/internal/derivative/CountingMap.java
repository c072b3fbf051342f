package dev.foldwatch.internal.derivative;

import dev.foldwatch.SparseJacobian;
import dev.foldwatch.internal.linear.Patterns;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A map for tests, which counts its calls. */
final class CountingMap implements VectorMap {
  private final BiConsumer<double[], double[]> function;
  private final @Nullable BiConsumer<double[], SparseJacobian.Entries> jacobian;
  int calls;

  CountingMap(BiConsumer<double[], double[]> function) {
    this(function, null);
  }

  CountingMap(
      BiConsumer<double[], double[]> function,
      @Nullable BiConsumer<double[], SparseJacobian.Entries> jacobian) {
    this.function = function;
    this.jacobian = jacobian;
  }

  /** Applies one function to each component. */
  static CountingMap ofEach(DoubleUnaryOperator f) {
    return new CountingMap((y, value) -> Arrays.setAll(value, i -> f.applyAsDouble(y[i])));
  }

  /** Row i is the sum of (i + 1) y[j]² over its columns j. */
  static CountingMap ofSquares(Sparsity sparsity) {
    int[][] rows = Patterns.rows(sparsity);
    return new CountingMap(
        (y, value) ->
            Arrays.setAll(
                value, i -> Arrays.stream(rows[i]).mapToDouble(j -> (i + 1) * y[j] * y[j]).sum()));
  }

  static double[] constant(int size, double value) {
    double[] vector = new double[size];
    Arrays.fill(vector, value);
    return vector;
  }

  /** The value at y. This call is not counted. */
  double[] at(double[] y) {
    double[] value = new double[y.length];
    function.accept(y, value);
    return value;
  }

  @Override
  public void evaluate(double[] y, double[] value) {
    calls++;
    function.accept(y, value);
  }

  @Override
  public boolean derivative(double[] y, SparseJacobian.Entries entries) {
    if (jacobian != null) {
      jacobian.accept(y, entries);
    }
    return jacobian != null;
  }
}
