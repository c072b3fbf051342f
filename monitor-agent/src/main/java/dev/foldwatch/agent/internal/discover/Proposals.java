package dev.foldwatch.agent.internal.discover;

import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.equation.History;
import dev.foldwatch.internal.equation.Model;
import dev.foldwatch.internal.equation.Step;
import dev.foldwatch.internal.fit.MethodFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tries the values in reach of one method's calls as t, x, h and y, as far as no model is needed.
 */
final class Proposals {

  /** Where fewer calls than this follow on from each other, they are iterations or attempts. */
  private static final double CONTINUOUS = 0.75;

  /** So many calls, evenly spread, are tested for plausibility. Most of them must pass. */
  private static final int SPOT_CHECKS = 5;

  /** A solver's last call may be a finite difference, at most this far beside its root. */
  private static final double INCREMENT = 1e-4;

  private static final String PREVIOUS = "previous";

  private final Site site;
  private final ModelLine model;
  private final List<Sample> samples;
  private final boolean takesTime;
  private final @Nullable Sample[] predecessors;

  /** Each number on return, with the numbers on entry that it advances. */
  private final Map<String, List<String>> clocks = new LinkedHashMap<>();

  private Proposals(Site site, ModelLine model, List<Sample> samples) {
    this.site = site;
    this.model = model;
    this.samples = samples;
    takesTime = model.takesTime();
    predecessors = new Sample[samples.size()];
    for (int k = 0; k < predecessors.length; k++) {
      predecessors[k] = predecessor(k);
    }
  }

  /** Either those whose steps mostly begin where the one before ended, or the others. */
  static Stream<Proposal> of(Site site, ModelLine model, boolean continuous) {
    Proposals all = new Proposals(site, model, List.copyOf(site.samples));
    List<String> starts = new ArrayList<>(all.states(Sample::onEntry));
    starts.add(PREVIOUS);
    return all.states(Sample::onReturn).stream()
        .flatMap(y -> starts.stream().flatMap(x -> all.between(x, y, continuous)));
  }

  /** The values that most calls have, less those that always equal an earlier one. */
  private List<String> distinct(
      Function<Sample, Map<String, Object>> side, Predicate<Object> suits) {
    Map<Integer, String> bySeries = new LinkedHashMap<>();
    for (String path : side.apply(samples.get(samples.size() - 1)).keySet()) {
      Object[] series = samples.stream().map(sample -> side.apply(sample).get(path)).toArray();
      if (2 * Arrays.stream(series).filter(value -> value != null && suits.test(value)).count()
          > series.length) {
        bySeries.putIfAbsent(Arrays.deepHashCode(series), path);
      }
    }
    return List.copyOf(bySeries.values());
  }

  private List<String> states(Function<Sample, Map<String, Object>> side) {
    List<String> states =
        distinct(
            side,
            value ->
                model.scalar()
                    ? value instanceof Double
                    : value instanceof double[] vector && vector.length == model.components());
    Map<String, Object> first = side.apply(samples.get(0));
    Map<String, Object> last = side.apply(samples.get(samples.size() - 1));
    return states.stream()
        .filter(path -> samples.size() == 1 || !Objects.deepEquals(first.get(path), last.get(path)))
        .toList();
  }

  private List<String> numbers(Function<Sample, Map<String, Object>> side) {
    return distinct(side, value -> value instanceof Double number && Double.isFinite(number));
  }

  private Stream<Proposal> between(String x, String y, boolean continuous) {
    Map<String, String> lines = new HashMap<>(Map.of("x", x, "y", y));
    Proposals accepted = this;
    if (!x.equals(PREVIOUS)) {
      if (samples.stream()
          .allMatch(
              sample -> Objects.deepEquals(sample.onEntry().get(x), sample.onReturn().get(y)))) {
        return Stream.empty();
      }
      Optional<Acceptance> test = Acceptance.find(samples, x, y);
      if (test.isPresent()) {
        lines.put("accepted", test.get().condition());
        List<Sample> kept = samples.stream().filter(test.get()::holds).toList();
        accepted = kept.size() == samples.size() ? this : new Proposals(site, model, kept);
      } else {
        Acceptance.whereReadable(samples, x)
            .ifPresent(condition -> lines.put("accepted", condition));
      }
    }
    return (accepted.isContinuous(x, y) && !accepted.stutters(y)) == continuous
        ? accepted.timed(lines)
        : Stream.empty();
  }

  private boolean isContinuous(String x, String y) {
    if (x.equals(PREVIOUS)) {
      return true;
    }
    int pairs = 0;
    int continued = 0;
    for (int k = 0; k < samples.size(); k++) {
      Sample before = predecessors[k];
      if (before != null) {
        pairs++;
        continued +=
            Objects.deepEquals(before.onReturn().get(y), samples.get(k).onEntry().get(x)) ? 1 : 0;
      }
    }
    return pairs > 0 && continued >= CONTINUOUS * pairs;
  }

  /** Whether y stands still and then moves again, time after time: it then changes less often. */
  private boolean stutters(String y) {
    int resumed = 0;
    boolean stood = false;
    for (int k = 0; k < samples.size(); k++) {
      Sample before = predecessors[k];
      boolean stands =
          before != null
              && Objects.deepEquals(before.onReturn().get(y), samples.get(k).onReturn().get(y));
      resumed += stood && !stands && before != null ? 1 : 0;
      stood = stands;
    }
    return resumed > 1;
  }

  private Stream<Proposal> timed(Map<String, String> states) {
    List<Map<String, String>> all = new ArrayList<>();
    if (clocks.isEmpty()) {
      List<String> times = numbers(Sample::onEntry);
      numbers(Sample::onReturn)
          .forEach(h -> clocks.put(h, times.stream().filter(t -> advances(t, h)).toList()));
    }
    for (Map.Entry<String, List<String>> size : clocks.entrySet()) {
      String h = size.getKey();
      size.getValue().forEach(t -> all.add(with(states, Map.of("t", t, "h", h))));
      if (size.getValue().isEmpty() || samples.size() == 1) {
        all.add(with(states, takesTime ? Map.of("t", "0", "h", h) : Map.of("h", h)));
      }
      if (PREVIOUS.equals(states.get("x"))) {
        all.add(with(states, Map.of("time", h)));
      }
    }
    return all.stream().filter(this::isPlausible).flatMap(lines -> read(lines).stream());
  }

  private boolean isPlausible(Map<String, String> lines) {
    int checks = min(SPOT_CHECKS, samples.size());
    int failures = 0;
    for (int check = 0; check < checks && 2 * failures <= checks; check++) {
      int k = (2 * check + 1) * samples.size() / (2 * checks);
      k = predecessors[k] == null && k + 1 < samples.size() ? k + 1 : k;
      Step step = step(lines, k);
      Model called = samples.get(k).models().get(model);
      boolean passes =
          step != null
              && called != null
              && (model.isResidual() || Plausibility.holds(called, step));
      failures += passes ? 0 : 1;
    }
    return 2 * failures <= checks;
  }

  private static Map<String, String> with(Map<String, String> lines, Map<String, String> more) {
    Map<String, String> all = new HashMap<>(lines);
    all.putAll(more);
    return all;
  }

  /** Whether a value on entry mostly grows by h from one call to the next. */
  private boolean advances(String t, String h) {
    int balance = 0;
    for (int k = 1; k < samples.size(); k++) {
      Sample before = predecessors[k];
      if (before != null) {
        double size = Sample.number(before.onReturn().get(h));
        double now = Sample.number(samples.get(k).onEntry().get(t));
        double end = Sample.number(before.onEntry().get(t)) + size;
        balance += size != 0 && Step.meet(end, now, size) ? 1 : -1;
      }
    }
    return balance > 0 || samples.size() == 1;
  }

  /** The call before in the same burst: of the same object if it has one, or else of any. */
  private @Nullable Sample predecessor(int k) {
    Sample sample = samples.get(k);
    for (int j = k - 1;
        j >= 0 && Site.areInOneBurst(samples.get(j).number(), sample.number());
        j--) {
      if (samples.get(j).self() == sample.self()) {
        return samples.get(j);
      }
    }
    boolean isNew =
        k > 0
            && Site.areInOneBurst(samples.get(k - 1).number(), sample.number())
            && samples.stream().filter(other -> other.self() == sample.self()).count() == 1;
    return isNew ? samples.get(k - 1) : null;
  }

  private Optional<Proposal> read(Map<String, String> lines) {
    List<Proposal.Read> steps = new ArrayList<>();
    Map<Integer, History> histories = new HashMap<>();
    boolean isOneRun = samples.stream().map(Sample::self).distinct().count() == samples.size();
    int moving = 0;
    for (int k = 0; k < samples.size(); k++) {
      Sample sample = samples.get(k);
      Step step = step(lines, k);
      Model called = sample.models().get(model);
      if (step != null && called != null) {
        History history =
            histories.computeIfAbsent(
                isOneRun ? 0 : sample.self(), self -> new History(MethodFit.DEPTH));
        steps.add(new Proposal.Read(withPast(history, step, lines), called, sample));
        moving += Arrays.equals(step.x(), step.y()) ? 0 : 1;
      }
    }
    return moving == 0
            || 2 * steps.size() < samples.size() - 1
            || (model.scalar() && !areScalarSteps(steps))
        ? Optional.empty()
        : Optional.of(new Proposal(site, model, lines, steps));
  }

  /**
   * Among a program's many numbers and scalar helpers, some satisfy an equation by an identity. A
   * run's states differ, its time is none of them, and its model was last called near the step.
   */
  private boolean areScalarSteps(List<Proposal.Read> steps) {
    long states = steps.stream().map(read -> read.step().y()[0]).distinct().count();
    long near =
        steps.stream()
            .filter(
                read -> {
                  Step step = read.step();
                  double move = abs(step.y()[0] - step.x()[0]);
                  double called = read.sample().scalarStates().getOrDefault(model, Double.NaN);
                  return abs(called - step.y()[0]) <= move + INCREMENT * max(1, abs(called))
                      && step.t() != step.x()[0]
                      && step.h() != step.y()[0] - step.x()[0];
                })
            .count();
    return states >= Fit.FEWEST_STEPS && near >= CONTINUOUS * steps.size();
  }

  /** With no t, the hook's time is the sum of the steps. */
  private static Step withPast(History history, Step step, Map<String, String> lines) {
    boolean sumsSteps = !lines.containsKey("t") && !lines.containsKey("time");
    return history.next(sumsSteps ? history.end() : step.t(), step.x(), step.h(), step.y());
  }

  private @Nullable Step step(Map<String, String> lines, int k) {
    Sample sample = samples.get(k);
    Sample before = predecessors[k];
    double[] last = before == null ? null : Sample.state(before.onReturn().get(lines.get("y")));
    double[] y = Sample.state(sample.onReturn().get(lines.get("y")));
    double[] x =
        PREVIOUS.equals(lines.get("x")) ? last : Sample.state(sample.onEntry().get(lines.get("x")));
    String time = lines.get("time");
    double t = Sample.number(sample.onEntry().getOrDefault(lines.get("t"), 0.0));
    double h = Sample.number(sample.onReturn().get(lines.get("h")));
    if (time != null && before != null) {
      t = Sample.number(before.onReturn().get(time));
      h = Sample.number(sample.onReturn().get(time)) - t;
    }
    boolean isStep =
        x != null
            && y != null
            && x.length == model.components()
            && y.length == x.length
            && h != 0
            && Double.isFinite(t + h);
    return isStep ? new Step(t, requireNonNull(x), h, requireNonNull(y)) : null;
  }
}
