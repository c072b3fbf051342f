package dev.foldwatch.benchmarks;

import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepChecker;
import dev.foldwatch.StepResult;
import dev.foldwatch.Verdict;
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

/** A new checker's first step on a line of cells, with no hint: it must find the pattern too. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 1, jvmArgs = "-Xmx512m")
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class ScalingBenchmark {
  private static final double STEP = 0.05;

  @Param({"2000", "20000"})
  public int cells;

  private Line line;
  private double[] x;
  private double[] y;

  @Setup
  public void prepare() {
    line = new Line(cells);
    x = line.initialState();
    y = line.solve(0, x, STEP);
    if (firstCheck().verdict() != Verdict.CONSISTENT) {
      throw new IllegalStateException(firstCheck().message());
    }
  }

  @Benchmark
  public StepResult firstCheck() {
    return StepChecker.builder(RungeKutta.named("backward-euler"), line)
        .build()
        .check(0, x, STEP, y);
  }
}
