package dev.foldwatch.cli.internal.audit;

import dev.foldwatch.cli.internal.model.Setup;
import dev.foldwatch.cli.internal.trajectory.Row;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.MethodFit;
import java.util.ArrayList;
import java.util.List;

/**
 * A few steps spread evenly over a run: the first, and every 2ᵏ-th after it. Which they are depends
 * only on the run's length, so the parts of a run can be sampled apart.
 */
public final class Sample {
  private static final int MOST = 32;

  private final Steps steps;
  private final List<Entry> entries = new ArrayList<>();
  private long number = -1;

  /** A step with the past that any method may want, its number from 1, and its row's order. */
  public record Entry(long number, Step step, int order) {}

  Sample(Setup setup) {
    steps = new Steps(setup);
  }

  /** How many points before x a sampled step needs. */
  public static int depth(Setup setup) {
    return Math.max(setup.depth(), MethodFit.DEPTH);
  }

  /** Whether a step, counted from 1, is in the sample of a run of so many. */
  public static boolean has(long number, long total) {
    long stride = total <= MOST ? 1 : Long.highestOneBit((total - 1) / MOST) << 1;
    return (number - 1) % stride == 0;
  }

  void add(Row row) {
    Step step = steps.next(row);
    number++;
    if (step != null && has(number, number)) {
      entries.add(new Entry(number, step, row.order()));
      entries.removeIf(entry -> !has(entry.number, number));
    }
  }

  /** The number of steps so far. */
  long total() {
    return number;
  }

  List<Entry> entries() {
    return entries.stream().filter(entry -> has(entry.number, number)).toList();
  }
}
