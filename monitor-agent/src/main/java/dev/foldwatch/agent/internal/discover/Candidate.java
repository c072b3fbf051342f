package dev.foldwatch.agent.internal.discover;

import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import net.bytebuddy.description.method.MethodDescription;

/** A method that may be a step or a model, and how it was called. */
final class Candidate {
  private static final int DEEPEST = 64;

  final MethodDescription method;

  private final boolean shapedLikeModel;
  private final LongAdder calls = new LongAdder();
  private final Map<Candidate, LongAdder> inner = new ConcurrentHashMap<>();

  /** A call that has not returned yet. */
  static final class Visit {
    private final Candidate candidate;

    private Visit(Candidate candidate) {
      this.candidate = candidate;
    }

    /** Ends this call, and those inside it that threw. */
    void leave(Deque<Visit> visits) {
      while (visits.contains(this)) {
        visits.pop();
      }
    }
  }

  Candidate(MethodDescription method, boolean shapedLikeModel) {
    this.method = method;
    this.shapedLikeModel = shapedLikeModel;
  }

  Visit enter(Deque<Visit> visits) {
    calls.increment();
    for (Visit outer : visits) {
      if (shapedLikeModel && outer.candidate != this) {
        outer.candidate.inner.computeIfAbsent(this, unused -> new LongAdder()).increment();
      }
    }
    Visit visit = new Visit(this);
    visits.push(visit);
    if (visits.size() > DEEPEST) {
      visits.removeLast();
    }
    return visit;
  }

  long calls() {
    return calls.sum();
  }

  boolean calls(Candidate model) {
    return inner.containsKey(model);
  }

  boolean isLikelyModel() {
    return shapedLikeModel && calls() > 0;
  }

  /** An implicit step calls its model more than once. */
  boolean isLikelyStep() {
    return !method.isSynthetic()
        && inner.values().stream().anyMatch(count -> count.sum() >= 2 * calls())
        && calls() > 0
        && !(shapedLikeModel && !method.getName().matches("(?i).*(step|advance|solve).*"));
  }

  /** Higher for a method that is called often, and among those, for one with a telling name. */
  double stepRank() {
    return (double) calls()
        * (method.getName().matches("(?i).*(step|advance).*") ? 100 : 1)
        * (calls() > 1 ? 1 : 0.001);
  }

  /** Higher for a method that is called often, and has a name that a hook file can use. */
  double modelRank() {
    return (double) calls()
        * (method.isSynthetic() ? 0.01 : 1)
        * (method.getName().matches("(?i)f|.*(rate|rhs|deriv|dydt|equation|residual).*") ? 10 : 1);
  }
}
