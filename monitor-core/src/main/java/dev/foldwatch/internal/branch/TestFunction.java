package dev.foldwatch.internal.branch;

import static dev.foldwatch.internal.homotopy.Thresholds.ACCELERATING;
import static dev.foldwatch.internal.homotopy.Thresholds.CALM_STRIDES;
import static dev.foldwatch.internal.homotopy.Thresholds.CALM_WIDTH;
import static dev.foldwatch.internal.homotopy.Thresholds.COLLAPSED;
import static dev.foldwatch.internal.homotopy.Thresholds.DISTANCE_MARGIN;
import static dev.foldwatch.internal.homotopy.Thresholds.LOCATED;
import static dev.foldwatch.internal.homotopy.Thresholds.MEASURABLE;
import static dev.foldwatch.internal.homotopy.Thresholds.MOST_COUNTED_GROWTH;
import static dev.foldwatch.internal.homotopy.Thresholds.SHRINKING;
import static dev.foldwatch.internal.homotopy.Thresholds.STALLED_GROWTH;
import static dev.foldwatch.internal.homotopy.Thresholds.STILL_GROWING;
import static java.lang.Math.abs;
import static java.lang.Math.min;

import dev.foldwatch.internal.homotopy.Linearisation;
import dev.foldwatch.internal.linear.Vectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function that vanishes at a singularity, with what the latest strides say about it. It is the
 * product of the factors by which they shrank the least eigenvalue of dG/dz.
 */
final class TestFunction {
  private double value = 1;
  private double shrinkage = 1;
  private double width;
  private double @Nullable [] velocity;
  private @Nullable Heading heading;
  private double @Nullable [] growth;
  private boolean accelerating;
  private int calmStrides;

  /** Forgets what the eigenvalues did, but not how the root moved. */
  void reset() {
    value = 1;
    shrinkage = 1;
    accelerating = false;
  }

  /** Takes an accepted stride. */
  void update(Linearisation from, Linearisation to, double strideShrinkage) {
    width = to.s() - from.s();
    shrinkage = strideShrinkage;
    double[] latest = new double[to.z().length];
    double[] grown = new double[latest.length];
    boolean faster = false;
    boolean measurable = false;
    for (int i = 0; i < latest.length; i++) {
      double move = to.z()[i] - from.z()[i];
      latest[i] = move / width;
      if (abs(move) > MEASURABLE * to.resolution(i)) {
        measurable = true;
        faster |= velocity == null || abs(latest[i]) > ACCELERATING * abs(velocity[i]);
      }
      // A single leap, as from zero, is no sustained growth.
      double factor = to.z()[i] / from.z()[i];
      grown[i] =
          factor > 1 ? min(factor, MOST_COUNTED_GROWTH) * (growth == null ? 1 : growth[i]) : 1;
    }
    velocity = latest;
    heading = measurable ? new Heading(latest, from) : heading;
    growth = grown;
    if (shrinkage < SHRINKING) {
      accelerating = measurable ? faster : accelerating;
      value *= shrinkage;
      calmStrides = 0;
    } else if (++calmStrides > CALM_STRIDES && width > CALM_WIDTH * to.s()) {
      value = 1;
    }
  }

  /** dz/ds over the last stride, if there was one. */
  double @Nullable [] velocity() {
    return velocity;
  }

  /** dz/ds over a stride, and that stride's start. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Heading(double[] velocity, Linearisation from) {}

  /** The last stride in which the root moved measurably, if there was one. */
  @Nullable Heading heading() {
    return heading;
  }

  /** The last stride's move of so many unknowns. */
  double[] move(int size) {
    return velocity == null ? new double[size] : Vectors.plus(new double[size], width, velocity);
  }

  double width() {
    return width;
  }

  boolean hasCollapsed() {
    return value < COLLAPSED;
  }

  /** Whether the root speeds up, as before a fold or a blow-up. At a branch point it does not. */
  boolean isAccelerating() {
    return accelerating;
  }

  /** Whether an unknown has grown by a huge factor in successive strides, and still does. */
  boolean isUnbounded(double[] z) {
    double[] move = move(z.length);
    double[] grown = growth;
    return grown != null
        && IntStream.range(0, z.length)
            .anyMatch(i -> grown[i] > STALLED_GROWTH && move[i] / z[i] > STILL_GROWING);
  }

  /**
   * How far ahead it is zero if it falls linearly, as at a branch point or a pole: Δs ρ/(1 − ρ).
   */
  double distance() {
    return shrinkage < SHRINKING ? width * shrinkage / (1 - shrinkage) : Double.POSITIVE_INFINITY;
  }

  /** The same if its square falls linearly, as at a fold: Δs ρ²/(1 − ρ²). This is the nearer. */
  double foldDistance() {
    return distance() * shrinkage / (1 + shrinkage);
  }

  /** Whether a singularity lies just after s, and clearly before the step's end. */
  boolean hasLocated(double s) {
    return hasCollapsed() && distance() < LOCATED * s && s + DISTANCE_MARGIN * distance() < 1;
  }
}
