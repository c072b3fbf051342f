package dev.foldwatch.internal.linear;

import static java.lang.Math.min;

import java.util.function.IntPredicate;

/** The strongly connected components of a matrix's graph, by Tarjan's method without recursion. */
final class StrongComponents {
  private StrongComponents() {}

  /**
   * A label for each node, equal within a component. The predicate tells which entries are edges.
   */
  static int[] of(Sparsity graph, IntPredicate isEdge) {
    int n = graph.size();
    int[] label = new int[n];
    int[] order = new int[n];
    int[] low = new int[n];
    int[] next = new int[n];
    int[] path = new int[n];
    int[] unlabelled = new int[n];
    int visits = 0;
    int waiting = 0;
    for (int root = 0; root < n; root++) {
      path[0] = root;
      for (int depth = order[root] == 0 ? 0 : -1; depth >= 0; ) {
        int node = path[depth];
        if (order[node] == 0) {
          order[node] = ++visits;
          low[node] = visits;
          next[node] = graph.start(node);
          unlabelled[waiting++] = node;
        }
        if (next[node] < graph.start(node + 1)) {
          int target = isEdge.test(next[node]) ? graph.column(next[node]) : node;
          if (order[target] == 0) {
            path[++depth] = target;
          } else {
            low[node] = label[target] == 0 ? min(low[node], low[target]) : low[node];
            next[node]++;
          }
        } else {
          while (low[node] == order[node] && label[node] == 0) {
            label[unlabelled[--waiting]] = order[node];
          }
          depth--;
        }
      }
    }
    return label;
  }
}
