package dev.foldwatch.internal.linear;

import static java.lang.Math.max;
import static java.lang.Math.sqrt;

/**
 * A nested-dissection ordering from breadth-first levels.
 *
 * <p>The middle level of a connected part separates it, and is eliminated after both halves. A part
 * whose levels are narrow is a band already, and keeps its level order. Hubs, such as a variable
 * that every cell feels, go last: they would put the whole graph within two levels.
 */
final class Dissection {
  private static final int NARROW = 12;

  private final Sparsity graph;
  private final int[] order;
  private final boolean[] placed;
  private final int[] queue;
  private final int[] level;
  private final int[] visit;
  private int visits;
  private int unplaced;

  private Dissection(Sparsity graph) {
    this.graph = graph;
    unplaced = graph.size();
    order = new int[unplaced];
    placed = new boolean[unplaced];
    queue = new int[unplaced];
    level = new int[unplaced];
    visit = new int[unplaced];
  }

  /** The nodes of a symmetric pattern, in the order of their elimination. */
  static int[] order(Sparsity graph) {
    Dissection dissection = new Dissection(graph);
    double hub = max(10.0 * graph.entries() / graph.size(), sqrt(graph.size()));
    for (int node = 0; node < graph.size(); node++) {
      if (graph.start(node + 1) - graph.start(node) > hub) {
        dissection.place(node);
      }
    }
    for (int node = 0; node < graph.size(); node++) {
      while (!dissection.placed[node]) {
        dissection.cut(node);
      }
    }
    return dissection.order;
  }

  private void cut(int node) {
    int farthest = queue[search(node) - 1];
    int count = search(farthest);
    int depth = level[queue[count - 1]] + 1;
    boolean whole = depth < 4 || count <= NARROW * depth;
    int middle = level[queue[count / 2]];
    for (int k = 0; k < count; k++) {
      if (whole || level[queue[k]] == middle) {
        place(queue[k]);
      }
    }
  }

  private void place(int node) {
    placed[node] = true;
    order[--unplaced] = node;
  }

  /** Queues the unplaced nodes that the root reaches, nearest first, and counts them. */
  private int search(int root) {
    int count = 0;
    queue[count++] = root;
    level[root] = 0;
    visit[root] = ++visits;
    for (int head = 0; head < count; head++) {
      int node = queue[head];
      for (int k = graph.start(node); k < graph.start(node + 1); k++) {
        int next = graph.column(k);
        if (!placed[next] && visit[next] != visits) {
          visit[next] = visits;
          level[next] = level[node] + 1;
          queue[count++] = next;
        }
      }
    }
    return count;
  }
}
