package dev.foldwatch.agent.internal.discover;

import dev.foldwatch.agent.internal.capture.TrialCall;
import dev.foldwatch.agent.internal.hookfile.Call;
import org.jspecify.annotations.Nullable;

/**
 * A hook file's line for a model.
 *
 * @param run the enclosing method that its values start at, if any
 * @param components the length of the state that the host passed
 * @param stateParameter which of the method's parameters is y, or -1 if that is packed
 */
record ModelLine(
    String key,
    String call,
    Site site,
    @Nullable Site run,
    int components,
    int stateParameter,
    TrialCall trial) {
  /** The kinds of model, from the cheapest to try. */
  enum Kind {
    PLAIN,
    /** Scalar helpers abound, and any number may be their state. */
    SCALAR,
    /** Most of these are solvers, which are slow to give up on a wrong state. */
    CALLING_OTHERS
  }

  Kind kind() {
    return site.callsModels ? Kind.CALLING_OTHERS : scalar() ? Kind.SCALAR : Kind.PLAIN;
  }

  boolean scalar() {
    return site.result == 'D';
  }

  boolean isResidual() {
    return key.equals("residual");
  }

  boolean takesTime() {
    return Call.ofModel(call, isResidual()).takesTime();
  }
}
