package dev.foldwatch.internal.equation;

import static java.lang.Math.min;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The points before x that a multistep method holds fixed, newest first.
 *
 * @param offsets each point's time less x's. Sums of steps keep the digits that times would lose.
 * @param isExact whether the solver is known to have used all of them, and not a lower order
 * @param ofAdams where the solver may have switched from BDF to Adams's method, the longer past of
 *     that
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and shared between steps.
public record Past(double[] offsets, double[][] states, boolean isExact, @Nullable Past ofAdams) {
  public static final Past NONE = new Past(new double[0], new double[0][]);

  public Past(double[] offsets, double[][] states) {
    this(offsets, states, false, null);
  }

  /** The same points, known to be those that the solver used. */
  public Past exactly() {
    return new Past(offsets, states, true, ofAdams);
  }

  public Past orOfAdams(Past longer) {
    return new Past(offsets, states, isExact, longer);
  }

  public int size() {
    return offsets.length;
  }

  /** The newest points, at most so many. */
  public Past newest(int count) {
    return count >= size()
        ? this
        : new Past(Arrays.copyOf(offsets, count), Arrays.copyOf(states, count));
  }

  /** The past after a step of size h from x, cut to at most so many points. */
  public Past after(double[] x, double h, int most) {
    double[] newOffsets = new double[min(most, size() + 1)];
    double[][] newStates = new double[newOffsets.length][];
    for (int k = 0; k < newOffsets.length; k++) {
      newOffsets[k] = (k == 0 ? 0 : offsets[k - 1]) - h;
      newStates[k] = k == 0 ? x : states[k - 1];
    }
    return new Past(newOffsets, newStates);
  }
}
