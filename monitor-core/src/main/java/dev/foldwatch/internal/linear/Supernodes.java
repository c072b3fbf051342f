package dev.foldwatch.internal.linear;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Runs of pivots that are treated as dense, with one pattern below them. A run lies in the subtree
 * of its last pivot, so that pivot's pattern holds the others'.
 */
final class Supernodes {
  /** So many columns are worked on together, since their sums fit the processor's registers. */
  static final int PANEL = 4;

  /** A column may take this many zeros to complete a panel. They cost less than its own loops. */
  private static final int MOST_PADDING = 24;

  /** The original index of each pivot, and the reverse. */
  final int[] order;

  final int[] place;

  /** The first pivot of each supernode, and then n. */
  final int[] firsts;

  /** A front has the indices from {@code starts[node]}: its pivots, then the rows below them. */
  final int[] starts;

  final int[] indices;

  /** The entries of L below its diagonal, with the padding. */
  final int entries;

  Supernodes(Elimination plan) {
    order = plan.order;
    place = plan.place;
    int n = order.length;
    boolean[] begins = new boolean[n + 1];
    begins[0] = true;
    begins[n] = true;
    for (int k = n - 2, last = n - 1; k >= 0; k--) {
      if (!joins(plan, k, last)) {
        begins[k + 1] = true;
        last = k;
      }
    }
    firsts = IntStream.rangeClosed(0, n).filter(k -> begins[k]).toArray();
    starts = new int[firsts.length];
    for (int node = 0; node < count(); node++) {
      starts[node + 1] = starts[node] + pivots(node) + plan.count(firsts[node + 1] - 1);
    }
    indices = new int[starts[count()]];
    int sum = 0;
    for (int node = 0; node < count(); node++) {
      int pivots = pivots(node);
      for (int k = 0; k < pivots; k++) {
        indices[starts[node] + k] = firsts[node] + k;
        sum += size(node) - k - 1;
      }
      int below = plan.starts[firsts[node + 1] - 1];
      System.arraycopy(plan.positions, below, indices, starts[node] + pivots, size(node) - pivots);
    }
    entries = sum;
  }

  /** Whether pivot k joins the run that follows it and ends at another. */
  private static boolean joins(Elimination plan, int k, int last) {
    if (plan.count(k) == 0 || plan.positions[plan.starts[k]] > last) {
      return false;
    }
    int padding = last - k + plan.count(last) - plan.count(k);
    return padding == 0 || (padding <= MOST_PADDING && (last - k) % PANEL != 0);
  }

  int count() {
    return firsts.length - 1;
  }

  int pivots(int node) {
    return firsts[node + 1] - firsts[node];
  }

  /** The order of a supernode's front. */
  int size(int node) {
    return starts[node + 1] - starts[node];
  }

  int largestSize() {
    return IntStream.range(0, count()).map(this::size).max().orElseThrow();
  }

  /** Where a pivot is in a front that has it. */
  int find(int node, int pivot) {
    return Arrays.binarySearch(indices, starts[node], starts[node + 1], pivot) - starts[node];
  }

  /** The supernode that has a pivot. */
  int of(int pivot) {
    int found = Arrays.binarySearch(firsts, pivot);
    return found >= 0 ? found : -found - 2;
  }
}
