package dev.foldwatch.internal.linear;

import static dev.foldwatch.internal.linear.Supernodes.PANEL;

import java.util.function.Supplier;

/**
 * Factors with long columns, as a grid has, stored so that a solve reads them in one stream.
 *
 * <p>Each supernode's columns of L come in panels of four, and then one by one. A panel holds the
 * six entries of its triangle, and then four for each row below. The rows of U are stored likewise.
 */
final class PanelFactors implements Factors {
  private static final int TRIANGLE = PANEL * (PANEL - 1) / 2;

  private final Supernodes nodes;
  private final Multifrontal multifrontal;
  private final double[] x;
  private final double[] lower;
  private final double[] upper;
  private final double[] inversePivots;

  private PanelFactors(Supernodes nodes, Multifrontal multifrontal, double[] work) {
    this.nodes = nodes;
    this.multifrontal = multifrontal;
    x = work;
    lower = new double[nodes.entries];
    upper = new double[nodes.entries];
    inversePivots = new double[work.length];
  }

  static Supplier<Factors> of(Elimination plan, Sparsity sparsity) {
    Supernodes nodes = new Supernodes(plan);
    Multifrontal multifrontal = new Multifrontal(nodes, sparsity);
    double[] work = new double[sparsity.size()];
    return () -> new PanelFactors(nodes, multifrontal, work);
  }

  @Override
  public void eliminate(Matrix matrix, double[] scales) {
    multifrontal.eliminate(matrix, scales, this);
  }

  /** Stores an eliminated front's factors from an offset, and returns the next offset. */
  int store(int node, double[][] front, int offset) {
    int pivots = nodes.pivots(node);
    int size = nodes.size(node);
    int p = offset;
    int k = 0;
    for (; k + PANEL <= pivots; k += PANEL) {
      p = storePanel(front, k, size, p);
    }
    for (; k < pivots; k++) {
      for (int i = k + 1; i < size; i++, p++) {
        lower[p] = front[i][k];
        upper[p] = front[k][i];
      }
    }
    for (k = 0; k < pivots; k++) {
      inversePivots[nodes.firsts[node] + k] = 1 / front[k][k];
    }
    return p;
  }

  private int storePanel(double[][] front, int k, int size, int offset) {
    int p = offset;
    for (int i = k + 1; i < k + PANEL; i++) {
      for (int j = k; j < i; j++, p++) {
        lower[p] = front[i][j];
        upper[p] = front[j][i];
      }
    }
    for (int i = k + PANEL; i < size; i++, p += PANEL) {
      for (int j = 0; j < PANEL; j++) {
        lower[p + j] = front[i][k + j];
        upper[p + j] = front[k + j][i];
      }
    }
    return p;
  }

  @Override
  public boolean isFinite() {
    return Vectors.isFinite(inversePivots) && Vectors.isFinite(lower) && Vectors.isFinite(upper);
  }

  @Override
  public void solve(double[] vector) {
    int[] order = nodes.order;
    for (int k = 0; k < x.length; k++) {
      x[k] = vector[order[k]];
    }
    forward();
    backward();
    for (int k = 0; k < x.length; k++) {
      vector[order[k]] = x[k];
    }
  }

  private void forward() {
    int[] indices = nodes.indices;
    for (int node = 0, k = 0, p = 0; node < nodes.count(); node++) {
      int own = nodes.starts[node];
      int end = nodes.starts[node + 1];
      int next = nodes.firsts[node + 1];
      for (; k + PANEL <= next; k += PANEL) {
        own += PANEL;
        p = forwardPanel(k, own, end, p);
      }
      for (; k < next; k++) {
        double known = x[k];
        for (int i = ++own; i != end; i++) {
          x[indices[i]] -= lower[p++] * known;
        }
      }
    }
  }

  /** Takes the range of the indices below the panel, and its offset. Returns the next offset. */
  private int forwardPanel(int k, int below, int end, int offset) {
    int[] indices = nodes.indices;
    double[] l = lower;
    double x0 = x[k];
    double x1 = x[k + 1] - l[offset] * x0;
    double x2 = x[k + 2] - l[offset + 1] * x0 - l[offset + 2] * x1;
    double x3 = x[k + 3] - l[offset + 3] * x0 - l[offset + 4] * x1 - l[offset + 5] * x2;
    x[k + 1] = x1;
    x[k + 2] = x2;
    x[k + 3] = x3;
    int p = offset + TRIANGLE;
    for (int i = below; i < end; i++, p += PANEL) {
      x[indices[i]] -= l[p] * x0 + l[p + 1] * x1 + (l[p + 2] * x2 + l[p + 3] * x3);
    }
    return p;
  }

  private void backward() {
    int[] indices = nodes.indices;
    for (int node = nodes.count() - 1, k = x.length, p = upper.length; node >= 0; node--) {
      int first = nodes.firsts[node];
      int below = nodes.starts[node] + k - first;
      int end = nodes.starts[node + 1];
      for (; (k - first) % PANEL != 0; below--) {
        double sum = x[--k];
        for (int i = end; i != below; ) {
          sum -= upper[--p] * x[indices[--i]];
        }
        x[k] = sum * inversePivots[k];
      }
      for (; k > first; below -= PANEL) {
        k -= PANEL;
        p = backwardPanel(k, below, end, p);
      }
    }
  }

  /** Takes the offset after the panel, and returns the panel's own. */
  private int backwardPanel(int k, int below, int end, int after) {
    int[] indices = nodes.indices;
    double[] u = upper;
    double x0 = x[k];
    double x1 = x[k + 1];
    double x2 = x[k + 2];
    double x3 = x[k + 3];
    int p = after;
    for (int i = end - 1; i >= below; i--) {
      double known = x[indices[i]];
      p -= PANEL;
      x0 -= u[p] * known;
      x1 -= u[p + 1] * known;
      x2 -= u[p + 2] * known;
      x3 -= u[p + 3] * known;
    }
    p -= TRIANGLE;
    x3 *= inversePivots[k + 3];
    x2 = (x2 - u[p + 5] * x3) * inversePivots[k + 2];
    x1 = (x1 - u[p + 4] * x3 - u[p + 2] * x2) * inversePivots[k + 1];
    x[k] = (x0 - u[p + 3] * x3 - u[p + 1] * x2 - u[p] * x1) * inversePivots[k];
    x[k + 1] = x1;
    x[k + 2] = x2;
    x[k + 3] = x3;
    return p;
  }
}
