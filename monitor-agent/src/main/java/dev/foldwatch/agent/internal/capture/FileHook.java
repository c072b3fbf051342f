package dev.foldwatch.agent.internal.capture;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.agent.internal.hookfile.Condition;
import dev.foldwatch.agent.internal.hookfile.HookCheck;
import dev.foldwatch.agent.internal.hookfile.HookFile;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Vectors;
import dev.foldwatch.internal.pool.CapturedModel;
import dev.foldwatch.internal.pool.StepSubmitter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/** The hook that a hook file describes. */
public final class FileHook implements Hook {
  private final HookFile file;
  private final StepMethod step;
  private final Session session;
  private final Map<String, ValueReader> readers = new HashMap<>();
  private final @Nullable ValueReader time;
  private final @Nullable ValueReader order;
  private final ValueReader start;
  private final ValueReader size;
  private final ValueReader result;
  private final ModelReader models;
  private final Integrators<Integrator> integrators = new Integrators<>();
  private final SetUps setUps;
  private final boolean tolerancesVary;
  private final boolean hasConditions;
  private volatile boolean fired;
  private volatile @Nullable String unsuited;

  /** The state of one integrator's run. */
  private static final class Integrator {
    final ModelReader.Memory model = new ModelReader.Memory();
    @Nullable StepSubmitter submitter;
    SetUps.@Nullable Key setUp;
    double rtol = Double.NaN;
    double[] atol = {};

    boolean scalar;
    double clock;
    long steps;
  }

  public FileHook(HookFile file, Session session) {
    this.file = file;
    this.session = session;
    step = file.step();
    file.values()
        .forEach(
            (key, value) -> readers.put(key, new ValueReader(file, key, value, session.access())));
    file.conditions()
        .forEach(
            (key, test) ->
                readers.put(key, new ValueReader(file, key, test.value(), session.access())));
    time = readers.get("t");
    order = readers.get("order");
    hasConditions = !file.conditions().isEmpty();
    tolerancesVary = readers.containsKey("rtol") || readers.containsKey("atol");
    start = requireNonNull(readers.get("x"));
    size = requireNonNull(readers.get("h"));
    result = requireNonNull(readers.get("y"));
    models = new ModelReader(file, session);
    setUps = new SetUps(session, subject());
  }

  @Override
  public StepMethod step() {
    return step;
  }

  @Override
  public String subject() {
    return "The hook " + file.source();
  }

  @Override
  public boolean suits(TypeDescription owner, MethodDescription method) {
    Optional<IllegalArgumentException> fault = HookCheck.fault(file, owner, method);
    fault.ifPresent(found -> unsuited = found.getMessage());
    return fault.isEmpty();
  }

  @Override
  public List<Map<String, Object>> describe() {
    return List.of(file.describe(session.budget()));
  }

  @Override
  public Runnable enter(Frame frame) {
    StepCall call =
        frame.attachment instanceof StepCall earlier && earlier.isOf(this)
            ? earlier
            : new StepCall(frame);
    frame.attachment = call;
    call.begin();
    return call;
  }

  /**
   * What is read at the start of a call, until its end. It serves all this hook's calls in one
   * frame.
   */
  private final class StepCall implements Runnable, IntFunction<CapturedModel> {
    private final Frame frame;
    private final @Nullable Object[] targets = models.newTargets();
    private final double[] scalar = new double[1];
    private @Nullable Integrator integrator;
    private @Nullable IllegalArgumentException unreadable;
    private long stepsBefore;
    private double t;
    private double[] x = {};

    StepCall(Frame frame) {
      this.frame = frame;
    }

    boolean isOf(FileHook hook) {
      return FileHook.this.equals(hook);
    }

    void begin() {
      Integrator own = integrators.of(frame.self(), Integrator::new);
      integrator = own;
      stepsBefore = own.steps;
      unreadable = null;
      try {
        t = time == null ? own.clock : time.number(frame);
        double[] state = start.state(frame, scalar);
        x = x.length == state.length ? x : new double[state.length];
        Vectors.copy(state, x);
      } catch (IllegalArgumentException fault) {
        unreadable = fault;
      }
    }

    @Override
    public void run() {
      Integrator own = requireNonNull(integrator);
      if (unreadable != null) {
        submitter(own, frame).drop();
        throw unreadable;
      }
      // An overload that delegates, or a step that splits itself, is no step beside its parts.
      if (own.steps == stepsBefore && holds("accepted", frame, true)) {
        own.steps++;
        take(own, submitter(own, frame));
      }
    }

    private void take(Integrator own, StepSubmitter submitter) {
      double h;
      double[] y;
      int stated;
      try {
        h = size.number(frame);
        own.clock = t + h;
        if (holds("explicit", frame, false)) {
          submitter.skip();
          return;
        }
        if (tolerancesVary) {
          followTolerances(own, submitter, frame, scalar);
        }
        y = result.state(frame, scalar);
        Step.requireStates(x, y);
        own.scalar = y == scalar;
        stated = order == null ? 0 : (int) order.number(frame);
      } catch (IllegalArgumentException fault) {
        submitter.drop();
        throw fault;
      }
      if (order == null) {
        submitter.accept(t, x, h, y, this);
      } else {
        submitter.accept(t, x, h, y, stated, this);
      }
    }

    @Override
    public CapturedModel apply(int components) {
      Integrator own = requireNonNull(integrator);
      return models.capture(frame, targets, components, own.scalar, own.model);
    }
  }

  private boolean holds(String key, Frame frame, boolean otherwise) {
    Condition condition = hasConditions ? file.conditions().get(key) : null;
    if (condition == null) {
      return otherwise;
    }
    ValueReader reader = requireNonNull(readers.get(key));
    Object value = reader.read(frame);
    try {
      return condition.holdsFor(value);
    } catch (IllegalArgumentException wrong) {
      throw reader.fault(wrong.getMessage());
    }
  }

  private void followTolerances(
      Integrator integrator, StepSubmitter submitter, Frame frame, double[] scalar) {
    ValueReader relative = readers.get("rtol");
    ValueReader absolute = readers.get("atol");
    double rtol = relative == null ? 0 : relative.number(frame);
    double[] atol = absolute == null ? integrator.atol : absolute.state(frame, scalar);
    if (rtol == integrator.rtol && Arrays.equals(atol, integrator.atol)) {
      return;
    }
    SetUps.Key before = requireNonNull(integrator.setUp);
    List<Double> tolerances = tolerances(frame);
    if (!tolerances.equals(before.tolerances())) {
      SetUps.Key now =
          new SetUps.Key(before.method(), before.residual(), tolerances, before.names());
      submitter.use(setUps.settings(now));
      integrator.setUp = now;
    }
    integrator.rtol = rtol;
    integrator.atol = atol.clone();
  }

  private List<Double> tolerances(Frame frame) {
    return file.has("rtol") || file.has("atol")
        ? Stream.of("rtol", "atol")
            .flatMap(each -> Arrays.stream(numbers(each, frame)).boxed())
            .toList()
        : List.of();
  }

  /** The method and the names are read at an integrator's first step. */
  private StepSubmitter submitter(Integrator integrator, Frame frame) {
    return integrator.submitter == null ? open(integrator, frame) : integrator.submitter;
  }

  private StepSubmitter open(Integrator integrator, Frame frame) {
    ValueReader names = readers.get("names");
    Object given = names == null ? file.words("names") : names.read(frame);
    List<?> list =
        given instanceof Object[] array
            ? Arrays.asList(array)
            : given instanceof List<?> each ? each : List.of();
    SetUps.Key key =
        new SetUps.Key(
            text("method", frame),
            file.has("residual"),
            tolerances(frame),
            list.stream().map(String::valueOf).toList());
    String name = file.has("name") ? text("name", frame) : integrators.nextName(step.className());
    StepSubmitter submitter = setUps.open(name, key);
    integrator.submitter = submitter;
    integrator.setUp = key;

    fired = true;
    return submitter;
  }

  private String text(String key, Frame frame) {
    ValueReader reader = readers.get(key);
    return reader == null ? file.text(key) : String.valueOf(reader.read(frame));
  }

  private double[] numbers(String key, Frame frame) {
    ValueReader reader = readers.get(key);
    return reader == null
        ? file.numbers(key)
        : key.equals("rtol")
            ? new double[] {reader.number(frame)}
            : reader.state(frame, new double[1]);
  }

  @Override
  public List<String> silences(Function<StepMethod, String> explain) {
    if (fired) {
      return List.of();
    }
    String reason =
        !integrators.isEmpty()
            ? "no call of " + step + " ended in an accepted step that could be read."
            : unsuited != null ? explain.apply(step) + " " + unsuited : explain.apply(step);
    return List.of(subject() + " checked nothing: " + reason);
  }
}
