package dev.foldwatch.cli.internal.model;

import static java.lang.Math.abs;

import dev.foldwatch.cli.internal.trajectory.Cells;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a mass matrix from a table. Its rows and columns may have labels, as R and pandas write
 * them.
 */
final class MassFile {
  /** The matrix is held and reduced as a dense one. */
  private static final int MOST_COMPONENTS = 3_000;

  private final List<String> names;
  private final List<double[]> rows = new ArrayList<>();

  private MassFile(List<String> names) {
    this.names = names;
  }

  static int requireFew(int components) {
    if (components > MOST_COMPONENTS) {
      throw new IllegalArgumentException(
          "A model with a mass matrix may have "
              + Numbers.count(MOST_COMPONENTS, "component")
              + ", and this one has "
              + components
              + ". Give its method as a residual, in a Java class.");
    }
    return components;
  }

  static double[][] read(Path file, List<String> names) throws IOException {
    int n = requireFew(names.size());
    MassFile table = new MassFile(names);
    Cells.read(file, 2 * n + 10, table::add);
    List<double[]> rows = table.rows;
    if (rows.size() == n + 1 && IntStream.range(0, n).allMatch(j -> rows.get(0)[j] == j)) {
      rows.remove(0);
    }
    if (rows.size() != n) {
      throw new IllegalArgumentException(
          file
              + " has "
              + Numbers.count(rows.size(), "row")
              + " of numbers, and the model has "
              + Numbers.count(n, "component")
              + ". Give the whole mass matrix, with a row and a column for each.");
    }
    return rows.toArray(double[][]::new);
  }

  private void add(Cells.Filled line) {
    List<String> cells = line.cells();
    int n = names.size();
    if (rows.isEmpty() && IntStream.range(0, cells.size()).noneMatch(line::isNumber)) {
      requireInOrder(line, cells.stream().filter(names::contains).toList(), 0);
      return;
    }
    boolean hasLabel =
        cells.size() == n + 1 && (!line.isNumber(0) || abs(line.numbers(0)[0] - rows.size()) <= 1);
    if (cells.size() != n && !hasLabel) {
      throw line.error(
          "the row has "
              + Numbers.count(cells.size(), "cell")
              + ", and the model has "
              + Numbers.count(n, "component")
              + ". Give a number for each, zeros too.");
    } else if (hasLabel && names.contains(cells.get(0))) {
      requireInOrder(line, cells.subList(0, 1), rows.size());
    }
    rows.add(line.numbers(hasLabel ? 1 : 0));
  }

  private void requireInOrder(Cells.Filled line, List<String> labels, int first) {
    if (!labels.equals(names.stream().skip(first).limit(labels.size()).toList())) {
      throw line.error(
          "the labels are not in the model's order. Sort the rows and the columns as its equations are.");
    }
  }
}
