package dev.foldwatch.internal.derivative;

import dev.foldwatch.internal.linear.Sparsity;
import java.util.Arrays;

/**
 * The rows that feel each column, or each block of columns. All lists share one array, since a
 * million small ones would take longer to collect as garbage than to fill.
 */
final class RowLists {
  private final int[] starts;
  private final int[] ends;
  private int[] rows;
  private int entries;

  /** Starts with empty lists, and room for so many entries. */
  RowLists(int columns, int capacity) {
    starts = new int[columns];
    ends = new int[columns];
    rows = new int[capacity];
  }

  static RowLists of(Sparsity sparsity) {
    Sparsity byColumn = sparsity.transposed();
    RowLists lists = new RowLists(sparsity.size(), sparsity.entries());
    for (int j = 0; j < sparsity.size(); j++) {
      for (int k = byColumn.start(j); k < byColumn.start(j + 1); k++) {
        lists.add(j, byColumn.column(k));
      }
    }
    return lists;
  }

  /** Adds a row. The columns may come in any order, but each one's rows must come together. */
  void add(int column, int row) {
    if (entries == rows.length) {
      rows = Arrays.copyOf(rows, entries + entries / 2 + 1);
    }
    if (ends[column] == 0) {
      starts[column] = entries;
    }
    rows[entries++] = row;
    ends[column] = entries;
  }

  int columns() {
    return starts.length;
  }

  int entries() {
    return entries;
  }

  /** The column's entries are those from {@code start(column)} up to {@code end(column)}. */
  int start(int column) {
    return starts[column];
  }

  int end(int column) {
    return ends[column];
  }

  int row(int entry) {
    return rows[entry];
  }

  /** The square pattern with these columns. */
  Sparsity sparsity() {
    return Sparsity.of(columns(), j -> Arrays.copyOfRange(rows, starts[j], ends[j])).transposed();
  }
}
