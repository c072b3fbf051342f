package dev.foldwatch.agent.internal.discover;

import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foldwatch.agent.internal.capture.Access;
import dev.foldwatch.agent.internal.capture.Frame;
import dev.foldwatch.agent.internal.hookfile.StepMethod;
import dev.foldwatch.agent.internal.instrument.Bridge;
import dev.foldwatch.internal.equation.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records some calls of each method during which, or between which, a model ran. It calls none of
 * the host's methods.
 */
final class Recorder implements Bridge.Listener {
  /** A model is looked for in so many enclosing calls. */
  private static final int MOST_ENCLOSING = 3;

  private static final int MOST_MODELS = 24;

  /** A residual may call f for each of its stages. A solver calls it more often. */
  private static final int MOST_INNER_CALLS = 6;

  /** So many calls of a method are watched for the array that it fills. */
  private static final int MOST_COMPARISONS = 1_000;

  /** About what a recorded value takes, with its path. */
  private static final int BYTES_PER_VALUE = 150;

  final List<Site> sites = new CopyOnWriteArrayList<>();
  final MemoryBudget budget = new MemoryBudget();
  final ModelLines lines;
  private final Access access;
  private final Map<StepMethod, Integer> forwarded = new HashMap<>();
  private final ThreadLocal<Activity> activities = ThreadLocal.withInitial(Activity::new);
  private volatile boolean stopped;

  /** What one thread is doing. */
  private static final class Activity {
    final Map<Site, ModelUse> uses = new LinkedHashMap<>();

    /** For each method, the count of model calls when its last call ended. */
    final Map<Site, Long> lastEnds = new HashMap<>();

    @Nullable Invocation innermost;
    long ticks;

    /** How many of those were of models with a vector state. */
    long vectorTicks;
  }

  Recorder(Access access) {
    this.access = access;
    lines = new ModelLines(access, budget);
  }

  /** The number of each site. All that forward to one method are one. */
  synchronized int[] register(List<Site> found) {
    List<Site> fresh = new ArrayList<>();
    int[] numbers = new int[found.size()];
    for (int k = 0; k < numbers.length; k++) {
      Site site = found.get(k);
      int next = sites.size() + fresh.size();
      numbers[k] = site.isForwarded ? forwarded.computeIfAbsent(site.method, key -> next) : next;
      if (numbers[k] == next) {
        fresh.add(site);
      }
    }
    sites.addAll(fresh);
    return numbers;
  }

  void stop() {
    stopped = true;
  }

  @Override
  public @Nullable Runnable enter(int number, @Nullable Object self, Frame frame) {
    Site site = sites.get(number);
    if (stopped || (site.isForwarded && !frame.forwardToLambda())) {
      return null;
    }
    OptionalLong recorded = site.count();
    if (site.isExhausted() && recorded.isEmpty() && !site.isModel) {
      return null;
    }
    Invocation call = new Invocation(site, frame, activities.get());
    try {
      call.begin(recorded);
    } catch (RuntimeException | Error unreadable) {
      call.onEntry = null;
    }
    return call;
  }

  /** A call that has not ended. */
  private final class Invocation implements Runnable {
    private final Site site;
    private final Frame frame;
    private final Activity activity;
    private final @Nullable Invocation outer;
    private final long serial;
    private final long firstTick;
    private final long firstVectorTick;
    private long number;
    private @Nullable Reach onEntry;
    private @Nullable Object @Nullable [] arraysBefore;

    Invocation(Site site, Frame frame, Activity activity) {
      this.site = site;
      this.frame = frame;
      this.activity = activity;
      serial = site.calls;
      firstTick = activity.ticks;
      firstVectorTick = activity.vectorTicks;
      outer = activity.innermost;
      activity.innermost = this;
    }

    void begin(OptionalLong recorded) {
      if (site.isModel && site.result != 'A' && site.output < 0 && site.calls <= MOST_COMPARISONS) {
        arraysBefore =
            Arrays.stream(frame.arguments())
                .map(each -> each instanceof double[] vector ? vector.clone() : null)
                .toArray();
      }
      if (recorded.isPresent() && !budget.isSpent()) {
        number = recorded.getAsLong();
        onEntry = new Reach(frame, "", access);
      }
    }

    @Override
    public void run() {
      activity.innermost = outer;
      try {
        if (onEntry != null) {
          record(onEntry);
        }
        if (site.isModel) {
          noteUse();
        }
        if (!site.isExhausted()) {
          activity.lastEnds.put(site, activity.ticks);
        }
      } catch (RuntimeException | Error unreadable) {
        onEntry = null;
      }
    }

    private void noteUse() {
      ModelUse use = activity.uses.computeIfAbsent(site, ModelUse::new);
      use.target = requireNonNullElse(frame.self(), frame.owner());
      use.arguments = use.arguments.length == 0 ? new Object[site.shape.length()] : use.arguments;
      for (int k = 0; k < use.arguments.length; k++) {
        use.arguments[k] = frame.argument(k);
      }
      use.returned = frame.result() instanceof double[] vector ? vector.length : 0;
      use.tickBefore = use.tick;
      use.tick = ++activity.ticks;
      if (activity.vectorTicks - firstVectorTick > MOST_INNER_CALLS) {
        site.callsModels = true;
      }
      activity.vectorTicks += site.result == 'D' ? 0 : 1;
      for (int k = 0; arraysBefore != null && k < arraysBefore.length; k++) {
        if (arraysBefore[k] != null && !Objects.deepEquals(arraysBefore[k], use.arguments[k])) {
          site.output = k;
        }
      }
    }

    private void record(Reach before) {
      long since = min(firstTick, activity.lastEnds.getOrDefault(site, 0L));
      List<ModelUse> uses =
          activity.uses.values().stream()
              .filter(use -> use.tick > since && !use.site.equals(site) && use.components() > 0)
              .sorted(Comparator.comparing(use -> use.tickBefore <= since))
              .limit(MOST_MODELS)
              .toList();
      // A first call may only report the start.
      if (uses.isEmpty() && number > 0) {
        return;
      }
      Reach after = new Reach(frame, "", access);
      List<Invocation> enclosing =
          Stream.iterate(outer, Objects::nonNull, call -> requireNonNull(call).outer)
              .limit(MOST_ENCLOSING)
              .map(Objects::requireNonNull)
              .toList();
      Map<Invocation, ModelLines.Scope> scopes = new HashMap<>();
      scopes.put(this, new ModelLines.Scope(after, null));
      Map<ModelLine, Model> models = new LinkedHashMap<>();
      for (ModelUse use : uses) {
        lines.add(
            use,
            use.tickBefore > since,
            Stream.concat(Stream.of(this), enclosing.stream())
                .map(call -> scopes.computeIfAbsent(call, Invocation::asRun)),
            models);
      }
      Object self = frame.self();
      site.samples.add(
          new Sample(
              number,
              System.identityHashCode(self),
              self == null ? frame.owner() : self.getClass(),
              enclosing.stream().map(call -> new Sample.Enclosing(call.site, call.serial)).toList(),
              before.values,
              after.values,
              models,
              scalarStates(models.keySet())));
      budget.spend(2L * (Double.BYTES * after.numbers() + BYTES_PER_VALUE * after.values.size()));
    }

    private Map<ModelLine, Double> scalarStates(Set<ModelLine> models) {
      return models.stream()
          .filter(ModelLine::scalar)
          .collect(
              Collectors.toMap(
                  line -> line,
                  line ->
                      Sample.number(
                          requireNonNull(activity.uses.get(line.site()))
                              .arguments[line.stateParameter()])));
    }

    private ModelLines.Scope asRun() {
      return new ModelLines.Scope(new Reach(frame, "run.", access), site);
    }
  }
}
