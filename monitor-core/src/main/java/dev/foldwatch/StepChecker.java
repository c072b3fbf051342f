package dev.foldwatch;

import static java.lang.Math.max;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.check.Engine;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.derivative.ModelThrew;
import dev.foldwatch.internal.equation.History;
import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Checks single steps of one method on one model.
 *
 * <pre>{@code
 * var checker = StepChecker.builder(RungeKutta.named("backward-euler"),
 *     (t, y, dydt) -> dydt[0] = y[0] * y[0]).build();
 * checker.check(0, new double[] {1}, 0.3, new double[] {2}).criticalStep(); // 0.25
 * }</pre>
 *
 * <p>The model is called on the caller's thread. A checker is safe to share between threads if its
 * model is. Every method throws {@link IllegalArgumentException} for arrays of mismatched lengths,
 * and for a system whose Jacobian is too large.
 */
public final class StepChecker {
  private static final int ARC_ATTEMPTS = 5_000;

  private final Settings settings;
  private final Model model;
  private final AtomicReference<@Nullable Engine> idle = new AtomicReference<>();

  private StepChecker(Settings settings, Model model) {
    this.settings = settings;
    this.model = model;
  }

  /** Starts a checker for a method applied to y' = f(t, y). */
  public static Builder builder(ImplicitMethod method, OdeFunction f) {
    return new Builder(requireNonNull(method, "method"), requireNonNull(f, "f"), null);
  }

  /** Starts a checker for any one-step method, given as the equation that it solves. */
  public static Builder builder(StepResidual residual) {
    return new Builder(null, null, requireNonNull(residual, "residual"));
  }

  /**
   * Judges the step of size h from x at time t to y.
   *
   * <p>If t, x or h is not finite, the verdict is undecided. A y that is not finite is no root. At
   * h = 0 the principal root is x. A multistep method has no past here, and takes its first step.
   */
  public StepResult check(double t, double[] x, double h, double[] y) {
    return check(new Step(t, x, h, y));
  }

  /**
   * Judges the last step of a trajectory. The points before it are a multistep method's past.
   *
   * @param times at least two, all rising or all falling
   * @param states one for each time
   */
  public StepResult check(double[] times, double[][] states) {
    if (times.length < 2 || times.length != states.length) {
      throw new IllegalArgumentException(
          "There are "
              + times.length
              + " times and "
              + states.length
              + " states. Give a state for each time, and at least two.");
    }
    History history = new History(settings.depth());
    int last = times.length - 2;
    for (int k = max(0, last - settings.depth()); k < last; k++) {
      history.next(times[k], states[k], times[k + 1] - times[k], states[k + 1]);
    }
    return check(
        history.next(times[last], states[last], times[last + 1] - times[last], states[last + 1]));
  }

  private StepResult check(Step step) {
    Engine engine = borrow();
    StepResult result = engine.checkAlone(model, step);
    idle.lazySet(engine);
    return result;
  }

  /**
   * The first step from x at which the principal branch is singular, or empty if it is regular up
   * to {@code limit}. It has the sign of the limit.
   *
   * @throws IllegalStateException if the search is undecided, with the reason
   */
  public OptionalDouble criticalStep(double t, double[] x, double limit) {
    Engine engine = borrow();
    StepResult result = engine.follow(model, new Step(t, x, limit, x));
    idle.lazySet(engine);
    if (result.verdict() == Verdict.UNDECIDED) {
      throw new IllegalStateException(result.message());
    }
    return result.criticalStep();
  }

  /**
   * Traces the branch from x at h = 0 through its folds, until h passes {@code limit}, returns to
   * 0, or the root escapes. The branch is empty if it has no start.
   *
   * @throws IllegalStateException if the model throws
   */
  public Branch trace(double t, double[] x, double limit) {
    try {
      return new Engine(settings).trace(model, new Step(t, x, limit, x), ARC_ATTEMPTS);
    } catch (ModelThrew thrown) {
      throw new IllegalStateException(
          "The model threw while the branch was traced.", thrown.getCause());
    }
  }

  private Engine borrow() {
    Engine engine = idle.getAndSet(null);
    return engine == null ? Engine.givingRoots(settings) : engine;
  }

  Settings settings() {
    return settings;
  }

  Model model() {
    return model;
  }

  /** Collects a checker's options. Each throws {@link IllegalArgumentException} for a bad value. */
  public static final class Builder {
    private final @Nullable ImplicitMethod method;
    private Model model;
    private @Nullable MassMatrix mass;
    private @Nullable Sparsity sparsity;
    private Tolerance tolerance = Tolerance.DEFAULT;
    private int budget = Settings.DEFAULT_BUDGET;
    private List<String> names = List.of();
    private boolean proves;

    private Builder(
        @Nullable ImplicitMethod method, @Nullable OdeFunction f, @Nullable StepResidual residual) {
      this.method = method;
      model = new Model(f, residual, null, null, null);
    }

    /** Uses this df/dy in place of finite differences, wherever it agrees with f. */
    public Builder jacobian(Jacobian jacobian) {
      model = Model.of(rates("jacobian"), requireNonNull(jacobian));
      return this;
    }

    /** Uses this df/dy, and the pattern of its entries, for a large system. */
    public Builder sparseJacobian(SparseJacobian jacobian) {
      model = new Model(rates("sparseJacobian"), null, null, requireNonNull(jacobian), null);
      return this;
    }

    /** Uses this dF/dy for a method that is given as a residual. */
    public Builder residualJacobian(ResidualJacobian jacobian) {
      StepResidual residual = model.residual();
      if (residual == null) {
        throw new IllegalArgumentException(
            "residualJacobian goes with a residual. For f, use jacobian.");
      }
      model = Model.of(residual, requireNonNull(jacobian));
      return this;
    }

    /**
     * Gives, for each equation, the components that it depends on. This saves detecting the
     * pattern. Entries that prove to be missing are added.
     */
    public Builder sparsity(int[][] columnsOfRow) {
      if (Arrays.stream(columnsOfRow)
          .flatMapToInt(Arrays::stream)
          .anyMatch(j -> j < 0 || j >= columnsOfRow.length)) {
        throw new IllegalArgumentException(
            "The sparsity pattern has "
                + columnsOfRow.length
                + " rows, so its columns must be from 0 to "
                + (columnsOfRow.length - 1)
                + ".");
      }
      sparsity = Sparsity.of(columnsOfRow);
      return this;
    }

    /** Makes the model M y' = f. A singular M gives a DAE, which must have index 1. */
    public Builder massMatrix(double[][] matrix) {
      rates("massMatrix");
      mass = new MassMatrix(matrix);
      return this;
    }

    /**
     * States the solver's tolerances, with one atol or one for each component. y may then lie 30
     * (atol + rtol × size) from the root, in place of a thousandth of each component's size over
     * the step.
     */
    public Builder tolerances(double rtol, double... atol) {
      tolerance = Tolerance.stated(rtol, atol);
      return this;
    }

    /** Names the components, for messages and the log. */
    public Builder names(String... componentNames) {
      names = List.of(componentNames);
      return this;
    }

    /** Sets how many strides a check may attempt before it is undecided. The default is 2,000. */
    public Builder budget(int strides) {
      budget = strides;
      return this;
    }

    /**
     * Has each check try to prove its verdict from the model's bytecode, at a far higher cost. A
     * step that is not proved keeps its sampled verdict, and its message says what stood in the
     * way.
     */
    public Builder prove(boolean tries) {
      proves = tries;
      return this;
    }

    /** Makes the checker. */
    public StepChecker build() {
      Settings plain =
          method == null
              ? Settings.ofResidual("residual", tolerance, names)
              : Settings.of(method, tolerance, names);
      return new StepChecker(
          new Settings(
              plain.method(),
              plain.scheme(),
              plain.depth(),
              mass,
              sparsity,
              tolerance,
              budget,
              names,
              proves),
          model);
    }

    private OdeFunction rates(String option) {
      OdeFunction f = model.f();
      if (f == null) {
        throw new IllegalArgumentException(
            option
                + " goes with a method and f. A residual holds its own mass matrix, and takes residualJacobian.");
      }
      return f;
    }
  }
}
