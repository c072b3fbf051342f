package dev.foldwatch.internal.linear;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SimilarityTest {
  private final Tridiagonal line = new Tridiagonal(1000);

  private @Nullable Similarity similar(Matrix a, Matrix b, boolean rescale) {
    return Similarity.of(a, b, line.ones, rescale, line.newLu);
  }

  @Test
  void aSymmetricPairIsLeftAlone() {
    assertThat(similar(line.of(0, 1, 0), line.of(-1, 3, -1), true)).isNull();
  }

  @Test
  void oneWayCouplingsAreDropped() {
    Similarity pair = requireNonNull(similar(line.of(-1, 2, 0), line.of(-5, 3, 0), false));
    assertThat(pair.a().values).containsExactly(line.of(0, 2, 0).values);
    assertThat(pair.b().values).containsExactly(line.of(0, 3, 0).values);
  }

  @Test
  void aCouplingThatReturnsThroughTheOtherMatrixIsKept() {
    assertThat(similar(line.of(0, 2, -1), line.of(-5, 3, 0), false)).isNull();
  }

  /** D = diag(10ⁱ) is far past the range of a double. */
  @Test
  void aFlowWithDiffusionBecomesSymmetric() {
    Similarity pair = requireNonNull(similar(line.of(-10, 2, -0.1), line.of(-100, 3, -1), true));
    assertThat(pair.a().values).containsExactly(line.of(-1, 2, -1).values, within(1e-3));
    assertThat(pair.b().values).containsExactly(line.of(-10, 3, -10).values, within(1e-3));
  }
}
