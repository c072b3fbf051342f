package dev.foldwatch.cli.internal.model;

import dev.foldwatch.internal.equation.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A model whose parameters are not yet fixed. It is safe to share between threads. */
public interface Equations {
  /** The components' names, in the order of the state. */
  List<String> names();

  List<String> parameters();

  /** The state that the model starts from, with 0 where it does not say. */
  double[] initialState();

  /** The name of the method whose residual the model brings, if it does. */
  Optional<String> ownMethod();

  /**
   * All the model's functions, which any thread may call.
   *
   * @param values overrides for some of the {@link #parameters}, spelled as they are there
   */
  Model bind(Map<String, Double> values);
}
