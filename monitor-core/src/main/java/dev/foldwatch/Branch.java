package dev.foldwatch;

import java.util.List;

/**
 * A curve of roots of a step's equation, for a fixed start and a varying step. Only Foldwatch
 * implements it.
 */
public interface Branch {
  /** The number of points, which are in order along the curve. */
  int size();

  /** The step at a point. It falls and rises as the curve folds. */
  double h(int point);

  /** The root at a point. */
  double[] y(int point);

  /** The points at which the curve turns back, in order. */
  List<Integer> folds();

  /** How many of the first points lie on the principal branch, up to its first singularity. */
  int principalSize();
}
