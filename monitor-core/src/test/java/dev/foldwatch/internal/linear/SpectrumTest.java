package dev.foldwatch.internal.linear;

import static java.lang.Math.cos;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpectrumTest {
  private static Spectrum of(Tridiagonal line, Matrix a, Matrix b) {
    Lu lu = line.newLu.get();
    assertThat(lu.factor(a, line.ones)).isTrue();
    return Spectrum.of(a, lu, b, line.ones, line.newLu);
  }

  /** The spectrum of B/2, for a tridiagonal B. */
  private static Spectrum halved(int size, double lower, double diagonal, double upper) {
    Tridiagonal line = new Tridiagonal(size);
    return of(line, line.of(0, 2, 0), line.of(lower, diagonal, upper));
  }

  @ParameterizedTest
  @CsvSource({"2, 1e-12", "32, 1e-12", "33, 0.02", "500, 0.02"})
  void theEndsOfARealSpectrumAreFound(int size, double error) {
    Spectrum spectrum = halved(size, 1, 1, 1);
    double radius = cos(Math.PI / (size + 1));
    assertThat(spectrum.leastReal()).isCloseTo(0.5 - radius, within(error));
    assertThat(spectrum.largest()).isCloseTo(0.5 + radius, within(error));
  }

  /** The eigenvalues are 3 ± 4i. */
  @Test
  void aComplexPairGivesItsRealPartAndItsModulus() {
    Spectrum spectrum = halved(2, -8, 6, 8);
    assertThat(spectrum.leastReal()).isCloseTo(3, within(1e-12));
    assertThat(spectrum.largest()).isCloseTo(5, within(1e-12));
  }

  @Property(tries = 50, seed = "1")
  void twoCrossingsAmongManySteadyEigenvaluesAreFound(@ForAll Random random) {
    Tridiagonal line = new Tridiagonal(random.nextInt(3, 300));
    Matrix b = line.of(0, 1, 0);
    int first = random.nextInt(line.ones.length - 1);
    for (int i = 0; i < line.ones.length; i++) {
      b.values[line.sparsity.find(i, i)] =
          i == first || i == first + 1 ? -0.1 : random.nextDouble(0.8, 2);
    }
    assertThat(of(line, line.of(0, 1, 0), b).leastReal()).isCloseTo(-0.1, within(1e-3));
  }

  /** The pseudospectra reach down to about −4. */
  @ParameterizedTest
  @CsvSource({"20, 0, 1", "200, 0, 1", "200, -0.025, 0.5"})
  void aFlowIsJudgedByItsEigenvalues(int size, double upper, double least) {
    assertThat(halved(size, -10, 2, upper).leastReal()).isCloseTo(least, within(0.02));
  }

  @Test
  void aSlightChangeIsBoundedByItsNorm() {
    Spectrum spectrum = halved(10, 0.01, 2, 0.01);
    assertThat(spectrum.leastReal()).isBetween(0.95, 1 - 0.01 * cos(Math.PI / 11));
    assertThat(spectrum.largest()).isBetween(1 + 0.01 * cos(Math.PI / 11), 1.05);
  }

  @Test
  void aMatrixThatIsNotFiniteHasNoBounds() {
    assertThat(halved(3, 1, Double.NaN, 1).leastReal()).isNaN();
  }
}
