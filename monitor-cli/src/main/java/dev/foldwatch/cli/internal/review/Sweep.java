package dev.foldwatch.cli.internal.review;

import static dev.foldwatch.internal.check.Numbers.brief;

import dev.foldwatch.cli.internal.log.Integrator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Says which parameter values go wrong. */
public final class Sweep {
  private static final int LISTED_RANGES = 4;

  private Sweep() {}

  /** A sentence for each parameter that varies, on the values at which an integrator is flagged. */
  public static List<String> findings(Review review) {
    Map<String, NavigableMap<Double, Boolean>> flaggedAt = new LinkedHashMap<>();
    for (Integrator integrator : review.integrators()) {
      integrator
          .parameters()
          .forEach(
              (name, value) ->
                  flaggedAt
                      .computeIfAbsent(name, unused -> new TreeMap<>())
                      .merge(value, integrator.isFlagged(), Boolean::logicalOr));
    }
    return flaggedAt.entrySet().stream()
        .filter(entry -> entry.getValue().size() > 1 && entry.getValue().containsValue(true))
        .map(entry -> finding(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static String finding(String name, NavigableMap<Double, Boolean> flaggedAt) {
    String swept = new Range(flaggedAt.firstKey(), flaggedAt.lastKey()).toString();
    if (!flaggedAt.containsValue(false)) {
      return name + ": flagged at every value from " + swept + ".";
    }
    List<Range> ranges = ranges(flaggedAt);
    String where =
        ranges.size() <= LISTED_RANGES
            ? "at " + String.join(", ", ranges.stream().map(Range::toString).toList())
            : "at scattered values from "
                + new Range(ranges.get(0).from(), ranges.get(ranges.size() - 1).to());
    return name + ": flagged " + where + " (swept from " + swept + ").";
  }

  /** The stretches of neighbouring values that are all flagged. */
  private static List<Range> ranges(NavigableMap<Double, Boolean> flaggedAt) {
    List<Range> ranges = new ArrayList<>();
    boolean within = false;
    for (Map.Entry<Double, Boolean> value : flaggedAt.entrySet()) {
      if (value.getValue()) {
        double from = within ? ranges.remove(ranges.size() - 1).from() : value.getKey();
        ranges.add(new Range(from, value.getKey()));
      }
      within = value.getValue();
    }
    return ranges;
  }

  private record Range(double from, double to) {
    @Override
    public String toString() {
      return from == to ? brief(from) : brief(from) + " to " + brief(to);
    }
  }
}
