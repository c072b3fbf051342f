package dev.foldwatch.benchmarks;

import dev.foldwatch.StepChecker;
import dev.foldwatch.StepResult;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The checker, the plain Newton solve and the paper's continuation, on the same steps. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class StepBenchmark {

  /** All the workloads. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH sets the fields.
  public static class Steps {
    @Param({
      "4 small",
      "4 near",
      "4 past",
      "100 small",
      "100 near",
      "100 past",
      "10000 small",
      "10000 near",
      "10000 past"
    })
    public String workload;

    Workload steps;
    StepChecker checker;

    @Setup
    public void prepare() {
      steps = new Workload(workload);
      checker = steps.checker();
    }
  }

  /** Those that the paper's dense algorithm finishes within a second. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH sets the fields.
  public static class DenseSteps {
    @Param({"4 small", "4 near", "4 past", "100 small"})
    public String workload;

    Workload steps;

    @Setup
    public void prepare() {
      steps = new Workload(workload);
    }
  }

  @Benchmark
  public StepResult check(Steps state) {
    return state.checker.check(0, state.steps.nextStart(), state.steps.h, state.steps.result());
  }

  @Benchmark
  public double[] newton(Steps state) {
    return state.steps.newton.solve(0, state.steps.nextStart(), state.steps.h);
  }

  @Benchmark
  public double paper(DenseSteps state) {
    return new PaperContinuation(state.steps.f, state.steps.nextStart()).follow(state.steps.h);
  }
}
