package dev.foldwatch.internal.pool;

import static java.lang.Math.min;

import dev.foldwatch.internal.equation.History;
import dev.foldwatch.internal.equation.Past;
import dev.foldwatch.internal.linear.Vectors;

/**
 * A run's last few steps, in storage that is reused. A multistep method's past is made from them on
 * demand.
 */
final class RecentSteps {
  private final int depth;
  private final double[] times;
  private final double[] sizes;
  private final double[][] starts;
  private final double[][] results;
  private int count;
  private int next;

  /** Keeps enough for so many points before x. */
  RecentSteps(int depth) {
    this.depth = depth;
    times = new double[depth + 1];
    sizes = new double[depth + 1];
    starts = new double[depth + 1][0];
    results = new double[depth + 1][0];
  }

  void add(double t, double[] x, double h, double[] y) {
    if (depth == 0) {
      return;
    }
    if (starts[next].length != x.length) {
      starts[next] = new double[x.length];
      results[next] = new double[x.length];
    }
    times[next] = t;
    sizes[next] = h;
    Vectors.copy(x, starts[next]);
    Vectors.copy(y, results[next]);
    next = next == depth ? 0 : next + 1;
    count = min(count + 1, depth + 1);
  }

  void clear() {
    count = 0;
  }

  /** The past of the step that was added last. */
  Past past() {
    History history = new History(depth);
    Past past = Past.NONE;
    for (int age = count; age > 0; age--) {
      int k = Math.floorMod(next - age, depth + 1);
      past = history.next(times[k], starts[k].clone(), sizes[k], results[k]).past();
    }
    return past;
  }
}
