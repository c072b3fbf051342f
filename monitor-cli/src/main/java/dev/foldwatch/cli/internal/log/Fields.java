package dev.foldwatch.cli.internal.log;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foldwatch.Verdict;
import dev.foldwatch.internal.log.Counts;
import dev.foldwatch.internal.log.LooseStep;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads the values in a record. */
public final class Fields {
  private static final List<String> NOT_FINITE = List.of("NaN", "Infinity", "-Infinity");

  private Fields() {}

  /** A number, or NaN if there is none. JSON has only strings for those that are not finite. */
  public static double number(JsonNode value) {
    return value.isNumber() || NOT_FINITE.contains(value.asText()) ? value.asDouble() : Double.NaN;
  }

  /** The elements of an array, or none if it is missing. */
  public static Stream<JsonNode> elements(JsonNode array) {
    return array.isArray() ? StreamSupport.stream(array.spliterator(), false) : Stream.empty();
  }

  /** Whether the value can be a count or a step's number. The bound keeps sums from overflowing. */
  static boolean isCount(JsonNode value) {
    return value.canConvertToExactIntegral() && value.asDouble() >= 0 && value.asDouble() < 1e15;
  }

  /** Whether a summary or one of its integrators has counts, and they add up. */
  static boolean hasCounts(JsonNode entry) {
    return isCount(entry.path("checked"))
        && Stream.concat(
                Stream.of(Verdict.values()),
                Stream.of("dropped", "skipped", "loose", "proved", "unproved"))
            .map(name -> entry.path(name.toString()))
            .allMatch(count -> count.isMissingNode() || isCount(count))
        && known(entry).checked() <= entry.path("checked").asLong()
        && entry.path("proved").asLong() <= entry.path("checked").asLong()
        && entry.path("loose").asLong() <= entry.path("consistent").asLong();
  }

  /** The counts of a summary or an integrator. Steps of an unknown verdict count as undecided. */
  static Counts counts(JsonNode entry) {
    Counts counts = known(entry);
    counts.add(Verdict.UNDECIDED, entry.path("checked").asLong() - counts.checked());
    return counts;
  }

  private static Counts known(JsonNode entry) {
    Counts counts = new Counts();
    for (Verdict verdict : Verdict.values()) {
      counts.add(verdict, entry.path(verdict.toString()).asLong());
    }
    counts.addUnchecked(entry.path("dropped").asLong(), entry.path("skipped").asLong());
    counts.addProofs(entry.path("proved").asLong(), entry.path("unproved").asLong());
    long loose = entry.path("loose").asLong();
    counts.addLoose(loose, loose > 0 ? looseStep(entry.path("worstLoose")) : null);
    return counts;
  }

  private static @Nullable LooseStep looseStep(JsonNode step) {
    double distance = number(step.path("distance"));
    return isCount(step.path("step")) && Double.isFinite(distance)
        ? new LooseStep(
            step.path("integrator").asText(),
            step.path("step").asLong(),
            number(step.path("t")),
            distance)
        : null;
  }
}
