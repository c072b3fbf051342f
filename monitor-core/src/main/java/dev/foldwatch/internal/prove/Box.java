package dev.foldwatch.internal.prove;

import dev.foldwatch.internal.prove.interval.Interval;
import java.util.Arrays;

/** Encloses one root: the N + 1 inputs each lie within a radius of a centre. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Box(double[] centre, double[] radius) {
  Interval at(int input) {
    return radius[input] == 0
        ? Interval.of(centre[input])
        : Interval.around(centre[input], radius[input]);
  }

  /** The fraction of the step, which is the last input. */
  Interval s() {
    return at(centre.length - 1);
  }

  Proof.Root root() {
    return new Proof.Root(centre[centre.length - 1], Arrays.copyOf(centre, centre.length - 1));
  }
}
