package dev.foldwatch.cli.internal.trajectory;

import dev.foldwatch.internal.text.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Where a table keeps each part of a row.
 *
 * @param order -1 if there is no such column
 */
public record Columns(int time, List<Integer> state, int order) implements Serializable {
  /** Whether a run's method has a use for a column with each step's order. */
  public enum Order {
    IGNORED,
    OPTIONAL
  }

  /** Matches a header to the model, or throws {@link IllegalArgumentException} with a clause. */
  public static Columns match(Header header, List<String> names, Order order) {
    List<Integer> state = names.stream().map(name -> only(header.find(name), name)).toList();
    if (new HashSet<>(state).size() < state.size()) {
      throw new IllegalArgumentException(
          "one column matches two components. Spell each as the model does.");
    }
    List<Integer> orders = order == Order.IGNORED ? List.of() : header.findOther(List.of("order"));

    return new Columns(
        only(header.time(), "t"), state, orders.isEmpty() ? -1 : only(orders, "order"));
  }

  /** The one column that was found for a name. */
  public static int only(List<Integer> found, String name) {
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "no column is named "
              + Decimals.quote(name)
              + ". Name the columns t and as the model names its components.");
    }
    if (found.size() > 1) {
      throw new IllegalArgumentException(
          "columns "
              + (found.get(0) + 1)
              + " and "
              + (found.get(1) + 1)
              + " could both be "
              + Decimals.quote(name)
              + ". Rename or remove one.");
    }
    return found.get(0);
  }

  static boolean isOrder(double value) {
    return value >= 1 && value <= 12 && value == Math.rint(value);
  }

  boolean uses(int column) {
    return column == time || column == order || state.contains(column);
  }

  /**
   * Makes a row from its cells, or throws {@link IllegalArgumentException} with a clause.
   *
   * @param first whether it is the initial state, to which no step of any order led
   */
  public Row read(IntToDoubleFunction cell, boolean first) {
    double t = cell.applyAsDouble(time);
    if (!Double.isFinite(t)) {
      throw new IllegalArgumentException("the time is " + t + ". End the run before this row.");
    }
    double[] y = new double[state.size()];
    Arrays.setAll(y, i -> cell.applyAsDouble(state.get(i)));
    if (order < 0 || first) {
      return new Row(t, y, 0);
    }
    double value = cell.applyAsDouble(order);
    if (!isOrder(value)) {
      throw new IllegalArgumentException(
          "the order is "
              + Numbers.brief(value)
              + ". Give that of the step that ends in this row, as a whole number from 1.");
    }
    return new Row(t, y, (int) value);
  }
}
