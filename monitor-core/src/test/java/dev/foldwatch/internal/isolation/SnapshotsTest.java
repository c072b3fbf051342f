package dev.foldwatch.internal.isolation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

class SnapshotsTest extends SnapshotFixture {
  @Test
  void aModelThatCannotChangeIsShared() {
    Pure model = new Pure(1);
    assertThat(take(model)).isSameAs(model);
    assertThat(warnings).isEmpty();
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

  private static final class Closed implements DoubleSupplier {
    final Species species = new Species();
    final Species[] array = {species};
    final List<Species> view = Collections.unmodifiableList(Arrays.asList(array));
    final Random random = new Random(1);

    @Override
    public double getAsDouble() {
      array[0].amount += random.nextInt(1000);
      return view.get(0).amount;
    }
  }

  @Test
  void theJdksClosedObjectsAreCopiedAndStayViews() {
    Closed model = new Closed();
    assertThat(take(model).getAsDouble()).isEqualTo(model.getAsDouble());
    assertThat(warnings).isEmpty();
  }

  private static final class Large implements DoubleSupplier {
    final DoubleSupplier[] pieces = new DoubleSupplier[1_000];

    Large() {
      Arrays.setAll(pieces, Pure::new);
    }

    @Override
    public double getAsDouble() {
      double[] scratch = new double[2];
      fill(scratch);
      return scratch[0];
    }

    private void fill(double[] values) {
      values[0] = pieces[0].getAsDouble();
    }
  }

  @Test
  void aCostlyModelIsNotCopiedForAsLongAsItWritesNothing() {
    Chain model = new Chain();
    Large large = new Large();
    Arrays.setAll(large.pieces, k -> new View(List.of(1.0)));
    model.next = large;
    assertThat(take(model)).isSameAs(model);
    assertThat(last.use()).isEqualTo(Snapshot.Use.INLINE);
    model.next = new Table(new double[1]);
    assertThat(takeAgain(model)).isNotSameAs(model);
    assertThat(warnings).isEmpty();
  }

  private static final class Logged implements DoubleSupplier {
    final List<Double> history = new ArrayList<>();
    int unread = 7;

    @Override
    public double getAsDouble() {
      return 1;
    }
  }

  @Test
  void onlyReferencesAreLeftOutAndOnlyUntilOneIsMissed() {
    Logged model = new Logged();
    Logged copy = (Logged) take(model);
    assertThat(copy.unread).isEqualTo(7);
    assertThat(copy.history).isNull();
    last.onMissingPart().run();
    assertThat(((Logged) takeAgain(model)).history).isEmpty();
  }

  @Test
  void aLongChainDoesNotOverflowTheStack() {
    Chain head = new Chain();
    Chain last = head;
    for (int k = 0; k < 50_000; k++) {
      last.next = new Chain();
      last = (Chain) last.next;
    }
    last.next = new Table(new double[1]);
    assertThat(take(head)).isNotSameAs(head);
    assertThat(warnings).isEmpty();
  }
}
