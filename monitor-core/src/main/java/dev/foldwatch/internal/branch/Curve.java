package dev.foldwatch.internal.branch;

import static java.lang.Math.max;

import dev.foldwatch.Branch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A traced branch. Only the tracer adds to one. */
public final class Curve implements Branch {
  private final List<Double> steps = new ArrayList<>();
  private final List<double[]> roots = new ArrayList<>();
  private final List<Integer> folds = new ArrayList<>();
  private int principalSize;

  /** A branch through some roots, which folds at its longest step unless that is the last. */
  public static Curve through(List<Double> steps, List<double[]> roots) {
    Curve curve = new Curve();
    curve.steps.addAll(steps);
    curve.roots.addAll(roots);
    int longest = steps.indexOf(Collections.max(steps, Comparator.comparingDouble(Math::abs)));
    curve.principalSize = longest + 1;
    if (longest < steps.size() - 1) {
      curve.markFold(longest);
    }
    return curve;
  }

  void add(double h, double[] y) {
    steps.add(h);
    roots.add(y);
  }

  void markFold(int point) {
    folds.add(point);
  }

  void setPrincipalSize(int size) {
    principalSize = size;
  }

  /** Turns the curve round, to be continued from what was its start. */
  void reverse() {
    Collections.reverse(steps);
    Collections.reverse(roots);
    Collections.reverse(folds);
    folds.replaceAll(point -> size() - 1 - point);
  }

  /** A curve of about so many points, with the same ends, folds and first singularity. */
  public Curve thinned(int most) {
    int every = (size() + most - 1) / most;
    Curve thin = new Curve();
    for (int point = 0; point < size(); point++) {
      boolean fold = folds.contains(point);
      if (point % every == 0 || fold || point == principalSize - 1 || point == size() - 1) {
        thin.add(h(point), roots.get(point));
        thin.principalSize += point < principalSize ? 1 : 0;
        if (fold) {
          thin.markFold(thin.size() - 1);
        }
      }
    }
    return thin;
  }

  /** The same curve with only some of its components. */
  public Curve select(List<Integer> components) {
    Curve part = thinned(max(1, size()));
    part.roots.replaceAll(y -> components.stream().mapToDouble(i -> y[i]).toArray());
    return part;
  }

  @Override
  public int size() {
    return steps.size();
  }

  @Override
  public double h(int point) {
    return steps.get(point);
  }

  @Override
  public double[] y(int point) {
    return roots.get(point).clone();
  }

  @Override
  public List<Integer> folds() {
    return List.copyOf(folds);
  }

  @Override
  public int principalSize() {
    return principalSize;
  }
}
