package org.example.host;

import static java.lang.Math.abs;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/**
 * A host that is as unsafe to share as real ones: y' = −k y², with scratch space, a counter, and a
 * k that changes at every step. Its first argument picks a misbehaviour, and its second the steps.
 */
public final class Reactor {
  /** The hook file for this host. */
  public static final String HOOK =
      """
      step   = org.example.host.Reactor#advance
      method = backward-euler
      t      = this.clock
      x      = this.state
      h      = arg0
      y      = this.state
      f      = this.model.rates(t, y, dydt)
      """;

  private final double[] state = {1};
  private final String mode;
  private final Kinetics model;
  private double clock;

  static class Kinetics {
    final Map<String, Double> constants = new HashMap<>();
    final Double[] scratch = {0.0};
    final List<Double> view = Collections.unmodifiableList(Arrays.asList(scratch));
    final DoubleSupplier rate = () -> constants.get("k");
    long calls;

    void rates(double t, double[] y, double[] dydt) {
      calls++;
      scratch[0] = y[0] * y[0];
      dydt[0] = -rate.getAsDouble() * view.get(0);
    }
  }

  static final class Counting extends Kinetics {
    static long allCalls;

    @Override
    void rates(double t, double[] y, double[] dydt) {
      allCalls++;
      super.rates(t, y, dydt);
    }
  }

  static final class Hostile extends Kinetics {
    private final boolean hangs;

    Hostile(boolean hangs) {
      this.hangs = hangs;
    }

    @Override
    void rates(double t, double[] y, double[] dydt) {
      while (hangs && t > 0) {
        calls++;
      }
      if (t > 0) {
        throw new UnsupportedOperationException("only at the start");
      }
    }
  }

  private Reactor(String mode) {
    this.mode = mode;
    model =
        mode.equals("static")
            ? new Counting()
            : mode.matches("hang|throw") ? new Hostile(mode.equals("hang")) : new Kinetics();
  }

  private void advance(double h) {
    double k = model.rate.getAsDouble();
    model.rates(0, state, new double[1]);
    if (mode.equals("trapezoidal")) {
      h /= 2;
      clock += h;
      state[0] -= h * k * state[0] * state[0];
    }
    double root = sqrt(1 + 4 * h * k * state[0]);
    state[0] =
        mode.matches("wrong|forever") ? -(1 + root) / (2 * h * k) : 2 * state[0] / (1 + root);
    clock += h;
  }

  public static void main(String[] args) {
    Reactor reactor = new Reactor(args[0]);
    for (long step = 0; step < Long.parseLong(args[1]) || args[0].equals("forever"); step++) {
      reactor.state[0] = abs(reactor.state[0]) > 1 ? 1 : reactor.state[0];
      reactor.model.constants.put("k", 1.0 + step % 7);
      reactor.advance(0.01);
    }
    System.out.println(reactor.state[0] + " after " + reactor.model.calls + " calls");
    if (args[0].equals("exit")) {
      System.exit(7);
    }
  }
}
