package dev.foldwatch.spark.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * Which of the optional columns a sweep has, in any of its files.
 *
 * @param parameters the parameters that are columns
 * @param numbered whether a column numbers each run's rows
 * @param hasOrder whether a column gives each step's order
 */
record SweepColumns(List<String> parameters, boolean numbered, boolean hasOrder)
    implements Serializable {
  /** Takes all the model's parameters. */
  static SweepColumns of(List<FileColumns> files, List<String> parameters) {
    return new SweepColumns(
        parameters.stream()
            .filter(name -> files.stream().anyMatch(file -> file.parameters().containsKey(name)))
            .toList(),
        files.stream().anyMatch(file -> file.step() >= 0),
        files.stream().anyMatch(file -> file.row().order() >= 0));
  }

  /** The name of one that a file lacks. */
  Optional<String> missingFrom(FileColumns file) {
    if (numbered && file.step() < 0) {
      return Optional.of("step");
    } else if (hasOrder && file.row().order() < 0) {
      return Optional.of("order");
    }
    return parameters.stream().filter(name -> !file.parameters().containsKey(name)).findFirst();
  }
}
