package dev.foldwatch.internal.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A copy is used again for exactly as long as nothing in the model changes. */
class LastSnapshotTest extends SnapshotFixture {
  private static final int SETTLING_STEPS = 10;

  private static final class Tunable implements DoubleSupplier {
    double rate = 1;
    int level = 1;
    final double[] table = {1, 1};
    final int[] counts = {1};
    final List<Double> list = new ArrayList<>(List.of(1.0));
    final Map<String, Double> map = new HashMap<>(Map.of("k", 1.0));
    Species species = new Species();

    @Override
    public double getAsDouble() {
      return rate * level * table[1] * counts[0] * list.get(0) * map.get("k") * species.amount;
    }
  }

  static Stream<Consumer<Tunable>> doublings() {
    return Stream.of(
        model -> model.rate = 2,
        model -> model.level = 2,
        model -> model.table[1] = 2,
        model -> model.counts[0] = 2,
        model -> model.list.set(0, 2.0),
        model -> model.list.add(0, 2.0),
        model -> model.map.put("k", 2.0),
        model -> model.species.amount = 2,
        model -> {
          model.species = new Species();
          model.species.amount = 2;
        });
  }

  private DoubleSupplier settled(DoubleSupplier model) {
    DoubleSupplier copy = take(model);
    for (int step = 0; step < SETTLING_STEPS; step++) {
      copy = takeAgain(model);
    }
    return copy;
  }

  @ParameterizedTest
  @MethodSource("doublings")
  void anyChangeMakesANewCopy(Consumer<Tunable> doubling) {
    Tunable model = new Tunable();
    DoubleSupplier copy = settled(model);
    assertThat(IntStream.range(0, SETTLING_STEPS).mapToObj(step -> takeAgain(model)))
        .contains(copy)
        .doesNotContain(model);
    doubling.accept(model);
    assertThat(takeAgain(model).getAsDouble()).isEqualTo(2);
    assertThat(copy.getAsDouble()).isEqualTo(1);
  }

  @Test
  void aModelThatWritesIsCopiedForEachStep() {
    Table model = new Table(new double[] {1});
    assertThat(settled(model).getAsDouble()).isEqualTo(1);
    assertThat(takeAgain(model).getAsDouble()).isEqualTo(1);
  }
}
