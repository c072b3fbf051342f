package org.example.sim;

import java.util.Arrays;
import java.util.Locale;

/** A run with a constant step. */
public final class Simulation {
  private final Scheme scheme;
  private final boolean extrapolates;
  private final Newton newton = new Newton();
  private double[] previous;
  private double[] state;
  private double time;
  private long steps;

  /** Newton's method starts from the current state, or from the line through the last two. */
  public Simulation(Scheme scheme, double[] initialState, boolean extrapolates) {
    this.scheme = scheme;
    this.extrapolates = extrapolates;
    state = initialState;
    previous = initialState;
  }

  /** Takes one step. */
  public void advance(double h) {
    double[] guess = state.clone();
    for (int i = 0; i < guess.length && extrapolates; i++) {
      guess[i] += state[i] - previous[i];
    }
    previous = state;
    state = scheme.solve(state, h, guess, newton);
    time = h * (double) ++steps;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "step %d  t = %.6g  iterations %d  y = %s",
        steps,
        time,
        newton.iterations(),
        Arrays.toString(state));
  }
}
