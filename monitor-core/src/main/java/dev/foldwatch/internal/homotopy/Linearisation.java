package dev.foldwatch.internal.homotopy;

import static dev.foldwatch.internal.homotopy.Thresholds.NOISE_RESOLUTION;
import static dev.foldwatch.internal.homotopy.Thresholds.ROOT_RESOLUTION;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;

/**
 * A point with M = dG/dz there, or very near it. Nobody changes its arrays.
 *
 * @param slopes the model's Jacobian at each stage
 * @param terms the size of the terms that cancel in each equation
 * @param noise how far errors in the equations can move each unknown
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Linearisation(
    Point point,
    Increments increments,
    Matrix[] slopes,
    Matrix matrix,
    Lu lu,
    double[] terms,
    double[] noise) {
  public double[] z() {
    return point.z();
  }

  public double s() {
    return point.s();
  }

  /** M⁻¹v. */
  public double[] solve(double[] vector) {
    double[] solution = vector.clone();
    lu.solve(solution);
    return solution;
  }

  /** Newton's correction M⁻¹G. */
  public double[] correction() {
    return solve(point.residual());
  }

  /** A change of an unknown below this is not worth another iteration. */
  public double resolution(int i) {
    return ROOT_RESOLUTION * abs(z()[i]) + NOISE_RESOLUTION * noise[i] + Double.MIN_NORMAL;
  }

  /** The same matrix at another point. */
  public Linearisation at(Point other) {
    return new Linearisation(other, increments, slopes, matrix, lu, terms, noise);
  }

  /** The same, with at least so much noise in each unknown. */
  public Linearisation withNoise(double[] least) {
    return new Linearisation(
        point,
        increments,
        slopes,
        matrix,
        lu,
        terms,
        tabulate(noise.length, i -> max(noise[i], abs(least[i]))));
  }
}
