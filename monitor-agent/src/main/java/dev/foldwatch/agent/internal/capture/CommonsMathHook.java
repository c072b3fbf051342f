package dev.foldwatch.agent.internal.capture;

import static java.lang.Math.pow;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.agent.internal.hookfile.Call;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.internal.check.Settings;
import dev.foldwatch.internal.check.Tolerance;
import dev.foldwatch.internal.equation.Past;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.isolation.Lineage;
import dev.foldwatch.internal.linear.Vectors;
import dev.foldwatch.internal.pool.ModelCapture;
import dev.foldwatch.internal.pool.StepSubmitter;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Watches the {@code AdamsMoultonIntegrator} of Commons Math 3. By the time that it accepts a step
 * it has overwritten x, so a second hook takes that from its corrector.
 */
public final class CommonsMathHook implements Hook {
  private static final String ADAMS =
      "org.apache.commons.math3.ode.nonstiff.AdamsMoultonIntegrator";
  private static final Call RATES = Call.ofModel("this.computeDerivatives(t, y, dydt)", false);

  private final Session session;
  private final Integrators<Integrator> integrators = new Integrators<>();
  private final Map<List<Object>, Field> fields = new ConcurrentHashMap<>();
  private volatile boolean fired;

  private static final class Integrator {
    /** The start of the last step that was corrected, until that is accepted. */
    double @Nullable [] x;

    @Nullable StepSubmitter submitter;
    @Nullable ModelCapture capture;
    List<Object> control = List.of();
  }

  private final class Corrector implements Hook {
    @Override
    public StepMethod step() {
      return new StepMethod(ADAMS + "$Corrector", "end", null);
    }

    @Override
    public String subject() {
      return CommonsMathHook.this.subject();
    }

    @Override
    public boolean followsOverrides() {
      return false;
    }

    @Override
    public @Nullable Runnable enter(Frame frame) {
      Object corrector = requireNonNull(frame.self());
      integrators.of(read(corrector, "this$0"), Integrator::new).x =
          ((double[]) read(corrector, "previous")).clone();
      return null;
    }
  }

  public CommonsMathHook(Session session) {
    this.session = session;
  }

  public boolean hasFired() {
    return fired;
  }

  @Override
  public StepMethod step() {
    return new StepMethod("org.apache.commons.math3.ode.AbstractIntegrator", "acceptStep", null);
  }

  @Override
  public String subject() {
    return "The hook for Commons Math";
  }

  @Override
  public boolean followsOverrides() {
    return false;
  }

  @Override
  public List<Hook> helpers() {
    return List.of(new Corrector());
  }

  /**
   * The step is read before the method runs, since event handlers inside it may change the model.
   */
  @Override
  public @Nullable Runnable enter(Frame frame) {
    Object adams = requireNonNull(frame.self());
    Integrator own = integrators.of(adams, Integrator::new);
    double[] x = own.x;
    if (x == null) {
      return null;
    }
    own.x = null;
    Object interpolator = requireNonNull(frame.argument(0));
    double t = (Double) read(interpolator, "globalPreviousTime");
    double h = (Double) read(interpolator, "scalingH");
    double[] y = ((double[]) requireNonNull(frame.argument(1))).clone();
    Object equations = read(adams, "expandable");
    ModelCapture capture = own.capture == null ? capture(equations.getClass()) : own.capture;
    own.capture = capture;
    submitter(own, adams, x.length)
        .accept(
            new Step(t, x, h, y, past(interpolator, h)),
            components -> capture.capture(new Object[] {equations}, components));
    return null;
  }

  private ModelCapture capture(Class<?> type) {
    HostCall rates = HostCall.find(type, RATES, 0, false, session.access()).orElseThrow();
    return new ModelCapture(
        session.monitor().isolator(List.of(rates.entry), session.access().opener()).newSnapshots(),
        roots -> rates.model(null, false, roots));
  }

  /**
   * The slopes of Nordsieck's polynomial at θ = −1, −2, …, in steps from its end: h y'(θ) = s₁ + Σₖ
   * k sₖ θᵏ⁻¹.
   */
  private Past past(Object interpolator, double h) {
    double[] first = (double[]) read(interpolator, "scaled");
    double[][] higher = (double[][]) read(read(interpolator, "nordsieck"), "data");
    double[] offsets = new double[higher.length];
    double[][] rates = new double[higher.length][];
    for (int point = 0; point < rates.length; point++) {
      offsets[point] = -point * h;
      rates[point] = Vectors.plus(new double[first.length], 1 / h, first);
      for (int k = 2; k < higher.length + 2; k++) {
        rates[point] = Vectors.plus(rates[point], k * pow(-1.0 - point, k - 1) / h, higher[k - 2]);
      }
    }
    return new Past(offsets, rates);
  }

  /** Its tolerances and its number of equations can change between integrations. */
  private StepSubmitter submitter(Integrator own, Object adams, int components) {
    int primary = (Integer) read(adams, "mainSetDimension");
    double[] atol = tolerances(adams, "Absolute", primary);
    double rtol = Vectors.largest(tolerances(adams, "Relative", primary));
    List<Object> control = List.of(components, Feed.tolerances(rtol, atol));
    StepSubmitter submitter = own.submitter;
    if (submitter == null || !control.equals(own.control)) {
      Settings settings =
          session
              .settings("", true, Tolerance.DEFAULT, List.of())
              .forNordsieck("commons-math-adams-moulton", rtol, atol, components);
      if (submitter == null) {
        submitter = session.monitor().open(integrators.nextName(ADAMS), settings).withoutFitCheck();
      }
      submitter.use(settings);
      own.submitter = submitter;
      own.control = control;
      fired = true;
    }
    return submitter;
  }

  private double[] tolerances(Object adams, String kind, int primary) {
    if (find(adams, "vec" + kind + "Tolerance") instanceof double[] each) {
      return each;
    }
    double common = (Double) read(adams, "scal" + kind + "Tolerance");
    return Vectors.tabulate(primary, i -> common);
  }

  private Object read(Object holder, String name) {
    return requireNonNull(find(holder, name), name);
  }

  private @Nullable Object find(Object holder, String name) {
    try {
      return fields
          .computeIfAbsent(
              List.of(holder.getClass(), name),
              key -> session.access().opened(Lineage.field(holder.getClass(), name).orElseThrow()))
          .get(holder);
    } catch (IllegalAccessException | NoSuchElementException unknown) {
      throw new IllegalArgumentException(
          "This Commons Math is not one that the agent knows: it has no field "
              + name
              + ". Use 3.6, or write a hook.",
          unknown);
    }
  }
}
