package dev.foldwatch.cli.internal.model;

import dev.foldwatch.cli.internal.trajectory.Decimals;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the names and numbers that options give. */
public final class Assignments {
  private static final int LISTED = 12;

  private Assignments() {}

  /** Reads items of the form name=value, and spells each name as {@code known} does. */
  public static Map<String, Double> parse(
      String option, List<String> items, List<String> known, String noun) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String item : items) {
      int equals = item.indexOf('=');
      if (equals < 0) {
        throw new IllegalArgumentException(
            option + " has " + Decimals.quote(item) + ". Write name=value, with a decimal point.");
      }
      values.put(
          known.get(indexOf(item.substring(0, equals).strip(), known, noun)),
          number(option, item.substring(equals + 1)));
    }
    return values;
  }

  public static double number(String option, String text) {
    double value = Decimals.parse(Decimals.plain(text)).orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          option + " has " + Decimals.quote(text) + ". Give a finite number.");
    }
    return value;
  }

  /** Finds a name as it is spelled, or else in any letter case. */
  public static int indexOf(String name, List<String> known, String noun) {
    if (known.contains(name)) {
      return known.indexOf(name);
    }
    int[] alike =
        IntStream.range(0, known.size()).filter(i -> known.get(i).equalsIgnoreCase(name)).toArray();
    if (alike.length != 1) {
      String listed =
          known.stream().limit(LISTED).collect(Collectors.joining(", "))
              + (known.size() > LISTED ? " and more" : "");
      throw new IllegalArgumentException(
          "The model has no "
              + noun
              + " "
              + Decimals.quote(name)
              + ". It has "
              + (known.isEmpty() ? "none" : listed)
              + ".");
    }
    return alike[0];
  }
}
