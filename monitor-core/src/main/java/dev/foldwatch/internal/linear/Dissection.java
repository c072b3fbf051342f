package dev.foldwatch.internal.linear;

import static java.lang.Math.max;
import static java.lang.Math.sqrt;

/**
 * A nested-dissection ordering from breadth-first levels.
 *
 * <p>A level of a connected part separates it, and is eliminated after both halves. A graph whose
 * levels are narrow is a band already, and keeps its level order. A narrow part of a wide graph
 * does not, since it would fill in along the separators around it. Hubs, such as a variable that
 * every cell feels, go last: they would put the whole graph within two levels.
 */
final class Dissection {
  /** Up to this many nodes a level, a band fills about as little as its dissection. */
  private static final int NARROW = 12;

  /** A separator needs a level on either side of it. */
  private static final int LEAST_DEPTH = 3;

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
    boolean uncut = visit[node] == 0;
    int farthest = queue[search(node) - 1];
    int count = search(farthest);
    int depth = level[queue[count - 1]] + 1;
    boolean whole = depth < LEAST_DEPTH || (uncut && count <= (long) NARROW * depth);
    int separator = whole ? 0 : bestLevel(count, depth);
    for (int k = 0; k < count; k++) {
      if (whole || (level[queue[k]] == separator && leadsOn(queue[k]))) {
        place(queue[k]);
      }
    }
  }

  /** The level with the least ratio |S|/(|A| |B|) of its size to those of the two sides. */
  private int bestLevel(int count, int depth) {
    int[] sizes = new int[depth];
    for (int k = 0; k < count; k++) {
      sizes[level[queue[k]]]++;
    }
    int best = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int at = 1, before = sizes[0]; at < depth - 1; before += sizes[at++]) {
      double ratio = sizes[at] / ((double) before * (count - before - sizes[at]));
      if (ratio < least) {
        least = ratio;
        best = at;
      }
    }
    return best;
  }

  /** Whether a node has a neighbour in the next level. If not, it separates nothing. */
  private boolean leadsOn(int node) {
    for (int k = graph.start(node); k < graph.start(node + 1); k++) {
      if (!placed[graph.column(k)] && level[graph.column(k)] > level[node]) {
        return true;
      }
    }
    return false;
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
