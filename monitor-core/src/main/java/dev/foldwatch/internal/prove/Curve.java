package dev.foldwatch.internal.prove;

import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.prove.expression.Derivatives;
import dev.foldwatch.internal.prove.expression.Node;
import dev.foldwatch.internal.prove.expression.Tape;
import dev.foldwatch.internal.prove.expression.Tape.Switches;
import dev.foldwatch.internal.prove.interval.TaylorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The roots of G as a curve in the N + 1 inputs, with one of them as its parameter. The others are
 * its unknowns, in order.
 */
final class Curve {
  final int size;
  final int parameter;

  /** For each entry of the Jacobian that is not zero, its row and its unknown. */
  final int[] rows;

  private final int[] columns;
  private final int[][] byColumn;

  private final Tape values;
  private final Tape withJacobian;
  private final int firstEntry;
  private final Switches switches;
  private final Lu lu;

  /** G, and the entries of its Jacobian. */
  record Linearisation(List<TaylorModel> values, List<TaylorModel> entries) {}

  Curve(StepGraph step, int parameter) {
    size = step.equations.size();
    this.parameter = parameter;
    switches = parameter == size ? Switches.JUMP_IN_TIME : Switches.NO_JUMP;
    List<Node> outputs = new ArrayList<>(step.equations);
    outputs.addAll(step.requirements.keySet());
    values = new Tape(outputs);
    firstEntry = outputs.size();
    List<Map<Integer, Node>> gradients = Derivatives.of(step.graph, step.equations, parameter);
    gradients.forEach(gradient -> outputs.addAll(gradient.values()));
    rows =
        IntStream.range(0, size)
            .flatMap(i -> gradients.get(i).keySet().stream().mapToInt(input -> i))
            .toArray();
    columns =
        gradients.stream()
            .flatMap(gradient -> gradient.keySet().stream())
            .mapToInt(input -> input < parameter ? input : input - 1)
            .toArray();
    byColumn = new int[size][];
    Arrays.setAll(
        byColumn, j -> IntStream.range(0, columns.length).filter(k -> columns[k] == j).toArray());
    withJacobian = new Tape(outputs);
    lu = Lu.factory(Sparsity.dense(size), Long.MAX_VALUE).get();
  }

  /** The input that an unknown is. */
  int input(int unknown) {
    return unknown < parameter ? unknown : unknown + 1;
  }

  /** The entries in one unknown's column. */
  int[] entriesOf(int unknown) {
    return byColumn[unknown];
  }

  int operations() {
    return withJacobian.length();
  }

  private TaylorModel[] inputs(TaylorModel own, IntFunction<TaylorModel> unknown) {
    TaylorModel[] inputs = new TaylorModel[size + 1];
    Arrays.setAll(inputs, k -> k == parameter ? own : unknown.apply(k < parameter ? k : k - 1));
    return inputs;
  }

  /** G, or null if it may be undefined. It is an enclosure, or else good only for predicting. */
  @Nullable List<TaylorModel> values(
      TaylorModel own, IntFunction<TaylorModel> unknown, boolean encloses) {
    TaylorModel[] all =
        values.evaluate(inputs(own, unknown), encloses ? switches : Switches.MIDDLE);
    return all == null ? null : Arrays.asList(all).subList(0, size);
  }

  @Nullable Linearisation linearise(
      TaylorModel own, IntFunction<TaylorModel> unknown, boolean encloses) {
    TaylorModel[] all =
        withJacobian.evaluate(inputs(own, unknown), encloses ? switches : Switches.MIDDLE);
    return all == null
        ? null
        : new Linearisation(
            Arrays.asList(all).subList(0, size),
            Arrays.asList(all).subList(firstEntry, all.length));
  }

  /**
   * Factors the Jacobian in the middle of its enclosure. The factors last until the next call, and
   * are null if it is singular.
   */
  @Nullable Lu factor(Linearisation linear, double[] sizes) {
    Matrix matrix = new Matrix(Sparsity.dense(size));
    for (int k = 0; k < rows.length; k++) {
      matrix.values[rows[k] * size + columns[k]] = linear.entries.get(k).coefficient(0);
    }
    return factor(matrix, sizes);
  }

  @Nullable Lu factor(Matrix matrix, double[] sizes) {
    return lu.factor(matrix, matrix.magnitudes(sizes)) ? lu : null;
  }
}
