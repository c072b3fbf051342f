package dev.foldwatch.agent.internal.capture;

import dev.foldwatch.OdeFunction;
import dev.foldwatch.StepResidual;
import dev.foldwatch.agent.StepHook;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.isolation.Entry;
import dev.foldwatch.internal.isolation.Isolator;
import dev.foldwatch.internal.pool.ModelCapture;
import dev.foldwatch.internal.pool.StepSubmitter;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a user's {@link StepHook}. */
public final class JavaHook implements Hook {
  private final StepHook hook;
  private final StepMethod step;
  private final Session session;
  private final SetUps setUps;
  private final Isolator isolator;
  private final Integrators<Integrator> integrators = new Integrators<>();
  private final Supplier<Integrator> newIntegrator = Integrator::new;
  private volatile boolean fired;

  public JavaHook(StepHook hook, Session session) {
    this.hook = hook;
    this.session = session;
    step = StepMethod.parse(hook.step());
    setUps = new SetUps(session, subject());
    isolator = session.monitor().isolator(Entry.all(Model.entries()), session.access().opener());
  }

  /** Refuses a hook whose step method is miswritten. */
  public static void validate(StepHook hook) {
    try {
      StepMethod.parse(hook.step());
    } catch (RuntimeException wrong) {
      throw new IllegalArgumentException(
          "In the hook " + hook.getClass().getName() + ", step() is wrong: " + wrong.getMessage(),
          wrong);
    }
  }

  private final class Integrator implements StepHook.Steps {
    private final ModelCapture capture =
        new ModelCapture(isolator.newSnapshots(), Model::ofFunctions);
    private @Nullable StepSubmitter submitter;

    @Override
    public void step(double t, double[] x, double h, double[] y, OdeFunction f) {
      accept(t, x, h, y, Model.of(f, null));
    }

    @Override
    public void residualStep(double t, double[] x, double h, double[] y, StepResidual residual) {
      accept(t, x, h, y, Model.of(residual, null));
    }

    private void accept(double t, double[] x, double h, double[] y, Model model) {
      if (submitter == null) {
        submitter =
            setUps.open(
                integrators.nextName(step.className()),
                new SetUps.Key(hook.method(), model.f() == null, List.of(), List.of()));
        fired = true;
      }
      submitter.accept(t, x, h, y, components -> capture.capture(model.functions(), components));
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
  public Runnable enter(Frame frame) {
    Integrator integrator = integrators.of(frame.self(), newIntegrator);
    StepHook.Exit exit = hook.enter(frame.self(), frame.arguments());
    return () -> exit.exit(frame.result(), integrator);
  }

  @Override
  public List<String> silences(Function<StepMethod, String> explain) {
    return fired
        ? List.of()
        : List.of(
            subject()
                + " checked nothing: "
                + (integrators.isEmpty() ? explain.apply(step) : "it reported no step."));
  }
}
