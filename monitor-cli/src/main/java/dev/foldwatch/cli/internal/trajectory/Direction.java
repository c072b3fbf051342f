package dev.foldwatch.cli.internal.trajectory;

import dev.foldwatch.internal.text.Numbers;

/** Makes sure that a run's time goes one way, forward or backward. */
public final class Direction {
  private double last = Double.NaN;
  private double sign;

  /** Takes the next row's time, or throws {@link IllegalArgumentException} with a clause. */
  public void accept(double t) {
    double step = Double.isNaN(last) ? 0 : Math.signum(t - last);
    if (step * sign < 0) {
      throw new IllegalArgumentException(
          "the time turns round, from "
              + Numbers.brief(last)
              + " to "
              + Numbers.brief(t)
              + ". Give one run, in order, without its rejected steps.");
    }
    sign = step == 0 ? sign : step;
    last = t;
  }
}
