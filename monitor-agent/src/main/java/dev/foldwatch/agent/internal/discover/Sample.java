package dev.foldwatch.agent.internal.discover;

import dev.foldwatch.internal.equation.Model;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One recorded call of a method that may be a step. Its maps go from a value, as a hook file writes
 * it, to a copy: a Double, a double[], or for a flag the text of its constant.
 *
 * @param number its place among the method's calls
 * @param self the identity hash of the object whose method it is
 * @param type that object's class, or for a static method its own
 * @param enclosing the calls that it lies within, innermost first
 * @param models the models that ran within it, or since the call before
 * @param scalarStates for each scalar one, the state of its last call
 */
record Sample(
    long number,
    int self,
    Class<?> type,
    List<Enclosing> enclosing,
    Map<String, Object> onEntry,
    Map<String, Object> onReturn,
    Map<ModelLine, Model> models,
    Map<ModelLine, Double> scalarStates) {

  /** A call of another method, with its place among that one's. */
  record Enclosing(Site site, long number) {}

  /** A value as a state, which may be one number; null if it is none. */
  static double @Nullable [] state(@Nullable Object value) {
    return value instanceof Double number
        ? new double[] {number}
        : value instanceof double[] vector ? vector : null;
  }

  /** A value as a number; NaN if it is none. */
  static double number(@Nullable Object value) {
    return value instanceof Double number ? number : Double.NaN;
  }
}
