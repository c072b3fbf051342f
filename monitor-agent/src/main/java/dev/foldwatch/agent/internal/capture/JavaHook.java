package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.Jacobian;
import dev.foldwatch.OdeFunction;
import dev.foldwatch.ResidualJacobian;
import dev.foldwatch.StepResidual;
import dev.foldwatch.agent.StepHook;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.isolation.Entry;
import dev.foldwatch.internal.isolation.Isolator;
import dev.foldwatch.internal.pool.ModelCapture;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a user's {@link StepHook}. */
public final class JavaHook implements Hook {
  private final StepHook hook;
  private final StepMethod step;
  private final @Nullable RunHook runs;
  private final Session session;
  private final Integrators<Integrator> integrators = new Integrators<>();
  private final Supplier<Integrator> newIntegrator;

  /** For each thread and each object that steps on it, how many calls have reported. */
  private final ThreadLocal<Integrators<long[]>> reports =
      ThreadLocal.withInitial(Integrators::new);

  private volatile boolean called;
  private volatile boolean fired;

  private volatile @Nullable Mass lastMass;

  /** A mass matrix is reduced once, however often it is given. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Mass(double[][] entries, MassMatrix reduced) {}

  private static final class Integrator extends Feed {
    final ModelCapture capture;

    /** Those before its first implicit step, which alone shows whether it has f or a residual. */
    long explicitSteps;

    Integrator(SetUps setUps, Isolator isolator) {
      super(setUps);
      capture = new ModelCapture(isolator.newSnapshots(), Model::ofFunctions);
    }
  }

  public JavaHook(StepHook hook, Session session) {
    this.hook = hook;
    this.session = session;
    step = StepMethod.parse(hook.step());
    String run = hook.run();
    runs = run == null ? null : new RunHook(StepMethod.parse(run), subject());
    SetUps setUps = new SetUps(session, subject());
    Isolator isolator =
        session.monitor().isolator(Entry.all(Model.entries()), session.access().opener());
    newIntegrator = () -> new Integrator(setUps, isolator);
  }

  /** Refuses a hook whose methods are miswritten. */
  public static void validate(StepHook hook) {
    String part = "step()";
    try {
      StepMethod.parse(hook.step());
      part = "run()";
      Optional.ofNullable(hook.run()).ifPresent(StepMethod::parse);
    } catch (RuntimeException wrong) {
      throw new IllegalArgumentException(
          "In the hook "
              + hook.getClass().getName()
              + ", "
              + part
              + " is wrong: "
              + wrong.getMessage(),
          wrong);
    }
  }

  /** What the hook says of one call. */
  private final class Report implements StepHook.Steps {
    private final RunHook.@Nullable Run run;
    private @Nullable Object owner;
    private @Nullable String name;
    private @Nullable String method;
    private List<String> names = List.of();
    private double rtol;
    private double @Nullable [] atol;
    private @Nullable MassMatrix mass;
    private int order = -1;
    private @Nullable Jacobian jacobian;
    private @Nullable ResidualJacobian residualJacobian;

    /** Whether a call within this one has reported, as where an override calls its super. */
    private final boolean isEnclosing;

    private boolean hasReported;

    Report(@Nullable Object self, RunHook.@Nullable Run run, boolean isEnclosing) {
      this.isEnclosing = isEnclosing;
      this.run = run;
      owner = run == null ? self : run;
    }

    @Override
    public void step(double t, double[] x, double h, double[] y, OdeFunction f) {
      accept(t, x, h, y, Model.of(f, jacobian));
    }

    @Override
    public void residualStep(double t, double[] x, double h, double[] y, StepResidual residual) {
      accept(t, x, h, y, Model.of(residual, residualJacobian));
    }

    @Override
    public void point(double time, double[] y, OdeFunction f) {
      Integrator own = integrators.ofOwner(owner, newIntegrator);
      if (counts() && own.advance(y, time)) {
        step(own.lastPoint.t(), own.lastPoint.x(), own.lastPoint.h(), y, f);
      }
    }

    @Override
    public void explicitStep() {
      if (!counts()) {
        return;
      }
      Integrator own = integrators.ofOwner(owner, newIntegrator);
      own.lastPoint.forget();
      if (own.isOpen()) {
        own.submitter().skip();
      } else {
        own.explicitSteps++;
      }
    }

    private boolean counts() {
      hasReported = true;
      return !isEnclosing;
    }

    private void accept(double t, double[] x, double h, double[] y, Model model) {
      if (!counts()) {
        return;
      }
      Integrator own = open(model.f() == null);
      if (atol != null) {
        own.useTolerances(rtol, atol);
      }
      if (mass != null) {
        own.useMass(mass);
      }
      own.checkNames(y.length);
      own.submitter().accept(t, x, h, y, order, n -> own.capture.capture(model.functions(), n));
    }

    private Integrator open(boolean isResidual) {
      Integrator own = integrators.ofOwner(owner, newIntegrator);
      if (!own.isOpen()) {
        own.open(
            name == null ? integrators.nextName(step.className()) : name,
            new SetUps.Key(
                method == null ? hook.method() : method,
                isResidual,
                atol == null ? List.of() : Feed.tolerances(rtol, atol),
                names,
                mass));
        for (; own.explicitSteps > 0; own.explicitSteps--) {
          own.submitter().skip();
        }
        fired = true;
      }
      return own;
    }

    @Override
    public StepHook.Steps tolerances(double relative, double... absolute) {
      rtol = relative;
      atol = absolute.length == 0 ? new double[1] : absolute;
      return this;
    }

    @Override
    public StepHook.Steps massMatrix(double[][] matrix) {
      Mass known = lastMass;
      if (known == null || !Arrays.deepEquals(known.entries, matrix)) {
        known =
            new Mass(
                Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new),
                new MassMatrix(matrix));
        lastMass = known;
      }
      mass = known.reduced;
      return this;
    }

    @Override
    public StepHook.Steps order(int used) {
      order = used;
      return this;
    }

    @Override
    public StepHook.Steps jacobian(Jacobian ofRates) {
      jacobian = ofRates;
      return this;
    }

    @Override
    public StepHook.Steps residualJacobian(ResidualJacobian ofResidual) {
      residualJacobian = ofResidual;
      return this;
    }

    @Override
    public StepHook.Steps owner(Object identity) {
      owner = identity;
      return this;
    }

    @Override
    public StepHook.Steps method(String own) {
      method = own;
      return this;
    }

    @Override
    public StepHook.Steps name(String own) {
      name = own;
      return this;
    }

    @Override
    public StepHook.Steps names(String... components) {
      names = List.of(components);
      return this;
    }

    @Override
    public @Nullable Object runObject() {
      return runFrame().self();
    }

    @Override
    public @Nullable Object[] runArguments() {
      return runFrame().arguments();
    }

    private Frame runFrame() {
      if (run == null) {
        throw new IllegalArgumentException(
            "It reads its run, and has none. Let run() name a method.");
      }
      return run.frame;
    }
  }

  @Override
  public StepMethod step() {
    return step;
  }

  @Override
  public String subject() {
    return "The hook " + hook.getClass().getName();
  }

  @Override
  public List<Hook> helpers() {
    return runs == null ? List.of() : List.of(runs);
  }

  @Override
  public List<Map<String, Object>> describe() {
    return List.of(
        Map.of(
            "name",
            hook.getClass().getName(),
            "method",
            hook.method(),
            "budget",
            session.budget()));
  }

  @Override
  public @Nullable Runnable enter(Frame frame) {
    RunHook.Run run = runs == null ? null : runs.current();
    if (runs != null && run == null) {
      return null;
    } else if (!called) {
      session.access().openModule(frame.owner().getModule(), hook.getClass().getModule());
      called = true;
    }
    StepHook.Exit exit = hook.enter(frame.self(), frame.arguments());
    long[] count = reports.get().of(frame.self(), () -> new long[1]);
    long before = count[0];
    return () -> {
      Report report = new Report(frame.self(), run, count[0] != before);
      exit.exit(frame.result(), report);
      count[0] += report.hasReported ? 1 : 0;
    };
  }

  @Override
  public List<String> silences(Function<StepMethod, String> explain) {
    String ofStep = called ? "it reported no implicit step." : explain.apply(step);
    return fired
        ? List.of()
        : List.of(
            subject()
                + " checked nothing: "
                + (runs == null ? ofStep : runs.silence(explain).orElse(ofStep)));
  }
}
