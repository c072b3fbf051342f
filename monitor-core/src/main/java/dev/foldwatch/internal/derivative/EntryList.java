package dev.foldwatch.internal.derivative;

import dev.foldwatch.SparseJacobian;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Collects the positions of a user's Jacobian entries. */
final class EntryList implements SparseJacobian.Entries {
  private final int[][] rows;
  private final int[] counts;
  private int room;

  EntryList(int size, int mostEntries) {
    rows = new int[size][4];
    counts = new int[size];
    room = mostEntries;
  }

  @Override
  public void add(int row, int column, double value) {
    Objects.checkIndex(column, rows.length);
    if (--room >= 0) {
      if (counts[row] == rows[row].length) {
        rows[row] = Arrays.copyOf(rows[row], 2 * counts[row]);
      }
      rows[row][counts[row]++] = column;
    }
  }

  /** The positions, or null if there were too many. */
  @Nullable Sparsity sparsity() {
    Arrays.setAll(rows, row -> Arrays.copyOf(rows[row], counts[row]));
    return room < 0 ? null : Sparsity.of(rows);
  }
}
