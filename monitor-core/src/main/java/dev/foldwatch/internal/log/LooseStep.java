package dev.foldwatch.internal.log;

import dev.foldwatch.internal.text.Numbers;
import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A consistent step at which the solver stopped well short of the root.
 *
 * @param t the time at the step's start
 * @param distance how far y is from the principal root, in stated tolerances
 */
public record LooseStep(String integrator, long step, double t, double distance)
    implements Serializable {
  /** Ties are broken, so that the order in which threads or partitions end does not matter. */
  private static final Comparator<LooseStep> WORST_FIRST =
      Comparator.comparingDouble(LooseStep::distance)
          .reversed()
          .thenComparing(LooseStep::integrator)
          .thenComparingLong(LooseStep::step);

  boolean isWorseThan(LooseStep other) {
    return WORST_FIRST.compare(this, other) < 0;
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("integrator", integrator);
    fields.put("step", step);
    fields.put("t", t);
    fields.put("distance", distance);
    return fields;
  }

  @Override
  public String toString() {
    return "step "
        + step
        + " of "
        + Numbers.oneLine(integrator)
        + " (t = "
        + Numbers.brief(t)
        + "), "
        + Numbers.brief(Math.rint(10 * distance) / 10)
        + " tolerances from its root";
  }
}
