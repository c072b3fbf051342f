package dev.foldwatch.internal.linear;

import static java.lang.Math.max;
import static java.lang.Math.min;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The multifrontal method, which does the elimination in small dense matrices.
 *
 * <p>A supernode's front holds its pivots' rows and columns of the matrix, plus the updates from
 * its children in the elimination tree. Eliminating the pivots leaves the update F₂₂ − F₂₁F₁₁⁻¹F₁₂,
 * which waits on a stack for the parent.
 */
final class Multifrontal {
  /** With fewer multiplications than this for each pivot, moving the fronts costs too much. */
  private static final int LEAST_WORK = 200;

  private final Supernodes nodes;

  /** A front takes the matrix's entries from {@code entryStarts[node]} in the next four lists. */
  private final int[] entryStarts;

  private final int[] entries;
  private final int[] matrixRows;
  private final int[] frontRows;
  private final int[] frontColumns;

  /** For each index below a supernode's pivots, where it is in the parent's front. */
  private final int[] targets;

  private final int[] children;

  /** The supernodes whose updates are on the stack. */
  private final int[] waiting;

  private final Front front;
  private double[] stack = {};

  static boolean pays(Elimination plan) {
    int n = plan.order.length;
    return IntStream.range(0, n).mapToLong(k -> (long) plan.count(k) * plan.count(k)).sum()
        >= (long) LEAST_WORK * n;
  }

  Multifrontal(Supernodes nodes, Sparsity sparsity) {
    this.nodes = nodes;
    front = new Front(nodes.largestSize());
    waiting = new int[nodes.count()];
    children = new int[nodes.count()];
    targets = new int[nodes.indices.length];
    for (int node = 0; node < nodes.count(); node++) {
      int below = nodes.starts[node] + nodes.pivots(node);
      if (below < nodes.starts[node + 1]) {
        int parent = nodes.of(nodes.indices[below]);
        children[parent]++;
        for (int k = below; k < nodes.starts[node + 1]; k++) {
          targets[k] = nodes.find(parent, nodes.indices[k]);
        }
      }
    }
    entryStarts = new int[nodes.count() + 1];
    entries = new int[sparsity.entries()];
    matrixRows = new int[entries.length];
    frontRows = new int[entries.length];
    frontColumns = new int[entries.length];
    distribute(sparsity);
  }

  /** Gives each entry to the front of its row or its column, whichever is eliminated first. */
  private void distribute(Sparsity sparsity) {
    int[] owners = new int[entries.length];
    for (int i = 0; i < sparsity.size(); i++) {
      for (int k = sparsity.start(i); k < sparsity.start(i + 1); k++) {
        owners[k] = nodes.of(min(nodes.place[i], nodes.place[sparsity.column(k)]));
        entryStarts[owners[k] + 1]++;
      }
    }
    for (int node = 0; node < nodes.count(); node++) {
      entryStarts[node + 1] += entryStarts[node];
    }
    int[] next = entryStarts.clone();
    for (int i = 0; i < sparsity.size(); i++) {
      for (int k = sparsity.start(i); k < sparsity.start(i + 1); k++) {
        int slot = next[owners[k]]++;
        entries[slot] = k;
        matrixRows[slot] = i;
        frontRows[slot] = nodes.find(owners[k], nodes.place[i]);
        frontColumns[slot] = nodes.find(owners[k], nodes.place[sparsity.column(k)]);
      }
    }
  }

  void eliminate(Matrix matrix, double[] scales, PanelFactors factors) {
    for (int node = 0, depth = 0, top = 0, stored = 0; node < nodes.count(); node++) {
      int size = nodes.size(node);
      int pivots = nodes.pivots(node);
      front.clear(size);
      assemble(matrix.values, scales, node);
      // In postorder, a supernode's children are at the top of the stack.
      for (int child = 0; child < children[node]; child++) {
        top = addUpdate(waiting[--depth], top);
      }
      front.eliminate(pivots, size);
      stored = factors.store(node, front.rows, stored);
      if (size > pivots) {
        waiting[depth++] = node;
        top = pushUpdate(pivots, size, top);
      }
    }
  }

  private void assemble(double[] values, double[] scales, int node) {
    for (int k = entryStarts[node], end = entryStarts[node + 1]; k < end; k++) {
      front.rows[frontRows[k]][frontColumns[k]] = values[entries[k]] * scales[matrixRows[k]];
    }
  }

  /** Pops a child's update into the front, and returns the stack's new top. */
  private int addUpdate(int child, int top) {
    int below = nodes.starts[child] + nodes.pivots(child);
    int count = nodes.starts[child + 1] - below;
    int base = top - count * count;
    int i = 0;
    for (; i + 1 < count; i += 2) {
      double[] row = front.rows[targets[below + i]];
      double[] next = front.rows[targets[below + i + 1]];
      int from = base + i * count;
      for (int j = 0; j < count; j++) {
        int column = targets[below + j];
        row[column] += stack[from + j];
        next[column] += stack[from + count + j];
      }
    }
    for (int j = 0; i < count && j < count; j++) {
      front.rows[targets[below + i]][targets[below + j]] += stack[top - count + j];
    }
    return base;
  }

  /** Pushes the front's last rows and columns, and returns the stack's new top. */
  private int pushUpdate(int pivots, int size, int top) {
    int count = size - pivots;
    int end = top + count * count;
    if (end > stack.length) {
      stack = Arrays.copyOf(stack, max(end, stack.length + stack.length / 2));
    }
    for (int i = 0; i < count; i++) {
      System.arraycopy(front.rows[pivots + i], pivots, stack, top + i * count, count);
    }
    return end;
  }
}
