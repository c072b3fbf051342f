package dev.foldwatch.internal.isolation;

import static java.lang.Math.exp;

import dev.foldwatch.Isolation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Takes snapshots as a monitor would, of a few small models. */
abstract class SnapshotFixture {
  final List<String> warnings = new ArrayList<>();
  Snapshots snapshots;
  Snapshot last;

  Isolator isolator(Isolation mode) {
    return new Isolator(
        new Isolator.Policy(mode, false, warnings::add),
        Entry.all(List.of(DoubleSupplier.class.getMethods())),
        Opener.NONE);
  }

  DoubleSupplier take(DoubleSupplier model) {
    snapshots = isolator(Isolation.AUTO).newSnapshots();
    return takeAgain(model);
  }

  DoubleSupplier takeAgain(DoubleSupplier model) {
    last = snapshots.take(new Object[] {model}, 1);
    return (DoubleSupplier) last.roots()[0];
  }

  static final class Pure implements DoubleSupplier {
    private static final double[][] TABLE = {{1, 2}};
    private static final List<Double> LIST = List.of(3.0);
    private static final double[] BUILT = build();
    private static final java.util.logging.Logger UNUSED = java.util.logging.Logger.getGlobal();
    private final double rate;

    private static double[] build() {
      double[] table = new double[4];
      for (int k = 0; k < table.length; k++) {
        table[k] = k;
      }
      return table;
    }

    Pure(double rate) {
      this.rate = rate;
    }

    @Override
    public double getAsDouble() {
      return exp(rate) + TABLE[0][1] + LIST.get(0) + BUILT[1];
    }
  }

  static class Species {
    double amount = 1;
    Species partner = this;
  }

  static final class Chain implements DoubleSupplier {
    DoubleSupplier next;

    @Override
    public double getAsDouble() {
      return next.getAsDouble();
    }
  }

  static final class WritesStatic implements DoubleSupplier {
    static int allCalls;
    int ownCalls;

    @Override
    public double getAsDouble() {
      return allCalls++ + ownCalls++;
    }
  }

  record Table(double[] values) implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      return values[0]++;
    }
  }

  /** A copy of the view alone would no longer follow its list. */
  record View(List<Double> values) implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      return values.get(0);
    }
  }
}
