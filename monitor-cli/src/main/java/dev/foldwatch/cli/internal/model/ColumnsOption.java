package dev.foldwatch.cli.internal.model;

import dev.foldwatch.cli.internal.trajectory.Columns;
import dev.foldwatch.cli.internal.trajectory.Decimals;
import dev.foldwatch.cli.internal.trajectory.Wanted;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The option that says which of a run's columns is which, as a mixin. */
public final class ColumnsOption {
  @Option(
      names = "--columns",
      paramLabel = "COLUMN",
      split = ",",
      description =
          "What each column is, in order, with _ for one to ignore: t,_,x. Or by the header's names: t=clock,x=u1.")
  private List<String> columns = new ArrayList<>();

  /** What to look for in a run of this model. */
  public Wanted wanted(Equations equations, Map<String, Double> values, Columns.Order order) {
    Map<String, Double> parameters = new LinkedHashMap<>(equations.defaults());
    parameters.putAll(values);
    List<String> known =
        Stream.of(equations.names(), equations.parameters(), List.of("t", "order", "_"))
            .flatMap(List::stream)
            .distinct()
            .toList();
    List<String> inOrder = new ArrayList<>();
    Map<String, String> byHeader = new LinkedHashMap<>();
    for (String item : columns) {
      String[] parts = item.split("=", 2);
      String name =
          known.get(
              Assignments.indexOf(parts[0].strip().replaceFirst("^-?$", "_"), known, "column"));
      if (parts.length == 1) {
        inOrder.add(name);
      } else if (byHeader.put(parts[1].strip(), name) != null) {
        throw new IllegalArgumentException(
            "--columns takes "
                + Decimals.quote(parts[1])
                + " twice. Give each name a column of its own.");
      }
    }
    if (!inOrder.isEmpty() && !byHeader.isEmpty()) {
      throw new IllegalArgumentException(
          "--columns has both forms. Write either t,_,x or t=clock,x=u1.");
    }
    return new Wanted(equations.names(), order, parameters, equations.outputs(), inOrder, byHeader);
  }
}
