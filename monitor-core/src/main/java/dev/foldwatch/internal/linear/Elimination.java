package dev.foldwatch.internal.linear;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Where the factors of a symmetric pattern are nonzero, if every pivot is on the diagonal. */
final class Elimination {
  /** The original index of each pivot, and the reverse. */
  final int[] order;

  final int[] place;

  /**
   * Column k of L, and row k of U, have their entries from {@code starts[k]}, in these positions.
   */
  final int[] starts;

  final int[] positions;

  /** Row k of L has its entries from {@code rowStarts[k]}, in these columns, which rise. */
  final int[] rowStarts;

  final int[] columns;

  /**
   * Orders and analyses a pattern.
   *
   * @throws IllegalArgumentException if the factors would have more than so many entries
   */
  Elimination(Sparsity symmetric, long mostEntries) {
    int n = symmetric.size();
    order = Dissection.order(symmetric);
    place = new int[n];
    for (int k = 0; k < n; k++) {
      place[order[k]] = k;
    }
    int[] parent = new int[n];
    int[] seen = new int[n];
    rowStarts = new int[n + 1];
    starts = new int[n + 1];
    IntStream.Builder found = IntStream.builder();
    for (int k = 0, count = 0; k < n; rowStarts[++k] = count) {
      // Row k fills in along the paths of the elimination tree from its own entries up to k.
      seen[k] = k;
      for (int entry = symmetric.start(order[k]); entry < symmetric.start(order[k] + 1); entry++) {
        for (int j = place[symmetric.column(entry)]; j < k && seen[j] != k; j = parent[j]) {
          parent[j] = parent[j] == 0 ? k : parent[j];
          seen[j] = k;
          starts[j + 1]++;
          found.add(j);
          count++;
        }
      }
      if (count > mostEntries) {
        throw new IllegalArgumentException(
            "The factors of this Jacobian do not fit in the heap. Raise -Xmx, or check a coarser model.");
      }
    }
    columns = found.build().toArray();
    for (int k = 0; k < n; k++) {
      starts[k + 1] += starts[k];
    }
    positions = new int[columns.length];
    int[] next = starts.clone();
    for (int k = 0; k < n; k++) {
      Arrays.sort(columns, rowStarts[k], rowStarts[k + 1]);
      for (int entry = rowStarts[k]; entry < rowStarts[k + 1]; entry++) {
        positions[next[columns[entry]]++] = k;
      }
    }
  }
}
