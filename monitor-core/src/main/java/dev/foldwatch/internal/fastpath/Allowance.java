package dev.foldwatch.internal.fastpath;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Vectors;

/**
 * How far y may lie from its root: absolute + relative × size, in each component.
 *
 * @param tail with many components, this share of the largest is allowed in each as well
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Allowance(double relative, double[] absolute, double tail) {
  /**
   * y's distance from a root in allowances, beyond each component's noise. NaN if either is not
   * finite.
   */
  double misfit(Step step, double[] root, double[] floors) {
    double least = tail == 0 ? Double.MIN_NORMAL : tail * Vectors.largest(root) + Double.MIN_NORMAL;
    double most = 0;
    for (int i = 0; i < root.length; i++) {
      double allowed = absolute[i] + relative * max(abs(step.x()[i]), abs(root[i])) + least;
      most = max(most, (abs(step.y()[i] - root[i]) - floors[i]) / allowed);
    }
    return most;
  }
}
