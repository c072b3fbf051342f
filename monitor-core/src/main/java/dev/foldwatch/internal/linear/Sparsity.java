package dev.foldwatch.internal.linear;

import static java.lang.Math.max;

import java.util.Arrays;
import java.util.function.IntFunction;

/** The positions that a square matrix may fill, row by row. The diagonal is always among them. */
public final class Sparsity {
  private final int[] starts;
  private final int[] columns;

  private Sparsity(int[] starts, int[] columns) {
    this.starts = starts;
    this.columns = columns;
  }

  public static Sparsity dense(int size) {
    int[] starts = new int[size + 1];
    int[] columns = new int[size * size];
    Arrays.setAll(starts, row -> row * size);
    Arrays.setAll(columns, entry -> entry % size);
    return new Sparsity(starts, columns);
  }

  /** Takes each row's columns, in any order and with repeats. */
  public static Sparsity of(int[][] rows) {
    return of(rows.length, i -> rows[i]);
  }

  /** The same, for rows that are made one at a time and need not all be kept. */
  public static Sparsity of(int size, IntFunction<int[]> rows) {
    int[] starts = new int[size + 1];
    int[] columns = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      int[] row = rows.apply(i);
      int end = count + row.length + 1;
      if (end > columns.length) {
        columns = Arrays.copyOf(columns, Math.max(end, 2 * columns.length));
      }
      System.arraycopy(row, 0, columns, count, row.length);
      columns[end - 1] = i;
      Arrays.sort(columns, count, end);
      for (int k = ++count; k < end; k++) {
        if (columns[k] != columns[count - 1]) {
          columns[count++] = columns[k];
        }
      }
      starts[i + 1] = count;
    }
    return new Sparsity(starts, Arrays.copyOf(columns, count));
  }

  public int size() {
    return starts.length - 1;
  }

  public int entries() {
    return columns.length;
  }

  /** The most entries in any row. */
  public int widestRow() {
    int widest = 0;
    for (int row = 0; row < size(); row++) {
      widest = max(widest, starts[row + 1] - starts[row]);
    }
    return widest;
  }

  public boolean isDense() {
    return entries() == (long) size() * size();
  }

  /** The row's entries are those from {@code start(row)} up to {@code start(row + 1)}. */
  public int start(int row) {
    return starts[row];
  }

  public int column(int entry) {
    return columns[entry];
  }

  /** The entry at a position, or a negative number if the position is empty. */
  public int find(int row, int column) {
    return Arrays.binarySearch(columns, starts[row], starts[row + 1], column);
  }

  public Sparsity union(Sparsity other) {
    return of(
        size(),
        i -> {
          int own = starts[i + 1] - starts[i];
          int more = other.starts[i + 1] - other.starts[i];
          int[] row = new int[own + more];
          System.arraycopy(columns, starts[i], row, 0, own);
          System.arraycopy(other.columns, other.starts[i], row, own, more);
          return row;
        });
  }

  public Sparsity transposed() {
    int[] newStarts = new int[starts.length];
    for (int column : columns) {
      newStarts[column + 1]++;
    }
    for (int i = 0; i < size(); i++) {
      newStarts[i + 1] += newStarts[i];
    }
    int[] next = newStarts.clone();
    int[] rows = new int[columns.length];
    for (int i = 0; i < size(); i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        rows[next[columns[k]]++] = i;
      }
    }
    return new Sparsity(newStarts, rows);
  }

  /** The pattern of a square array of blocks, each of which has this pattern. */
  public Sparsity tiled(int blocks) {
    int n = size();
    int[] newStarts = new int[blocks * n + 1];
    int[] newColumns = new int[blocks * blocks * entries()];
    int count = 0;
    for (int row = 0; row < blocks * n; row++) {
      for (int block = 0; block < blocks; block++) {
        for (int k = starts[row % n]; k < starts[row % n + 1]; k++) {
          newColumns[count++] = block * n + columns[k];
        }
      }
      newStarts[row + 1] = count;
    }
    return new Sparsity(newStarts, newColumns);
  }
}
