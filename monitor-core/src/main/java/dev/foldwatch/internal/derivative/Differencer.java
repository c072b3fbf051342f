package dev.foldwatch.internal.derivative;

import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Computes Jacobians within one pattern, a group of columns at a time.
 *
 * <p>It trusts neither the pattern nor the user's derivative, since either can hide a singularity.
 * A derivative that disagrees with the map is replaced by differences, and an entry outside the
 * pattern throws {@link SparsityGrew}.
 */
public final class Differencer {
  private final Sparsity sparsity;
  private final int mostEntries;
  private final RowLists rowsOfColumn;

  /** Where each entry of those lists is among a matrix's values. */
  private final int[] places;

  private final int[][] groups;
  private final SparsityAudit audit;
  private final GivenDerivative given;
  private final double[] varied;
  private final double[] twice;
  private final double[] near;
  private final double[] far;

  public Differencer(Sparsity sparsity, int stages) {
    this.sparsity = sparsity;
    mostEntries = SizeLimits.mostEntries(stages);
    int n = sparsity.size();
    rowsOfColumn = RowLists.of(sparsity);
    places = new int[sparsity.entries()];
    for (int j = 0; j < n; j++) {
      for (int k = rowsOfColumn.start(j); k < rowsOfColumn.end(j); k++) {
        places[k] = sparsity.find(rowsOfColumn.row(k), j);
      }
    }
    groups = Colouring.groups(rowsOfColumn, n);
    audit = new SparsityAudit(rowsOfColumn);
    given = new GivenDerivative(n, mostEntries);
    varied = new double[n];
    twice = new double[n];
    near = new double[n];
    far = new double[n];
  }

  public Sparsity sparsity() {
    return sparsity;
  }

  /** Says whether Jacobians prove their pattern complete, or only sample it. */
  public void auditFully(boolean fully) {
    audit.beThorough(fully);
  }

  /** Computes the Jacobian at y, where the map has the given value. Increments are positive. */
  public void differentiate(
      VectorMap map,
      double[] y,
      double[] value,
      double[] increments,
      Accuracy accuracy,
      Matrix jacobian) {
    if (given.fills(map, y, value, increments, jacobian)) {
      return;
    }
    Vectors.copy(y, varied);
    boolean complete = true;
    for (int[] group : groups) {
      // Away from zero, where so many models end; the other way if the domain ends there.
      if (!vary(map, y, increments, group, 1)) {
        vary(map, y, increments, group, -1);
      }
      complete =
          complete && (sparsity.isDense() || audit.passes(map, y, value, varied, near, group));
      if (accuracy == Accuracy.SECOND_ORDER) {
        for (int j = 0; j < y.length; j++) {
          twice[j] = varied[j] + (varied[j] - y[j]);
        }
        map.evaluate(twice, far);
      }
      for (int j : group) {
        fillColumn(j, y[j], value, accuracy, jacobian);
        varied[j] = y[j];
      }
    }
    audit.advance();
    if (!complete) {
      grow(map, y, increments);
    }
  }

  private boolean vary(VectorMap map, double[] y, double[] increments, int[] group, int direction) {
    for (int j : group) {
      varied[j] = y[j] + (y[j] < 0 ? -direction : direction) * increments[j];
    }
    map.evaluate(varied, near);
    return Vectors.isFinite(near);
  }

  private void fillColumn(int j, double from, double[] value, Accuracy accuracy, Matrix jacobian) {
    double increment = varied[j] - from;
    for (int k = rowsOfColumn.start(j); k < rowsOfColumn.end(j); k++) {
      int i = rowsOfColumn.row(k);
      double slope = (near[i] - value[i]) / increment;
      if (accuracy == Accuracy.SECOND_ORDER && Double.isFinite(far[i])) {
        double wide = twice[j] - from;
        double better =
            slope + (slope - (far[i] - value[i]) / wide) * (increment / (wide - increment));
        // Across a kink, extrapolation invents a slope that neither side has, even of the other
        // sign.
        slope = max(min(0, 2 * slope), min(max(0, 2 * slope), better));
      }
      jacobian.values[places[k]] = slope;
    }
  }

  private void grow(VectorMap map, double[] y, double[] increments) {
    double[] signed = new double[y.length];
    Arrays.setAll(signed, j -> (y[j] < 0 ? -1 : 1) * increments[j]);
    Sparsity grown = sparsity;
    // The generic point finds the rest of a coupling of which this state shows only a part.
    for (Sparsity found :
        Arrays.asList(
            SparsityDetector.at(map, y, signed, mostEntries),
            SparsityDetector.near(map, y, mostEntries))) {
      if (found == null) {
        throw new SparsityGrew(null);
      }
      grown = grown.union(found);
    }
    if (grown.entries() > sparsity.entries()) {
      throw new SparsityGrew(grown);
    }
  }
}
