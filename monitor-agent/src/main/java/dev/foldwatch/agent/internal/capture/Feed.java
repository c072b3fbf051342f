package dev.foldwatch.agent.internal.capture;

import static java.util.Objects.requireNonNull;

import dev.foldwatch.internal.equation.MassMatrix;
import dev.foldwatch.internal.pool.StepSubmitter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One integrator of a hook, with its way into the monitor. */
class Feed {
  final LastPoint lastPoint = new LastPoint();
  private final SetUps setUps;
  private @Nullable StepSubmitter submitter;
  private SetUps.@Nullable Key setUp;
  private double rtol = Double.NaN;
  private double[] atol = {};
  private int namedLength;

  Feed(SetUps setUps) {
    this.setUps = setUps;
  }

  final boolean isOpen() {
    return submitter != null;
  }

  final void open(String name, SetUps.Key key) {
    submitter = setUps.open(name, key);
    setUp = key;
  }

  final StepSubmitter submitter() {
    return requireNonNull(submitter);
  }

  /** Takes the next point of {@code x = previous}, and says whether a step leads to it. */
  final boolean advance(double[] y, double time) {
    LastPoint.Kind kind = lastPoint.advance(y, time);
    if (kind == LastPoint.Kind.START && submitter != null) {
      submitter.restart();
    }
    return kind == LastPoint.Kind.STEP;
  }

  /** Goes on with these tolerances, which mostly are the last ones. */
  final void useTolerances(double relative, double[] absolute) {
    if (relative == rtol && Arrays.equals(absolute, atol)) {
      return;
    }
    SetUps.Key before = requireNonNull(setUp);
    use(
        new SetUps.Key(
            before.method(),
            before.residual(),
            tolerances(relative, absolute),
            before.names(),
            before.mass()));
    rtol = relative;
    atol = absolute.clone();
  }

  final void useMass(MassMatrix mass) {
    SetUps.Key before = requireNonNull(setUp);
    if (!mass.equals(before.mass())) {
      use(
          new SetUps.Key(
              before.method(), before.residual(), before.tolerances(), before.names(), mass));
    }
  }

  private void use(SetUps.Key key) {
    if (!key.equals(setUp)) {
      submitter().use(setUps.settings(key));
      setUp = key;
    }
  }

  /** Tolerances as a {@link SetUps.Key} holds them. */
  static List<Double> tolerances(double relative, double[] absolute) {
    return DoubleStream.concat(DoubleStream.of(relative), Arrays.stream(absolute)).boxed().toList();
  }

  final void checkNames(int components) {
    if (components != namedLength) {
      namedLength = components;
      setUps.checkNames(requireNonNull(setUp), components);
    }
  }
}
