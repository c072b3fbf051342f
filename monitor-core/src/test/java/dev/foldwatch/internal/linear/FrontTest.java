package dev.foldwatch.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrontTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "3, 7", "4, 4", "4, 9", "7, 7", "9, 20"})
  void panelsGiveWhatPlainEliminationDoes(int pivots, int size) {
    Random random = new Random(1);
    Front front = new Front(size);
    double[][] plain = new double[size][];
    for (int i = 0; i < size; i++) {
      plain[i] = random.doubles(size, -1, 1).toArray();
      plain[i][i] += size + 1;
      Vectors.copy(plain[i], front.rows[i]);
    }
    for (int k = 0; k < pivots; k++) {
      for (int i = k + 1; i < size; i++) {
        plain[i][k] /= plain[k][k];
        for (int j = k + 1; j < size; j++) {
          plain[i][j] -= plain[i][k] * plain[k][j];
        }
      }
    }

    front.eliminate(pivots, size);

    for (int i = 0; i < size; i++) {
      assertThat(front.rows[i]).containsExactly(plain[i], within(1e-13));
    }
  }
}
