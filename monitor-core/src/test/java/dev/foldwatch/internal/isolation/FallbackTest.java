package dev.foldwatch.internal.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.Isolation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FallbackTest extends SnapshotFixture {
  @Test
  void aPartThatIsSwappedInLaterIsAnalysedToo() {
    Chain chain = new Chain();
    chain.next = new Pure(0);
    take(chain);
    assertThat(last.use()).as(warnings.toString()).isEqualTo(Snapshot.Use.ON_WORKER);
    WritesStatic part = new WritesStatic();
    chain.next = part;
    takeAgain(chain).getAsDouble();
    assertThat(last.use()).isEqualTo(Snapshot.Use.INLINE);
    assertThat(part.ownCalls).isZero();
    assertThat(warnings).singleElement().asString().contains("writes the static field", "allCalls");
  }

  private static final class StaticScratch implements DoubleSupplier {
    private static final double[] SCRATCH = {0};

    @Override
    public double getAsDouble() {
      double[] alias = SCRATCH;
      return alias[0]++;
    }
  }

  private static final class StaticParameter implements DoubleSupplier {
    private static final Species SETTINGS = new Species();

    @Override
    public double getAsDouble() {
      return SETTINGS.amount;
    }
  }

  private static final class Native implements DoubleSupplier {
    @Override
    public native double getAsDouble();
  }

  private static final class LeakedTable implements DoubleSupplier {
    private static final double[] TABLE = {1};
    static final double[] LEAK = TABLE;

    @Override
    public double getAsDouble() {
      return TABLE[0];
    }
  }

  private static final class BorrowedRow implements DoubleSupplier {
    private static final double[][] TABLE = {LeakedTable.LEAK};

    @Override
    public double getAsDouble() {
      return TABLE[0][0];
    }
  }

  private record CostlyPrinter(double[] table) implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      System.out.format("called");
      return table[0];
    }
  }

  static Stream<Arguments> obstacles() {
    return Stream.of(
        Arguments.of(new StaticScratch(), "SCRATCH"),
        Arguments.of(new StaticParameter(), "SETTINGS"),
        Arguments.of(new CostlyPrinter(new double[50_000]), "PrintStream.format"),
        Arguments.of(new Native(), "native method"),
        Arguments.of(new LeakedTable(), "TABLE"),
        Arguments.of(new BorrowedRow(), "TABLE"),
        Arguments.of(
            new View(new ArrayList<>(List.of(1.0)).subList(0, 1)),
            "SubList, which cannot be copied"),
        Arguments.of((DoubleSupplier) Math::random, "Math.random"),
        Arguments.of(new Table(new double[5_000_000]), "too big"));
  }

  @ParameterizedTest
  @MethodSource("obstacles")
  void whatCannotBeIsolatedIsSaidOnce(DoubleSupplier model, String reason) {
    take(model);
    takeAgain(model);
    assertThat(last.use()).isEqualTo(Snapshot.Use.INLINE);
    assertThat(warnings).singleElement().asString().contains(reason);
  }

  private static final class Lazy {
    static final Object VALUE = Math.random() + Effects.count++;
  }

  private static final class Effects {
    static int count;
  }

  private record Counted(double[] values) implements DoubleSupplier {
    Counted {
      WritesStatic.allCalls++;
    }

    @Override
    public double getAsDouble() {
      return values[0];
    }
  }

  private record Rare(double x) implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      return x > 0 ? x : Lazy.VALUE.hashCode();
    }
  }

  @Test
  void initialisersAndConstructorsDoNotRunUnannounced() {
    take(new Rare(1));
    Counted counted = new Counted(new double[1]);
    int calls = WritesStatic.allCalls;
    take(counted);
    assertThat(WritesStatic.allCalls).isEqualTo(calls);
    assertThat(Effects.count).isZero();
    assertThat(warnings)
        .satisfiesExactly(
            first -> assertThat(first).contains("may initialise"),
            second ->
                assertThat(second).contains("Counted, which cannot be copied", "the model itself"));
  }

  @Test
  void eachKindOfModelIsAnalysedOnceAndApart() {
    Isolator isolator = isolator(Isolation.AUTO);
    Object[] model = {new WritesStatic()};
    assertThat(isolator.analysisOf(model))
        .isSameAs(isolator.analysisOf(new Object[] {new WritesStatic()}));
    assertThat(isolator.newSnapshots().take(model, 1).use()).isEqualTo(Snapshot.Use.INLINE);
    assertThat(isolator.newSnapshots().take(new Object[] {new Pure(1)}, 1).use())
        .isEqualTo(Snapshot.Use.ON_WORKER);
  }

  @Test
  void aWarningNeverAdvisesTheModeInForce() {
    snapshots = isolator(Isolation.SNAPSHOT).newSnapshots();
    takeAgain(new View(new ArrayList<>(List.of(1.0)).subList(0, 1)));
    takeAgain(new Table(new double[5_000_000]));
    assertThat(warnings)
        .hasSize(2)
        .allMatch(warning -> warning.endsWith("to shared.") && !warning.contains("snapshot"));
  }
}
