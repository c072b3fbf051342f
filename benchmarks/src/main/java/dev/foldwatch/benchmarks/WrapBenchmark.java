package dev.foldwatch.benchmarks;

import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepMonitor;
import dev.foldwatch.hipparchus.ImplicitRungeKuttaIntegrator;
import dev.foldwatch.hipparchus.WatchedIntegrator;
import java.util.concurrent.TimeUnit;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** An integration of ten steps, through one wrapper for all integrations or a new one for each. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(2)
public class WrapBenchmark {
  private final StepMonitor monitor = StepMonitor.builder().build();
  private final ODEIntegrator wrapped = wrap();

  private static final class Decay implements OrdinaryDifferentialEquation {
    private final double[] rate = {1};

    @Override
    public int getDimension() {
      return 1;
    }

    @Override
    public double[] computeDerivatives(double t, double[] y) {
      return new double[] {-rate[0] * y[0]};
    }
  }

  private ODEIntegrator wrap() {
    return WatchedIntegrator.wrap(
        new ImplicitRungeKuttaIntegrator(RungeKutta.named("backward-euler"), 0.1), monitor);
  }

  private static ODEState integrate(ODEIntegrator integrator) {
    return integrator.integrate(new Decay(), new ODEState(0, new double[] {1}), 1);
  }

  @Benchmark
  public ODEState oneWrapper() {
    return integrate(wrapped);
  }

  @Benchmark
  public ODEState wrapperEach() {
    return integrate(wrap());
  }

  @TearDown
  public void close() {
    monitor.close();
  }
}
