package dev.foldwatch.benchmarks;

import static dev.foldwatch.benchmarks.LargeRuns.median;
import static java.util.Objects.requireNonNull;

import dev.foldwatch.RungeKutta;
import dev.foldwatch.StepChecker;
import dev.foldwatch.StepResult;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Times a proof beside a check from nothing, in turns and in one JVM. */
final class Proofs {
  private static final int PAIRS = 15;

  /** Both first run for so many milliseconds, so that the JIT has compiled them. */
  private static final double WARM_UP = 2_000;

  private Proofs() {}

  static void run() {
    System.out.println(
        "| Size and step | Check, ms | Proof, ms | Proof / check | Proved |\n|---|---|---|---|---|");
    for (String name :
        List.of(
            "4 small",
            "4 near",
            "4 past",
            "30 small",
            "30 near",
            "30 past",
            "100 small",
            "100 near",
            "100 past",
            "300 small",
            "300 near")) {
      Workload workload = new Workload(name);
      double[] x = workload.nextStart();
      Supplier<StepResult> check = checking(workload, x, false);
      Supplier<StepResult> proof = checking(workload, x, true);
      for (double spent = 0; spent < WARM_UP; ) {
        spent += milliseconds(check) + milliseconds(proof);
      }
      double[][] times = new double[3][x.length > 30 ? PAIRS / 5 : PAIRS];
      for (int pair = 0; pair < times[0].length; pair++) {
        times[0][pair] = milliseconds(check);
        times[1][pair] = milliseconds(proof);
        times[2][pair] = times[1][pair] / times[0][pair];
      }
      System.out.printf(
          Locale.ROOT,
          "| %s | %,.2f | %,.1f | %,.0f | %s |%n",
          name,
          median(times[0]),
          median(times[1]),
          median(times[2]),
          proof.get().isProved() ? "yes" : "no");
    }
  }

  private static Supplier<StepResult> checking(Workload workload, double[] x, boolean proves) {
    StepChecker checker =
        StepChecker.builder(RungeKutta.named("backward-euler"), workload.f).prove(proves).build();
    return () -> checker.check(0, x, workload.h, workload.result());
  }

  private static double milliseconds(Supplier<StepResult> check) {
    long start = System.nanoTime();
    requireNonNull(check.get());
    return (System.nanoTime() - start) / 1e6;
  }
}
