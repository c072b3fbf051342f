package dev.foldwatch.internal.branch;

import static java.lang.Math.abs;

import java.util.Arrays;

/** What the latest strides say about a singularity ahead. */
final class Approach {
  /** Strides that shrink an eigenvalue by less than this are no sign of one. */
  private static final double SHRINKING = 0.95;

  /** The last stride's move of each unknown. */
  final double[] move;

  private final double[] velocity;
  private double width;
  private double shrinkage;
  private double collapse;
  private boolean accelerating;
  private int idle;

  Approach(int size) {
    move = new double[size];
    velocity = new double[size];
  }

  void reset() {
    Arrays.fill(velocity, 0);
    Arrays.fill(move, 0);
    width = 0;
    shrinkage = 1;
    collapse = 1;
    accelerating = false;
  }

  void record(Point from, Point to, double strideShrinkage) {
    width = to.s - from.s;
    shrinkage = strideShrinkage;
    boolean faster = false;
    boolean measurable = false;
    for (int i = 0; i < move.length; i++) {
      move[i] = to.z[i] - from.z[i];
      if (abs(move[i]) > 100 * to.resolution(i)) {
        measurable = true;
        faster |= abs(move[i]) > 1.05 * abs(velocity[i]) * width;
      }
      velocity[i] = move[i] / width;
    }
    if (shrinkage < SHRINKING) {
      accelerating = measurable ? faster : accelerating;
      collapse *= shrinkage;
      idle = 0;
    } else if (++idle > 3 && width > 1e-6 * to.s) {
      collapse = 1;
    }
  }

  /** The last stride's length. */
  double width() {
    return width;
  }

  /** Whether an eigenvalue has all but vanished over the latest strides. */
  boolean hasCollapsed() {
    return collapse < 0.03;
  }

  boolean isShrinking() {
    return shrinkage < SHRINKING;
  }

  /** Whether the root speeds up, as before a fold or a blow-up. At a branch point it does not. */
  boolean isAccelerating() {
    return accelerating;
  }

  /** How far ahead the eigenvalue is zero if it falls linearly, as at a branch point or a pole. */
  double distance() {
    return isShrinking() ? width * shrinkage / (1 - shrinkage) : Double.POSITIVE_INFINITY;
  }

  /** The same if its square falls linearly, as at a fold. This is the nearer of the two. */
  double foldDistance() {
    return distance() * shrinkage / (1 + shrinkage);
  }
}
