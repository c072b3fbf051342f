package dev.foldwatch.cli.internal.log;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foldwatch.Verdict;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A flagged step, as the log has it. */
public record StepRecord(JsonNode json) {
  private static final int SHOWN_COMPONENTS = 16;

  /** One component of the step. A value that the record lacks is NaN. */
  public record Component(int index, String name, double x, double y, double principal) {}

  public String integrator() {
    return json.path("integrator").asText("integrator");
  }

  public long step() {
    return json.path("step").asLong();
  }

  public double t() {
    return Fields.number(json.path("t"));
  }

  public double h() {
    return Fields.number(json.path("h"));
  }

  /** The verdict. One that a later format adds counts as undecided. */
  public Verdict verdict() {
    String written = json.path("verdict").asText();
    return Stream.of(Verdict.OFF_BRANCH, Verdict.INVALID_STEP)
        .filter(verdict -> verdict.toString().equals(written))
        .findAny()
        .orElse(Verdict.UNDECIDED);
  }

  public String cause() {
    return json.path("cause").asText("");
  }

  /** The critical step, or NaN. */
  public double criticalStep() {
    return Fields.number(json.path("criticalStep"));
  }

  public String message() {
    return json.path("message").asText("");
  }

  /** The length of the state, or 0 if the record is not full. */
  public int size() {
    return json.path("x").size();
  }

  /** The indexes of the components at fault, worst first. */
  public List<Integer> atFault() {
    return Fields.elements(json.path("components")).map(JsonNode::asInt).toList();
  }

  /** The components worth showing, in order: those at fault, and as many first ones as fit. */
  public List<Component> components() {
    return Stream.concat(atFault().stream(), IntStream.range(0, size()).boxed())
        .filter(index -> index >= 0 && index < size())
        .distinct()
        .limit(SHOWN_COMPONENTS)
        .sorted()
        .map(this::component)
        .toList();
  }

  private Component component(int index) {
    return new Component(
        index,
        json.path("names").path(index).asText("y[" + index + "]"),
        Fields.number(json.path("x").path(index)),
        Fields.number(json.path("y").path(index)),
        Fields.number(json.path("principal").path(index)));
  }
}
