package dev.foldwatch.internal.isolation;

import static java.lang.Math.exp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foldwatch.Isolation;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SnapshotsTest {
  private final List<String> warnings = new ArrayList<>();
  private Snapshots snapshots;

  private DoubleSupplier take(DoubleSupplier model) {
    snapshots =
        new Isolator(
                Isolation.AUTO,
                List.of(DoubleSupplier.class.getMethods()),
                type -> {},
                warnings::add)
            .newSnapshots();
    return (DoubleSupplier) snapshots.take(new Object[] {model})[0];
  }

  private static final class Pure implements DoubleSupplier {
    private static final double[][] TABLE = {{1, 2}};
    private static final List<Double> LIST = List.of(3.0);
    private static double neverSet = 4;
    private final double rate;
    private final PrintStream unused = System.err;

    Pure(double rate) {
      this.rate = rate;
    }

    @Override
    public double getAsDouble() {
      return exp(rate) + TABLE[0][1] + LIST.get(0) + neverSet;
    }
  }

  @Test
  void aModelThatCannotChangeIsShared() {
    Pure model = new Pure(1);
    assertThat(take(model)).isSameAs(model);
    assertThat(warnings).isEmpty();
  }

  private static class Species {
    double amount = 1;
    Species partner = this;
  }

  private record Reaction(List<Species> inputs, double[] rate) {
    Reaction {
      inputs = List.copyOf(inputs);
    }
  }

  private enum Kind {
    PLAIN
  }

  private static final class Network {
    final Species species = new Species() {};
    final Map<Species, double[]> byIdentity = new HashMap<>(Map.of(species, new double[] {10}));
    final TreeMap<String, Reaction> reactions =
        new TreeMap<>(Map.of("r", new Reaction(List.of(species), new double[] {100})));
    final EnumMap<Kind, Set<Species>> kinds = new EnumMap<>(Map.of(Kind.PLAIN, Set.of(species)));
    final AtomicLong calls = new AtomicLong();
    final DoubleSupplier whole = () -> new Inner().sum();

    final class Inner {
      synchronized double sum() {
        calls.incrementAndGet();
        Reaction reaction = reactions.get("r");
        return byIdentity.get(species.partner)[0]
            + reaction.rate()[0] * reaction.inputs().get(0).amount
            + kinds.get(Kind.PLAIN).stream().mapToDouble(each -> each.amount).sum();
      }
    }
  }

  @Test
  void lambdasInnerClassesCollectionsAndCyclesAreCopied() {
    Network network = new Network();
    DoubleSupplier copy = take(network.whole);
    network.species.amount = 2;
    network.byIdentity.get(network.species)[0] = 0;
    network.reactions.get("r").rate()[0] = 0;
    assertThat(copy.getAsDouble()).isEqualTo(111);
    assertThat(network.calls).hasValue(0);
    assertThat(warnings).isEmpty();
  }

  private static final class Chain implements DoubleSupplier {
    DoubleSupplier next;

    @Override
    public double getAsDouble() {
      return next.getAsDouble();
    }
  }

  private static final class WritesStatic implements DoubleSupplier {
    static int allCalls;
    int ownCalls;

    @Override
    public double getAsDouble() {
      return allCalls++ + ownCalls++;
    }
  }

  @Test
  void aPartThatIsSwappedInLaterIsAnalysedToo() {
    Chain chain = new Chain();
    chain.next = new Pure(0);
    take(chain);
    assertThat(snapshots.isInline()).isFalse();
    WritesStatic part = new WritesStatic();
    chain.next = part;
    ((DoubleSupplier) snapshots.take(new Object[] {chain})[0]).getAsDouble();
    assertThat(snapshots.isInline()).isTrue();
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

  private record Table(double[] values) implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      return values[0];
    }
  }

  /** A copy of the view alone would no longer follow its array. */
  private record View(List<Double> values) implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      return values.get(0);
    }
  }

  static Stream<Arguments> obstacles() {
    return Stream.of(
        Arguments.of(new StaticScratch(), "SCRATCH"),
        Arguments.of(new StaticParameter(), "SETTINGS"),
        Arguments.of(new Native(), "native method"),
        Arguments.of(new View(Arrays.asList(1.0)), "module is closed"),
        Arguments.of((DoubleSupplier) Math::random, "Math.random"),
        Arguments.of(new Table(new double[5_000_000]), "too big"));
  }

  @ParameterizedTest
  @MethodSource("obstacles")
  void whatCannotBeIsolatedIsSaidOnce(DoubleSupplier model, String reason) {
    take(model);
    snapshots.take(new Object[] {model});
    assertThat(snapshots.isInline()).isTrue();
    assertThat(warnings).singleElement().asString().contains(reason);
  }

  private static final class Named {
    String name = "a";
    int calls;

    @Override
    public String toString() {
      calls++;
      return name;
    }
  }

  private static final class Keyed implements DoubleSupplier {
    final Named named = new Named();
    final List<Named> key = new ArrayList<>(List.of(named));
    final Map<Object, Double> rates = new HashMap<>(Map.of(key, 1.0, "k_a", 10.0));

    @Override
    public double getAsDouble() {
      return rates.get(key) + rates.get("k_" + named);
    }
  }

  @Test
  void keysMayBeCollectionsOrBuiltFromText() {
    Keyed model = new Keyed();
    assertThat(take(model).getAsDouble()).isEqualTo(11);
    assertThat(model.named.calls).isZero();
    assertThat(warnings).isEmpty();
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
    take(new Counted(new double[1]));
    assertThat(Effects.count).isZero();
    assertThat(warnings)
        .satisfiesExactly(
            first -> assertThat(first).contains("may initialise"),
            second -> assertThat(second).contains("allCalls"));
  }

  @Test
  void aLongChainDoesNotOverflowTheStack() {
    Chain head = new Chain();
    Chain last = head;
    for (int k = 0; k < 50_000; k++) {
      last.next = new Chain();
      last = (Chain) last.next;
    }
    assertThat(take(head)).isNotSameAs(head);
    assertThat(warnings).isEmpty();
  }
}
