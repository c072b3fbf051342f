package dev.foldwatch.spark.internal;

import dev.foldwatch.cli.internal.model.Equations;
import dev.foldwatch.cli.internal.trajectory.Columns;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.cli.internal.trajectory.Header;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One file's columns, matched to the model. Those that its folders give come after its own.
 *
 * @param folderCells the values in those last columns
 * @param step -1 if there is no such column
 */
record FileColumns(
    String file,
    List<String> names,
    List<String> folderCells,
    int run,
    int step,
    Columns row,
    Map<String, Integer> parameters)
    implements Serializable {
  private static final Pattern UNIT = Pattern.compile("\\s*[(\\[].*");

  /** Takes the names of the file's own columns. A folder's column replaces one of its name. */
  static FileColumns match(
      SweepFile file, List<String> own, Equations equations, Columns.Order order) {
    List<String> names = new ArrayList<>(without(own, i -> file.folders().containsKey(own.get(i))));
    names.addAll(file.folders().keySet());
    try {
      List<Integer> runs = new Header(names, equations.names()).findOther(List.of("run", "run_id"));
      if (runs.isEmpty()) {
        throw new IllegalArgumentException(
            "no column is named 'run'. Add one with each row's run id.");
      }
      // A column that is spelled as a parameter is that parameter's: T is then not the time.
      List<String> others =
          without(names, i -> equations.parameters().contains(withoutUnit(names.get(i))));
      Columns row = Columns.match(new Header(others, equations.names()), equations.names(), order);
      Map<String, Integer> parameters = parameters(names, equations.parameters(), row);
      List<Integer> steps =
          new Header(without(names, parameters::containsValue), equations.names())
              .findOther(List.of("step"));
      return new FileColumns(
          file.path().toString(),
          names,
          List.copyOf(file.folders().values()),
          Columns.only(runs, "run"),
          steps.isEmpty() ? -1 : Columns.only(steps, "step"),
          row,
          parameters);
    } catch (IllegalArgumentException mismatch) {
      throw new IllegalArgumentException(file.path() + ": " + mismatch.getMessage(), mismatch);
    }
  }

  private static Map<String, Integer> parameters(
      List<String> names, List<String> parameters, Columns row) {
    Set<Integer> taken = indexes(row);
    List<String> bare = names.stream().map(FileColumns::withoutUnit).toList();
    Header spelled = new Header(without(names, i -> !parameters.contains(bare.get(i))), List.of());
    Header others =
        new Header(
            without(names, i -> taken.contains(i) || parameters.contains(bare.get(i))), List.of());
    Map<String, Integer> columns = new HashMap<>();
    for (String parameter : parameters) {
      List<Integer> found = (bare.contains(parameter) ? spelled : others).find(parameter);
      if (!found.isEmpty()) {
        int column = Columns.only(found, parameter);
        if (columns.containsValue(column)) {
          throw new IllegalArgumentException(
              "the column "
                  + Decimals.quote(names.get(column))
                  + " matches two parameters. Spell it as the model does.");
        }
        columns.put(parameter, column);
      }
    }
    return columns;
  }

  private static String withoutUnit(String name) {
    return UNIT.matcher(Decimals.plain(name)).replaceFirst("");
  }

  /** Blanks some names, so that the rest keep their places. */
  private static List<String> without(List<String> names, IntPredicate blank) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> blank.test(i) ? "" : names.get(i))
        .toList();
  }

  private static Set<Integer> indexes(Columns row) {
    Set<Integer> indexes = new HashSet<>(row.state());
    indexes.addAll(List.of(row.time(), row.order()));
    return indexes;
  }

  /** How many columns are the file's own. */
  int width() {
    return names.size() - folderCells.size();
  }

  /** The file's own columns that are read as numbers. */
  Set<Integer> numbers() {
    Set<Integer> numbers = indexes(row);
    numbers.addAll(parameters.values());
    numbers.add(step);
    numbers.removeIf(column -> column < 0 || column >= width());
    return numbers;
  }
}
