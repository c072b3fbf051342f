package dev.foldwatch.internal.derivative;

import dev.foldwatch.internal.linear.Vectors;

/**
 * Notices entries that a pattern lacks.
 *
 * <p>If the pattern is complete, each row feels at most one column of a group. So when only half of
 * the group is varied, the row has, bit for bit, either its base value or its value for the whole
 * group. Any two columns differ in some bit of their place in the group, so halving by each bit in
 * turn finds every missing entry. No tolerance is involved, and stiffness hides nothing.
 */
final class SparsityAudit {
  private final int[][] rowsOfColumn;
  private final double[] half;
  private final double[] expected;
  private final double[] found;
  private boolean thorough;
  private int turn;

  SparsityAudit(int[][] rowsOfColumn) {
    this.rowsOfColumn = rowsOfColumn;
    half = new double[rowsOfColumn.length];
    expected = new double[half.length];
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
    if (!matches(variedValue, value, variedValue, group, -1)) {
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
        if (!matches(found, value, variedValue, group, bit)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Compares with what the pattern predicts for the columns with a bit set, or all for bit -1. */
  private boolean matches(
      double[] actual, double[] value, double[] variedValue, int[] group, int bit) {
    Vectors.copy(value, expected);
    for (int k = 0; k < group.length; k++) {
      if (bit < 0 || (k >> bit & 1) == 1) {
        for (int row : rowsOfColumn[group[k]]) {
          expected[row] = variedValue[row];
        }
      }
    }
    for (int row = 0; row < actual.length; row++) {
      if (SparsityDetector.differ(actual[row], expected[row])) {
        return false;
      }
    }
    return true;
  }
}
