package dev.foldwatch.internal.derivative;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foldwatch.internal.linear.Matrix;
import dev.foldwatch.internal.linear.Patterns;
import dev.foldwatch.internal.linear.Sparsity;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DifferencerTest {
  private static final BiConsumer<double[], double[]> PRODUCT_AND_SUM =
      (y, value) -> {
        value[0] = y[0] * y[1];
        value[1] = y[0] + y[1];
      };

  private static Matrix jacobian(
      Sparsity sparsity, CountingMap map, double[] y, double increment, Accuracy accuracy) {
    Matrix jacobian = new Matrix(sparsity);
    Differencer differencer = new Differencer(sparsity, 1);
    differencer.auditFully(true);
    differencer.differentiate(
        map, y, map.at(y), CountingMap.constant(y.length, increment), accuracy, jacobian);
    return jacobian;
  }

  private static Matrix jacobian(Sparsity sparsity, CountingMap map, double... y) {
    return jacobian(sparsity, map, y, 1e-8, Accuracy.FIRST_ORDER);
  }

  private static double slope(
      DoubleUnaryOperator f, double y, double increment, Accuracy accuracy) {
    return jacobian(Sparsity.dense(1), CountingMap.ofEach(f), new double[] {y}, increment, accuracy)
        .get(0, 0);
  }

  /** The derivative of {@link #PRODUCT_AND_SUM}, with its first entry times a factor. */
  private static CountingMap withDerivative(double factor) {
    return new CountingMap(
        PRODUCT_AND_SUM,
        (y, entries) -> {
          entries.add(0, 0, factor * y[1]);
          entries.add(0, 1, y[0]);
          entries.add(1, 0, 1);
          entries.add(1, 1, 0.25);
          entries.add(1, 1, 0.75);
        });
  }

  /** For exp at 0, Taylor's series gives the errors d / 2 and -d² / 3. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-3, 1e-4})
  void theErrorHasTheStatedOrder(double d) {
    assertThat(slope(Math::exp, 0, d, Accuracy.FIRST_ORDER) - 1)
        .isCloseTo(d / 2, withinPercentage(1));
    assertThat(1 - slope(Math::exp, 0, d, Accuracy.SECOND_ORDER))
        .isCloseTo(d * d / 3, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"FIRST_ORDER, 5", "SECOND_ORDER, 10"})
  void aDenseJacobianTakesOneCallOrTwoForEachColumn(Accuracy accuracy, int calls) {
    CountingMap map = CountingMap.ofEach(Math::exp);
    jacobian(Sparsity.dense(5), map, new double[5], 1e-6, accuracy);
    assertThat(map.calls).isEqualTo(calls);
  }

  @Test
  void aTridiagonalJacobianTakesThreeGroupsWithOneAuditEach() {
    Sparsity line = Patterns.grid(1_000, 1);
    CountingMap map = CountingMap.ofSquares(line);
    double[] y = CountingMap.constant(1_000, 1);

    new Differencer(line, 1)
        .differentiate(
            map,
            y,
            map.at(y),
            CountingMap.constant(1_000, 1e-8),
            Accuracy.FIRST_ORDER,
            new Matrix(line));

    assertThat(map.calls).isEqualTo(6);
  }

  @Property(tries = 50, seed = "1")
  void secondOrderIsExactForQuadraticsInAnyPattern(@ForAll long seed) {
    Random random = new Random(seed);
    Sparsity sparsity = Patterns.random(random, 1 + random.nextInt(30), 4);
    double[] y = random.doubles(sparsity.size(), -2, 2).toArray();

    Matrix jacobian =
        jacobian(sparsity, CountingMap.ofSquares(sparsity), y, 0.1, Accuracy.SECOND_ORDER);

    int[][] rows = Patterns.rows(sparsity);
    for (int i = 0; i < y.length; i++) {
      for (int j : rows[i]) {
        assertThat(jacobian.get(i, j)).isCloseTo(2 * (i + 1) * y[j], within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Accuracy.class)
  void aComponentIsNotMovedAcrossZero(Accuracy accuracy) {
    assertThat(slope(Math::abs, 1e-12, 1e-6, accuracy)).isCloseTo(1, within(1e-9));
    assertThat(slope(Math::abs, -1e-12, 1e-6, accuracy)).isCloseTo(-1, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(Accuracy.class)
  void atTheEndOfTheDomainTheDifferenceGoesTheOtherWay(Accuracy accuracy) {
    assertThat(slope(y -> y > 1 ? Double.NaN : y * y, 1, 1e-7, accuracy))
        .isCloseTo(2, within(1e-6));
  }

  @Test
  void secondOrderFallsBackToFirstIfItsFarPointIsOutsideTheDomain() {
    assertThat(slope(y -> y > 1.15 ? Double.NaN : y * y, 1, 0.1, Accuracy.SECOND_ORDER))
        .isCloseTo(2.1, within(1e-12));
  }

  @Test
  void aRightJacobianIsTakenAsItIsAfterOneCall() {
    CountingMap map = withDerivative(1);

    assertThat(jacobian(Sparsity.dense(2), map, 2, -3).values).containsExactly(-3, 2, 1, 1);
    assertThat(map.calls).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, 1.001, Double.NaN})
  void aWrongJacobianIsReplacedByDifferences(double factor) {
    assertThat(jacobian(Sparsity.dense(2), withDerivative(factor), 2, -3).values)
        .containsExactly(new double[] {-3, 2, 1, 1}, within(1e-6));
  }

  @Test
  void aGivenEntryOutsideThePatternGrowsIt() {
    Sparsity diagonal = Sparsity.of(new int[2][0]);

    SparsityGrew grew =
        catchThrowableOfType(
            SparsityGrew.class, () -> jacobian(diagonal, withDerivative(1), 2, -3));

    assertThat(requireNonNull(grew.sparsity()).isDense()).isTrue();
  }

  @Test
  void aCouplingThatSwitchesOnGrowsThePatternByItsEntry() {
    Sparsity diagonal = Sparsity.of(new int[30][0]);
    CountingMap map =
        new CountingMap(
            (y, value) -> Arrays.setAll(value, i -> y[i] + (i == 4 ? Math.max(0, y[21] - 1) : 0)));
    assertThat(jacobian(diagonal, map, new double[30]).get(4, 4)).isCloseTo(1, within(1e-6));

    SparsityGrew grew =
        catchThrowableOfType(
            SparsityGrew.class, () -> jacobian(diagonal, map, CountingMap.constant(30, 2)));

    Sparsity grown = requireNonNull(grew.sparsity());
    assertThat(grown.entries()).isEqualTo(31);
    assertThat(jacobian(grown, map, CountingMap.constant(30, 2)).get(4, 21))
        .isCloseTo(1, within(1e-6));
  }
}
