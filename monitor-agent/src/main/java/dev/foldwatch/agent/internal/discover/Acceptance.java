package dev.foldwatch.agent.internal.discover;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** A flag that tells a method's accepted steps from its rejected ones. */
record Acceptance(String path, String constant) {

  /** A call was rejected if the next starts from the same x again. */
  static Optional<Acceptance> find(List<Sample> samples, String x, String y) {
    List<Sample> accepted = new ArrayList<>();
    List<Sample> rejected = new ArrayList<>();
    for (int k = 0; k + 1 < samples.size(); k++) {
      Sample sample = samples.get(k);
      Object next = samples.get(k + 1).onEntry().get(x);
      if (samples.get(k + 1).number() == sample.number() + 1) {
        if (Objects.deepEquals(next, sample.onEntry().get(x))) {
          rejected.add(sample);
        } else if (Objects.deepEquals(next, sample.onReturn().get(y))) {
          accepted.add(sample);
        }
      }
    }
    if (accepted.isEmpty()) {
      return Optional.empty();
    }
    return accepted.get(0).onReturn().entrySet().stream()
        .filter(entry -> entry.getValue() instanceof String)
        .map(entry -> new Acceptance(entry.getKey(), (String) entry.getValue()))
        // With no rejection on record, only a result of true is safe to read as acceptance.
        .filter(test -> !rejected.isEmpty() || test.condition().equals("return"))
        .filter(
            test ->
                accepted.stream().allMatch(test::holds) && rejected.stream().noneMatch(test::holds))
        .findFirst();
  }

  /** If the way to x runs into null in some call, the condition that rules such calls out. */
  static Optional<String> whereReadable(List<Sample> samples, String x) {
    return samples.stream()
        .map(sample -> sample.onEntry().keySet())
        .filter(paths -> !paths.contains(x))
        .findFirst()
        .flatMap(
            paths ->
                IntStream.rangeClosed(1, x.length())
                    .filter(end -> end == x.length() || ".[".indexOf(x.charAt(end)) >= 0)
                    .mapToObj(end -> x.substring(0, end))
                    .filter(
                        start ->
                            paths.stream()
                                .noneMatch(
                                    path ->
                                        (path + ".")
                                            .replace('[', '.')
                                            .startsWith(start.replace('[', '.') + ".")))
                    .findFirst())
        .map(start -> start + " != null");
  }

  boolean holds(Sample sample) {
    return constant.equals(sample.onReturn().get(path));
  }

  String condition() {
    return switch (constant) {
      case "true" -> path;
      case "false" -> "!" + path;
      default -> path + " == " + constant;
    };
  }
}
