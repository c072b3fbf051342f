package dev.foldwatch.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.OdeFunction;
import java.util.AbstractList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The exit status of a sweep, and that of its review, say what happened. */
class SweepStatusTest extends SweepFixture {
  /** A model that throws an error on the driver, when its names are read. */
  public static class Fatal implements OdeFunction {
    public List<String> names() {
      return new AbstractList<>() {
        @Override
        public String get(int index) {
          throw error();
        }

        @Override
        public int size() {
          return 1;
        }
      };
    }

    Error error() {
      return new StackOverflowError();
    }

    @Override
    public void evaluate(double t, double[] y, double[] dydt) {}
  }

  /** One that runs out of memory there. */
  public static class Greedy extends Fatal {
    @Override
    Error error() {
      return new OutOfMemoryError();
    }
  }

  @Test
  void anErrorOnTheDriverIsNotAFlaggedRun() {
    assertThat(sweep(2, "sweep.csv", Fatal.class.getName(), "backward-euler"))
        .contains("StackOverflowError");
  }

  @Test
  void aDriverOutOfMemoryNamesSparksOption() {
    assertThat(sweep(2, "sweep.csv", Greedy.class.getName(), "backward-euler"))
        .contains("--driver-memory");
  }
}
