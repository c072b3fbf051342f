package dev.foldwatch.internal.derivative;

import dev.foldwatch.internal.linear.Vectors;
import java.util.Arrays;

/**
 * Notices entries that a pattern lacks.
 *
 * <p>If the pattern is complete, each row feels at most one column of a group. So when only half of
 * the group is varied, the row has, bit for bit, either its base value or its value for the whole
 * group. Any two columns differ in some bit of their place in the group, so halving by each bit in
 * turn finds every missing entry. No tolerance is involved, and stiffness hides nothing.
 */
final class SparsityAudit {
  /** A bit that no place in a group has. A row that feels no column has no bits at all. */
  private static final int FELT = Integer.MIN_VALUE;

  private final RowLists rowsOfColumn;
  private final double[] half;
  private final double[] found;

  /** For each row, the place in the group of the column that it feels, with {@link #FELT} set. */
  private final int[] marks;

  private boolean thorough;
  private int turn;

  SparsityAudit(RowLists rowsOfColumn) {
    this.rowsOfColumn = rowsOfColumn;
    half = new double[rowsOfColumn.columns()];
    marks = new int[half.length];
    found = new double[half.length];
  }

  void beThorough(boolean everyBit) {
    thorough = everyBit;
  }

  /** Moves on to another bit, at the end of a Jacobian. */
  void advance() {
    turn++;
  }

  /** Audits one group, given the map at y and with the whole group varied. */
  boolean passes(
      VectorMap map,
      double[] y,
      double[] value,
      double[] varied,
      double[] variedValue,
      int[] group) {
    mark(group);
    if (!matches(variedValue, value, variedValue, FELT)) {
      return false;
    }
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(group.length - 1);
    for (int bit = 0; bit < bits; bit++) {
      if (thorough || bit == Math.floorMod(turn, bits)) {
        Vectors.copy(y, half);
        for (int k = 0; k < group.length; k++) {
          if ((k >> bit & 1) == 1) {
            half[group[k]] = varied[group[k]];
          }
        }
        map.evaluate(half, found);
        if (!matches(found, value, variedValue, 1 << bit)) {
          return false;
        }
      }
    }
    return true;
  }

  private void mark(int[] group) {
    Arrays.fill(marks, 0);
    for (int place = 0; place < group.length; place++) {
      for (int k = rowsOfColumn.start(group[place]); k < rowsOfColumn.end(group[place]); k++) {
        marks[rowsOfColumn.row(k)] = place | FELT;
      }
    }
  }

  /** Compares with what the pattern predicts if the columns whose marks have a bit are varied. */
  private boolean matches(double[] actual, double[] value, double[] variedValue, int bit) {
    for (int row = 0; row < actual.length; row++) {
      double expected = (marks[row] & bit) == 0 ? value[row] : variedValue[row];
      if (SparsityDetector.differ(actual[row], expected)) {
        return false;
      }
    }
    return true;
  }
}
