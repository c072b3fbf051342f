package dev.foldwatch.internal.acceptance;

import static dev.foldwatch.internal.homotopy.Homotopies.vector;
import static dev.foldwatch.internal.linear.Vectors.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Sparsity;
import dev.foldwatch.internal.linear.Vectors;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SlopeHullTest {
  private static Matrix matrix(double... entries) {
    Matrix matrix = new Matrix(Sparsity.dense(2));
    Vectors.copy(entries, matrix.values);
    return matrix;
  }

  @Property(tries = 100, seed = "1")
  void eachEntryMayLieAnywhereBetweenItsTwoValues(@ForAll Random random) {
    double[] one = random.doubles(4, -1, 1).toArray();
    double[] other = random.doubles(4, -1, 1).toArray();
    double[] move = random.doubles(2, -1, 1).toArray();
    Matrix between = matrix(tabulate(4, k -> one[k] + random.nextDouble() * (other[k] - one[k])));
    assertThat(SlopeHull.ofEntries(matrix(one), matrix(other), move).excess(between.times(move), 1))
        .containsOnly(0);
  }

  @Test
  void wholeRowsLeaveLessRoomWhereTermsCancel() {
    SlopeHull hull = SlopeHull.ofRows(matrix(1, 2, 2, 0), matrix(3, 4, 5, 0), vector(1, -1));
    assertThat(hull.excess(vector(1, 4), 1)).containsExactly(2, 0);
  }

  /** The rows range over [−3, 1] and [2, 2]. */
  @Test
  void theExcessIsTheSignedDistanceFromTheRangeOverAShareOfTheMove() {
    SlopeHull hull = SlopeHull.ofEntries(matrix(1, 2, 2, 0), matrix(3, 4, 2, 0), vector(1, -1));
    assertThat(hull.excess(vector(4, 1), 1)).containsExactly(3, -1);
    assertThat(hull.excess(vector(-2, 1), 0.5)).containsExactly(-0.5, 0);
  }
}
