package dev.foldwatch.cli.internal.review;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foldwatch.cli.internal.log.Integrator;
import dev.foldwatch.cli.internal.log.Run;
import dev.foldwatch.internal.log.Counts;

/** The output of {@code summary --json}. Fields may be added, but never change their meaning. */
public final class SummaryJson {
  private SummaryJson() {}

  public static ObjectNode of(Review review) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("clean", review.isClean());
    putCounts(json, review.counts());
    review.problems().forEach(json.putArray("problems")::add);
    Advice.on(review).forEach(json.putArray("advice")::add);
    ArrayNode runs = json.putArray("runs");
    review.runs().forEach(run -> put(runs.addObject(), run));
    return json;
  }

  private static void put(ObjectNode json, Run run) {
    json.put("log", run.log().toString())
        .put("run", run.id())
        .put("started", run.started())
        .put("clean", run.isClean())
        .put("cutOff", run.isCutOff());
    putCounts(json, run.counts());
    run.problems().forEach(json.putArray("problems")::add);
    ArrayNode integrators = json.putArray("integrators");
    run.integrators().forEach(integrator -> put(integrators.addObject(), integrator));
  }

  private static void put(ObjectNode json, Integrator integrator) {
    json.put("name", integrator.name())
        .put("method", integrator.method())
        .put("clean", integrator.isClean());
    putCounts(json, integrator.counts());
    putKnown(json, "start", integrator.start());
    putKnown(json, "end", integrator.end());
    putKnown(json, "trustedUntil", integrator.trustedUntil().orElse(Double.NaN));
    integrator
        .firstFlagged()
        .ifPresent(
            first -> json.putObject("firstFlagged").put("step", first.step()).put("t", first.t()));
    putKnown(json, "leastCriticalStep", integrator.leastCriticalStep());
    integrator.provedUntil().ifPresent(until -> json.put("provedUntil", until));
    if (!integrator.obstacle().isEmpty()) {
      json.put("obstacle", integrator.obstacle());
    }
    if (!integrator.parameters().isEmpty()) {
      integrator.parameters().forEach(json.putObject("parameters")::put);
    }
  }

  private static void putCounts(ObjectNode json, Counts counts) {
    counts.fields().forEach(json::putPOJO);
  }

  private static void putKnown(ObjectNode json, String name, double value) {
    if (!Double.isNaN(value)) {
      json.put(name, value);
    }
  }
}
