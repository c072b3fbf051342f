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

  /** Whether the matrix is tridiagonal in this order, with no gap. */
  final boolean isChain;

  /**
   * Orders and analyses a pattern.
   *
   * @throws IllegalArgumentException if the factors would have more than so many entries
   */
  Elimination(Sparsity symmetric, long mostEntries) {
    int n = symmetric.size();
    order = postordered(symmetric, Dissection.order(symmetric));
    place = inverse(order);
    int[] parent = tree(symmetric, order, place);
    int[] seen = new int[n];
    int[] row = new int[n];
    starts = new int[n + 1];
    long entries = 0;
    for (int k = 0; k < n; k++) {
      int count = reach(symmetric, k, parent, seen, row);
      entries += count;
      if (entries > mostEntries) {
        throw new IllegalArgumentException(
            "The factors of this Jacobian do not fit in the heap. Raise -Xmx, or check a coarser model.");
      }
      for (int entry = 0; entry < count; entry++) {
        starts[row[entry] + 1]++;
      }
    }
    for (int k = 0; k < n; k++) {
      starts[k + 1] += starts[k];
    }
    positions = new int[starts[n]];
    int[] next = starts.clone();
    for (int k = 0; k < n; k++) {
      int count = reach(symmetric, k, parent, seen, row);
      for (int entry = 0; entry < count; entry++) {
        positions[next[row[entry]]++] = k;
      }
    }
    isChain = positions.length == n - 1 && IntStream.range(0, n).allMatch(k -> parent[k] == k + 1);
  }

  /** The entries of column k below the diagonal. */
  int count(int k) {
    return starts[k + 1] - starts[k];
  }

  /** Lists and counts row k of L: the paths of the tree from the row's own entries up to k. */
  private int reach(Sparsity symmetric, int k, int[] parent, int[] seen, int[] row) {
    int count = 0;
    seen[k] = k;
    for (int entry = symmetric.start(order[k]); entry < symmetric.start(order[k] + 1); entry++) {
      for (int j = place[symmetric.column(entry)]; j < k && seen[j] != k; j = parent[j]) {
        seen[j] = k;
        row[count++] = j;
      }
    }
    return count;
  }

  /** Each pivot's parent in the elimination tree, or n for a root, by Liu's path compression. */
  private static int[] tree(Sparsity symmetric, int[] order, int[] place) {
    int n = order.length;
    int[] parent = new int[n];
    Arrays.fill(parent, n);
    int[] ancestor = parent.clone();
    for (int k = 0; k < n; k++) {
      for (int entry = symmetric.start(order[k]); entry < symmetric.start(order[k] + 1); entry++) {
        for (int j = place[symmetric.column(entry)]; j < k; ) {
          int above = ancestor[j];
          ancestor[j] = k;
          parent[j] = above == n ? k : parent[j];
          j = above;
        }
      }
    }
    return parent;
  }

  /** An order with the same fill, in which each subtree is a run that ends at its root. */
  private static int[] postordered(Sparsity symmetric, int[] order) {
    int n = order.length;
    int[] parent = tree(symmetric, order, inverse(order));
    int[] descendants = new int[n + 1];
    for (int k = 0; k < n; k++) {
      descendants[parent[k]] += descendants[k] + 1;
    }
    int[] sorted = new int[n];
    int[] end = new int[n + 1];
    end[n] = n;
    for (int k = n - 1; k >= 0; k--) {
      end[k] = end[parent[k]] - 1;
      end[parent[k]] -= descendants[k] + 1;
      sorted[end[k]] = order[k];
    }
    return sorted;
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int k = 0; k < inverse.length; k++) {
      inverse[permutation[k]] = k;
    }
    return inverse;
  }
}
