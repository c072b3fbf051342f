package dev.foldwatch;

import static java.lang.Math.abs;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** One line of cases.jsonl. */
record LabelledStep(
    String model,
    String method,
    double t,
    double[] x,
    double h,
    double[] y,
    String made,
    String verdict,
    double[] principal,
    double criticalStep,
    String cause) {
  static final List<LabelledStep> ALL = load();

  private static List<LabelledStep> load() {
    try (InputStream in = LabelledStep.class.getResourceAsStream("/cases/cases.jsonl")) {
      return new ObjectMapper()
          .readerFor(LabelledStep.class)
          .<LabelledStep>readValues(in)
          .readAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean isResidual() {
    return model.equals("double-pendulum-vt") || model.equals("mass-matrix");
  }

  /** What is wrong with a result, given the size of its unit of time; empty if nothing is. */
  Optional<String> fault(StepResult result, double timeUnit) {
    boolean right =
        result.verdict().toString().equals(verdict)
            && (cause == null
                || (result.cause().orElseThrow().toString().equals(cause)
                    && abs(result.criticalStep().orElseThrow() * timeUnit / criticalStep - 1)
                        <= 1e-5));
    return right ? Optional.empty() : Optional.of(this + " gave " + result);
  }

  @Override
  public String toString() {
    return model + " " + method + " t=" + t + " h=" + h + " " + made + " " + verdict + " " + cause;
  }
}
