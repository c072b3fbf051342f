package dev.foldwatch.hipparchus;

import static java.lang.Math.abs;

import dev.foldwatch.RungeKutta;
import dev.foldwatch.internal.equation.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.sampling.AbstractODEStateInterpolator;

/**
 * Dense output: the polynomial through x, the stages and y. For a collocation method that is its
 * own polynomial. It has the method's stage order, and never multiplies an error by the stiffness,
 * except through a first stage that is explicit anyway.
 */
final class StageInterpolator extends AbstractODEStateInterpolator {
  private static final long serialVersionUID = 1;

  /** A stage this near another node would only make the polynomial wiggle. */
  private static final double APART = 0.1;

  /** The nodes, as fractions of the step, and Newton's divided differences at them. */
  private final double[] nodes;

  private final double[][] differences;

  private StageInterpolator(
      boolean forward,
      ODEStateAndDerivative start,
      ODEStateAndDerivative end,
      ODEStateAndDerivative softStart,
      ODEStateAndDerivative softEnd,
      EquationsMapper mapper,
      double[] nodes,
      double[][] differences) {
    super(forward, start, end, softStart, softEnd, mapper);
    this.nodes = nodes;
    this.differences = differences;
  }

  /** Takes the implicit stages, one state after another. */
  static StageInterpolator of(
      RungeKutta method,
      ODEStateAndDerivative start,
      ODEStateAndDerivative end,
      double[] stages,
      EquationsMapper mapper) {
    double h = end.getTime() - start.getTime();
    int n = mapper.getTotalDimension();
    int first = Scheme.startsExplicitly(method) ? 1 : 0;
    List<Double> nodes = new ArrayList<>(Collections.nCopies(first + 1, 0.0));
    List<double[]> values = new ArrayList<>();
    nodes.forEach(node -> values.add(start.getCompleteState()));
    nodes.add(1.0);
    values.add(end.getCompleteState());
    for (int stage = first; stage < method.stages(); stage++) {
      double c = method.c(stage);
      if (nodes.stream().allMatch(node -> abs(node - c) >= APART)) {
        nodes.add(c);
        values.add(Arrays.copyOfRange(stages, (stage - first) * n, (stage - first + 1) * n));
      }
    }
    double[] at = nodes.stream().mapToDouble(node -> node).toArray();
    double[][] table = values.toArray(double[][]::new);
    double[] slope = start.getCompleteDerivative();
    for (int order = 1; order < at.length; order++) {
      for (int k = at.length - 1; k >= order; k--) {
        double gap = at[k] - at[k - order];
        for (int i = 0; i < n; i++) {
          table[k][i] = gap == 0 ? h * slope[i] : (table[k][i] - table[k - 1][i]) / gap;
        }
      }
    }
    return new StageInterpolator(h > 0, start, end, start, end, mapper, at, table);
  }

  @Override
  protected StageInterpolator create(
      boolean forward,
      ODEStateAndDerivative start,
      ODEStateAndDerivative end,
      ODEStateAndDerivative softStart,
      ODEStateAndDerivative softEnd,
      EquationsMapper mapper) {
    return new StageInterpolator(
        forward, start, end, softStart, softEnd, mapper, nodes, differences);
  }

  @Override
  protected ODEStateAndDerivative computeInterpolatedStateAndDerivatives(
      EquationsMapper mapper, double time, double theta, double thetaH, double oneMinusThetaH) {
    double h = thetaH + oneMinusThetaH;
    double[] state = new double[differences[0].length];
    double[] rate = new double[state.length];
    for (int k = nodes.length - 1; k >= 0; k--) {
      for (int i = 0; i < state.length; i++) {
        rate[i] = rate[i] * (theta - nodes[k]) + state[i] / h;
        state[i] = state[i] * (theta - nodes[k]) + differences[k][i];
      }
    }
    return mapper.mapStateAndDerivative(time, state, rate);
  }
}
