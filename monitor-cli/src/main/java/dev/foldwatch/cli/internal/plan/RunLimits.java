package dev.foldwatch.cli.internal.plan;

import dev.foldwatch.cli.internal.trajectory.Row;
import dev.foldwatch.internal.equation.Past;
import dev.foldwatch.internal.equation.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Shows each state of a run to each method's limit, a batch at a time and on all cores. */
final class RunLimits implements Consumer<Row> {
  /** A batch holds about so many numbers. */
  private static final int BATCH = 1 << 14;

  private final List<Limit> limits;
  private final double h;
  private final int depth;
  private final List<Step> batch = new ArrayList<>();
  private @Nullable Step last;
  private long done;

  /** Takes the longest step to try, and how many past points the deepest method uses. */
  RunLimits(List<Limit> limits, double h, int depth) {
    this.limits = limits;
    this.h = h;
    this.depth = depth;
  }

  @Override
  public void accept(Row row) {
    Step before = last;
    boolean follows = before != null && (row.t() - before.t()) * h > 0;
    Past past =
        before != null && follows
            ? before.past().after(before.x(), row.t() - before.t(), depth)
            : Past.NONE;
    last = new Step(row.t(), row.y(), h, row.y(), past);
    batch.add(last);
    if (batch.size() * row.y().length >= BATCH) {
      flush();
    }
  }

  void flush() {
    limits.parallelStream()
        .forEach(
            limit -> {
              for (int i = 0; i < batch.size(); i++) {
                limit.add(done + i + 1, batch.get(i));
              }
            });
    done += batch.size();
    batch.clear();
  }
}
