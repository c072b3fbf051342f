package dev.foldwatch.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class BalancingTest {
  /** The traces of the first n powers, which fix the eigenvalues of an n × n matrix. */
  private static double[] traces(DMatrixRMaj matrix) {
    double[] traces = new double[matrix.numRows];
    DMatrixRMaj power = matrix;
    for (int k = 0; k < traces.length; k++) {
      traces[k] = CommonOps_DDRM.trace(power);
      power = CommonOps_DDRM.mult(power, matrix, null);
    }
    return traces;
  }

  @Test
  void unitsAreTakenOutOfTheBound() {
    DMatrixRMaj matrix = new DMatrixRMaj(new double[][] {{1, 4e12}, {1e-12, 1}});

    assertThat(Balancing.balance(matrix)).isCloseTo(3, within(1e-12));
    assertThat(matrix.data).containsExactly(new double[] {1, 2, 2, 1}, within(1e-12));
  }

  @Test
  void aTriangularMatrixIsBoundedByItsDiagonal() {
    DMatrixRMaj matrix = new DMatrixRMaj(new double[][] {{1, 1e9, 1e9}, {0, -3, 1e9}, {0, 0, 2}});
    assertThat(Balancing.balance(matrix)).isEqualTo(3);
  }

  @Property(tries = 50, seed = "1")
  void theEigenvaluesStayAndAreBoundedInAnyUnits(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(4);
    double[] units = random.doubles(n, -8, 8).map(power -> Math.pow(10, power)).toArray();
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    Arrays.setAll(
        matrix.data,
        k -> random.nextInt(4) == 0 ? 0 : random.nextDouble(-1, 1) * units[k / n] / units[k % n]);
    double[] before = traces(matrix);

    double bound = Balancing.balance(matrix);

    assertThat(traces(matrix)).containsExactly(before, within(1e-10));
    for (int k = 0; k < n; k++) {
      assertThat(Math.abs(before[k])).isLessThanOrEqualTo(n * Math.pow(bound, k + 1) + 1e-10);
    }
  }
}
