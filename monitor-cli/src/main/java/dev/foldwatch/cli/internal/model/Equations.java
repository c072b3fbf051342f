package dev.foldwatch.cli.internal.model;

import dev.foldwatch.internal.equation.Model;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A model whose parameters are not yet fixed. It is safe to share between threads. */
public interface Equations {
  /** The components' names, in the order of the state. */
  List<String> names();

  /** The parameters, with the values that the model gives them. */
  Map<String, Double> defaults();

  default List<String> parameters() {
    return List.copyOf(defaults().keySet());
  }

  /** The state that the model starts from, with 0 where it does not say. */
  double[] initialState(Map<String, Double> values);

  default double startTime() {
    return 0;
  }

  /** The M of M y' = f, if the model has one. */
  Optional<double[][]> massMatrix();

  /** The name of the method whose residual the model brings, if it does. */
  default Optional<String> ownMethod() {
    return Optional.empty();
  }

  /**
   * All the model's functions, which any thread may call.
   *
   * @param values overrides for some of the {@link #parameters}, spelled as they are there
   */
  Model bind(Map<String, Double> values);

  default Optional<Events> events(Map<String, Double> values) {
    return Optional.empty();
  }

  /** Lists of columns that a run of this model may have when it has no header. */
  default List<List<String>> outputs() {
    return List.of();
  }

  /** What the user should know of how the model was read. */
  default List<String> warnings() {
    return List.of();
  }
}
