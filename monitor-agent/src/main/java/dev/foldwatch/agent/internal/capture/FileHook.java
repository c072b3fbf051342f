package dev.foldwatch.agent.internal.capture;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.agent.internal.hookfile.Condition;
import dev.foldwatch.agent.internal.hookfile.HookCheck;
import dev.foldwatch.agent.internal.hookfile.HookFile;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.pool.StepSubmitter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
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
  private volatile boolean fired;
  private volatile @Nullable String unsuited;

  /** The state of one integrator's run. */
  private static final class Integrator {
    final ModelReader.Memory model = new ModelReader.Memory();
    @Nullable StepSubmitter submitter;
    SetUps.@Nullable Key setUp;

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
  public Consumer<@Nullable Object> enter(
      @Nullable Object self, Class<?> owner, @Nullable Object[] arguments) {
    Integrator integrator = integrators.of(self, Integrator::new);
    Frame entry = new Frame(self, owner, arguments, null);
    long stepsBefore = integrator.steps;
    double t;
    double[] x;
    try {
      t = time == null ? integrator.clock : time.number(entry);
      x = start.vector(entry);
    } catch (IllegalArgumentException unreadable) {
      return returned -> {
        submitter(integrator, new Frame(self, owner, arguments, returned)).drop();
        throw unreadable;
      };
    }
    return returned -> {
      Frame frame = new Frame(self, owner, arguments, returned);
      // An overload that delegates, or a step that splits itself, is no step beside its parts.
      if (integrator.steps == stepsBefore && holds("accepted", frame, true)) {
        integrator.steps++;
        take(integrator, frame, t, x);
      }
    };
  }

  private void take(Integrator integrator, Frame frame, double t, double[] x) {
    StepSubmitter submitter = submitter(integrator, frame);
    Step taken;
    try {
      double h = size.number(frame);
      integrator.clock = t + h;
      if (holds("explicit", frame, false)) {
        submitter.skip();
        return;
      }
      if (tolerancesVary) {
        followTolerances(integrator, submitter, frame);
      }
      integrator.scalar = x.length == 1 && result.read(frame) instanceof Number;
      taken = submitter.next(t, x, h, result.vector(frame));
      taken =
          order == null ? taken : submitter.settings().atOrder(taken, (int) order.number(frame));
    } catch (IllegalArgumentException unreadable) {
      submitter.drop();
      throw unreadable;
    }
    submitter.accept(
        taken,
        components -> models.capture(frame, components, integrator.scalar, integrator.model));
  }

  private boolean holds(String key, Frame frame, boolean otherwise) {
    Condition condition = file.conditions().isEmpty() ? null : file.conditions().get(key);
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

  private void followTolerances(Integrator integrator, StepSubmitter submitter, Frame frame) {
    SetUps.Key before = requireNonNull(integrator.setUp);
    List<Double> tolerances = tolerances(frame);
    if (!tolerances.equals(before.tolerances())) {
      SetUps.Key now =
          new SetUps.Key(before.method(), before.residual(), tolerances, before.names());
      submitter.use(setUps.settings(now));
      integrator.setUp = now;
    }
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
        : key.equals("rtol") ? new double[] {reader.number(frame)} : reader.vector(frame);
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
