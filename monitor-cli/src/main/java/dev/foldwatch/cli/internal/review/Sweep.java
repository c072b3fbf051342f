package dev.foldwatch.cli.internal.review;

import static dev.foldwatch.internal.text.Numbers.brief;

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

  /** What is known of a value. Of several integrators that share it, the gravest counts. */
  private enum Standing {
    CLEAN,
    UNCHECKED,
    FLAGGED;

    static Standing of(Integrator integrator) {
      return integrator.isFlagged() ? FLAGGED : integrator.isClean() ? CLEAN : UNCHECKED;
    }

    Standing graver(Standing other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  private Sweep() {}

  /**
   * A sentence for each parameter that varies, on the values at which an integrator is not clean.
   */
  public static List<String> findings(Review review) {
    Map<String, NavigableMap<Double, Standing>> standings = new LinkedHashMap<>();
    for (Integrator integrator : review.integrators()) {
      integrator
          .parameters()
          .forEach(
              (name, value) ->
                  standings
                      .computeIfAbsent(name, unused -> new TreeMap<>())
                      .merge(value, Standing.of(integrator), Standing::graver));
    }
    return standings.entrySet().stream()
        .filter(
            entry -> entry.getValue().size() > 1 && !isEverywhere(Standing.CLEAN, entry.getValue()))
        .map(entry -> finding(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static boolean isEverywhere(Standing standing, Map<Double, Standing> values) {
    return values.values().stream().allMatch(standing::equals);
  }

  private static String finding(String name, NavigableMap<Double, Standing> values) {
    String swept = new Range(values.firstKey(), values.lastKey()).toString();
    if (isEverywhere(Standing.FLAGGED, values)) {
      return name + ": flagged at every value from " + swept + ".";
    }
    List<String> clauses = new ArrayList<>();
    if (values.containsValue(Standing.FLAGGED)) {
      clauses.add("flagged " + where(ranges(Standing.FLAGGED, values)));
    }
    if (values.containsValue(Standing.UNCHECKED)) {
      clauses.add("not wholly checked " + where(ranges(Standing.UNCHECKED, values)));
    }
    return name + ": " + String.join("; ", clauses) + " (swept from " + swept + ").";
  }

  private static String where(List<Range> ranges) {
    return ranges.size() <= LISTED_RANGES
        ? "at " + String.join(", ", ranges.stream().map(Range::toString).toList())
        : "at scattered values from "
            + new Range(ranges.get(0).from(), ranges.get(ranges.size() - 1).to());
  }

  /** The stretches of neighbouring values that all have a standing. */
  private static List<Range> ranges(Standing standing, NavigableMap<Double, Standing> values) {
    List<Range> ranges = new ArrayList<>();
    boolean within = false;
    for (Map.Entry<Double, Standing> value : values.entrySet()) {
      if (value.getValue() == standing) {
        double from = within ? ranges.remove(ranges.size() - 1).from() : value.getKey();
        ranges.add(new Range(from, value.getKey()));
      }
      within = value.getValue() == standing;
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
