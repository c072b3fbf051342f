package dev.foldwatch.internal.check;

import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.lang.Math.sqrt;

import dev.foldwatch.ImplicitMethod;
import dev.foldwatch.internal.equation.AdamsScheme;
import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.equation.Scheme;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.equation.StepEquation;
import dev.foldwatch.internal.homotopy.Homotopy;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All about a check but the model and the step.
 *
 * @param method the method's name, or for a residual its label
 * @param scheme makes the method's scheme; null for a residual
 * @param depth how many points before x the method looks back
 * @param sparsity the user's pattern of df/dy, if any
 * @param budget the most strides that a check may attempt
 * @param names the components' names; may be fewer than the components
 * @param proves whether each check tries for a proof
 */
public record Settings(
    String method,
    @Nullable Supplier<Scheme> scheme,
    int depth,
    @Nullable MassMatrix mass,
    @Nullable Sparsity sparsity,
    Tolerance tolerance,
    int budget,
    List<String> names,
    boolean proves) {
  public static final int DEFAULT_BUDGET = 2_000;

  private static final double UNCONTROLLED = 1e300;

  public Settings {
    if (budget < 1) {
      throw new IllegalArgumentException("The budget is " + budget + ". Give at least 1 stride.");
    }
    if (mass != null && scheme != null && mass.isSingular() && !scheme.get().takesConstraints()) {
      throw new IllegalArgumentException(
          "A singular mass matrix needs a stiffly accurate method, and "
              + method
              + " is not one. Use a Radau IIA, Lobatto IIIC, SDIRK or BDF method.");
    }
  }

  public static Settings of(ImplicitMethod method, Tolerance tolerance, List<String> names) {
    return new Settings(
        method.name(),
        () -> Scheme.of(method),
        Scheme.depth(method),
        null,
        null,
        tolerance,
        DEFAULT_BUDGET,
        names,
        false);
  }

  public static Settings ofResidual(String label, Tolerance tolerance, List<String> names) {
    return new Settings(label, null, 0, null, null, tolerance, DEFAULT_BUDGET, names, false);
  }

  /**
   * The settings of an Adams-Moulton integrator in Nordsieck's form, whose steps bring values of f
   * as their past. It corrects once, so its y is judged at its own tolerances unless these state
   * others.
   *
   * @param atol that of each component under error control. Any further ones have no tolerance.
   */
  public Settings forNordsieck(String label, double rtol, double[] atol, int components) {
    // The integrator bounds the root mean square, which one component may exceed by √n.
    double slack = max(1, sqrt(atol.length) / 2);
    double[] all = tabulate(components, i -> i < atol.length ? slack * atol[i] : UNCONTROLLED);
    return new Settings(
        label,
        () -> new AdamsScheme(true),
        0,
        null,
        null,
        tolerance.isStated() ? tolerance : Tolerance.stated(min(0.5, slack * rtol), all),
        budget,
        names,
        proves);
  }

  public Settings withMass(@Nullable MassMatrix matrix) {
    return new Settings(method, scheme, depth, matrix, sparsity, tolerance, budget, names, proves);
  }

  public Settings withBudget(int strides) {
    return new Settings(method, scheme, depth, mass, sparsity, tolerance, strides, names, proves);
  }

  public Settings withProofs(boolean wanted) {
    return new Settings(method, scheme, depth, mass, sparsity, tolerance, budget, names, wanted);
  }

  /** A multistep method's step with only the past that a lower order uses. */
  public Step atOrder(Step step, int order) {
    return step.withPast(
        step.past().newest(max(0, order - (method.startsWith("bdf") ? 1 : 2))).exactly());
  }

  /** The family of equations for the step to which an equation is bound. */
  Homotopy homotopy(StepEquation equation) {
    return new Homotopy(equation, tolerance.rtol(), tolerance.atol());
  }

  /** A component's name: the user's, or its index. */
  public String name(int component) {
    return component < names.size() ? names.get(component) : "y[" + component + "]";
  }

  /** Refuses a state whose length does not go with these settings. */
  public void requireLength(int components) {
    String other =
        mass != null && mass.size() != components
            ? "the mass matrix has " + mass.size() + " rows"
            : sparsity != null && sparsity.size() != components
                ? "the sparsity pattern has " + sparsity.size() + " rows"
                : !tolerance.fits(components)
                    ? "atol has " + tolerance.atol().length + " values"
                    : null;
    if (other != null) {
      throw new IllegalArgumentException(
          "The state has "
              + components
              + " components, but "
              + other
              + ". Give one for each component.");
    }
  }
}
