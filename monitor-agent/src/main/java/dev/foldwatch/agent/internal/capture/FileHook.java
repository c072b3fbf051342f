package dev.foldwatch.agent.internal.capture;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.agent.internal.hookfile.Condition;
import dev.foldwatch.agent.internal.hookfile.HookCheck;
import dev.foldwatch.agent.internal.hookfile.HookFile;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.linear.Vectors;
import dev.foldwatch.internal.pool.CapturedModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import org.jspecify.annotations.Nullable;

/** The hook that a hook file describes. */
public final class FileHook implements Hook {
  private final HookFile file;
  private final StepMethod step;
  private final Session session;
  private final @Nullable RunHook runs;
  private final Map<String, ValueReader> readers = new HashMap<>();
  private final @Nullable ValueReader owner;
  private final @Nullable ValueReader startTime;
  private final @Nullable ValueReader endTime;
  private final @Nullable ValueReader order;
  private final @Nullable ValueReader start;
  private final @Nullable ValueReader size;
  private final ValueReader result;
  private final ModelReader models;
  private final Integrators<Integrator> integrators = new Integrators<>();
  private final Supplier<Integrator> newIntegrator;
  private final double writtenRtol;
  private final double[] writtenAtol;
  private final boolean hasOwner;
  private final boolean tolerancesVary;
  private final boolean hasConditions;
  private volatile boolean fired;
  private volatile @Nullable String unsuited;

  private static final class Integrator extends Feed {
    final ModelReader.Memory model = new ModelReader.Memory();
    boolean scalar;
    double clock;
    long steps;

    Integrator(SetUps setUps) {
      super(setUps);
    }
  }

  public FileHook(HookFile file, Session session) {
    this.file = file;
    this.session = session;
    step = file.step();
    runs = file.run().map(method -> new RunHook(method, subject())).orElse(null);
    file.values()
        .forEach(
            (key, value) -> readers.put(key, new ValueReader(file, key, value, session.access())));
    file.conditions()
        .forEach(
            (key, test) ->
                readers.put(key, new ValueReader(file, key, test.value(), session.access())));
    owner = readers.get("owner");
    startTime = readers.get("t");
    endTime = readers.get("time");
    order = readers.get("order");
    start = readers.get("x");
    size = readers.get("h");
    result = requireNonNull(readers.get("y"));
    writtenRtol = readers.containsKey("rtol") ? 0 : file.numbers("rtol")[0];
    writtenAtol = readers.containsKey("atol") ? new double[1] : file.numbers("atol");
    hasOwner = file.has("owner");
    hasConditions = !file.conditions().isEmpty();
    tolerancesVary = readers.containsKey("rtol") || readers.containsKey("atol");
    models = new ModelReader(file, session);
    SetUps setUps = new SetUps(session, subject());
    newIntegrator = () -> new Integrator(setUps);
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
  public List<Hook> helpers() {
    return runs == null ? List.of() : List.of(runs);
  }

  @Override
  public boolean suits(TypeDescription type, MethodDescription method) {
    Optional<IllegalArgumentException> fault = HookCheck.fault(file, type, method);
    fault.ifPresent(found -> unsuited = found.getMessage());
    return fault.isEmpty();
  }

  @Override
  public List<Map<String, Object>> describe() {
    return List.of(file.describe(session.budget()));
  }

  @Override
  public @Nullable Runnable enter(Frame frame) {
    Object identity = frame.self();
    if (runs != null) {
      RunHook.Run run = runs.current();
      if (run == null) {
        return null;
      }
      frame.run = run.frame;
      identity = run;
    }
    StepCall call =
        frame.attachment instanceof StepCall earlier && earlier.isOf(this)
            ? earlier
            : new StepCall(frame);
    frame.attachment = call;
    call.begin(identity);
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

    void begin(@Nullable Object identity) {
      unreadable = null;
      Integrator own = hasOwner ? ofOwner() : integrators.of(identity, newIntegrator);
      integrator = own;
      stepsBefore = own.steps;
      try {
        t = startTime == null ? own.clock : startTime.number(frame);
        if (start != null) {
          double[] state = start.state(frame, scalar);
          x = x.length == state.length ? x : new double[state.length];
          Vectors.copy(state, x);
        }
      } catch (IllegalArgumentException fault) {
        unreadable = fault;
      }
    }

    /** No owner stands for the thread. */
    private Integrator ofOwner() {
      try {
        return integrators.ofOwner(owner == null ? null : owner.read(frame), newIntegrator);
      } catch (IllegalArgumentException fault) {
        unreadable = fault;
        return integrators.of(null, newIntegrator);
      }
    }

    @Override
    public void run() {
      Integrator own = requireNonNull(integrator);
      // An overload that delegates, or a step that splits itself, is no step beside its parts.
      if (own.steps == stepsBefore && holds("accepted", frame, true)) {
        own.steps++;
        take(own);
      }
    }

    private void take(Integrator own) {
      double h;
      double[] y;
      int stated;
      try {
        if (start == null && !advance(own)) {
          return;
        } else if (unreadable != null) {
          throw unreadable;
        }
        t = endTime == null ? t : own.lastPoint.t();
        h = size == null ? own.lastPoint.h() : size.number(frame);
        own.clock = t + h;
        open(own, frame);
        if (holds("explicit", frame, false)) {
          own.submitter().skip();
          return;
        }
        if (tolerancesVary) {
          own.useTolerances(rtol(frame), atol(frame, scalar));
        }
        y = result.state(frame, scalar);
        Step.requireStates(start == null ? y : x, y);
        own.scalar = y == scalar;
        own.checkNames(y.length);
        stated = order == null ? -1 : Math.max(0, (int) order.number(frame));
      } catch (IllegalArgumentException fault) {
        open(own, frame);
        own.submitter().drop();
        throw fault;
      }
      double[] from = start == null ? own.lastPoint.x() : x;
      own.submitter().accept(t, from, h, y, stated, this);
    }

    private boolean advance(Integrator own) {
      try {
        double now = endTime == null ? Double.NaN : endTime.number(frame);
        return own.advance(result.state(frame, scalar), now);
      } catch (IllegalArgumentException fault) {
        own.lastPoint.forget();
        throw fault;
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

  /** The method and the names are read at an integrator's first step. */
  private void open(Integrator integrator, Frame frame) {
    if (integrator.isOpen()) {
      return;
    }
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
            file.has("rtol") || file.has("atol")
                ? Feed.tolerances(rtol(frame), atol(frame, new double[1]))
                : List.of(),
            list.stream().map(String::valueOf).toList(),
            null);
    integrator.open(
        file.has("name") ? text("name", frame) : integrators.nextName(step.className()), key);
    fired = true;
  }

  private String text(String key, Frame frame) {
    ValueReader reader = readers.get(key);
    return reader == null ? file.text(key) : String.valueOf(reader.read(frame));
  }

  private double rtol(Frame frame) {
    ValueReader reader = readers.get("rtol");
    return reader == null ? writtenRtol : reader.number(frame);
  }

  private double[] atol(Frame frame, double[] scalar) {
    ValueReader reader = readers.get("atol");
    return reader == null ? writtenAtol : reader.state(frame, scalar);
  }

  @Override
  public List<String> silences(Function<StepMethod, String> explain) {
    if (fired) {
      return List.of();
    }
    String ofStep =
        !integrators.isEmpty()
            ? "no call of "
                + step
                + " ended in an accepted step that could be read."
                + (start == null
                    ? " With x = previous, an integrator needs two calls. If each has its own object, add owner = thread."
                    : "")
            : unsuited != null ? explain.apply(step) + " " + unsuited : explain.apply(step);
    String reason = runs == null ? ofStep : runs.silence(explain).orElse(ofStep);
    return List.of(subject() + " checked nothing: " + reason);
  }
}
