package dev.foldwatch.cli.internal.model;

import static java.lang.Math.abs;

import dev.foldwatch.RungeKutta;
import dev.foldwatch.cli.internal.trajectory.Cells;
import dev.foldwatch.internal.linear.Vectors;
import dev.foldwatch.internal.text.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a Butcher tableau: a row cᵢ aᵢ₁ aᵢ₂ … for each stage, and then the row b. Zeros at the end
 * of a stage's row may be left out. A number before b, and the row of an embedded method, are
 * passed over.
 */
final class TableauFile {
  private static final int MOST_LINES = 40;

  /** A sum that is further off than this shows a slip, and not rounded coefficients. */
  private static final double MOST_ERROR = 1e-5;

  private TableauFile() {}

  /** The stages' rows in full, and then b. */
  static double[][] read(Path file) throws IOException {
    List<Cells.Filled> lines = new ArrayList<>();
    Cells.read(file, MOST_LINES, lines::add);
    lines.removeIf(line -> IntStream.range(0, line.cells().size()).noneMatch(line::isNumber));
    int stages = lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0) - 1;
    if (stages < 1 || lines.size() <= stages || lines.size() > stages + 2) {
      throw new IllegalArgumentException(
          file
              + " is not a tableau. Give a row with c and then a for each stage, and a last row with b.");
    }
    double[][] rows = new double[stages + 1][];
    for (int i = 0; i < stages; i++) {
      rows[i] = Arrays.copyOf(lines.get(i).numbers(0), stages + 1);
      requireSum(
          lines.get(i), Arrays.stream(rows[i]).skip(1).sum(), rows[i][0], "its first number, c");
    }
    Cells.Filled weights = lines.get(stages);
    rows[stages] = Arrays.copyOf(weights.numbers(weights.cells().size() > stages ? 1 : 0), stages);
    if (IntStream.range(0, stages)
        .anyMatch(i -> Arrays.stream(rows[i]).skip(i + 1L).anyMatch(a -> a != 0))) {
      requireSum(weights, Arrays.stream(rows[stages]).sum(), 1, "1, as the weights b must");
      return rows;
    }
    throw MethodSource.noRoot(file.toString(), "an explicit method");
  }

  private static void requireSum(Cells.Filled line, double sum, double wanted, String what) {
    if (abs(sum - wanted) > MOST_ERROR) {
      throw line.error(
          "the row sums to "
              + Numbers.brief(sum)
              + " and not to "
              + what
              + ". Check its numbers, and give all their digits.");
    }
  }

  static RungeKutta method(String name, double[][] rows) {
    int stages = rows.length - 1;
    double[][] a = new double[stages][];
    Arrays.setAll(a, i -> Arrays.copyOfRange(rows[i], 1, stages + 1));
    return RungeKutta.of(name, a, rows[stages], Vectors.tabulate(stages, i -> rows[i][0]));
  }
}
