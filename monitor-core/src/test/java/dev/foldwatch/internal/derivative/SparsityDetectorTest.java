package dev.foldwatch.internal.derivative;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.internal.linear.Patterns;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SparsityDetectorTest {
  private static int[][] detect(VectorMap map, double... y) {
    return Patterns.rows(requireNonNull(SparsityDetector.near(map, y, Integer.MAX_VALUE)));
  }

  @Property(tries = 50, seed = "1")
  void findsExactlyThePatternOfTheMap(@ForAll long seed) {
    Random random = new Random(seed);
    Sparsity sparsity = Patterns.random(random, 1 + random.nextInt(100), 4);
    double[] y = random.ints(sparsity.size(), -2, 3).asDoubleStream().toArray();

    assertThat(detect(CountingMap.ofSquares(sparsity), y)).isDeepEqualTo(Patterns.rows(sparsity));
  }

  @Test
  void zerosAndSymmetriesOfTheStateHideNoEntry() {
    CountingMap map =
        new CountingMap(
            (y, value) -> {
              value[0] = y[1] * y[2];
              value[1] = y[0] * (y[2] - y[3]);
              value[2] = 0;
              value[3] = 0;
            });

    assertThat(detect(map, 0, 0, 0, 0))
        .isDeepEqualTo(new int[][] {{0, 1, 2}, {0, 1, 2, 3}, {2}, {3}});
  }

  @Test
  void aLongChainTakesFewCalls() {
    Sparsity line = Patterns.grid(4_096, 1);
    CountingMap map = CountingMap.ofSquares(line);

    assertThat(Arrays.deepEquals(detect(map, new double[4_096]), Patterns.rows(line))).isTrue();
    assertThat(map.calls).isLessThan(60);
  }

  @Test
  void aRowThatIsAlwaysNaNDependsOnNothing() {
    assertThat(detect(CountingMap.ofEach(y -> Double.NaN), 1, 2))
        .isDeepEqualTo(new int[][] {{0}, {1}});
  }

  @Test
  void aGivenJacobianGivesThePatternWithItsZerosAndCostsNoCall() {
    CountingMap map =
        new CountingMap((y, value) -> Arrays.fill(value, 0), (y, entries) -> entries.add(2, 0, 0));

    assertThat(detect(map, 1, 1, 1)).isDeepEqualTo(new int[][] {{0}, {1}, {0, 2}});
    assertThat(map.calls).isZero();
  }

  @Test
  void aPatternWithTooManyEntriesIsNotListed() {
    CountingMap map = CountingMap.ofSquares(Sparsity.dense(200));

    assertThat(SparsityDetector.near(map, new double[200], 40_000)).isNotNull();
    assertThat(SparsityDetector.near(map, new double[200], 39_999)).isNull();
  }

  @Test
  void norIsAGivenOne() {
    CountingMap map =
        new CountingMap(
            (y, value) -> Arrays.fill(value, 0),
            (y, entries) ->
                IntStream.range(0, 40_000).forEach(k -> entries.add(k / 200, k % 200, 1)));

    assertThat(SparsityDetector.near(map, new double[200], 40_000)).isNotNull();
    assertThat(SparsityDetector.near(map, new double[200], 39_999)).isNull();
  }

  @Test
  void shortRowsAreListedPastTheLimit() {
    CountingMap map = CountingMap.ofSquares(Patterns.grid(1_000, 1));

    assertThat(SparsityDetector.near(map, new double[1_000], 10)).isNotNull();
  }
}
