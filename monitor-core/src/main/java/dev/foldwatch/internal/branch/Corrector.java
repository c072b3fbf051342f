package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Thresholds.GOOD_CONTRACTION;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURABLE;
import static dev.foldwatch.internal.homotopy.Thresholds.NEARLY_CONVERGED;
import static dev.foldwatch.internal.homotopy.Thresholds.OVERSHOT_CORRECTION;
import static dev.foldwatch.internal.homotopy.Thresholds.ROOT_RESOLUTION;
import static dev.foldwatch.internal.homotopy.Thresholds.STAGNATION_RESOLUTIONS;
import static dev.foldwatch.internal.homotopy.Thresholds.STAGNATION_SHARE;
import static java.lang.Math.abs;

import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.homotopy.Point;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method at a fixed s: z ← z − M⁻¹G(z, s), with a new M only when the old one contracts
 * slowly. Convergence says nothing about which root it found.
 */
public enum Corrector {
  /** For a stride, which is better shortened than laboured over. */
  STRICT(24, 0, false),
  /** For a brief stride, which may cross a kink. */
  DAMPED(24, 3, true),
  /** For finding the root that a point belongs to. */
  SEARCHING(24, 4, false),
  /** As a plain integrator does it. Left to wander, it often gets somewhere. */
  UNGUARDED(1_200, 1_200, false);

  /** A line search finds a valley of this many halvings' width, or else has met a jump. */
  private static final int BISECTIONS = 40;

  private final int iterations;
  private final int setbacksAllowed;
  private final boolean damped;

  Corrector(int iterations, int setbacksAllowed, boolean damped) {
    this.iterations = iterations;
    this.setbacksAllowed = setbacksAllowed;
    this.damped = damped;
  }

  /** Solves from z, with the noise of a nearby point. Null if it does not converge. */
  public @Nullable Linearisation solve(Homotopy homotopy, double[] z, double s, double[] noise) {
    Linearisation start = homotopy.linearise(homotopy.evaluate(z, s), noise);
    return start == null ? null : solve(homotopy, start, start.point());
  }

  /** Solves from a guess, with the matrix of the point that it was predicted from. */
  @Nullable Linearisation solve(Homotopy homotopy, Linearisation anchor, Point guess) {
    Linearisation linear = anchor.at(guess);
    boolean current = Arrays.equals(guess.z(), anchor.z()) && this != STRICT && this != DAMPED;
    double previous =
        current
            ? Double.POSITIVE_INFINITY
            : Vectors.norm(Vectors.minus(guess.z(), anchor.z()), weights(linear, anchor.z()));
    boolean settled = false;
    for (int iteration = 0, setbacks = 0;
        iteration < iterations && linear.point().isFinite();
        iteration++) {
      double[] correction = linear.correction();
      double size = size(linear, anchor, correction);
      boolean slow = !(size <= GOOD_CONTRACTION * previous);
      if (settled
          && slow
          && isWithin(linear, anchor, correction, STAGNATION_SHARE, STAGNATION_RESOLUTIONS)) {
        return linear.withNoise(correction);
      }
      if (!current
          && (slow || (!settled && isWithin(linear, anchor, correction, NEARLY_CONVERGED, 1)))) {
        linear = homotopy.linearise(linear.point(), linear.noise());
        if (linear == null) {
          return null;
        }
        current = true;
        correction = linear.correction();
        size = size(linear, anchor, correction);
        if (!(size < previous) && iteration > 0 && previous > 0 && ++setbacks > setbacksAllowed) {
          return null;
        }
      }
      settled =
          (settled || current)
              && isWithin(linear, anchor, correction, NEARLY_CONVERGED, STAGNATION_RESOLUTIONS);
      if (settled && isWithin(linear, anchor, correction, 0, 1)) {
        return linear;
      }
      Point next = homotopy.evaluate(Vectors.minus(linear.z(), correction), linear.s());
      previous = size;
      if (damped
          && !(remainder(linear, correction, next) > -OVERSHOT_CORRECTION)
          && !isWithin(linear, anchor, correction, 0, MEASURABLE)) {
        next = lineSearch(homotopy, linear, correction);
        if (next == null) {
          return null;
        }
        previous = 0;
        settled = false;
      }
      linear = linear.at(next);
      current = false;
    }
    return null;
  }

  /** Bisects for the share of an overshooting correction after which little of it remains. */
  private static @Nullable Point lineSearch(
      Homotopy homotopy, Linearisation linear, double[] correction) {
    double share = 0.5;
    for (int k = 2; k <= BISECTIONS; k++) {
      Point trial = homotopy.evaluate(Vectors.plus(linear.z(), -share, correction), linear.s());
      double remainder = remainder(linear, correction, trial);
      if (abs(remainder) <= GOOD_CONTRACTION) {
        return trial;
      }
      share += Math.scalb(remainder > 0 ? 1.0 : -1.0, -k);
    }
    return null;
  }

  /** ⟨c, M⁻¹G⟩/⟨c, c⟩: how much of the correction c remains at a trial point. */
  private static double remainder(Linearisation linear, double[] correction, Point trial) {
    double[] weights = weights(linear, Vectors.minus(linear.z(), correction));
    return Vectors.dot(correction, linear.solve(trial.residual()), weights)
        / Vectors.dot(correction, correction, weights);
  }

  /** Each unknown's size at two points, but at least that of which its noise is the resolution. */
  static double[] weights(Linearisation linear, double[] other) {
    double[] weights = new double[other.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = abs(other[i]) + linear.resolution(i) / ROOT_RESOLUTION;
    }
    return weights;
  }

  private static double size(Linearisation linear, Linearisation anchor, double[] correction) {
    double[] weights = weights(linear, anchor.z());
    for (int i = 0; i < weights.length; i++) {
      weights[i] += abs(linear.z()[i] - correction[i]);
    }
    return Vectors.norm(correction, weights);
  }

  /**
   * Whether the correction is within a share of the move so far, plus a multiple of the resolution.
   */
  private static boolean isWithin(
      Linearisation linear,
      Linearisation anchor,
      double[] correction,
      double share,
      double multiple) {
    for (int i = 0; i < correction.length; i++) {
      if (!(abs(correction[i])
          <= share * abs(linear.z()[i] - anchor.z()[i]) + multiple * linear.resolution(i))) {
        return false;
      }
    }
    return true;
  }
}
