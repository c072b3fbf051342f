package dev.foldwatch.internal.fastpath;

import static dev.foldwatch.internal.fastpath.FastPathThresholds.LARGEST_INVERSE;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foldwatch.internal.linear.Lu;
import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KeptFactorsTest {
  @Property(tries = 50, seed = "1")
  void solvesAreRightBeforeAndAfterTheInverseTakesOver(@ForAll Random random) {
    int size = random.nextInt(1, LARGEST_INVERSE + 4);
    Matrix matrix = new Matrix(Sparsity.dense(size));
    Arrays.setAll(
        matrix.values, k -> random.nextDouble(-1, 1) + (k % (size + 1) == 0 ? size + 1 : 0));
    Lu lu = Lu.factory(matrix.sparsity, Long.MAX_VALUE).get();
    lu.factor(matrix, tabulate(size, i -> 1));
    KeptFactors factors = new KeptFactors(lu);
    for (int solve = 0; solve < size + 3; solve++) {
      double[] solution = tabulate(size, i -> random.nextGaussian());
      double[] vector = matrix.times(solution);
      factors.solve(vector);
      assertThat(vector).containsExactly(solution, within(1e-12));
    }
  }
}
