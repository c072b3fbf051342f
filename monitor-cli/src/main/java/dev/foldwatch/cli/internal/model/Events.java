package dev.foldwatch.cli.internal.model;

import static java.lang.Math.abs;

import dev.foldwatch.internal.equation.Step;
import java.util.function.BiFunction;

/** The conditions at whose zeros a model resets its state. */
public final class Events {
  /**
   * A solver that stops at an event leaves its condition within this share of a step's change of
   * zero.
   */
  private static final double AT_ZERO = 1e-6;

  private final int[] signs;
  private final BiFunction<Double, double[], double[]> conditions;

  /** Takes for each event 1 if it fires as its condition rises, −1 as it falls, and 0 for both. */
  Events(int[] signs, BiFunction<Double, double[], double[]> conditions) {
    this.signs = signs;
    this.conditions = conditions;
  }

  /**
   * Whether one fires on the way from a step's start to a state at its end.
   *
   * @param countsStart whether a condition that is about zero at the start may be still to fire
   */
  public boolean fireBetween(Step step, double[] end, boolean countsStart) {
    double[] before = conditions.apply(step.t(), step.x());
    double[] after = conditions.apply(step.t() + step.h(), end);
    for (int k = 0; k < signs.length; k++) {
      double direction = signs[k] != 0 ? signs[k] : Math.signum(after[k] - before[k]);
      double slack = countsStart ? AT_ZERO * abs(after[k] - before[k]) : 0;
      if (direction * before[k] < slack && direction * after[k] >= 0) {
        return true;
      }
    }
    return false;
  }
}
