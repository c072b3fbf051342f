package org.example.isolation;

import java.util.LinkedList;
import java.util.List;
import org.example.isolation.Solver.Rate;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.AdamsMoultonIntegrator;

/** Hosts that exit, run out of memory, or change their tolerances. */
public final class Troubles {
  private static final Rate LOGISTIC = (t, y) -> y * (1 - y);

  private Troubles() {}

  /** Ends the JVM at any time that the solver does not use. */
  record Exiting(String how) implements Rate {
    @Override
    public double rate(double t, double y) {
      if (t != Math.rint(t) && how.equals("exit")) {
        System.exit(3);
      } else if (t != Math.rint(t)) {
        Runtime.getRuntime().halt(3);
      }
      return -y * y;
    }
  }

  private static void fillTheHeap() {
    List<long[]> hog = new LinkedList<>();
    try {
      while (true) {
        hog.add(new long[64]);
      }
    } catch (OutOfMemoryError expected) {
      hog.clear();
    }
  }

  public static void main(String[] args) {
    switch (args[0]) {
      case "memory" -> {
        for (int round = 0; round < 4; round++) {
          for (int run = 0; run < 50; run++) {
            new Solver("bad", LOGISTIC, 1e-9).run(10, 3);
          }
          fillTheHeap();
        }
        System.out.println(new Solver("good", LOGISTIC, 0.1).run(20_000, 0.001));
      }
      case "tolerances" -> {
        Solver solver = new Solver("retuned", LOGISTIC, 0.1);
        solver.run(10, 0.1);
        solver.rtol = 1e-2;
        solver.error = 1e-2;
        solver.run(10, 0.1);
        solver.rtol = 1e-6;
        System.out.println(solver.run(1, 0.1));
      }
      case "adams" -> {
        ExpandableODE equations = new ExpandableODE(new Oscillator());
        AdamsMoultonIntegrator integrator = new AdamsMoultonIntegrator(4, 1e-10, 1, 1e-10, 1e-10);
        ODEState start = new ODEState(0, new double[] {2, 0});
        integrator.integrate(equations, start, 10);
        integrator.setStepSizeControl(1e-10, 1, 1e-4, 1e-4);
        System.out.println(integrator.integrate(equations, start, 10).getPrimaryState()[0]);
      }
      default -> {
        System.out.println(new Solver("exiting", new Exiting(args[0]), 1).run(5, 1));
        System.exit(7);
      }
    }
  }

  static final class Oscillator implements OrdinaryDifferentialEquation {
    @Override
    public int getDimension() {
      return 2;
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
      return new double[] {y[1], (1 - y[0] * y[0]) * y[1] - y[0]};
    }
  }
}
