package dev.foldwatch.cli.internal.ode;

import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * A function that is given at evenly spaced points.
 *
 * @param degree 0 for steps, 1 for lines and 3 for cubics
 * @param pointsBefore those of all earlier tables
 * @param values those from its file, or none if it has a formula
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Table(int points, double low, double high, int degree, int pointsBefore, double[] values) {
  static final int MOST_TABLES = 1_000;
  static final int MOST_POINTS = 1_000_000;

  /** Takes the count of points and the two ends, as they are written. */
  static Table of(List<String> grid, int degree, int pointsBefore, Place place) {
    double[] numbers = grid.stream().mapToDouble(text -> OdeParser.number(text, place)).toArray();
    if (numbers.length < 3
        || numbers[0] < 2
        || numbers[0] != Math.rint(numbers[0])
        || numbers[1] >= numbers[2]) {
      throw place.error(
          "a table begins with its number of points, at least 2, and then its lower and upper end. Give these three.");
    } else if (pointsBefore + numbers[0] > MOST_POINTS) {
      throw place.error(
          "the tables have more than "
              + Numbers.count(MOST_POINTS, "point")
              + ". Use coarser ones, or write the model as a Java class.");
    }
    return new Table((int) numbers[0], numbers[1], numbers[2], degree, pointsBefore, new double[0]);
  }

  /** Reads a table's file: the grid and then the values, each first on its line. */
  static Table read(String name, String text, int pointsBefore, Place user) {
    Iterator<String> lines = text.lines().iterator();
    List<String> grid = new ArrayList<>();
    while (grid.size() < 3 && lines.hasNext()) {
      grid.add(firstWord(lines.next()));
    }
    int degree = text.startsWith("i") ? 0 : text.startsWith("s") ? 3 : 1;
    if (degree != 1) {
      grid.set(0, firstWord(text.lines().findFirst().orElseThrow().substring(1)));
    }
    Table table = of(grid, degree, pointsBefore, new Place(name, 1));
    double[] values = new double[table.points];
    for (int k = 0; k < values.length; k++) {
      if (!lines.hasNext()) {
        throw user.error(
            Decimals.quote(name)
                + " has "
                + Numbers.count(k, "value")
                + " where its first line says "
                + table.points
                + ". Give one on each line.");
      }
      values[k] = OdeParser.number(firstWord(lines.next()), new Place(name, grid.size() + k + 1));
    }
    return new Table(table.points, table.low, table.high, degree, pointsBefore, values);
  }

  private static String firstWord(String line) {
    return Decimals.plain(line).split("\\s", 2)[0];
  }

  double spacing() {
    return (high - low) / (points - 1);
  }
}
