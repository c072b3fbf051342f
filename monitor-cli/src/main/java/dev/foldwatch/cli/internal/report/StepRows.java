package dev.foldwatch.cli.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foldwatch.Verdict;
import dev.foldwatch.cli.internal.log.Integrator;
import dev.foldwatch.cli.internal.log.LogReader.StepListener;
import dev.foldwatch.cli.internal.log.StepRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The steps that go into the page, within a size that a browser opens quickly. Each integrator's
 * first step has an allowance of its own, so that one bad run of a sweep cannot crowd out the rest.
 */
final class StepRows implements StepListener {
  private static final int MOST_ROWS = 100_000;
  private static final int DETAIL_CHARS = 16_000_000;
  private static final int LONGEST_MESSAGE = 1_000;

  private final List<Row> rows = new ArrayList<>();
  private final Set<Integrator> seen = new HashSet<>();
  private final Allowance firsts = new Allowance();
  private final Allowance others = new Allowance();

  /** The detail is JSON text, which the page parses only when the step is selected. */
  private record Row(
      Integrator integrator,
      long step,
      double t,
      double h,
      Verdict verdict,
      String cause,
      double criticalStep,
      String message,
      String detail) {}

  private static final class Allowance {
    int rows = MOST_ROWS;
    long detailChars = DETAIL_CHARS;
  }

  @Override
  public void accept(Integrator integrator, StepRecord step) {
    Allowance left = seen.add(integrator) ? firsts : others;
    if (left.rows == 0) {
      return;
    }
    String detail = step.size() > 0 && left.detailChars > 0 ? detail(step) : "";
    left.rows--;
    left.detailChars -= detail.length();
    String message = step.message();
    rows.add(
        new Row(
            integrator,
            step.step(),
            step.t(),
            step.h(),
            step.verdict(),
            step.cause(),
            step.criticalStep(),
            message.length() > LONGEST_MESSAGE
                ? message.substring(0, LONGEST_MESSAGE) + "…"
                : message,
            detail));
  }

  private static String detail(StepRecord step) {
    ObjectNode detail = JsonNodeFactory.instance.objectNode().put("size", step.size());
    step.atFault().forEach(detail.putArray("atFault")::add);
    detail.putPOJO("components", step.components());
    if (step.json().has("branch")) {
      detail.set("branch", step.json().get("branch"));
    }
    return detail.toString();
  }

  /** Writes each row as an array, in the order that data.js reads. */
  void write(JsonGenerator json, Map<Integrator, Integer> numbers) throws IOException {
    json.writeStartArray();
    for (Row row : rows) {
      json.writeStartArray();
      json.writeObject(numbers.get(row.integrator()));
      json.writeNumber(row.step());
      json.writeNumber(row.t());
      json.writeNumber(row.h());
      json.writeString(row.verdict().toString());
      json.writeString(row.cause());
      json.writeNumber(row.criticalStep());
      json.writeString(row.message());
      json.writeString(row.detail());
      json.writeEndArray();
    }
    json.writeEndArray();
  }
}
