package dev.foldwatch.hipparchus.internal;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.isolation.Entry;
import dev.foldwatch.internal.isolation.Snapshot;
import dev.foldwatch.internal.isolation.Snapshots;
import dev.foldwatch.internal.linear.Vectors;
import dev.foldwatch.internal.pool.CapturedModel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.ode.ExpandableODE;
import org.hipparchus.ode.ODEJacobiansProvider;

/** Turns Hipparchus equations into the checker's model, for the complete state. */
public final class Equations {
  private Equations() {}

  private static final List<Entry> ENTRIES =
      Entry.all(
          Stream.concat(
                  Arrays.stream(ExpandableODE.class.getMethods()),
                  Arrays.stream(ODEJacobiansProvider.class.getMethods()))
              .filter(
                  method ->
                      method
                          .getName()
                          .matches(
                              "computeMainStateJacobian|computeDerivatives|getPrimary|getMapper"))
              .toList());

  /** The methods through which the model calls them. */
  public static List<Entry> entries() {
    return ENTRIES;
  }

  /**
   * A primary equation's Jacobian is used only if there are no secondary ones, which it leaves out.
   */
  public static Model model(ExpandableODE equations) {
    OdeFunction f = (t, y, dydt) -> Vectors.copy(equations.computeDerivatives(t, y), dydt);
    if (!(equations.getPrimary() instanceof ODEJacobiansProvider provider)
        || equations.getMapper().getNumberOfEquations() > 1) {
      return Model.of(f, null);
    }
    return Model.of(
        f,
        (t, y, jacobian) -> {
          double[][] given =
              provider.computeMainStateJacobian(t, y, provider.computeDerivatives(t, y));
          for (int i = 0; i < jacobian.length; i++) {
            Vectors.copy(given[i], jacobian[i]);
          }
        });
  }

  /** The equations as they are now. */
  public static CapturedModel capture(
      ExpandableODE equations, Snapshots snapshots, int components) {
    Snapshot snapshot =
        snapshots.take(new Object[] {equations.getPrimary(), equations}, components);
    return new CapturedModel(model((ExpandableODE) requireNonNull(snapshot.roots()[1])), snapshot);
  }
}
